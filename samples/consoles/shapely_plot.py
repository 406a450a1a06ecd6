"""A hollow section from shapely under bending and torsion, plotted. Run: python shapely_plot.py"""

import shapely

import kernline

core = shapely.box(-30, -70, 30, 70)
section = kernline.section(core.buffer(20) - core.buffer(12), name="RHS 180x100x8")
result = section.check("Mx=20kNm T=12kNm", allow="160MPa")
print(section)
print(result)
result.plot().figure.savefig("hollow.png", dpi=150, bbox_inches="tight")
