"""Parametric shapes, in mm, with the centroid at the origin.

`h` is the height and `b` the width; `tw` and `tf` are the thickness of web and flange; `r` is the radius at the root of
a flange and `r_toe` the one at its inner tip; `slope` is that of a flange's inner face, as a fraction.
"""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec

from kernline.model.adopting import adopted
from kernline.model.section import Section
from kernline_core.profiles import shapes, table_values
from kernline_core.section.cross_section import CrossSection

__all__ = ["angle", "box", "channel", "circle", "i_beam", "rectangle", "tabulated", "tee", "tube"]

_Dimensions = ParamSpec("_Dimensions")


def _for_users(build: Callable[_Dimensions, CrossSection]) -> Callable[_Dimensions, Section]:
    @wraps(build, assigned=("__name__", "__qualname__", "__doc__"))
    def shape(*arguments: _Dimensions.args, **dimensions: _Dimensions.kwargs) -> Section:
        return adopted(build(*arguments, **dimensions), build.__name__)

    return shape


rectangle = _for_users(shapes.rectangle)
circle = _for_users(shapes.circle)
tube = _for_users(shapes.tube)
box = _for_users(shapes.box)
i_beam = _for_users(shapes.i_beam)
tee = _for_users(shapes.tee)
channel = _for_users(shapes.channel)
angle = _for_users(shapes.angle)
tabulated = _for_users(table_values.tabulated)
