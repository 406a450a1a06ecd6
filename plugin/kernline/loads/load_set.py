"""Many loads as arrays. A `Load` is made only for one that is asked for."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from kernline.units.grammar import signed
from kernline.units.load_keys import KINDS, SHEAR_PLACES
from kernline_core.arrays import Floats, Indices, Mask
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.load import Forces, Load, Provenance, Reading

Objects = NDArray[np.object_]

_SHEAR = ("t", "vx", "vy")


def objects(items: Sequence[object]) -> Objects:
    return np.fromiter(items, dtype=object, count=len(items))


@dataclass(frozen=True, eq=False)
class Origin:
    """What the rows of one table share."""

    place: str
    units: tuple[str, ...] = ()
    reading: Reading | None = None
    unverified: tuple[str, ...] = ()
    """The keys whose sign is open."""


_UNSAID = {"case": "", "step": "", "member": "", "story": "", "station": "", "envelope": False, "twin": False, "row": 0}


@dataclass(frozen=True, eq=False)
class LoadSet(Sequence[Load]):
    """`columns` has an array for each field of `Load` that is given, with NaN for a gap, and for `origin`.

    It may have one for each key of `_UNSAID` too. A `twin` is the load before it with its shear in another sense.
    """

    columns: Mapping[str, NDArray[Any]]

    @classmethod
    def of(cls, loads: Sequence[Load], place: str = "") -> "LoadSet":
        if isinstance(loads, LoadSet):
            return loads
        columns: dict[str, NDArray[Any]] = {"case": objects([load.name for load in loads])}
        for key in KINDS:
            columns[key] = np.array([getattr(load, key) for load in loads], dtype=np.float64)
        for key in ("member", "story", "station"):
            columns[key] = objects([_said(getattr(load.provenance, key)) for load in loads])
        columns["envelope"] = np.array([load.provenance.envelope for load in loads], dtype=bool)
        origins: dict[tuple[object, ...], Origin] = {}
        shared = ((load.provenance.units, load.provenance.reading) for load in loads)
        return cls(columns | {"origin": objects([origins.setdefault(each, Origin(place, *each)) for each in shared])})

    @classmethod
    def joined(cls, sets: Sequence["LoadSet"]) -> "LoadSet":
        if len(sets := [each for each in sets if len(each)]) < 2:
            return sets[0] if sets else cls.of([])
        keys = dict.fromkeys(key for each in sets for key in each.columns)
        return cls({key: np.concatenate([each.column(key) for each in sets]) for key in keys})

    def __len__(self) -> int:
        return len(self.columns["origin"])

    @overload
    def __getitem__(self, index: int) -> Load: ...
    @overload
    def __getitem__(self, index: slice | Indices | Mask) -> "LoadSet": ...
    def __getitem__(self, index: int | slice | Indices | Mask) -> "Load | LoadSet":
        if isinstance(index, slice | np.ndarray):
            return LoadSet({key: column[index] for key, column in self.columns.items()})
        return next(iter(self[np.array([index])]))

    def __iter__(self) -> Iterator[Load]:
        keys = [key for key in KINDS if key in self.columns]
        numbers = zip(*(self.columns[key].tolist() for key in keys), strict=True) if keys else repeat(())
        has_gaps = not all(self.given(key).all() for key in keys)
        labels = (
            self.column(key).tolist() for key in ("case", "step", "member", "story", "station", "envelope", "origin")
        )
        for values, case, step, member, story, station, envelope, origin in zip(numbers, *labels, strict=False):
            place = None if station == "" else station
            given = zip(keys, values, strict=True)
            # Not through Load(), which would test again what the reader has tested by columns, at thrice the cost.
            load = object.__new__(Load)
            vars(load).update(
                ((key, value) for key, value in given if not math.isnan(value)) if has_gaps else given,
                name=f"{case} {step}".strip() if step else case,
                provenance=Provenance(member or None, story or None, place, envelope, origin.units, origin.reading),
            )
            yield load

    def column(self, key: str) -> NDArray[Any]:
        if key in self.columns:
            return self.columns[key]
        unsaid = _UNSAID.get(key, math.nan if key in KINDS else "")
        return np.full(len(self), unsaid, dtype=object if unsaid == "" else type(unsaid))

    def amount(self, key: str) -> Floats:
        """0 where it is not given."""
        return np.where(np.isnan(column := self.column(key)), 0.0, column)

    def given(self, key: str) -> Mask:
        return np.asarray(~np.isnan(self.column(key)))

    def replaced(self, **columns: NDArray[Any]) -> "LoadSet":
        return LoadSet({**self.columns, **columns})

    def place(self, index: int) -> str:
        row = self.column("row")[index]
        return f"{self.columns['origin'][index].place}{f', row {row}' if row else ''}"

    @property
    def origins(self) -> list[Origin]:
        return list(dict.fromkeys(self.columns["origin"].tolist()))

    def centred_forces(self) -> Floats:
        """A row in the order of `Forces` for each load, without what its drawing coordinates add."""
        forces = np.column_stack([self.amount(key) for key in Forces._fields])
        if "ex" in self.columns or "ey" in self.columns:
            forces[:, 1] += forces[:, 0] * self.amount("ey")
            forces[:, 2] -= forces[:, 0] * self.amount("ex")
        if "m" in self.columns:
            angle = np.radians(self.amount("angle"))
            forces[:, 1:3] += (self.amount("m") * np.round([np.cos(angle), np.sin(angle)], 15)).T
        return forces

    def forces(self, section: CrossSection) -> Floats:
        forces = self.centred_forces()
        if "x" in self.columns or "y" in self.columns:
            forces[:, 1] += forces[:, 0] * np.nan_to_num(self.column("y") - section.origin.imag)
            forces[:, 2] -= forces[:, 0] * np.nan_to_num(self.column("x") - section.origin.real)
        if any(self.given(key).any() for key in SHEAR_PLACES if key in self.columns):
            centre = section.torsion_with(0.3).shear_centre
            forces[:, 3] += forces[:, 5] * np.nan_to_num(self.column("xv") - centre.x)
            forces[:, 3] -= forces[:, 4] * np.nan_to_num(self.column("yv") - centre.y)
        return forces

    def with_both_signs(self, either: Mapping[str, Mask]) -> "LoadSet":
        """Where `either` holds for a key, a load for each sign, with that in its name."""
        if not either:
            return self
        loads, source = self, np.arange(len(self))
        for key, mask in either.items():
            loads, kept = loads._doubled(key, mask[source])
            source = source[kept]
        signs = [np.where(mask[source], np.sign(loads.amount(key)), 0).tolist() for key, mask in either.items()]
        words = {
            choice: signed(" ", {key: sign for key, sign in zip(either, choice, strict=True) if sign}).strip()
            for choice in set(zip(*signs, strict=True))
        }
        labelled = zip(loads.column("case"), loads.column("step"), zip(*signs, strict=True), strict=True)
        steps = [f"{step} {words[choice]}".strip() if case else step for case, step, choice in labelled]
        return loads.replaced(step=objects(steps))

    def with_open_signs(self) -> "LoadSet":
        """A load for each sign that is not verified. Those of shear are twins, of which only the worst is listed."""
        origins = self.origins
        either = {}
        for key in dict.fromkeys(key for origin in origins for key in origin.unverified):
            unverified = {origin for origin in origins if key in origin.unverified}
            either[key] = np.fromiter(map(unverified.__contains__, self.columns["origin"]), bool, len(self))
        if not either:
            return self
        marks = {f"open {key}": mask for key, mask in either.items() if key in _SHEAR}
        loads = self.replaced(**marks).with_both_signs({key: either[key] for key in either if key not in _SHEAR})
        # Reversing all shear at once changes no stress, so one open sign may stay where no other is fixed.
        is_open = {key: loads.columns.get(f"open {key}", np.zeros(len(loads), dtype=bool)) for key in _SHEAR}
        anchored = np.logical_or.reduce([~is_open[key] & (loads.amount(key) != 0) for key in _SHEAR])
        for key in _SHEAR:
            is_open[key], anchored = is_open[key] & anchored, anchored | (loads.amount(key) != 0)
        source = np.arange(len(loads))
        for key in _SHEAR:
            loads, kept = loads._doubled(key, is_open[key][source])
            source = source[kept]
        return loads.replaced(twin=np.diff(source, prepend=-1) == 0)

    def _doubled(self, key: str, mask: Mask) -> tuple["LoadSet", Indices]:
        """With the opposite sign after each marked load, and where each load came from."""
        source = np.repeat(np.arange(len(self)), 1 + (mask & (self.amount(key) != 0)))
        if len(source) == len(self):
            return self, source
        loads = self[source]
        return loads.replaced(**{key: loads.columns[key] * np.where(np.diff(source, prepend=-1), 1, -1)}), source


def _said(label: object) -> object:
    return "" if label is None else label
