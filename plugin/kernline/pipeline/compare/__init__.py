"""What `kernline compare` does."""
