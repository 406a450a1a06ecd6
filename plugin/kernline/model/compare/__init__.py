"""Two revisions held against each other: what belongs together, and what differs."""
