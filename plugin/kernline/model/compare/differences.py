"""What differs between two revisions of a section. Where it lies on the sheet is no difference."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from kernline.model.records.bar import COMPONENTS
from kernline.model.records.compare import DifferenceRecord, Value
from kernline.model.records.types import CaseRecord, SectionRecord
from kernline.model.words.loads import place_words

# Each with the power of its length.
PROPERTIES = {"area": 2, "perimeter": 1, "ixx": 4, "iyy": 4, "ixy": 4, "i1": 4, "i2": 4}
PROPERTIES |= dict.fromkeys(("wx_top", "wx_bottom", "wy_left", "wy_right", "wpl_x", "wpl_y"), 3)
_OF_MATERIAL = ("e", "area", "no_tension", "allow_tension", "allow_compression", "law", "strength")
_SAME = 1e-6


def differences(old: SectionRecord, new: SectionRecord) -> Iterator[DifferenceRecord]:
    """A case that only one has gives the key "case", with its verdict or "not judged" on that side."""
    yield from _differing(_facts(old), _facts(new), None, {"ixy": old["i2"]})
    if not (_lists_all(old) and _lists_all(new)):
        yield from _differing(_counts(old), _counts(new), None, {})
    before, after = _cases(old), _cases(new)
    for name in after | before:
        first, second = before.get(name), after.get(name)
        if first and second:
            force = max(abs(first["n"]), abs(first["vx"]), abs(first["vy"]))
            moment = max(abs(first["mx"]), abs(first["my"]), abs(first["t"]), force * old["r2"])
            scales = dict.fromkeys(("mx", "my", "t"), moment) | {"kern_ratio": 1e-3}
            yield from _differing(_results(first), _results(second), name, scales)
        elif _lists_all(new if first else old):
            states = [case and (case["verdict"] or "not judged") for case in (first, second)]
            yield {"key": "case", "case": name, "before": states[0], "after": states[1]}


def has_new_failure(old: SectionRecord | None, new: SectionRecord) -> bool:
    """Under --keep, a failure that the old revision may have had without listing it counts only by their number."""
    failed = {name for name, case in _cases(new).items() if case["verdict"] == "fail"}
    if old is None:
        return bool(failed)
    before = _cases(old)
    known = {name for name, case in before.items() if case["verdict"] == "fail"}
    unlisted = old["cases_failed"] > len(known)
    return new["cases_failed"] > old["cases_failed"] or any(name in before or not unlisted for name in failed - known)


def _counts(section: SectionRecord) -> dict[str, Value]:
    return {"cases_checked": section["cases_checked"], "cases_failed": section["cases_failed"]}


def _lists_all(section: SectionRecord) -> bool:
    return section["cases_checked"] == len(section["cases"])


def _cases(section: SectionRecord) -> dict[str, CaseRecord]:
    """Exports repeat a case's name for each member and station."""
    cases, seen = {}, Counter[str]()
    for case in section["cases"]:
        name = ", ".join(filter(None, (case["name"], place_words(case, lambda length: f"{length:g} mm"))))
        seen[name] += 1
        cases[name if seen[name] == 1 else f"{name} ({seen[name]})"] = case
    return cases


def _facts(section: Mapping[str, Any]) -> dict[str, Value]:
    facts = {key: section[key] for key in ("name", "scale", "regions", "holes", *PROPERTIES)}
    facts |= {"bars": len(section["bars"]), "bar_area": sum(math.pi * bar["d"] ** 2 / 4 for bar in section["bars"])}
    for material in section["materials"]:
        facts |= {f"{material['name']} {key}": material[key] for key in _OF_MATERIAL}
    return {**facts, **section["criteria"]}


def _results(case: CaseRecord) -> dict[str, Value]:
    forces: dict[str, Value] = {key: case[key] for key in COMPONENTS}
    return forces | {"kern_ratio": case["kern_ratio"], "utilisation": case["utilisation"], "verdict": case["verdict"]}


def _differing(
    old: Mapping[str, Value], new: Mapping[str, Value], case: str | None, scales: Mapping[str, float]
) -> Iterator[DifferenceRecord]:
    """`scales` tells what is large, for values that may be 0 but for rounding."""
    for key in {**new, **old}:
        before, after = old.get(key), new.get(key)
        if isinstance(before, float) and isinstance(after, float):
            same = math.isclose(before, after, rel_tol=_SAME, abs_tol=_SAME * scales.get(key, 0))
        else:
            same = before == after
        if not same:
            yield {"key": key, "case": case, "before": before, "after": after}
