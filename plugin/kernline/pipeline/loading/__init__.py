"""The loads of a drawing, on their way to its sections."""
