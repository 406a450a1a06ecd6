"""CadQuery: reading its shapes, cutting its solids, and results as its objects."""
