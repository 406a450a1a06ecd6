"""From sections and their loads to checked cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kernline.loads.load_set import LoadSet, objects
from kernline.model.records.loads import Tally
from kernline.model.section import Section
from kernline.model.subject import Subject
from kernline.pipeline.loading.doubts import doubts_about_pull
from kernline.settings.values import Settings
from kernline_core.arrays import Floats
from kernline_core.errors import Notice
from kernline_core.strength.bulk import Progress, worst_of
from kernline_core.strength.bulk_bounds import normal_stress
from kernline_core.strength.case import Case
from kernline_core.strength.check import check
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load

_HIGHEST_STRESS, _LOWEST_UTILISATION = 3000.0, 0.005
_AT_ONCE = 8192


def checked(section: Section, loads: Sequence[Load], settings: Settings, progress: Progress | None = None) -> Subject:
    own = settings.for_section(section.name)
    criteria = own.criteria()
    cases, tally = _cases(section, LoadSet.of(loads), criteria, own.keep, progress) if loads else ([], None)
    return Subject(section, cases, criteria.poisson if own.torsion else None, criteria, own.display or (), tally=tally)


def _cases(
    section: Section, loads: LoadSet, criteria: Criteria, keep: int | None, progress: Progress | None
) -> tuple[list[Case], Tally | None]:
    forces, twin = loads.forces(section), loads.column("twin")
    positions = np.cumsum(~twin)
    rows, count, tally = np.arange(len(loads)), int(positions[-1]), None
    if min(keep or count, count) < len(loads):
        rows, failed = worst_of(section, forces, criteria, keep or count, twin, progress)
        tally = Tally(count, failed, tuple(origin.reading for origin in loads.origins if origin.reading))
    listed = loads[rows]
    names = [name or f"LC{position}" for name, position in zip(listed.column("case"), positions[rows], strict=True)]
    listed, cases = listed.replaced(case=objects(names)), []
    for start in range(0, len(listed), _AT_ONCE):
        cases += check(section, list(listed[start : start + _AT_ONCE]), criteria)
        if progress and len(listed) > _AT_ONCE:
            progress(len(cases), len(listed))
    # What is to be said of a case is said even where the case is not listed.
    unlisted = check(section, list(loads[_extremes(section, forces)]), criteria) if len(rows) < count else []
    warnings = (*(each for case in unlisted for each in case.warnings), *_doubts(section, cases + unlisted, criteria))
    cases[0] = replace(cases[0], warnings=(*cases[0].warnings, *warnings))
    return cases, tally


def _extremes(section: Section, forces: Floats) -> np.ndarray:
    """The rows with the most tension, compression, pull and shear."""
    peaks = normal_stress(section, forces)[2]
    shear = (forces[:, 3:] != 0).any(axis=1)
    return np.unique([peaks.sigma_max.argmax(), peaks.sigma_min.argmin(), forces[:, 0].argmax(), shear.argmax()])


def _doubts(section: Section, cases: list[Case], criteria: Criteria) -> list[Notice]:
    doubts = doubts_about_pull(cases, criteria)
    unit = section.units.unit.name
    is_stated = section.units.source == "option"
    remedy = "Check the loads' units." if is_stated else f"The drawing's unit, {unit}, may be wrong: pass --units."
    peak = max(max(case.sigma_max.value, -case.sigma_min.value, case.critical.tau) for case in cases)
    used = max(case.utilisation or 0.0 for case in cases)
    if peak > _HIGHEST_STRESS:
        doubts.append(Notice("implausible-stress", f"a stress of {peak:,.0f} MPa is beyond any material. {remedy}"))
    elif 0 < used < _LOWEST_UTILISATION and not is_stated:
        doubts.append(Notice("implausible-stress", f"the utilisation is only {used:.2g}. {remedy}"))
    return doubts
