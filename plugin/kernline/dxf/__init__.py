"""DXF and DWG files, and their entities as traces."""
