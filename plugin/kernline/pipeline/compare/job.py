"""From two revisions to their changes, and to the page and the drawing that show them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from kernline.files.folders import is_folder
from kernline.files.profile_names import is_profile
from kernline.model.compare.differences import differences, has_new_failure
from kernline.model.compare.matching import Pair, paired_files, paired_sections
from kernline.model.compare.wording import tally
from kernline.model.records.compare import ChangeRecord, DifferenceRecord
from kernline.model.records.section import notice_record
from kernline.model.records.types import DrawingRecord, NoticeRecord, SectionRecord
from kernline.pipeline.batch.run import Progress
from kernline.pipeline.compare.revisions import Revision, revision
from kernline.pipeline.results.clearing import mark_what_changed
from kernline.pipeline.results.ownership import retire, write_ours
from kernline.settings.values import Settings
from kernline.writers.compare import comparison_dxf
from kernline.writers.html.compare_page import compare_page
from kernline.writers.listing import Listed, section_verdict
from kernline.writers.working.calculation import notice_text
from kernline_core.errors import KernlineError

PAGE, DRAWING = "compare.html", "compare.kern.dxf"
_Side = tuple[DrawingRecord, SectionRecord] | None


@dataclass
class Comparison:
    changes: list[ChangeRecord] = field(default_factory=list)
    unchanged: int = 0
    errors: list[NoticeRecord] = field(default_factory=list)
    warnings: list[NoticeRecord] = field(default_factory=list)
    written: list[Path] = field(default_factory=list)

    @property
    def status(self) -> int:
        return 2 if self.errors else int(any(change["newly_fails"] for change in self.changes))


def compare(old: Path, new: Path, given: Settings, seconds: float | None, progress: Progress) -> Comparison:
    folder = given.out or _folder_for(new)
    try:
        first, second = (revision(path, given, seconds, progress) for path in (old, new))
    except KernlineError:
        for name in (PAGE, DRAWING):
            retire(folder / name)
        raise
    found = Comparison()
    for side, each in (("old", first), ("new", second)):
        _note_problems(found, side, each)
    labels = [[drawing.label for drawing in each.drawings] for each in (first, second)]
    lone = len(labels[0]) == len(labels[1]) == 1 and not (is_folder(old) and is_folder(new))
    pairs: list[Pair] = [(0, 0)] if lone else paired_files(*labels)
    for before, after in pairs:
        earlier, later = (
            None if before is None else first.drawings[before],
            None if after is None else second.drawings[after],
        )
        for change in _changes(earlier, later):
            if change["kind"] != "changed" or change["differences"] or change["newly_fails"]:
                found.changes.append(change)
            else:
                found.unchanged += 1
    found.changes.sort(key=lambda change: (not change["newly_fails"], change["kind"] != "changed"))
    if is_profile(new) or new.exists() or folder.exists():  # a mistyped path leaves no folder behind
        _write(found, folder, (str(old), str(new)), second)
    return found


def _folder_for(new: Path) -> Path:
    if new.name == "results.json":
        return new.parent
    return (Path() if is_profile(new) else new if is_folder(new) else new.parent) / "kernline-out"


def _note_problems(found: Comparison, side: str, results: Revision) -> None:
    def told(notice: NoticeRecord, about: str = "") -> NoticeRecord:
        return {**notice, "message": f"{side} revision, {about}{notice['message']}"}

    found.warnings += map(told, results.warnings)
    for drawing in results.drawings:
        if drawing.record is None:
            message = f"{drawing.label} was still waiting for its check. Run kernline check to its end."
            found.errors.append(told({"code": "bad-results", "message": message, "at": None}))
        elif drawing.record["error"]:
            found.errors.append(told(drawing.record["error"]))
        else:
            found.warnings += [told(warning, f"{drawing.label}: ") for warning in drawing.record["warnings"]]


def _changes(old: Listed | None, new: Listed | None) -> Iterator[ChangeRecord]:
    """Of a new drawing that could not be checked nothing is known, so its sections do not count as removed."""
    if new and (new.record is None or new.record["error"]):
        return
    before, after = (
        [(each.record, one) for one in each.record["sections"]] if each and each.record else [] for each in (old, new)
    )
    for first, second in paired_sections([each[1] for each in before], [each[1] for each in after]):
        file = next(each.file for each in (new, old) if each)
        yield _change(file, None if first is None else before[first], None if second is None else after[second])


def _change(file: str, old: _Side, new: _Side) -> ChangeRecord:
    before, after = old[1] if old else None, new[1] if new else None
    was, now = section_verdict(*old) if old else None, section_verdict(*new) if new else None
    found: list[DifferenceRecord] = []
    if before and after:
        found += [{"key": "verdict", "case": None, "before": was, "after": now}] if was != now else []
        found += differences(before, after)
    return {
        "file": file,
        "section": next(each["name"] for each in (after, before) if each),
        "kind": "removed" if after is None else "added" if before is None else "changed",
        "newly_fails": after is not None and (now == "fail" != was or has_new_failure(before, after)),
        "before": before,
        "after": after,
        "differences": found,
    }


def _write(found: Comparison, folder: Path, names: tuple[str, str], new: Revision) -> None:
    mark_what_changed(folder)
    unit = next((each.record["units"]["name"] for each in new.drawings if each.record and each.record["units"]), "mm")
    problems = [notice_text(notice) for notice in (*found.errors, *found.warnings[:50])]
    problems += [f"and {len(found.warnings) - 50} more warnings"] * (len(found.warnings) > 50)
    page = compare_page(
        found.changes, names, tally(found.changes, found.unchanged), problems, DRAWING if found.changes else None
    )
    files = {PAGE: page.encode(), DRAWING: comparison_dxf(found.changes, unit) if found.changes else None}
    for name, data in files.items():
        try:
            if data is not None:
                write_ours(folder / name, data)
                found.written.append(folder / name)
        except KernlineError as error:
            found.errors.append(notice_record(error.notice))
        if folder / name not in found.written:
            retire(folder / name)
