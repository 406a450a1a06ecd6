"""Sections, results, sizings and bars as users hold them."""
