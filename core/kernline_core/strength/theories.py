"""The five strength theories, for any state of stress."""

import math
from dataclasses import dataclass

import numpy as np

from kernline_core.arrays import Floats
from kernline_core.errors import KernlineError
from kernline_core.section.stress import normal_utilisation, share
from kernline_core.strength.criteria import Criteria, Theory


@dataclass(frozen=True, kw_only=True)
class StressState:
    """The stress tensor at a point, in MPa. Tension is positive."""

    sx: float = 0.0
    sy: float = 0.0
    sz: float = 0.0
    txy: float = 0.0
    tyz: float = 0.0
    tzx: float = 0.0

    def __post_init__(self) -> None:
        if not all(math.isfinite(value) for value in vars(self).values()):
            raise KernlineError("bad-load", "A stress is not a finite number. Give each in MPa.")


def principal_stresses(state: StressState) -> tuple[float, float, float]:
    """σ1 ≥ σ2 ≥ σ3."""
    tensor = [[state.sx, state.txy, state.tzx], [state.txy, state.sy, state.tyz], [state.tzx, state.tyz, state.sz]]
    third, second, first = np.linalg.eigvalsh(tensor).tolist()
    return first, second, third


def equivalent_stress(
    state: StressState, theory: Theory | str = Theory.MISES, *, ratio: float = 1.0, poisson: float = 0.3
) -> float:
    """To be held against the allowable tension. `ratio` is k, the allowable tension over the allowable compression."""
    first, second, third = np.array(principal_stresses(state))[:, None]
    return float(equivalent_of(first, second, third, _named(theory), ratio, poisson)[0])


def safety_factor(
    state: StressState,
    tension: float,
    compression: float | None = None,
    *,
    theory: Theory | str | None = None,
    poisson: float = 0.3,
) -> float:
    """The factor by which the state may grow until it reaches these limits. By von Mises, or Mohr where they differ."""
    named = None if theory is None else _named(theory)
    criteria = Criteria(tension=tension, compression=compression, theory=named, poisson=poisson)
    first, second, third = np.array(principal_stresses(state))[:, None]
    used = float(utilisation_of(first, second, third, criteria)[0])
    return 1 / used if used else math.inf


def equivalent_of(first: Floats, second: Floats, third: Floats, theory: Theory, ratio: float, poisson: float) -> Floats:
    """From the principal stresses, in falling order."""
    match theory:
        case Theory.RANKINE:
            return np.maximum(first, -ratio * third)
        case Theory.SAINT_VENANT:
            return np.maximum(first - poisson * (second + third), -ratio * (third - poisson * (first + second)))
        case Theory.TRESCA:
            return first - third
        case Theory.MISES:
            return np.sqrt(((first - second) ** 2 + (second - third) ** 2 + (third - first) ** 2) / 2)
        case Theory.MOHR:
            return first - ratio * third


def utilisation_of(first: Floats, second: Floats, third: Floats, criteria: Criteria) -> Floats:
    """The largest of the equivalent stress, the tension and the compression, each over its allowable."""
    equivalent = equivalent_of(first, second, third, criteria.theory_used, criteria.ratio, criteria.poisson)
    pulled, pressed = normal_utilisation(first, third, criteria.tension, criteria.compression)
    allowable = criteria.compression if criteria.tension is None else criteria.tension
    noise = 1e-9 * np.maximum(first, -third)
    return np.maximum(share(equivalent, allowable, noise), np.maximum(pulled, pressed))


def in_a_bar(sigma: Floats, tau: Floats) -> tuple[Floats, Floats, Floats]:
    """The principal stresses where only a cross-section carries stress."""
    centre = sigma / 2
    radius = np.sqrt(centre * centre + tau * tau)
    return centre + radius, np.zeros(()), centre - radius


def _named(theory: Theory | str) -> Theory:
    try:
        return Theory(theory)
    except ValueError:
        raise KernlineError("bad-option", f"There is no theory {theory!r}. Use one of {', '.join(Theory)}.") from None
