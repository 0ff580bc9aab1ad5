"""A problem as it is put to a student who has no notebook, and the templates that hold it."""

import hashlib
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, TypeGuard

from markupsafe import Markup

from ...formulas.notation import name_latex
from ...formulas.tree import Call, Name, walk
from ...physics.coolants.properties import FLUIDS
from ...physics.coolants.records import RECORDS
from ...quantities.errors import InputError
from ...quantities.formatting import text, unit_text
from ...quantities.units import ZERO_CELSIUS, Q
from ...teaching.exercises import (
    ByHand,
    Calculation,
    Concept,
    Derivation,
    Exercise,
    ProblemWithParts,
    harmless,
)
from ...teaching.exercises.figure import Figure
from ...teaching.output import markdown_table, plain
from ...teaching.worksheets.view import WorksheetView
from ..pages import plain_html, templates
from .bands import right_bands, rounding_step, slip_bands, spellings

_TABLE_SPAN = 20  # K; wide, so that the table does not give away the temperature at which to read it
_USUAL_PRESSURE = 101325  # Pa
_CLOZE_SYNTAX = {ord(sign): f"&#{ord(sign)};" for sign in "{}~\\"}
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def has_parts(problem: Exercise) -> bool:
    return isinstance(problem, ProblemWithParts)


def calculated(problem: Exercise) -> dict[str, Calculation]:
    """The parts whose answer is a number, by letter. A calculation with no parts is one, with no letter."""
    return {letter: piece for letter, piece in problem.pieces().items() if _is_a_number(piece)}


def by_hand(problem: Exercise) -> dict[str, Exercise]:
    """The parts that are left to the marker, by letter."""
    return {letter: piece for letter, piece in problem.pieces().items() if isinstance(piece, ByHand)}


def _is_a_number(piece: Exercise) -> TypeGuard[Calculation]:
    return isinstance(piece, Calculation) and not isinstance(piece, Derivation)


def figure_file(figure: Figure) -> str:
    """Named after its content, so that it cannot replace another homework's figure in a course's files."""
    return f"figure-{hashlib.sha256(figure.content).hexdigest()[:10]}{figure.suffix}"


def question(case: Exercise) -> tuple[str, str]:
    """The Markdown before the figure, and after it. It holds no parts, and no concept question's options."""
    before = _opening(case)
    after = ""
    if case.figure:
        before, _, after = before.partition(case.figure.markdown())
    if _is_a_number(case):
        before = _typeset(before, case)
        after = "\n\n".join([_typeset(after, case), *_property_tables(case)])
        if not has_parts(case):
            after += f"\n\n{_request(case)}"
    return before, after


def _opening(case: Exercise) -> str:
    if isinstance(case, Derivation):
        return f"{case.question_text()} Give a formula in {', '.join(map(_symbol, case.symbols))}."
    is_one_calculation = isinstance(case, Calculation) and not has_parts(case)
    return case.statement() if is_one_calculation else case.stem()


def part_question(case: Calculation, letter: str) -> str:
    """One part's question, as Markdown."""
    part = case.pieces()[letter]
    asked = f"**({letter})** {_typeset(part.statement(), case)}"
    return f"{asked} {_request(part)}" if _is_a_number(part) else asked


def _request(case: Calculation) -> str:
    unit = _unit(case)
    in_unit = f"in {plain(unit)}" if unit else "as a pure number"
    return f"Give {_symbol(case.target)} **{in_unit}**."


def _typeset(statement: str, case: Calculation) -> str:
    """The notebook's words, with the names of givens and steps set as maths instead of code."""

    def typeset(code: re.Match[str]) -> str:
        name = code[1]
        return _symbol(name) if name in case.sheet else code[0]

    return re.sub(r"`(\w+)`", typeset, statement.replace(" %", "\N{NO-BREAK SPACE}%"))


def _property_tables(case: Calculation) -> Iterator[str]:
    """A table for each fluid and pressure that the steps look up. Another book's can differ by over the tolerance."""
    solution = WorksheetView.of(case.sheet)
    properties: dict[tuple[str, float], set[str]] = defaultdict(set)
    temperatures: dict[tuple[str, float], set[float]] = defaultdict(set)
    for look_up in _property_look_ups(solution):
        kelvins, *pressures = (solution.evaluate("state", argument).number for argument in look_up.arguments)
        pressure = float(pressures[0]) if pressures else _USUAL_PRESSURE
        table = (look_up.fluid, pressure)
        properties[table].add(look_up.function.partition(".")[2])
        temperatures[table].update(_rows_around(kelvins, look_up.fluid, pressure))
    for table in properties:
        yield _table(*table, tuple(sorted(properties[table])), tuple(sorted(temperatures[table])))


