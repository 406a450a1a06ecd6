"""One drawing, a set of them, a watched folder."""
