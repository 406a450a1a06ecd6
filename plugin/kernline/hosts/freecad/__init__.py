"""FreeCAD: reading its sketches, faces and selections, and results as a group in a document."""
