"""Combinations of named cases, for each member and station."""

from collections.abc import Sequence
from itertools import product
from math import prod

import numpy as np

from kernline.loads.load_set import LoadSet, objects
from kernline.settings.combinations import Combination
from kernline.units.grammar import unsigned
from kernline.units.numerals import quoted
from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError, Notice
from kernline_core.strength.load import Forces

_Place = tuple[object, object, object]
_NOWHERE: _Place = ("", "", "")
_MOST_CHOICES = 4096
_MOST_CASES = 5_000_000


def combined(loads: LoadSet, forces: Floats, combinations: Sequence[Combination]) -> tuple[LoadSet, list[Notice]]:
    """`forces` are those of the loads. A load that names no member or station counts at all of them.

    Where a case has several rows at one place (Max and Min, steps, both sides of a point load), each is tried.
    """
    places = _rows_by_place(loads, forces)
    known = {name: loads.column("case")[rows[0]] for cases in places.values() for name, rows in cases.items()}
    everywhere = places.pop(_NOWHERE, {}) if len(places) > 1 else {}
    sums = []
    gaps: dict[_Place, str] = {}
    for combination in combinations:
        names = [name.casefold() for _, name in combination.terms]
        if missing := [name for _, name in combination.terms if name.casefold() not in known]:
            cases = ", ".join(quoted(name) for name in list(known.values())[:12] if name) or "none with a name"
            remedy = f"The cases are {cases}. Put a name that holds + or -, or starts with a digit, in single quotes."
            raise KernlineError(
                "bad-load", f"combination {combination.name}: there is no case {quoted(missing[0])}. {remedy}"
            )
        rows: list[tuple[int, ...]] = []
        complete, lacking = set(), {}
        for place, cases_there in places.items():
            choices = [cases_there.get(name) or everywhere.get(name) or [] for name in names]
            if prod(map(len, choices)) > _MOST_CHOICES or len(rows) * len(combinations) > _MOST_CASES:
                message = f"combination {combination.name} makes too many cases. Pick members, or export fewer steps."
                raise KernlineError("too-large", message)
            if all(choices):
                rows += product(*choices)
                complete.add(place[:2])
            else:
                lacking[place] = combination.terms[choices.index([])][1]
        for place, name in lacking.items():
            if place[:2] not in complete:
                message = f"combination {combination.name}: member {place[0]} has no case {quoted(name)}."
                raise KernlineError(
                    "bad-load", f"{message} Add its rows, even of zeros, or pick members with --member."
                )
        gaps |= lacking
        sums.append(_sum(loads, forces, combination, np.array(rows)))
    used = {name.casefold() for combination in combinations for _, name in combination.terms}
    return LoadSet.joined(sums), _warnings([name for key, name in known.items() if key not in used], gaps)


def _rows_by_place(loads: LoadSet, forces: Floats) -> dict[_Place, dict[str, list[int]]]:
    places: dict[_Place, dict[str, list[int]]] = {}
    cases, steps = loads.column("case"), loads.column("step")
    names = {case: unsigned(case).casefold() for case in set(cases)}
    for row, place in enumerate(zip(*(loads.column(key) for key in ("member", "story", "station")), strict=True)):
        rows = places.setdefault(place, {}).setdefault(names[cases[row]], [])
        if rows and cases[row] and (cases[row], steps[row]) == (cases[rows[-1]], steps[rows[-1]]):
            reading = loads.columns["origin"][row].reading
            if not (reading and (reading.view or place[2] != "")):
                problem = (
                    f"{loads.place(row)}: case {quoted(cases[row])} is given twice, so a combination cannot use it."
                )
                raise KernlineError("bad-load", f"{problem} Rename one, or add a column member or station.")
        if len(rows) > 16 or not any((forces[row] == forces[other]).all() for other in rows):
            rows.append(row)
    return places


def _sum(loads: LoadSet, forces: Floats, combination: Combination, rows: np.ndarray) -> LoadSet:
    total = np.einsum("t,ntk->nk", [factor for factor, _ in combination.terms], forces[rows])
    # The term that names a place, if any does, gives the sum its labels.
    placed = (loads.column("member") != "") | (loads.column("station") != "")
    first = loads[rows[np.arange(len(rows)), placed[rows].argmax(axis=1)]]
    steps = [" ".join(filter(None, each)) for each in loads.column("step")[rows].tolist()]
    return LoadSet(
        {
            **dict(zip(Forces._fields, total.T + 0.0, strict=True)),
            **{key: first.column(key) for key in ("member", "story", "station", "origin")},
            "case": np.full(len(rows), combination.name, dtype=object),
            "step": objects(steps),
            "envelope": loads.column("envelope")[rows].any(axis=1),
        }
    )


def _warnings(unused: list[str], gaps: dict[_Place, str]) -> list[Notice]:
    notices = []
    if unused:
        names = ", ".join(quoted(name) if name else "those without a name" for name in unused[:12])
        message = f"no combination uses {names}{', ...' * (len(unused) > 12)}, so they were not checked."
        notices.append(Notice("case-unused", f"{message} Add a combination for each that counts, or give it factor 0."))
    for (member, _, _), name in list(gaps.items())[:1]:
        message = f"{len(gaps):,} stations lack a case and were not combined; the first, of member {member}, lacks"
        notices.append(Notice("rows-unused", f"{message} {quoted(name)}. Export every case at the same stations."))
    return notices
