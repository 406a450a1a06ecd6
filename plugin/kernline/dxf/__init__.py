"""DXF in and out: entities to edges, choosing the sections, annotation layers."""
