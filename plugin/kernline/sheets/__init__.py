"""Which lines of a sheet are a section."""
