"""One revision's results: checked now, or read from a results.json."""

import json
import tempfile
from dataclasses import replace
from itertools import takewhile
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple

from kernline.files.text_files import decode, read_bytes
from kernline.model.compare.differences import differences
from kernline.model.records.section import FORMAT, display_record, notice_record
from kernline.model.records.types import NoticeRecord
from kernline.model.words.shown import display_of
from kernline.pipeline.batch.run import Batch, Progress
from kernline.settings.values import Settings
from kernline.units.display_units import display_units
from kernline.units.measures import length_unit
from kernline.writers.listing import Listed
from kernline.writers.sketch.frame import box_of
from kernline_core.errors import KernlineError

_MAX_BYTES = 2**30


class Revision(NamedTuple):
    drawings: list[Listed]
    warnings: list[NoticeRecord]
    """About the set as a whole."""


def is_stored(path: Path) -> bool:
    return path.suffix.lower() == ".json"


def revision(path: Path, given: Settings, seconds: float | None, progress: Progress) -> Revision:
    """The check leaves no files: a revision that has been issued stays as it is."""
    if is_stored(path):
        return Revision(_stored(path, given), [])
    with tempfile.TemporaryDirectory(prefix="kernline-", ignore_cleanup_errors=True) as folder:
        batch = Batch([path], replace(given, out=Path(folder), pdf=False, overlay=False), seconds=seconds)
        return Revision(batch.run(progress).listing, [notice_record(warning) for warning in batch.warnings])


def _stored(path: Path, given: Settings) -> list[Listed]:
    text = decode(read_bytes(path, _MAX_BYTES), path)
    try:
        content = json.loads(text)
        if content["format"] != FORMAT:
            message = f"{path} has format {content['format']}, and this version reads {FORMAT}. Update Kernline."
            raise KernlineError("bad-results", message)
        found = [(record["file"], _complete(record, given)) for record in content["drawings"]]
        found += [(file, None) for file in content.get("waiting", ())]
        paths = [PurePosixPath(file.replace("\\", "/")).parts for file, _ in found]
        folders = zip(*(parts[:-1] for parts in paths), strict=False)
        shared = len(list(takewhile(lambda names: len(set(names)) == 1, folders)))
        if not found:
            raise ValueError
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        message = f"{path} holds no results of kernline check. Give a results.json, a drawing or a folder."
        raise KernlineError("bad-results", message) from None
    return [Listed("/".join(parts[shared:]), *each) for parts, each in zip(paths, found, strict=True)]


def _complete(record: dict[str, Any], given: Settings) -> Any:
    """With the keys that earlier versions did not write. Raises where one is missing that all have written."""
    record = {"offered": [], **record, **{key: record[key] for key in ("status", "error", "warnings")}}
    for section in record["sections"]:
        cases, unit = section["cases"], length_unit(record["units"]["name"])
        for case in cases:
            case |= {"member": None, "story": None, "station": None, "envelope": False} | case
        ranks = [(case["verdict"] == "fail", case["utilisation"] or 0) for case in cases]
        section |= {
            "scale": 1.0,
            "bars": [],
            "outline": [],
            "materials": [],
            "criteria": {"ultimate": False, "strength": None} | record["criteria"],
            "display": display_record(display_units(unit)),
            "governing": ranks.index(max(ranks)) if ranks else None,
            "cases_checked": len(cases),
            "cases_failed": sum(failed for failed, _ in ranks),
        } | section
        if given.display:
            section["display"] = display_record(display_units(unit, given.display, section["display"].values()))
        _ = list(differences(section, section)), box_of(section), display_of(section), section["kern"], section["rx"]
    return record
