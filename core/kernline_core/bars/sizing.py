"""One section for a whole bar, or for some of its members. The shear forces always count here."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from kernline_core.bars.critical import BarCheck, check_bar
from kernline_core.bars.cuts import candidate_cuts, load_at
from kernline_core.bars.statics import Statics, solve
from kernline_core.errors import KernlineError
from kernline_core.strength.criteria import Criteria
from kernline_core.strength.load import Load
from kernline_core.strength.sizing_result import Sized, demand

Sizer = Callable[[Sequence[Load], Criteria], Sized]
"""`size_circle`, or another `size_…` with its first arguments given: `partial(size_rectangle, 2)`."""

_ROUNDS = 30


@dataclass(frozen=True, eq=False)
class SizedBar:
    size: Sized
    """Its cases are the worst of each member that was sized."""
    statics: Statics
    """Of the bar with the new section."""
    check: BarCheck
    """Of the whole bar: a member that kept its section may fail."""


def size_bar(statics: Statics, sizer: Sizer, criteria: Criteria, members: Collection[str] | None = None) -> SizedBar:
    """The critical section moves with the size: size for a few cuts, find the worst ones, add them, and repeat."""
    known = [forces.name for forces in statics.members]
    names = known if members is None else [members] if isinstance(members, str) else members
    if unknown := [name for name in names if name not in known]:
        message = f"There is no member {', '.join(unknown)} to size. The members are {', '.join(known)}."
        raise KernlineError("unknown-member", message)
    chosen = [forces for forces in statics.members if forces.name in names]
    # A cubic that is zero at four places is zero throughout, so no force goes unseen in the first round.
    loads = [
        load_at(forces, share * forces.length)
        for forces in chosen
        for share in ((0, 0.25, 0.5, 0.75, 1) if forces.coefficients[2:].any() else (0, 1))
    ]
    for _ in range(_ROUNDS):
        sized = sizer(loads, criteria)
        accepted = max(1, *map(demand, sized.cases)) * (1 + 1e-9)
        cuts = [cut for forces in chosen for cut in candidate_cuts(forces, sized.section, criteria)]
        missed = [cut.load for cut in cuts if cut.case.verdict == "fail" or demand(cut.case) > accepted]
        if not missed:
            return _fitted(statics, sized, names, criteria)
        loads += missed
    raise KernlineError("no-size", f"No size passes: at every size tried, {missed[0].name} or a place near it fails.")


def _fitted(statics: Statics, sized: Sized, names: Collection[str], criteria: Criteria) -> SizedBar:
    members = [replace(old, section=sized.section) if old.name in names else old for old in statics.bar.members]
    fitted = solve(replace(statics.bar, members=members))
    checked = check_bar(fitted, criteria, always_shear=True)
    return SizedBar(
        replace(sized, cases=tuple(cut.case for cut in checked.cuts if cut.member in names)), fitted, checked
    )
