"""A set as CSV and XLSX."""
