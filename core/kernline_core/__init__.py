"""Mechanics of cross-sections: numbers in, numbers out. Internal; the public API is `kernline`."""
