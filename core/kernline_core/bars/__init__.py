"""Statics and strength of statically determinate bars in space, in N and mm."""
