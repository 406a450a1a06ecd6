"""A set with every kind of result and with awkward names, checked once for all tests of the reports."""

import os

from pipeline.office import FAILING, Office, rectangle

SCRIPT = "<script>f()</script>"
# Windows has no file names with a backslash or a bracket.
ODD_NAME = "{%%d#1} & é.dxf" if os.name == "nt" else "\\P{\\C1;%%d#1}<img src=x> é.dxf"


def checked_set(home):
    office = Office(home)
    office.put("kernline.toml", 'allow = "15MPa"')
    office.put(ODD_NAME, rectangle(label=SCRIPT))
    office.put(ODD_NAME.replace(".dxf", ".loads.csv"), 'case,N [kN],ey [mm]\n"=SUM(A1)",-100,5\n@x,-20,25\n')
    office.put("thin.dxf", rectangle(FAILING))
    office.put("thin.loads.csv", "N [kN],ey [mm]\n-200,1\n")
    office.put("unloaded.dxf", rectangle(units=0))
    office.put("bad.dxf", b"junk")
    office.put("tips/a.dxf")
    office.put("tips/kernline.toml", 'no-tension = true\nload = "Tip: N=-10kN ey=60mm"')
    office.check(status=2)
    return office
