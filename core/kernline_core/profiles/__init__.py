"""Parametric shapes and standard profiles, as exact outlines with the centroid at the origin."""
