"""Write a worksheet's entries as a careful engineer would: formula, values with units, result.

Out comes Markdown with LaTeX. For the step A = L * W it reads A = L W = (200 mm)(150 mm) = 0.03 m².
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...formulas.notation import latex, name_latex, text_latex
from ...formulas.tree import Formula, Name, Number
from ...quantities.units import as_difference, base_unit, registry, unit_powers
from ..caution import SIGN, Caution, caution_paragraphs
from ..output import STRUT, equation, markdown_table
from .dimensions import KELVIN, everyday_unit
from .doubts import cautions_on
from .entries import Entry, Given, Unknown
from .evaluation import Evaluation
from .inequality import Inequality
from .temperatures import ActsLike, acts_like, kind_suggested_by
from .values import Kind, Value, Values, has_offset, quantity_of, value_text

_LINE_LENGTH = 62  # printed characters that fit across a slide
_IMPLIES = r" \quad\Rightarrow\quad "
_CUSTOMARY = re.compile("foot|inch|thou|mile|pound|ounce|gallon|british|Fahrenheit|Rankine|[CL]FM|GPM|horse")


def givens_table(evaluation: Evaluation, names: Sequence[str]) -> str:
    rows = [(Name(name), _with_si(evaluation.value(name)), evaluation.entry(name).meaning) for name in names]
    columns = 3 if any(meaning for _, _, meaning in rows) else 2
    table = markdown_table(("symbol", "value", "meaning")[:columns], [row[:columns] for row in rows])
    notes = [note for name in names for note in evaluation.value(name).notes]
    return "\n\n".join([table, *notes])


def _with_si(value: Value) -> str:
    """A value in US customary units is given in SI too."""
    if not _CUSTOMARY.search(" ".join(unit_powers(value.unit))):
        return value_text(value)
    unit = registry.degC if has_offset(value.unit) else everyday_unit(base_unit(value.unit))
    return f"{value_text(value)} = {value_text(replace(value, unit=unit))}"


def working(evaluation: Evaluation, name: str) -> str:
    value = evaluation.value(name)
    entry = evaluation.entry(name)
    inputs = evaluation.inputs(value.formula) if value.formula else {}
    if not isinstance(entry, Unknown):
        paragraphs = [_step(value, inputs)]
    elif value.formula:  # it was found by rearranging
        paragraphs = [_step(value, inputs, lead_in=_equations(entry)[0] + _IMPLIES)]
    else:
        paragraphs = [_search(evaluation, name, entry)]
    worked_here = entry.solved_for if isinstance(entry, Unknown) else (name,)
    cautions = cautions_on(evaluation, name)
    own_cautions = [caution for caution in cautions if caution.source in worked_here]
    paragraphs[0] += _inherited_doubt([caution for caution in cautions if caution not in own_cautions])

    name_misleads = value.kind is Kind.DIFFERENCE and kind_suggested_by(name) is Kind.TEMPERATURE
    if name_misleads and entry.names_used:
        paragraphs.append(f"${name_latex(name)}$ is a temperature *difference*, whatever its name suggests.")
    return "\n\n".join([*paragraphs, *value.notes, *_on_its_range(evaluation, entry, own_cautions)])


def _inherited_doubt(inherited: Sequence[Caution]) -> str:
    """Kept short, as every later step repeats it. The reason stands under the step at which it arises."""
    if not inherited:
        return ""
    return f" {SIGN} *uses* ${name_latex(inherited[0].source)}$*, which is {inherited[0].fault}*"


def _on_its_range(evaluation: Evaluation, entry: Entry, cautions: Sequence[Caution]) -> list[str]:
    """The cautions that arise at this step. If there are none, the range that it was found to be within."""
    paragraphs = caution_paragraphs(cautions)
    validity = None if isinstance(entry, Given) else entry.valid
    if validity is None:
        return paragraphs
    if validity.conditions and not cautions:
        inequalities = [Inequality.read(evaluation, condition) for condition in validity.conditions]
        ranges = " and ".join(f"${inequality.latex}$" for inequality in inequalities)
        found = dict.fromkeys(value for inequality in inequalities for value in inequality.values_found)
        paragraphs.append(f"✓ Valid for {ranges}. Here {', '.join(found) or 'that is so'}.")
    if validity.unchecked:
        unchecked = " and ".join(f"`{condition}`" for condition in validity.unchecked)
        paragraphs.append(
            f"The law also needs {unchecked}. That is **not checked**: the sheet has no such name."
        )
    return paragraphs


def _stated(value: Value) -> str:
    return f"{name_latex(value.name)} = {text_latex(value_text(value))}"


def _step(value: Value, inputs: Values, lead_in: str = "") -> str:
    formula = value.formula
    if formula is None or isinstance(formula, Number):
        return equation(lead_in + _stated(value))
    in_kelvin = _needs_kelvin([formula], inputs, value)
    name = name_latex(value.name)
    symbols = latex(formula)
    result = _result(value, inputs, in_kelvin)
    if isinstance(formula, Name):
        return equation(f"{lead_in}{name} = {symbols} = {result}")

    numbers = f"{latex(formula, _substitutions(inputs, in_kelvin))} = {result}"
    if not inputs:
        return equation(f"{lead_in}{name} = {numbers}")
    if _fits_on_a_line(lead_in + symbols + numbers):
        return equation(f"{lead_in}{name} = {symbols} = {numbers}")
    if lead_in:
        return equation(f"{lead_in}{name} = {symbols}") + "\n\n" + equation(f"{name} = {numbers}")
    return equation(rf"\begin{{aligned}} {name} &= {symbols} \\[6pt] &= {numbers} {STRUT} \end{{aligned}}")


def _substitutions(values: Values, in_kelvin: bool) -> dict[str, str]:
    return {name: text_latex(value_text(value, in_kelvin)) for name, value in values.items()}


def _result(value: Value, inputs: Values, in_kelvin: bool) -> str:
    """A result in degrees comes first in the degrees that the reader sees being added up, then as asked for."""
    as_asked = text_latex(value_text(value))
    in_degrees = [other for other in inputs.values() if other.may_be_temperature]
    if value.kind is Kind.DIFFERENCE:
        in_degrees += [other for other in inputs.values() if other.kind is Kind.DIFFERENCE]
    if not in_degrees or value.kind is Kind.NOT_IN_DEGREES:
        return as_asked

    unit = in_degrees[0].unit
    if in_kelvin and has_offset(unit):
        unit = KELVIN
    if value.kind is Kind.DIFFERENCE:
        unit = as_difference(unit)
    as_added_up = replace(value, unit=unit)
    if np.allclose(quantity_of(as_added_up).m, quantity_of(value).m):
        return as_asked
    return f"{text_latex(value_text(as_added_up))} = {as_asked}"


def _search(evaluation: Evaluation, name: str, unknown: Unknown) -> str:
    """The equations, then the same with their known values, then the solution."""
    values = {used: evaluation.value(used) for used in unknown.names_used}
    in_kelvin = _needs_kelvin(unknown.residuals, values, values[name])
    sought = {*unknown.solved_for, *evaluation.dependents_of(unknown.solved_for, among=evaluation.entries)}
    known = {used: value for used, value in values.items() if used not in sought}

    in_symbols = _equations(unknown)
    with_values = _equations(unknown, _substitutions(known, in_kelvin))
    lines = [_braced(in_symbols)]
    if with_values != in_symbols:
        lines.append(_braced(with_values))

    solution = _IMPLIES + r",\quad ".join(_stated(values[solved]) for solved in unknown.solved_for)
    if _fits_on_a_line(max(with_values, key=len) + solution):
        lines[-1] += solution
    else:
        lines.append(solution)
    return "\n\n".join(map(equation, lines))


def _equations(unknown: Unknown, substitutions: Mapping[str, str] | None = None) -> list[str]:
    values = dict(substitutions or {})
    return [f"{latex(left, values)} = {latex(right, values)}" for left, right in unknown.equations]


def _braced(equations: Sequence[str]) -> str:
    if len(equations) == 1:
        return equations[0]
    rows = r" \\[6pt] & ".join(equations)
    return rf"\left\lbrace\begin{{aligned}} & {rows} \end{{aligned}}\right."


def _needs_kelvin(formulas: Sequence[Formula], inputs: Values, result: Value) -> bool:
    """Whether a reader who keyed in the degrees as they are would get the wrong result."""
    temperatures = [value for value in (*inputs.values(), result) if value.may_be_temperature]
    scales = {value.unit for value in temperatures if not value.is_unclear_kelvin}
    return len(scales) > 1 or any(acts_like(formula, inputs) is ActsLike.NEITHER for formula in formulas)


def _fits_on_a_line(line: str) -> bool:
    printed_characters = re.sub(r"\\[a-zA-Z]+|[^\w()=+-]", "", line)
    return len(printed_characters) <= _LINE_LENGTH
