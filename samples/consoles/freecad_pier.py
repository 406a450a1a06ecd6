"""A pier sketched in FreeCAD. Paste it into the Python console, or run: freecadcmd freecad_pier.py"""

import FreeCAD
import Part

import kernline

document = FreeCAD.newDocument("Pier")
sketch = document.addObject("Sketcher::SketchObject", "Pier")
corners = [(0, 0), (1160, 0), (1160, 380), (835, 380), (835, 770), (325, 770), (325, 380), (0, 380)]
points = [FreeCAD.Vector(x, y, 0) for x, y in corners]
sketch.addGeometry([Part.LineSegment(points[index - 1], point) for index, point in enumerate(points)])

result = kernline.section(sketch).check("N=-900kN ex=60 ey=95", allow="4.5MPa")
kernline.write(document, result)
print(result)
