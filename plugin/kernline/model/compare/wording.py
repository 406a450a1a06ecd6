"""A change in rows and sentences, shared by the terminal, the page and the drawing."""

from collections import Counter
from collections.abc import Sequence

from kernline.model.compare.differences import PROPERTIES
from kernline.model.records.bar import COMPONENTS
from kernline.model.records.compare import ChangeRecord, DifferenceRecord, Value
from kernline.model.records.section import governing_case
from kernline.model.records.types import SectionRecord
from kernline.model.words.columns import Rows
from kernline.model.words.section import verdict_of
from kernline.model.words.shown import force_text, force_unit
from kernline.units.display import Display, ratio, scale_text

_POWERS = PROPERTIES | {"bar_area": 2}
_LABELS = {"area": "A", "case": "", "regions": "pieces", "bar_area": "area of bars", "poisson": "Poisson's ratio"}
_SYMBOLS = (*COMPONENTS, *(key for key, power in PROPERTIES.items() if power > 2))


def latest(change: ChangeRecord) -> SectionRecord:
    section = change["after"] or change["before"]
    assert section is not None
    return section


def heading(change: ChangeRecord) -> str:
    return "NEWLY FAILS" if change["newly_fails"] else change["kind"].upper()


def outcome(change: ChangeRecord) -> str:
    """As in "PASS at 0.680, now FAIL at 1.351"."""
    states = [_state(section) for section in (change["before"], change["after"]) if section]
    return {"added": "{}", "removed": "was {}", "changed": "was {}, now {}"}[change["kind"]].format(*states)


def _state(section: SectionRecord) -> str:
    case, verdict = governing_case(section), (verdict_of(section) or "not judged").upper()
    used = case["utilisation"] if case else None
    return verdict if used is None else f"{verdict} at {ratio(used, 1 + section['criteria']['overstress'])}"


def tally(changes: Sequence[ChangeRecord], unchanged: int) -> str:
    kinds = Counter(change["kind"] for change in changes)
    parts = [f"{kinds[kind]} {kind}" for kind in ("changed", "added", "removed") if kinds[kind]]
    failing = sum(change["newly_fails"] for change in changes)
    counts = ", ".join([*parts, f"{unchanged} unchanged"])
    return f"Sections: {counts}. {failing or 'None'} newly fail{'s' * (failing < 2)}."


def difference_rows(change: ChangeRecord, show: Display, most: int) -> Rows:
    """A row of names, then the section's own differences and those of its cases. New failures lead the cases."""
    found = change["differences"]
    failing = {each["case"] for each in found if each["after"] == "fail"}
    found = sorted(found, key=lambda each: (each["case"] is not None, each["case"] not in failing))
    rows = [_row(each, show, 1 + latest(change)["criteria"]["overstress"]) for each in found[:most]]
    rows += [[f"and {len(found) - most} more", "", "", ""]] * (len(found) > most)
    return [["", "old", "new", "change, %"], *rows] if rows else []


def _row(difference: DifferenceRecord, show: Display, limit: float) -> list[str]:
    key, before, after = difference["key"], difference["before"], difference["after"]
    label = _LABELS.get(key, key.replace("_", " "))
    label = label.capitalize() if key in _SYMBOLS else label
    sides = (" ".join(_written(key, value, show, limit)).strip() for value in (before, after))
    grown = ""
    if isinstance(before, float) and isinstance(after, float) and before * after > 0:
        percent = 100 * (after / before - 1)
        grown = f"{percent:+.1f}" if abs(percent) >= 0.05 else f"{percent:+.4f}"
    return [": ".join(filter(None, (difference["case"], label))), *sides, grown]


def _written(key: str, value: Value, show: Display, limit: float) -> tuple[str, str]:
    if value is None:
        return "-", ""
    if isinstance(value, str):
        return value.upper() if key in ("verdict", "case") else value, ""
    if isinstance(value, bool):
        return "yes" if value else "no", ""
    key = key.rpartition(" ")[2]  # after a material's name
    if key in _POWERS:
        return show.length(value, _POWERS[key]), show.length_unit(_POWERS[key])
    if key in COMPONENTS:
        return force_text(key, value, show), force_unit(key, show)
    if key in ("allow_tension", "allow_compression", "e", "strength"):
        return show.stress(value), show.stress_unit
    if key in ("utilisation", "kern_ratio"):
        return ratio(value, limit if key == "utilisation" else 1), ""
    return scale_text(value) if key == "scale" else show.number(value), ""
