"""Warnings about how a case was judged."""

from kernline_core.errors import Notice
from kernline_core.section.stress import StressAt
from kernline_core.strength.criteria import Criteria, Theory

SHEAR_NOT_JUDGED = Notice(
    "shear-not-judged",
    "T, Vx and Vy were not judged, since material without tension carries them by friction. Check sliding separately.",
)


def about_theory(criteria: Criteria) -> tuple[Notice, ...]:
    if criteria.ratio == 1 or criteria.no_tension or criteria.theory_used not in (Theory.TRESCA, Theory.MISES):
        return ()
    message = (
        f"{criteria.theory_used} is a theory for ductile materials, as strong in tension as in compression, "
        "but the allowables differ. Use --theory mohr."
    )
    return (Notice("ductile-theory", message),)


def about_allowables(criteria: Criteria, top: StressAt, bottom: StressAt) -> tuple[Notice, ...]:
    """A pass must not hide a stress that had no allowable of its own."""
    if not criteria.has_allowable:
        return ()
    noise = 1e-9 * max(top.value, -bottom.value)
    if criteria.tension is None and top.value > noise:
        return (_borrowed("tension", "compression", top),)
    if criteria.compression is None and -bottom.value > noise:
        if criteria.tension and not criteria.no_tension:
            return (_borrowed("compression", "tension", bottom),)
        message = "there is compression, but no allowable for it, so it was not judged. Pass --allow-compression."
        return (Notice("not-judged", message, bottom.at),)
    return ()


def _borrowed(kind: str, other: str, stress: StressAt) -> Notice:
    message = f"there is {kind}, but no allowable for it, so the one for {other} was used. Pass --allow-{kind}."
    return Notice("allowable-assumed", message, stress.at)
