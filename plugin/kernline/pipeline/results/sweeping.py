"""Files in an output folder that its ledger does not know: a run was killed, or the stored state was lost."""

import contextlib
import os
import re
import time
from collections.abc import Iterable
from pathlib import Path

from kernline.files.folders import files_named, is_folder, names_in
from kernline.files.paths import relative, to_open
from kernline.files.stamps import stamp_of
from kernline.files.step_names import STEP_SUFFIXES
from kernline.pipeline.jobs.source import DEFAULT_OUT, tag_of
from kernline.pipeline.jobs.survey import Survey
from kernline.pipeline.outcome import ANNOTATED, NOTE, OVERLAY, PICTURE
from kernline.pipeline.results.ledger import Ledger
from kernline.pipeline.results.ownership import COMPARISON, OUTDATED, is_ours, mark_outdated, retire, unmark
from kernline.pipeline.results.state import STATE
from kernline.writers.html.layout import PAGES

_PAGE = re.compile(r".*-([0-9a-f]{16})-\d+\.html")
# As `saving.save` names them; it cuts a name at 100 bytes.
_OUR_NAMES = r".*\.kern\.(?:dxf|svg|error\.txt)|index\.html|results\.\w+|report\.pdf|.*-[0-9a-f]{16}-\d+\.html"
_PARTIAL = re.compile(rf"\.(?:{_OUR_NAMES}|.*\.OUTDATED\.txt|[0-9a-f]{{16}}\.entry|reports|turn|.{{100}})\.\d+\.tmp")
_ENDINGS = (OVERLAY, ANNOTATED, PICTURE, NOTE)
_BESIDE = re.compile(r"(?P<stem>.+?)(?:\.overlay|\.size|(?P<bar>\.bar|\.critical))?\.kern\.(?:dxf|svg)")
_SOURCES = ("", ".dxf", ".dwg", *STEP_SUFFIXES)  # a.dwg beside a.dxf keeps its suffix in its outputs' names
_ABANDONED = 60  # seconds


def sweep(ledger: Ledger, survey: Survey, places: Iterable[Path]) -> bool:
    """`places` are the folders that this run writes to. Returns whether it found traces of an unknown result.

    An output is removed where a page proves that a check wrote it for this folder. Any other may be a copy that
    somebody wants, so it is only marked.
    """
    reports = ledger.folder
    pages = {
        reports / PAGES / name: found[1]
        for name in names_in(reports / PAGES)
        if (found := _PAGE.fullmatch(name)) and not ledger.knows(f"{PAGES}/{name}")
    }
    folders = {reports, reports / PAGES, reports / STATE, *places}
    if pages or (not ledger.entries and "index.html" in names_in(reports)):
        folders |= {ledger.path(".."), *_below(reports)}
    for folder in folders:
        _sweep_folder(ledger, folder, set(pages.values()))
    if reports.name == DEFAULT_OUT:
        _doubt_beside_inputs(ledger, survey)
    for page in pages:
        retire(page)
    return bool(pages)


def _doubt_beside_inputs(ledger: Ledger, survey: Survey) -> None:
    """Unknown outputs there may also be a script's or another ledger's, so only a later input speaks against them."""
    names = set(names_in(folder := ledger.path("..")))
    for found in filter(None, map(_BESIDE.fullmatch, names)):
        path, stem = folder / found[0], found["stem"]
        if ledger.knows(f"../{path.name}") or ledger.is_input(path) or path.name + OUTDATED in names:
            continue
        inputs = [folder / f"{stem}.toml"] if found["bar"] else files_named(folder, [stem + each for each in _SOURCES])
        _, written = stamp_of(path) or (0, 0)
        with contextlib.suppress(OSError):
            if any(survey.last_change(each) > written for each in inputs) and is_ours(path):
                mark_outdated(path)


def _sweep_folder(ledger: Ledger, folder: Path, tags: set[str]) -> None:
    names, place = set(names_in(folder)), relative(folder / "_", ledger.folder).removesuffix("_")
    outside = place.startswith("../") or Path(place).is_absolute()
    # Then its files may be those of another ledger, whose lock this run does not hold.
    shared = outside or DEFAULT_OUT in names or (bool(place) and STATE in names)
    for name in names:
        ending = name.endswith(_ENDINGS) and next(each for each in _ENDINGS if name.endswith(each))
        with contextlib.suppress(OSError):
            if name.endswith(OUTDATED) and name.removesuffix(OUTDATED) not in names:
                unmark(folder / name.removesuffix(OUTDATED))
            elif name.endswith(".tmp") and _PARTIAL.fullmatch(name):
                partial = to_open(folder / name)
                if not shared or time.time() - partial.stat().st_mtime > _ABANDONED:
                    partial.unlink()
            elif ending and not ledger.knows(place + name) and not ledger.is_input(folder / name):
                keys = (place + name, place + name.removesuffix(ending) + ANNOTATED)
                if tags.intersection(map(tag_of, keys)) or (ending == NOTE and not shared):
                    retire(folder / name)
                elif not (shared or name in COMPARISON or name + OUTDATED in names) and is_ours(folder / name):
                    mark_outdated(folder / name)


def _below(reports: Path) -> list[Path]:
    found = []
    for folder, folders, _ in os.walk(reports):
        found.append(Path(folder))
        folders[:] = [name for name in folders if name[0] != "." and not is_folder(Path(folder, name, STATE))]
    return found
