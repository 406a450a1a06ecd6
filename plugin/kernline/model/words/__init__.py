"""Records in rows and sentences, shared by all that people read."""
