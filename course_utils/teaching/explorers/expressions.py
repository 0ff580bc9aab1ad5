"""The arithmetic and the conditions of a prediction: a small part of Python's syntax, on plain numbers.

>>> evaluate("faster.T - 25 < 0.6 * (T - 25)", {"T": 65, "faster.T": 45})
True
"""

import ast
import operator
from collections.abc import Mapping
from itertools import pairwise
from typing import Any

_OPERATORS: dict[type, Any] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
_FUNCTIONS: dict[str, Any] = {"abs": abs, "min": min, "max": max}


class NotANumber(Exception):
    """A readout gave words, such as "no velocity is enough", where a number was needed."""


def evaluate(expression: str, names: Mapping[str, Any]) -> Any:
    """A lone name keeps its unit. Anywhere else a quantity stands for its number, in the unit shown."""

    def value(node: ast.expr) -> Any:
        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name() | ast.Attribute():
                return names[ast.unparse(node)]
            case ast.UnaryOp(ast.USub(), operand):
                return -number(operand)
            case ast.BinOp(left, sign, right):
                return _OPERATORS[type(sign)](number(left), number(right))
            case ast.Compare(left, [ast.Eq() | ast.NotEq() as sign], [ast.Constant(str(words))]):
                return _OPERATORS[type(sign)](str(value(left)), words)
            case ast.Compare(left, signs, rights):
                sides = [number(side) for side in (left, *rights)]
                comparisons = zip(signs, pairwise(sides), strict=True)
                return all(_OPERATORS[type(sign)](*pair) for sign, pair in comparisons)
            case ast.BoolOp(ast.And(), parts):
                return all(map(value, parts))
            case ast.BoolOp(ast.Or(), parts):
                return any(map(value, parts))
            case ast.Call(ast.Name(name), arguments):
                return _FUNCTIONS[name](*map(number, arguments))
        raise SyntaxError(f"{ast.unparse(node)} is not allowed in a prediction.")

    def number(node: ast.expr) -> float:
        found = value(node)
        if isinstance(found, str):
            raise NotANumber(found)
        return float(getattr(found, "m", found))

    return value(ast.parse(expression, mode="eval").body)
