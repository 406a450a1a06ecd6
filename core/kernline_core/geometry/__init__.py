"""Plane geometry of lines and circular arcs. A point is the complex number x + iy."""
