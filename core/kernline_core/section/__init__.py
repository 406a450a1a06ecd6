"""What a cross-section is and how it carries load."""