def _property_look_ups(solution: WorksheetView) -> Iterator[Call]:
    """The parts of the steps that are like air(T_f).nu."""
    for name in solution.names:
        for expression in solution.expressions(name):
            for part in walk(expression):
                if isinstance(part, Call) and part.fluid:
                    yield part


def _rows_around(kelvins: float, fluid: str, pressure: float) -> set[float]:
    """The temperatures of a table's rows, in °C. A row past freezing or boiling moves to just inside it."""
    record = RECORDS[fluid]
    hottest = record.hottest(pressure) if callable(record.hottest) else record.hottest
    first = math.ceil(_hundredths_celsius(record.coldest)) / 100
    last = math.floor(_hundredths_celsius(hottest)) / 100
    lowest = _TABLE_SPAN * int((kelvins - ZERO_CELSIUS) // _TABLE_SPAN)
    rows = range(lowest, lowest + _TABLE_SPAN + 1, record.table_step)
    return {min(max(celsius, first), last) for celsius in rows}


def _hundredths_celsius(kelvins: float) -> float:
    return round(100 * (kelvins - ZERO_CELSIUS), 6)  # so that 0.01 °C is exactly 1


@lru_cache
def _table(fluid: str, pressure: float, properties: tuple[str, ...], temperatures: tuple[float, ...]) -> str:
    rows = []
    for celsius in temperatures:
        with suppress(InputError):  # exactly on a limit of the fluid's range
            state = FLUIDS[fluid](Q(celsius, "°C"), Q(pressure, "Pa"))
            rows.append([f"{celsius:g} °C", *(getattr(state, name) for name in properties)])
    header = [fluid, *(Name(name.replace("cp", "c_p")) for name in properties)]
    return f"Interpolate in this table, for {pressure / 1000:.4g} kPa:\n\n{markdown_table(header, rows)}"


def _symbol(name: str) -> str:
    return f"${name_latex(name)}$"


def _unit(case: Calculation) -> str:
    return unit_text(case.expected().units)


def _without_cloze_syntax(html: str) -> Markup:
    """The same HTML, in which Moodle can find neither the start nor the end of an answer box."""
    return Markup(str(html).translate(_CLOZE_SYNTAX))


def _cloze_feedback(words: str) -> Markup:
    """Moodle decodes the entities in a box's feedback once, before it takes the feedback for HTML."""
    html = _without_cloze_syntax(plain_html(harmless(words)).strip())
    return Markup(str(html).replace("&", "&amp;"))


def _without_blanks(html: str) -> Markup:
    """The same HTML, in which Canvas can find no box such as [part_a]. Its importer would decode an entity."""
    return Markup(str(html).replace("[part_", "[\N{WORD JOINER}part_"))


def _accepted(case: Calculation) -> str:
    """For a marker, as in "20.00 ± 0.20", to two figures of the margin."""
    shown = []
    for value, margin in right_bands(case):
        last_place = math.floor(math.log10(margin)) - 1
        decimals = max(0, -last_place)
        shown.append(f"{value:.{decimals}f}\N{NO-BREAK SPACE}±\N{NO-BREAK SPACE}{margin:.{decimals}f}")
    return " or ".join(shown)


def _marked_items(cases: Mapping[int, Exercise]) -> dict[str, Exercise]:
    """All that gets a mark, by its label: "1a", "1b", "2"."""
    return {
        f"{number}{letter}": piece
        for number, case in cases.items()
        for letter, piece in case.pieces().items()
    }


_TEMPLATES = templates(__package__)
_TEMPLATES.filters |= {
    "accepted": _accepted,
    "calculated": calculated,
    "cloze_feedback": _cloze_feedback,
    "figure_file": figure_file,
    "harmless": harmless,
    "marked_items": _marked_items,
    "number": "{:.12g}".format,
    "part_question": part_question,
    "question": question,
    "right_bands": right_bands,
    "rounding_step": lambda bands: f"{rounding_step(bands):f}",
    "slip_bands": slip_bands,
    "spellings": spellings,
    "symbol": _symbol,
    "text": text,
    "unit": _unit,
    "without_blanks": _without_blanks,
    "without_cloze_syntax": _without_cloze_syntax,
}
_TEMPLATES.tests["by_hand"] = lambda case: isinstance(case, ByHand)
_TEMPLATES.tests["concept"] = lambda case: isinstance(case, Concept)
_TEMPLATES.tests["derivation"] = lambda case: isinstance(case, Derivation)
_TEMPLATES.tests["numerical"] = _is_a_number
_TEMPLATES.tests["in_parts"] = has_parts


def fill(template: str, **values: Any) -> Iterator[bytes]:
    """The filled template, piece by piece, since a large class's file need not fit in memory."""
    stream = _TEMPLATES.get_template(template).stream(values)
    stream.enable_buffering(200)
    return (_NOT_IN_XML.sub(" ", piece).encode() for piece in stream)
