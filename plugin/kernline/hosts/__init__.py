"""Shapes from CAD consoles, and results back into them. No host is imported until one of its objects turns up."""
