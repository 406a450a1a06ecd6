"""An equation as a tree of what is to be typeset. The pages set it as MathML, the PDF with typst.

A node is a list: its kind, then its parts.

    row NODE…        fraction TOP BOTTOM     square NODE      root NODE     fence OPEN NODE CLOSE
    symbol BASE SUB  number TEXT UNIT        operator TEXT    word TEXT
"""

import ast
import re
from collections.abc import Callable
from functools import cache

from kernline.writers.working.steps import Equation

Node = list["str | Node"]
_Leaf = Callable[[str], Node]
_PYTHON = str.maketrans({"−": "-", "·": "*", "²": "**2", "√": "sqrt"})
_OPERATORS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "·"}


def typeset(equation: Equation) -> list[Node]:
    """Its name, its formula, the formula with numbers, and the result."""
    tree, names = _parsed(equation.template)
    symbols = _node(tree, lambda name: _symbol(names[name]))
    numbers = _node(tree, lambda name: ["number", *equation.values[names[name]]])
    return [_symbol(equation.name), symbols, numbers, ["number", *equation.result]]


@cache
def _parsed(template: str) -> tuple[ast.expr, dict[str, str]]:
    names = {f"v{index}": name for index, name in enumerate(dict.fromkeys(re.findall(r"\{(.+?)\}", template)))}
    for short, name in names.items():
        template = template.replace(f"{{{name}}}", f" {short} ")
    python = re.sub(r"\|(.*?)\|", r"abs(\1)", template.translate(_PYTHON))
    return ast.parse(python.strip(), mode="eval").body, names


def _symbol(name: str) -> Node:
    base, _, subscript = name.partition("_")
    return ["symbol", base, subscript] if len(base) == 1 or subscript else ["word", name]


def _node(tree: ast.expr, leaf: _Leaf) -> Node:
    match tree:
        case ast.Name(name):
            return leaf(name)
        case ast.Constant(value):
            return ["number", str(value), ""]
        case ast.UnaryOp(ast.USub(), operand):
            return ["row", ["word", "−"], _factor(operand, leaf)]
        case ast.BinOp(top, ast.Div(), bottom):
            return ["fraction", _node(top, leaf), _node(bottom, leaf)]
        case ast.BinOp(base, ast.Pow()):
            inner = _node(base, leaf)
            return ["square", inner if inner[0] == "symbol" else _bracketed(inner)]
        case ast.BinOp(left, operator, right):
            product, added = isinstance(operator, ast.Mult), isinstance(operator, ast.Add)
            first = _bracketed(_node(left, leaf)) if product and _is_sum(left) else _node(left, leaf)
            second = _node(right, leaf) if added and _is_sum(right) else _factor(right, leaf)
            return ["row", first, ["operator", _OPERATORS[type(operator)]], second]
        case ast.Call(ast.Name("sqrt"), [argument]):
            return ["root", _node(argument, leaf)]
        case ast.Call(ast.Name("abs"), [argument]):
            return ["fence", "|", _node(argument, leaf), "|"]
        case ast.Call(ast.Name(function), arguments):
            comma: Node = ["operator", ","]
            parts = [part for each in arguments for part in (comma, _node(each, leaf))]
            return ["row", ["word", function], _bracketed(["row", *parts[1:]])]
    raise ValueError(f"cannot typeset {ast.unparse(tree)}")


def _factor(tree: ast.expr, leaf: _Leaf) -> Node:
    """What follows an operator."""
    node = _node(tree, leaf)
    return _bracketed(node) if _is_sum(tree) or _is_negative(node) else node


def _is_sum(tree: ast.expr) -> bool:
    return isinstance(tree, ast.BinOp) and isinstance(tree.op, ast.Add | ast.Sub)


def _is_negative(node: "str | Node") -> bool:
    if isinstance(node, str):
        return node.startswith("−")
    return node[0] in ("row", "number", "word") and _is_negative(node[1])


def _bracketed(node: Node) -> Node:
    return ["fence", "(", node, ")"]
