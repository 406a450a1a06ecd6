"""A load case worked as by hand: each formula, then with its numbers put in. Made from the records alone."""
