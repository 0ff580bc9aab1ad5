"""A problem as it is put to a student who has no notebook, and the templates that hold it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ...formulas.notation import name_latex
from ...formulas.tree import Call, Name, walk
from ...physics.coolants.properties import FLUIDS
from ...physics.coolants.records import RECORDS
from ...quantities.errors import InputError
from ...quantities.formatting import text, unit_text
from ...quantities.units import Q
from ...teaching.exercises import Calculation, Concept, Derivation, Exercise, harmless
from ...teaching.output import markdown_table, plain
from ...teaching.worksheets.view import WorksheetView
from ..pages import templates

_TABLE_SPAN = 20  # K; wide, so that the table does not give away the temperature at which to read it
_USUAL_PRESSURE = 101325  # Pa
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def question(case: Exercise, typed: bool = False) -> str:
    """As Markdown, without a concept question's options. A `typed` answer goes into a box that takes no unit."""
    if isinstance(case, Derivation):
        return f"{harmless(case.question)} Give a formula in {', '.join(map(_symbol, case.symbols))}."
    if not isinstance(case, Calculation):
        return harmless(case.question)
    unit = _unit(case)
    in_unit = f"in {plain(unit)}" if unit else "as a pure number"
    request = f"Give {_symbol(case.target)} **{in_unit}**."
    if typed:
        request += " Type the number alone."
    return "\n\n".join([_typeset_statement(case), *_property_tables(case), request])


def _typeset_statement(case: Calculation) -> str:
    """The notebook's statement, with the names of givens and steps set as maths instead of code."""

    def typeset(code: re.Match[str]) -> str:
        name = code[1]
        return _symbol(name) if name in case.sheet else code[0]

    statement = case.statement().replace(" %", "\N{NO-BREAK SPACE}%")
    return re.sub(r"`(\w+)`", typeset, statement)


def _property_tables(case: Calculation) -> Iterator[str]:
    """A table for each fluid and pressure that the steps look up. Another book's can differ by over the tolerance."""
    solution = WorksheetView.of(case.sheet)
    properties: dict[tuple[str, float], set[str]] = defaultdict(set)
    temperatures: dict[tuple[str, float], set[int]] = defaultdict(set)
    for look_up in _property_look_ups(solution):
        kelvins, *pressures = (solution.evaluate("state", argument).number for argument in look_up.arguments)
        pressure = float(pressures[0]) if pressures else _USUAL_PRESSURE
        table = (look_up.fluid, pressure)
        properties[table].add(look_up.function.partition(".")[2])
        temperatures[table].update(_rows_around(kelvins, look_up.fluid))
    for table in properties:
        yield _table(*table, tuple(sorted(properties[table])), tuple(sorted(temperatures[table])))


def _property_look_ups(solution: WorksheetView) -> Iterator[Call]:
    """The parts of the steps that are like air(T_f).nu."""
    for name in solution.names:
        for expression in solution.expressions(name):
            for part in walk(expression):
                if isinstance(part, Call) and part.fluid:
                    yield part


def _rows_around(kelvins: float, fluid: str) -> range:
    """The temperatures of a table's rows, in °C."""
    lowest = _TABLE_SPAN * int((kelvins - 273.15) // _TABLE_SPAN)
    return range(lowest, lowest + _TABLE_SPAN + 1, RECORDS[fluid].table_step)


@lru_cache
def _table(fluid: str, pressure: float, properties: tuple[str, ...], temperatures: tuple[int, ...]) -> str:
    rows = []
    for celsius in temperatures:
        with suppress(InputError):  # past freezing or boiling
            state = FLUIDS[fluid](Q(celsius, "°C"), Q(pressure, "Pa"))
            rows.append([f"{celsius} °C", *(getattr(state, name) for name in properties)])
    header = [fluid, *(Name(name.replace("cp", "c_p")) for name in properties)]
    return f"Interpolate in this table, for {pressure / 1000:.4g} kPa:\n\n{markdown_table(header, rows)}"


def _symbol(name: str) -> str:
    return f"${name_latex(name)}$"


def _unit(case: Calculation) -> str:
    return unit_text(case.expected().units)


_TEMPLATES = templates(__package__)
_TEMPLATES.filters |= {"question": question, "harmless": harmless, "symbol": _symbol, "unit": _unit}
_TEMPLATES.filters |= {"text": text, "number": "{:.12g}".format}
_TEMPLATES.tests["concept"] = lambda case: isinstance(case, Concept)
_TEMPLATES.tests["derivation"] = lambda case: isinstance(case, Derivation)


def fill(template: str, **values: Any) -> Iterator[bytes]:
    """The filled template, piece by piece, since a large class's file need not fit in memory."""
    stream = _TEMPLATES.get_template(template).stream(values)
    stream.enable_buffering(200)
    return (_NOT_IN_XML.sub(" ", piece).encode() for piece in stream)
