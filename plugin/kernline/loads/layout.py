"""Which column of a load table holds what, and by whose conventions."""

import re
from dataclasses import dataclass, field, replace

from kernline.loads.header import Header, folded, is_any_unit, name_and_unit
from kernline.loads.programs import OWN, Program, described, programs
from kernline.settings.loading import LoadSettings
from kernline.tables import headings
from kernline.tables.cells import Cell, cell_text, column_letters
from kernline.units.load_keys import ACTIONS, KINDS, LABELS
from kernline.units.measures import is_ton, is_unit
from kernline.units.numerals import after_number, quoted

_SIGN = re.compile(r"(±|\?|\+/?-|[-−+]?) *(.*)", re.DOTALL)


@dataclass(frozen=True)
class Column:
    index: int
    sign: str = ""
    """A minus for the opposite, "±" where both are checked."""
    unit: str = ""
    """As its heading or the description states it."""


@dataclass(frozen=True, eq=False)
class Layout:
    program: Program
    header: Header
    values: dict[str, Column] = field(default_factory=dict)
    labels: dict[str, list[int]] = field(default_factory=dict)
    """Of several columns the first that is filled counts; those of `step` are joined."""
    ignored: set[int] = field(default_factory=set)
    faults: list[tuple[int, str]] = field(default_factory=list)

    @property
    def used(self) -> set[int]:
        labels = (index for indices in self.labels.values() for index in indices)
        return {*(column.index for column in self.values.values()), *labels, *self.ignored}

    @property
    def has_unit_row(self) -> bool:
        return self.header.has_units_below([column.index for column in self.values.values()])

    def has(self, keys: str) -> bool:
        return any(key in self.values or key in self.labels for key in keys.split("|"))


def layout_of(header: Header, settings: LoadSettings) -> Layout | None:
    """None unless the row is a header of loads, understood or not."""
    own = _by_user(header, described(settings.columns)) if settings.columns else None
    named = settings.loads_from
    found = [_mapped(header, program) for program in programs() if named in (None, program.family)]
    found = [layout for layout in found if _fits(layout) and (named or _is_told(layout))]
    if found:
        layout = max(found, key=lambda layout: (_is_told(layout), len(layout.used)))
        return _with_own_labels(_changed(layout, own) if own else layout)
    if own and (own.values or _names_loads(header)):
        return _with_own_labels(_with_own_loads(own))
    if not _names_loads(header):
        return None
    layout = _with_own_loads(Layout(OWN, header))
    if named not in (None, OWN.family):
        layout.faults.append((0, f"These are not the headings of {named}. Correct --loads-from, or leave it out."))
    return _with_own_labels(layout)


def is_heading(text: str, settings: LoadSettings) -> bool:
    """Whether a header of loads may hold it. Every such header holds one."""
    if len(text) > 100:
        return False
    name = name_and_unit(text)[0]
    mapped = (name_and_unit(_signed(each)[1])[0] for _, alternatives in settings.columns or () for each in alternatives)
    if folded(name) in map(folded, mapped) or headings.heading_of(text):
        return True
    # A whole row that was split at the wrong mark may hold any word.
    return not re.search(r"[;|\t]|,(?![ES]d)", name) and any(map(headings.reads_like_load, (text, name)))


def is_amount(cell: Cell) -> bool:
    """A number, alone or with a unit; not a name such as 1.35G+1.5Q."""
    if not isinstance(cell, str):
        return isinstance(cell, float) or not cell.text
    rest = after_number(cell.removeprefix("±"))
    return rest is not None and (rest in ("", "%") or is_any_unit(rest))


def _signed(heading: str) -> tuple[str, str]:
    match = _SIGN.fullmatch(heading)
    assert match
    return {"": "", "+": "", "-": "-", "−": "-"}.get(match[1], "±"), match[2]


def _mapped(header: Header, program: Program) -> Layout:
    layout = Layout(program, header)
    for key, alternatives in program.columns:
        for sign, heading in map(_signed, alternatives):
            name, unit = name_and_unit(heading)
            found = header.columns_called(heading) or (header.columns_called(name) if unit else [])
            if key == "ignore":
                layout.ignored.update(found)
            elif key in LABELS and found:
                layout.labels.setdefault(key, []).append(found[0])
            elif found and key not in layout.values:
                stated = name_and_unit(header.title(found[0]))[1]
                layout.values[key] = Column(found[0], sign, (unit or stated) if is_ton(stated) else (stated or unit))
    return layout


