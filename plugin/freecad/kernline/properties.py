"""The properties of a Section Check. Saved documents and users' expressions hold these names, so they stay."""

import re
from typing import Any, NamedTuple

import FreeCAD

MARK = "KernlineFormat"
_TRANSIENT, _HIDDEN, _OUTPUT = 2, 4, 8


class Field(NamedTuple):
    kind: str
    """FreeCAD's type, without App::Property."""
    tip: str
    unit: str = ""
    """In which Kernline takes and gives the number."""
    default: Any = None
    flags: int = 0


def _result(kind: str, tip: str, unit: str = "", flags: int = 0) -> Field:
    return Field(kind, tip, unit, flags=flags | _OUTPUT)


_THEORIES = ["automatic", "mises", "tresca", "mohr", "rankine", "saint-venant"]
_AS_WORK = " FreeCAD may show it as work: 1 kJ is 1 kN*m."

LOAD = {
    "Name": Field("String", "The name of the load case"),
    "N": Field("Force", "Normal force; tension is positive", "N"),
    "Ex": Field("Distance", "Where N acts, from the centroid along the section's x", "mm"),
    "Ey": Field("Distance", "Where N acts, from the centroid along the section's y", "mm"),
    "Mx": Field("Quantity", "A positive one stretches the top." + _AS_WORK, "N*mm"),
    "My": Field("Quantity", "A positive one stretches the left." + _AS_WORK, "N*mm"),
    "T": Field("Quantity", "Torque." + _AS_WORK, "N*mm"),
    "Vx": Field("Force", "Shear force along x, through the shear centre", "N"),
    "Vy": Field("Force", "Shear force along y, through the shear centre", "N"),
    "Utilisation": _result("Float", "Of this load case"),
}
MATERIAL = {
    "Name": Field("String", "The name of the material"),
    "Source": Field("LinkSubListGlobal", "Its sketches, faces or solids"),
    "Allowable": Field("Pressure", "The allowable stress; 0 for none", "MPa"),
    "AllowableTension": Field("Pressure", "Where it differs from Allowable; else 0", "MPa"),
    "AllowableCompression": Field("Pressure", "Its size, where it differs from Allowable; else 0", "MPa"),
    "NoTension": Field("Bool", "It cracks or lifts off, as concrete, masonry and soil do"),
    "Theory": Field("Enumeration", "How normal and shear stress combine", default=_THEORIES),
    "YoungsModulus": Field("Pressure", "Needed where there are several materials", "MPa"),
    "Poisson": Field("Float", "Poisson's ratio", default=0.3),
    "Strength": Field("Pressure", "The design strength, for Ultimate", "MPa"),
    "Law": Field("Enumeration", "Stress against strain, for Ultimate", default=["plastic", "parabola-rectangle"]),
    "SigmaMax": _result("Pressure", "In this material, under the governing case", "MPa"),
    "SigmaMin": _result("Pressure", "In this material, under the governing case", "MPa"),
}
CRITERIA = {
    "RequireKern": Field("Bool", "Fail where the force acts outside the kern"),
    "Overstress": Field("Percent", "By how many percent the allowable may be passed"),
    "Ultimate": Field("Bool", "Also check the ultimate state, by each material's Strength and Law"),
}
READING = {
    "Gap": Field("Length", "The widest gap between loose ends to close; 0 for the default", "mm"),
    "CutPlane": Field("LinkSubListGlobal", "A plane that cuts the solids, and gives the axes"),
    "CutAxis": Field("Enumeration", "Without CutPlane: the solid's own axis to cut across", default=["X", "Y", "Z"]),
    "CutAt": Field("Distance", "The coordinate of the cut on CutAxis, or its distance from CutPlane", "mm"),
}
VERDICT = {
    # These two are not saved, so that a FreeCAD that cannot keep them true shows none.
    "Verdict": _result("String", "pass, fail, not judged, error, or out of date", flags=_TRANSIENT),
    "Passes": _result("Bool", "Whether the verdict is pass", flags=_TRANSIENT),
    "Reason": _result("String", "Why it does not pass"),
    "Warnings": _result("StringList", "What was assumed or repaired"),
    "GoverningCase": _result("String", "The load case that these results are of"),
    "Utilisation": _result("Float", "1 is the limit"),
    "SigmaMax": _result("Pressure", "The highest normal stress; tension is positive", "MPa"),
    "SigmaMin": _result("Pressure", "The lowest normal stress", "MPa"),
    "SigmaEquivalent": _result("Pressure", "The equivalent stress at the critical point", "MPa"),
    "KernRatio": _result("Float", "Up to 1, the force acts inside the kern"),
    "Marks": _result("PythonObject", "The shapes that the model shows", flags=_TRANSIENT | _HIDDEN),
}
SECTION = {
    "Area": _result("Area", "With several materials, transformed to the first", "mm^2"),
    "CentroidX": _result("Distance", "In the section's axes", "mm"),
    "CentroidY": _result("Distance", "In the section's axes", "mm"),
    "Ixx": _result("Quantity", "About the centroid", "mm^4"),
    "Iyy": _result("Quantity", "About the centroid", "mm^4"),
    "Ixy": _result("Quantity", "About the centroid", "mm^4"),
    "I1": _result("Quantity", "The larger principal moment of inertia", "mm^4"),
    "I2": _result("Quantity", "The smaller principal moment of inertia", "mm^4"),
    "Angle": _result("Angle", "From x to principal axis 1", "deg"),
    "Wx": _result("Volume", "The smaller elastic section modulus about x", "mm^3"),
    "Wy": _result("Volume", "The smaller elastic section modulus about y", "mm^3"),
}
_FIXED = {"Criteria": CRITERIA, "Reading": READING, "Result": VERDICT, "Section": SECTION}
_NUMBERED = {"Load": LOAD, "Material": MATERIAL}


