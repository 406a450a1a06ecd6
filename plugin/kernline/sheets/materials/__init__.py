"""Which material each outline of a section is, its bars at true size, and its cuts."""
