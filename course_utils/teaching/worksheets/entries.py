"""The three things that a name on a worksheet can be: a given, a step, or an unknown of an equation."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from ...formulas.tree import Formula, Minus, Sum, names_in
from .values import Value


@dataclass(frozen=True)
class Given:
    """An input, such as L = 200 mm."""

    value: Value
    meaning: str = ""

    @property
    def unit(self) -> Any:
        return self.value.unit

    @property
    def names_used(self) -> tuple[str, ...]:
        return ()


@dataclass(frozen=True)
class Validity:
    """The range within which the law of a step or an equation holds."""

    conditions: tuple[Any, ...]  # inequalities, as they were typed
    names_used: tuple[str, ...]  # in those
    law: str = ""  # the name of the correlation that they come from, if they do
    unchecked: tuple[str, ...] = ()  # its other conditions, on names that the sheet does not have


@dataclass(frozen=True)
class Step:
    """A name that is worked out by a formula, such as A = L * W."""

    formula: Formula
    unit: Any = None  # the one asked for; None leaves it to the formula
    meaning: str = ""
    valid: Validity | None = None

    @cached_property
    def names_used(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(names_in(self.formula)))


class Equation(NamedTuple):
    left: Formula
    right: Formula

    @property
    def residual(self) -> Formula:
        """The left side less the right, which is zero at a solution."""
        return Sum((self.left, Minus(self.right)))


@dataclass(frozen=True)
class Unknown:
    """A name that is found from one or more equations, such as T_s in q = h * A * (T_s - T_inf)."""

    equations: tuple[Equation, ...]
    solved_for: tuple[str, ...] = ()  # every unknown of these equations, this one too
    rearranged: Formula | None = None  # its own formula, where algebra gives one; else it takes a search
    unit: Any = None  # the one asked for
    near: Value | None = None  # chooses among several solutions
    meaning: str = ""
    valid: Validity | None = None

    @property
    def residuals(self) -> tuple[Formula, ...]:
        return tuple(equation.residual for equation in self.equations)

    @cached_property
    def names_used(self) -> tuple[str, ...]:
        in_equations = [name for residual in self.residuals for name in names_in(residual)]
        return tuple(dict.fromkeys([*in_equations, *self.solved_for]))


Entry: TypeAlias = Given | Step | Unknown
