"""What is drawn, decided once as a plain list of lines, circles and texts. Writers only render it."""