def _fits(layout: Layout) -> bool:
    header, program = layout.header, layout.program
    stated = [title for title in header.titles if title.startswith("TABLE:")][-1:]
    return (
        bool(layout.values)
        and all(map(layout.has, program.needs))
        and not any(map(header.columns_called, program.unless))
        and all(re.search(program.title, title, re.IGNORECASE) for title in stated)
        # In a title, a lone "N" or "P" is no header.
        and (len(layout.used) > 1 or is_amount(header.below.cell(min(layout.used))) or layout.has_unit_row)
    )


def _is_told(layout: Layout) -> bool:
    program, header = layout.program, layout.header
    # Columns that are all ours keep their meaning, unless a heading beside them is the program's alone.
    foreign = program.tells and not all(
        headings.heading_of(header.title(each.index)) for each in layout.values.values()
    )
    return all(map(layout.has, program.tells)) and bool(foreign or any(map(header.columns_called, program.marks)))


def _by_user(header: Header, program: Program) -> Layout | None:
    layout = _mapped(header, program)
    missing = [each[0] for key, each in program.columns if key != "ignore" and not layout.has(key)]
    wanted = any(key in KINDS for key, _ in program.columns)
    if not (layout.values if wanted else layout.used and not missing):
        return None
    if missing:
        names = ", ".join(f'"{_signed(name)[1]}"' for name in missing)
        layout.faults.append((0, f"[columns] names {names}, but the header does not. Correct the one or the other."))
    return layout


def _changed(layout: Layout, own: Layout) -> Layout:
    """What the user's [columns] leave unsaid stays the program's: in our terms its torque would be a bending moment."""
    taken, program = own.used, layout.program
    values = {key: column for key, column in layout.values.items() if column.index not in taken}
    labels = {key: indices for key, indices in layout.labels.items() if taken.isdisjoint(indices)}
    if program.parts or program.ends:  # its rows cannot be read without its own labels
        labels = own.labels | layout.labels
    else:
        labels |= own.labels
    if own.values:
        program = replace(program, name=f"{program.name}, changed by [columns]")
        program = (
            replace(program, assumes_gravity=False, notes=()) if "n" in own.values and not program.ends else program
        )
    return Layout(program, layout.header, values | own.values, labels, layout.ignored | own.ignored, own.faults)


def _names_loads(header: Header) -> bool:
    """A header with only unknown loads counts too, so that it is refused and not taken for a title."""
    under = [headings.heading_of(cell) for cell in header.below.cells if isinstance(cell, str)]
    if any(each and each.key in ACTIONS and is_unit(each.unit, KINDS[each.key]) for each in under):
        return False  # a title such as "Loads, N in kN" above the true header
    for index, text in enumerate(header.headings):
        heading = headings.heading_of(text)
        if text == "m" and not is_amount(header.below.cell(index)):
            continue  # the end of a title such as "Units: kN, m"
        if heading and heading.key in ACTIONS and (not heading.unit or is_unit(heading.unit, KINDS[heading.key])):
            return True
        if text[:1] not in ("", "#") and headings.may_be_load(text) and is_amount(header.below.cell(index)):
            return True
    return False


def _with_own_loads(layout: Layout) -> Layout:
    taken, described_keys = layout.used, set(layout.values)
    for index, title in enumerate(layout.header.headings):
        heading = headings.heading_of(title)
        if heading and heading.key in KINDS and index not in taken and heading.key not in described_keys:
            _claim(layout, index, layout.values.setdefault(heading.key, Column(index, "", heading.unit)).index)
    return layout


def _claim(layout: Layout, index: int, first: int) -> None:
    if index != first:
        problem = f"{quoted(layout.header.title(index))} repeats column {column_letters(first)}. Remove one."
        layout.faults.append((index, problem))
        layout.ignored.add(index)


def _with_own_labels(layout: Layout) -> Layout:
    header, taken, given = layout.header, layout.used, set(layout.labels)
    if layout.program.view and "member" in given:
        given.add("section")  # there it names a profile
    # In a header of two rows, `section` may stand in the upper one.
    titles = {index: header.title(index) for index in range(header.width) if index not in taken}
    for index, title in titles.items():
        heading = headings.heading_of(title)
        if heading and heading.key in LABELS and heading.key not in given:
            _claim(layout, index, layout.labels.setdefault(heading.key, [index])[0])
    for index in titles:
        if label := headings.stands_in_for(cell_text(header.row.cell(index))):
            layout.labels.setdefault(label, [index])
    return layout
