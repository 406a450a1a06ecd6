"""The model as the JSON holds it. Every report is made from these records."""
