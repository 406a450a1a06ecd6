"""The cells of CSV files and workbooks."""
