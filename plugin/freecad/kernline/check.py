"""The Section Check object. Saved documents name this module and its class, so both names stay."""

import os
from typing import Any

import FreeCAD

import kernline
from freecad.kernline import sources
from freecad.kernline.calculation import calculate, in_our_words
from freecad.kernline.properties import MARK, Group, add_group, declare
from freecad.kernline.results import show_error, show_out_of_date, show_outcome
from freecad.kernline.stateless import Stateless


class SectionCheck(Stateless):
    in_use = False
    """Until there is a check, the observer costs other work in FreeCAD nothing."""

    def execute(self, check: Any) -> None:
        if not update(check):
            raise RuntimeError(check.Reason)  # the only way to have FreeCAD mark the object

    def onDocumentRestored(self, check: Any) -> None:
        if has_edited_source(check):  # it was saved before its recompute
            SectionCheck.in_use = True
            declare(check)
            show_out_of_date(check)
        elif update(check):
            check.purgeTouched()
        else:
            check.touch()


def update(check: Any) -> bool:
    """Whether there are results."""
    SectionCheck.in_use = True
    declare(check)
    try:
        show_outcome(check, calculate(check))
    except kernline.KernlineError as error:
        show_error(check, in_our_words(str(error)))
        return False
    except Exception as error:
        show_error(check, f"{type(error).__name__}: {error}")
        raise
    return True


def has_edited_source(check: Any) -> bool:
    return any("Touched" in each.State for each in check.OutListRecursive)


def is_check(thing: Any) -> bool:
    """A link to a check has its properties too."""
    return bool(thing.TypeId == "App::FeaturePython" and hasattr(thing, MARK))


def checks_in(document: Any) -> list[Any]:
    return list(filter(is_check, document.findObjects("App::FeaturePython")))


def make_check(*things: Any) -> Any:
    """A Section Check of sketches, of faces given as `(object, "Face3")`, or of solids and a plane that cuts them."""
    links = [thing if isinstance(thing, tuple) else (thing, "") for thing in things]
    solids = list(filter(sources.is_solid, links))
    planes = list(filter(sources.is_plane if solids else sources.is_datum, links))
    if not links or len(planes) > bool(solids):
        message = "Select a sketch, faces of one plane, a solid, or a solid and one plane that cuts it."
        raise kernline.KernlineError("no-section", message)
    check = links[0][0].Document.addObject("App::FeaturePython", "SectionCheck")
    check.Label = "Section Check"
    add_group(check, "Load")
    add_material(check, *(link for link in links if link not in planes))
    take_up(check)
    check.CutPlane = planes
    if solids and not planes:
        check.CutAxis, check.CutAt = sources.middle_of(solids[0])
    return check


def add_material(check: Any, *things: Any) -> Group:
    material = add_group(check, "Material")
    material["Source"] = [thing if isinstance(thing, tuple) else (thing, "") for thing in things]
    return material


def export(check: Any, path: str | os.PathLike[str]) -> None:
    """The annotated drawing (.dxf, .svg) or the report (.html, .pdf), for the model as it stands now."""
    check.Document.recompute()
    if not check.isValid():
        raise kernline.KernlineError("no-section", f"{check.Label} has an error. {check.Reason}")
    kernline.write(path, calculate(check).drawable)


def take_up(check: Any) -> None:
    """Also for a check that has been saved by a FreeCAD without the workbench, and has lost its classes there."""
    declare(check)
    check.Proxy = SectionCheck()
    if FreeCAD.GuiUp:
        from freecad.kernline.view import CheckView

        CheckView().take_over(check.ViewObject)
