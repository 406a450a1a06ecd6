"""A drawing made with ezdxf and annotated before it is saved. Run: python ezdxf_in_place.py"""

import ezdxf

import kernline

document = ezdxf.new(units=ezdxf.units.MM)
document.modelspace().add_lwpolyline([(0, 0), (300, 0), (300, 600), (0, 600)], close=True)
document.modelspace().add_circle((150, 200), 60)

(section,) = kernline.read(document)
result = section.check("N=-900kN ey=120mm", allow="12MPa")
kernline.write(document, result)
document.saveas("column.dxf")
print(result)
