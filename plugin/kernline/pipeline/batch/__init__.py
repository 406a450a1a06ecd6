"""A set of drawings: finding them, knowing which need a check, and keeping their outputs and reports."""
