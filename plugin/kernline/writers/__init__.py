"""Records and figures as files and text. A writer decides nothing."""
