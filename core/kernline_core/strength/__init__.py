"""Loads, strength theories and verdicts."""
