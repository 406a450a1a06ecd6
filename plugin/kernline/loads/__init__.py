"""Load tables and bar files."""
