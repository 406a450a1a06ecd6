"""Finding profiles and families by name."""

import re
from collections.abc import Sequence

from kernline_core.errors import KernlineError
from kernline_core.profiles.european import HEA, HEB, IPE, UPN
from kernline_core.profiles.family import Family, Profile, name_key
from kernline_core.profiles.gost import GOST_I, GOST_U

FAMILIES = (IPE, HEA, HEB, UPN, GOST_I, GOST_U)


def find_family(name: str, own: Sequence[Family] = ()) -> Family:
    """Letter case, spaces and hyphens do not matter. `own` are the user's families, beside the standard ones."""
    families = (*own, *FAMILIES)
    found = [family for family in families if _key(family.name) == _key(name)]
    if len(found) > 1:
        raise KernlineError("bad-profile", f"{len(found)} families are called {name}. Rename your own.")
    if not found:
        raise KernlineError("unknown-profile", f"There is no family {name!r}. Use one of {_names(families)}.")
    return found[0]


def find_profile(name: str, own: Sequence[Family] = ()) -> Profile:
    """Like `find_family`. A name that two families hold is refused: either answer could be the wrong one."""
    families, key = (*own, *FAMILIES), _key(name)
    found = [(family, profile) for family in families for profile in family.profiles if _key(profile.name) == key]
    if len(found) > 1:
        holders = _names([family for family, _ in found])
        raise KernlineError("bad-profile", f"{name} is in several families: {holders}. Rename your own row.")
    if not found:
        raise KernlineError("unknown-profile", f"There is no profile {name!r}. {_advice(key, families)}")
    return found[0][1]


def _key(name: str) -> str:
    """Also reads HE 200 B as HEB200, and UNP as UPN."""
    return re.sub(r"^UNP", "UPN", re.sub(r"^HE(\d+)([AB])$", r"HE\2\1", name_key(name)))


def _advice(key: str, families: Sequence[Family]) -> str:
    meant = [family for family in families if key.startswith(_key(family.name))]
    if meant:
        family = max(meant, key=lambda family: len(family.name))
        return f"The family {family.name} has {_names(family.profiles)}."
    return f"The families are {_names(families)}; a name reads like IPE300 or GOST-I20."


def _names(items: Sequence[Family | Profile]) -> str:
    return ", ".join(item.name for item in items)
