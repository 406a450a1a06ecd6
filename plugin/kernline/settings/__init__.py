"""What the user asked for, and which request wins."""
