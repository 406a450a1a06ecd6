"""The strength theories for a state of stress that comes from elsewhere, in MPa."""

from kernline_core.strength.theories import StressState, equivalent_stress, principal_stresses, safety_factor

__all__ = ["StressState", "equivalent_stress", "principal_stresses", "safety_factor"]