class Group:
    """One group of the property editor. A numbered one, such as Load2, has properties such as Load2_N."""

    declaring = False
    """What changes meanwhile is no edit of the user's."""

    def __init__(self, check: Any, title: str) -> None:
        self.check, self.title = check, title
        self.fields = _FIXED.get(title) or _NUMBERED[title.rstrip("0123456789")]

    def name_of(self, key: str) -> str:
        return key if self.title in _FIXED else f"{self.title}_{key}"

    def __getitem__(self, key: str) -> Any:
        value, unit = getattr(self.check, self.name_of(key)), self.fields[key].unit
        return value.Value / FreeCAD.Units.Quantity(f"1 {unit}").Value if unit else value

    def __setitem__(self, key: str, value: Any) -> None:
        unit = self.fields[key].unit
        setattr(self.check, self.name_of(key), FreeCAD.Units.Quantity(f"1 {unit}") * float(value) if unit else value)

    def formula(self, key: str) -> str:
        """The expression that sets it, if one does."""
        return str(dict(self.check.ExpressionEngine).get(self.name_of(key), ""))

    def has_bare_formula(self, key: str) -> bool:
        if not (formula := self.formula(key)):
            return False
        return not any(FreeCAD.Units.Quantity(self.check.evalExpression(formula)).Unit.Signature)

    @property
    def label(self) -> str:
        return str(self["Name"]).strip() or self.title

    @property
    def results(self) -> list[str]:
        return [key for key, field in self.fields.items() if field.flags & _OUTPUT]

    def declare(self) -> None:
        """Adds what is missing. A plain quantity loses its unit in a saved file and in Undo, and gets it back here."""
        Group.declaring = True
        try:
            for key, field in self.fields.items():
                self._declare(self.name_of(key), field)
        finally:
            Group.declaring = False

    def _declare(self, name: str, field: Field) -> None:
        if not hasattr(self.check, name):
            self.check.addProperty(f"App::Property{field.kind}", name, self.title, field.tip, field.flags)
            self.check.setEditorMode(name, ["ReadOnly"] if field.flags & _OUTPUT else [])
            if field.default is not None:
                setattr(self.check, name, field.default)
        if field.kind == "Quantity":
            setattr(self.check, name, FreeCAD.Units.Unit(field.unit))

    def remove(self) -> None:
        for name in map(self.name_of, self.fields):
            self.check.setExpression(name, None)
            self.check.removeProperty(name)
        self.check.touch()


def numbered(check: Any, kind: str) -> list[Group]:
    """The load cases or the materials, in their order."""
    numbers = {int(found[1]) for name in check.PropertiesList if (found := re.match(rf"{kind}(\d+)_", name))}
    return [Group(check, f"{kind}{number}") for number in sorted(numbers)]


def is_input(name: str) -> bool:
    title, _, key = name.rpartition("_")
    field = _NUMBERED.get(title.rstrip("0123456789"), CRITERIA | READING).get(key)
    return field is not None and not field.flags & _OUTPUT


def all_groups(check: Any) -> list[Group]:
    return [*numbered(check, "Load"), *numbered(check, "Material"), *(Group(check, title) for title in _FIXED)]


def add_group(check: Any, kind: str) -> Group:
    taken = [int(group.title.removeprefix(kind)) for group in numbered(check, kind)]
    group = Group(check, f"{kind}{max(taken, default=0) + 1}")
    group.declare()
    group["Name"] = group.title
    return group


def declare(check: Any) -> None:
    if not hasattr(check, MARK):
        check.addProperty("App::PropertyInteger", MARK, "Base", "The version of these properties", _HIDDEN)
        setattr(check, MARK, 1)
    for group in all_groups(check):
        group.declare()
