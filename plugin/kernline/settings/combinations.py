"""A combination as it is typed: 1.35 G + 1.5 (Q + S) ± 0.9 'Wind X-'."""

import re
from itertools import product
from typing import NamedTuple

from kernline.units.numerals import plain, quoted
from kernline_core.errors import KernlineError

Terms = tuple[tuple[float, str], ...]

_MOST_CHOICES = 6
_SIGN = re.compile(r"\s*(±|\+/?-|[-+])")
# A number is a factor only before a name: cases are often called 1 and 2.
_FACTOR = re.compile(r"""\s*([0-9]{1,9}(?:[.,][0-9]+)?|\.[0-9]+)(?:\s*[*·×]|\s*(?=[^\W\d]|['"(])|\s+(?=[0-9]))""")
# As in 1.5 * 0.7 Q. A whole number there may be the start of a name: 1.5 * 1 DL.
_FURTHER = re.compile(r"\s*(?:[0-9]*[.,][0-9]|[0-9]+\s*[*·×])")
_NAME = re.compile(r"""\s*(?:'([^']+)'|"([^"]+)"|([^-+±()'"*·×\s][^-+±()'"*·×]*))""")


class Combination(NamedTuple):
    """One for each choice of signs, where ± was typed."""

    name: str
    terms: Terms
    """A factor and a case's name each."""


def combinations_of(name: str, text: str) -> list[Combination]:
    choices, rest = _sum(plain(text), 0)
    if rest.strip():
        raise _refusal(rest)
    if len(choices) == 1:
        return [Combination(name, choices[0])]
    varied = [index for index, term in enumerate(choices[0]) if any(other[index] != term for other in choices)]
    signs = (", ".join("+-"[terms[index][0] < 0] + terms[index][1] for index in varied) for terms in choices)
    return [Combination(f"{name} ({sign})", terms) for sign, terms in zip(signs, choices, strict=True)]


def _sum(text: str, depth: int) -> tuple[list[Terms], str]:
    """The terms for each choice of signs, and the text after them."""
    choices: list[Terms] = [()]
    while (sign := _SIGN.match(text)) or not choices[0]:
        text = text[sign.end() :] if sign else text
        size, text = _factor(text)
        if text.lstrip().startswith("(") and depth < _MOST_CHOICES:
            inner, text = _sum(text.lstrip()[1:], depth + 1)
            if not text.lstrip().startswith(")"):
                raise _refusal(text)
            text = text.lstrip()[1:]
        elif name := _NAME.match(text):
            inner, text = [((1.0, " ".join("".join(name.groups("")).split())),)], text[name.end() :]
        else:
            raise _refusal(text)
        ways = {"+": (1,), "-": (-1,)}.get(sign[1] if sign else "+", (1, -1))
        choices = [
            (*before, *((way * size * share, case) for share, case in terms))
            for before, way, terms in product(choices, ways, inner)
        ]
        if len(choices) > 2**_MOST_CHOICES:
            raise KernlineError("bad-option", f"There are more than {_MOST_CHOICES} ±. Write several combinations.")
    return choices, text


def _factor(text: str) -> tuple[float, str]:
    size, factor = 1.0, _FACTOR.match(text)
    while factor:
        size, text = size * float(factor[1].replace(",", ".")), text[factor.end() :]
        factor = _FURTHER.match(text) and _FACTOR.match(text) if size < 1e9 else None
    return size, text


def _refusal(rest: str) -> KernlineError:
    problem = f"{quoted(rest)} is not understood" if rest.strip() else "The combination ends too early"
    return KernlineError("bad-option", f"{problem}. Write it like 1.35 G + 1.5 Q ± 0.9 'Wind X-'.")
