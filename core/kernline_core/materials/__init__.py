"""Sections of several materials, and materials that crack or yield."""
