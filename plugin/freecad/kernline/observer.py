"""Keeps checks true where FreeCAD itself would leave their old results standing."""

from typing import Any

import FreeCAD

from freecad.kernline.check import SectionCheck, checks_in, has_edited_source, is_check, take_up
from freecad.kernline.properties import Group, declare, is_input
from freecad.kernline.results import show_error, show_out_of_date
from freecad.kernline.sources import containers_of


class Observer:
    def slotActivateDocument(self, document: Any) -> None:
        if not document.Restoring:
            self.slotBeforeRecomputeDocument(document)

    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        for check in checks_in(document):
            if not isinstance(check.Proxy, SectionCheck):
                take_up(check)
                check.Proxy.onDocumentRestored(check)
                _recompute_sheets(check)

    def slotRecomputedDocument(self, _document: Any) -> None:
        """FreeCAD passes over whatever depends on an object in error, also through a link from another document."""
        for check in (check for each in FreeCAD.listDocuments().values() for check in checks_in(each)):
            if not all(source.isValid() for source in check.OutListRecursive):
                check.recompute()
            if not check.isValid():
                if check.Verdict != "error":  # one of its expressions failed
                    show_error(check, check.getStatusString())
                _recompute_sheets(check)

    def slotChangedObject(self, changed: Any, name: str) -> None:
        document = changed.Document
        if not SectionCheck.in_use or document.Restoring or document.Transacting:
            return
        if name in ("Placement", "Group") and changed.hasExtension("App::GeoFeatureGroupExtension"):
            # A check does not depend on the parts and bodies that place it and its sources.
            for check in checks_in(document):
                if name == "Group" or any(changed in containers_of(each) for each in (check, *check.OutList)):
                    check.touch()
        if not document.Recomputing and "Touched" in changed.State:
            edited = [changed] if is_input(name) and not Group.declaring else []
            for check in filter(is_check, [*edited, *changed.InListRecursive]):
                show_out_of_date(check)

    def slotUndoDocument(self, document: Any) -> None:
        """The step may have held the edit without its results, or the results without their edit."""
        for check in checks_in(document):
            if has_edited_source(check):
                declare(check)
                show_out_of_date(check)
            else:
                check.recompute()

    slotRedoDocument = slotUndoDocument


def _recompute_sheets(check: Any) -> None:
    for user in check.InListRecursive:
        if user.isDerivedFrom("Spreadsheet::Sheet"):
            user.recompute()
