"""A problem as it is put to a student who has no notebook, and the templates that hold it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from typing import Any

from ...formulas.notation import name_latex
from ...formulas.tree import Call, Name, walk
from ...quantities.errors import InputError
from ...quantities.formatting import text, unit_text
from ...quantities.units import Q
from ...teaching.exercises import Calculation, Concept, Derivation, Exercise, harmless
from ...teaching.output import markdown_table, plain
from ...teaching.worksheets.arithmetic import FLUIDS
from ...teaching.worksheets.view import WorksheetView
from ..pages import templates

_TABLE_STEP = {"air": 10, "water": 4}  # K; a straight line then errs by under 0.4 %
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def question(case: Exercise, typed: bool = False) -> str:
    """As Markdown, without a concept question's options. A `typed` answer goes into a box that takes no unit."""
    if isinstance(case, Derivation):
        return f"{harmless(case.question)} Give a formula in {', '.join(map(_symbol, case.symbols))}."
    if not isinstance(case, Calculation):
        return harmless(case.question)
    statement = case.statement().replace(" %", "\N{NO-BREAK SPACE}%")
    typeset = re.sub(
        r"`(\w+)`", lambda name: _symbol(name[1]) if name[1] in case.sheet else name[0], statement
    )
    unit = f"in {plain(_unit(case))}" if _unit(case) else "as a pure number"
    ask = f"Give {_symbol(case.target)} **{unit}**.{' Type the number alone.' * typed}"
    return "\n\n".join([typeset, *_property_tables(case), ask])


def _property_tables(case: Calculation) -> Iterator[str]:
    """Where the steps look up air or water: another book's table can differ by more than the tolerance."""
    view = WorksheetView.of(case.sheet)
    formulas = [formula for name in view.names for formula in view.expressions(name)]
    tables: dict[tuple[str, float], tuple[set[str], set[int]]] = {}
    for call in (part for each in formulas for part in walk(each) if isinstance(part, Call) and part.fluid):
        T, *p = (WorksheetView.of(case.sheet).evaluate("state", each).number for each in call.arguments)
        names, degrees = tables.setdefault((call.fluid, float(p[0]) if p else 101325), (set(), set()))
        names.add(call.function.partition(".")[2])
        start = 20 * int((T - 273.15) // 20)  # wide, so as not to give that step away
        degrees.update(range(start, start + 21, _TABLE_STEP[call.fluid]))
    for (fluid, pressure), (names, degrees) in tables.items():
        yield _table(fluid, pressure, tuple(sorted(names)), tuple(sorted(degrees)))


@lru_cache
def _table(fluid: str, pressure: float, names: tuple[str, ...], degrees: tuple[int, ...]) -> str:
    rows = []
    for each in degrees:
        with suppress(InputError):  # past freezing or boiling
            state = FLUIDS[fluid](Q(each, "°C"), Q(pressure, "Pa"))
            rows.append([f"{each} °C", *(getattr(state, name) for name in names)])
    header = [fluid, *(Name(name.replace("cp", "c_p")) for name in names)]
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
    """Piece by piece, since a large class's file need not fit in memory."""
    stream = _TEMPLATES.get_template(template).stream(values)
    stream.enable_buffering(200)
    return (_NOT_IN_XML.sub(" ", piece).encode() for piece in stream)
