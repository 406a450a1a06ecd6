"""An equation as MathML."""

from markupsafe import Markup, escape

from kernline.writers.working.formula import Node, typeset
from kernline.writers.working.steps import Equation

_ELEMENTS = {
    "fraction": "<mfrac>{}{}</mfrac>",
    "square": "<msup>{}<mn>2</mn></msup>",
    "root": "<msqrt>{}</msqrt>",
    "fence": "<mrow><mo>{}</mo>{}<mo>{}</mo></mrow>",
    "symbol": "<msub><mi>{}</mi><mtext>{}</mtext></msub>",
    "number": '<mrow><mn>{}</mn><mtext class="unit">{}</mtext></mrow>',
    "operator": "<mo>{}</mo>",
    "word": "<mtext>{}</mtext>",
}
_BARE = {"symbol": "<mi>{}</mi>", "number": "<mn>{}</mn>"}


def mathml(equation: Equation) -> list[Markup]:
    """Its name, its formula, the formula with numbers, and the result. A line may break between them."""
    return [
        Markup(f'<math displaystyle="true">{"<mo>=</mo>" * bool(index)}{_element(node)}</math>')
        for index, node in enumerate(typeset(equation))
    ]


def _element(node: str | Node) -> str:
    if isinstance(node, str):
        return str(escape(node))
    kind, *parts = map(_element, node)
    if kind == "row":
        return f"<mrow>{''.join(parts)}</mrow>"
    if kind in _BARE and parts[1] in ("", "°"):
        return _BARE[kind].format("".join(parts))
    return _ELEMENTS[kind].format(*parts)
