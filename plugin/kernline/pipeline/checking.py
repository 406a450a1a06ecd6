"""From sections and their loads to checked cases."""

from collections.abc import Sequence

from kernline.model.section import Section
from kernline.model.subject import Subject
from kernline.settings.values import Settings
from kernline_core.strength.check import check
from kernline_core.strength.load import Load


def checked(section: Section, loads: Sequence[Load], settings: Settings) -> Subject:
    own = settings.for_section(section.name)
    criteria = own.criteria()
    return Subject(section, check(section, loads, criteria), criteria.poisson if own.torsion else None)
