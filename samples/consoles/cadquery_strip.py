"""A notched strip in CadQuery. Open it in CQ-editor, or run: python cadquery_strip.py"""

import cadquery as cq

import kernline

strip = cq.Workplane("YZ").rect(50, 8).extrude(200).cut(cq.Workplane("XY").box(10, 10, 20).translate((120, 25, 0)))

print(kernline.section(strip, plane="x=40").check("N=40kN", allow="160MPa"))
weakest = kernline.weakest(strip, "N=40kN", allow="160MPa")
print(weakest)

kernline.write("strip.kern.dxf", weakest)
cq.exporters.export(strip, "strip.step")  # then: kernline check strip.step --load N=40kN

if show_object := globals().get("show_object"):
    show_object(strip, name="strip", options={"alpha": 0.7})
    for mark in kernline.to_cadquery(weakest).children:  # one by one, since an assembly's lines show white
        show_object(mark.obj, name=mark.name, options={"color": mark.color.toTuple()[:3]})
