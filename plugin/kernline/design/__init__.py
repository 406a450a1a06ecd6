"""From checking to designing: profiles, shapes, sizing and bars, as users hold them."""

from kernline.design import shapes

__all__ = ["shapes"]
