"""A material as users state it."""

from typing import Literal, TypedDict, Unpack

from kernline.settings.materials import as_material
from kernline_core.section import material


class MaterialOptions(TypedDict, total=False):
    """The keys of a [material.NAME] table. Stresses are numbers in MPa or text with a unit."""

    poisson: float | None
    no_tension: bool
    allow: float | str | None
    allow_tension: float | str | None
    allow_compression: float | str | None
    theory: Literal["rankine", "saint-venant", "tresca", "mises", "mohr"] | None
    law: Literal["plastic", "parabola-rectangle"] | None
    strength: float | str | None
    strain_peak: float | str | None
    strain_limit: float | str | None


class Material(material.Material):
    """What a part of a section is made of, for `kernline.composite`. `e` is its modulus."""

    def __init__(self, name: str, e: float | str, **options: Unpack[MaterialOptions]) -> None:
        super().__init__(**vars(as_material(name, {"e": e, **options})))
