"""A bar is modelled by one axis, but a section such as a channel has two: its centroids and its shear centres."""

import numpy as np

from kernline_core.errors import Notice
from kernline_core.section.cross_section import CrossSection
from kernline_core.strength.load import Load

_NEGLIGIBLE = 1e-4  # a lever arm, over the section's size


def about_shear_centre(section: CrossSection, loads: list[Load], poisson: float) -> list[Notice]:
    """The check puts shear forces through the shear centre. Through the centroid they would also twist the member."""
    shear = np.array([complex(load.vx, load.vy) for load in loads])
    if not shear.any():
        return []
    centre = section.torsion_with(poisson).shear_centre
    offset = complex(*centre) - section.origin
    torque = float(np.abs((offset.conjugate() * shear).imag).max())
    if torque <= _NEGLIGIBLE * section.size * np.abs(shear).max():
        return []
    message = (
        f"the shear force was taken through the shear centre, {abs(offset):.3g} mm from the centroid. Through the "
        f"centroid it would add a torque of about {torque / 1e6:.3g} kN·m. If it acts there, add that as a couple."
    )
    return [Notice("shear-centre", message, centre)]
