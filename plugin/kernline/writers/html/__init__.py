"""The report for a browser: an index and a page per section, each complete in one file."""
