"""From lines and arcs as people draw them to regions of material."""
