"""A solid part as a bar: its axis, its stations, the line its loads act on, and its weakest section."""
