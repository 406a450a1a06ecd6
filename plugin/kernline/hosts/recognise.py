"""Whose object is this? Told from the names of its classes, so that no host is imported to ask."""

from typing import Literal

Host = Literal["cadquery", "freecad", "shapely", "ezdxf"]

_PACKAGES: dict[str, Host] = {
    "cadquery": "cadquery",
    "shapely": "shapely",
    "ezdxf": "ezdxf",
    **dict.fromkeys(("App", "Base", "Gui", "Part", "Sketcher", "FreeCAD"), "freecad"),
}


def host_of(thing: object) -> Host | None:
    if hasattr(thing, "SubElementNames"):  # an entry of FreeCAD's selection
        return "freecad"
    if isinstance(thing, tuple) and len(thing) == 2 and hasattr(thing[0], "getSubObject"):  # as its links hold them
        return "freecad"
    packages = (str(kind.__module__).partition(".")[0] for kind in type(thing).__mro__)
    return next((_PACKAGES[package] for package in packages if package in _PACKAGES), None)
