"""A profile is a named row of dimensions; a family is a table of them, standard or the user's own."""

import inspect
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from kernline_core.errors import KernlineError
from kernline_core.profiles.shapes import SHAPES
from kernline_core.section.cross_section import CrossSection


@dataclass(frozen=True, eq=False)
class Profile:
    """`shape` is a key of `SHAPES`, in any letter case, and `dimensions` are that function's arguments."""

    name: str
    shape: str
    dimensions: Mapping[str, float]

    @cached_property
    def section(self) -> CrossSection:
        build = SHAPES.get(self.shape.strip().lower())
        if build is None:
            message = f"{self.name}: there is no shape {self.shape!r}. Use one of {', '.join(SHAPES)}."
            raise KernlineError("bad-profile", message)
        known = inspect.signature(build).parameters
        needed = [key for key, parameter in known.items() if parameter.default is parameter.empty]
        faults = [f"{key} is missing" for key in needed if key not in self.dimensions]
        faults += [f"{key} is unknown" for key in self.dimensions if key not in known]
        if faults:
            message = f"{self.name}: {', '.join(faults)}. The shape {self.shape} takes {', '.join(known)}."
            raise KernlineError("bad-profile", message)
        try:
            return build(**self.dimensions)
        except KernlineError as error:
            raise KernlineError(error.code, f"{self.name}: {error}") from None


@dataclass(frozen=True, eq=False)
class Family:
    name: str
    profiles: tuple[Profile, ...]
    standard: str = ""

    @classmethod
    def of(
        cls, name: str, rows: Iterable[Profile | tuple[str, str, Mapping[str, float]]], standard: str = ""
    ) -> "Family":
        """From rows of name, shape and dimensions. Every row is built now, so that a bad one cannot lie in wait."""
        profiles: dict[str, Profile] = {}
        for row in rows:
            profile = row if isinstance(row, Profile) else Profile(row[0], row[1], dict(row[2]))
            label, key = profile.name, name_key(profile.name)
            if not key or key in profiles:
                fault = f"{profiles[key].name} and {label} count as the same name" if key else "a row has no name"
                raise KernlineError("bad-profile", f"Family {name}: {fault}. Give each row its own name.")
            profiles[key] = profile
            _ = profile.section
        if not profiles:
            raise KernlineError("bad-profile", f"Family {name} has no rows. Add a profile.")
        return cls(name, tuple(profiles.values()), standard)


def name_key(name: str) -> str:
    """The same for every spelling of a name. A gap between digits counts: U6-5 is not U65."""
    numbers_apart = re.sub(r"(?<=\d)[\s_\-–−]+(?=\d)", "/", name.upper().replace(",", "."))
    return re.sub(r"[\s_\-–−]", "", numbers_apart)
