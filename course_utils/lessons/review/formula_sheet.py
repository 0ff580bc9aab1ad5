"""The formula sheet: the correlations' records, and what sheet.toml adds, as HTML that prints on one page."""

import re
import tomllib
from base64 import b64encode
from dataclasses import dataclass
from html import escape
from importlib.resources import files
from typing import Any

from ...physics.coolants.properties import FLUIDS
from ...physics.laws.correlations import RECORDS
from ...quantities.units import Q


@dataclass(frozen=True, repr=False)
class FormulaSheet:
    body: str

    @property
    def page(self) -> str:
        """A file of its own, to print."""
        head = (
            '<meta charset="utf-8"><title>Formula sheet</title><style>@page { size: A4; margin: 9mm }</style>'
        )
        return f'<!DOCTYPE html><html lang="en">{head}<body class="one-page">{self.body}</body></html>'

    def _repr_html_(self) -> str:
        encoded = b64encode(self.page.encode()).decode()
        link = f'href="data:text/html;base64,{encoded}"'
        return f'<p><a download="formula_sheet.html" {link}>Download the sheet, to print</a></p>{self.body}'

    def __repr__(self) -> str:
        return "The formula sheet"


def formula_sheet() -> FormulaSheet:
    """A chart for choosing a correlation, the formulas, and a table of properties."""
    sheet = tomllib.loads(_read("sheet.toml"))
    keys = [key for key in _keys_by_geometry() if key not in sheet["left_out"]]
    numbers = {key: f"<b>({number})</b>" for number, key in enumerate(keys, 1)}
    chart = _chart(sheet["chart"], numbers)
    formulas = _formulas(sheet, numbers)
    properties = _properties(sheet["properties"])
    return FormulaSheet(
        f'<style>{_read("sheet.css")}</style><div class="formula-sheet"><h3>Board cooling: formula sheet</h3>'
        f'<div class="chart">{chart}</div><div class="laws">{formulas}{properties}</div></div>'
    )


def _read(name: str) -> str:
    return (files(__package__) / name).read_text("utf-8")


def _keys_by_geometry() -> list[str]:
    """The correlations' keys, with those of one geometry together."""
    geometries = [law.geometry for law in RECORDS.values()]
    return sorted(RECORDS, key=lambda key: geometries.index(RECORDS[key].geometry))


def _chart(chart: dict[str, dict[str, str]], numbers: dict[str, str]) -> str:
    """A box for each kind of flow, which says what to use under each condition."""
    html = ""
    for flow, choices in chart.items():
        items = [
            f"<li><i>{escape(condition)}</i> {escape(use).format(**numbers)}</li>"
            for condition, use in choices.items()
        ]
        html += f"<div><b>{escape(flow)}</b><ul>{''.join(items)}</ul></div>"
    return html


def _formulas(sheet: dict[str, Any], numbers: dict[str, str]) -> str:
    """The basic formulas of sheet.toml, and then the numbered correlations, under their headings."""
    symbols = sheet["symbols"]
    sections: dict[str, list[str]] = {}
    for title, basics in sheet["basics"].items():
        sections[title] = [
            _row(_typeset(formula, symbols), _typeset(words, symbols)) for formula, words in basics
        ]
    for key, number in numbers.items():
        law = RECORDS[key]
        conditions = "; ".join([law.regime, *law.spans])
        words = escape(f"{conditions}. {law.where} ({law.authors})")
        words = re.sub(" ([≤≥=]) ", r"&nbsp;\1&nbsp;", words)
        row = _row(_typeset(law.equation, symbols), words[0].upper() + words[1:])
        sections.setdefault(law.geometry.capitalize(), []).append(f"{number} {row}")
    return "".join(f"<h4>{title}</h4><p>{'</p><p>'.join(rows)}</p>" for title, rows in sections.items())


def _row(formula: str, words: str) -> str:
    return f"<span>{formula}</span> <small>{words}</small>"


def _typeset(formula: str, symbols: dict[str, str]) -> str:
    """A typed formula as HTML.

    >>> _typeset("rho / D_h^2", {"rho": "ρ"})
    'ρ/D<sub>h</sub><sup>2</sup>'
    """
    html = re.sub(r"[A-Za-z]\w*", lambda name: symbols.get(name[0], name[0]), escape(formula))
    html = re.sub(r"\^(?:\(([^()]*)\)|(-?\w+(?:\.\d+)?))", r"<sup>\1\2</sup>", html)
    html = re.sub(r"_(\w+|∞)", r"<sub>\1</sub>", html)
    return html.replace(" * ", "&#8239;").replace(" / ", "/").replace("-", "−")


def _properties(table: dict[str, Any]) -> str:
    lines = [["at 1 atm", *(heading for heading, _ in table["columns"].values())]]
    for name, fluid in FLUIDS.items():
        for celsius in table.get(name, ()):
            state = fluid(Q(celsius, "°C"))
            values = (Q(getattr(state, key), unit).m for key, (_, unit) in table["columns"].items())
            lines.append([f"{name}, {celsius} °C", *(f"{value:#.4g}".rstrip(".") for value in values)])
    return "<table>" + "".join(f"<tr><td>{'</td><td>'.join(line)}</td></tr>" for line in lines) + "</table>"
