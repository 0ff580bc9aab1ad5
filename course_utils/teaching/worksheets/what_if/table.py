"""`sheet.table`: a row for each case, with the givens that were varied and the results that were asked for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from ....quantities.errors import InputError
from ....quantities.formatting import number_text
from ....quantities.units import Numbers, Quantity
from ...caution import SIGN, Caution, caution_paragraphs
from ...output import Markdown, markdown_table, plain
from ..evaluation import Evaluation
from ..reading import name_of
from ..values import quantity_or_number, shown_numbers
from .cases import every_combination, result_names, variations
from .sweep import Sweep
from .wording import idle_givens, symbol_of, with_its_unit

_ROWS_IN_A_RANGE = 11
_MOST_ROWS_SHOWN = 60


class ResultTable:
    """`table["V"]` is that column, as an array with its unit. A case with no answer is NaN there."""

    def __init__(self, sheet: Evaluation, results: Any, givens: Mapping[str, Any]) -> None:
        names = result_names(sheet, results)
        varied = variations(sheet, givens)
        cases = every_combination(varied, _ROWS_IN_A_RANGE)
        self._results = [name for name in names if name not in cases]
        self._sweep = Sweep(sheet, names, cases)
        self._columns = {variation.name: variation.at(cases[variation.name]) for variation in varied}
        self._columns |= {name: self._sweep.value(name) for name in self._results}
        self._cautions = {name: self._sweep.cautions(name) for name in self._results}
        self._remarks = idle_givens(sheet, names, cases)

    def __getitem__(self, key: Any) -> Quantity:
        name = name_of(key)
        if name not in self._columns:
            raise InputError(f"{name}: is not in this table. Its columns are {', '.join(self._columns)}.")
        column = self._columns[name]
        return quantity_or_number(replace(column, number=column.number.copy()))

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def markdown(self) -> str:
        count = self._sweep.count
        cases_shown = np.unique(np.linspace(0, count - 1, _MOST_ROWS_SHOWN).round().astype(int))
        header = [Markdown(with_its_unit(symbol_of(name), column)) for name, column in self._columns.items()]
        numbers = {name: shown_numbers(column) for name, column in self._columns.items()}
        rows = [[self._cell(name, numbers[name], case) for name in numbers] for case in cases_shown]
        reasons = [self._reason(case) for case in cases_shown]
        if any(reasons):
            header.append(Markdown("why there is no answer"))
            rows = [[*row, reason] for row, reason in zip(rows, reasons, strict=True)]

        paragraphs = [markdown_table(header, rows)]
        if len(cases_shown) < count:
            paragraphs.append(self._on_rows_left_out(len(cases_shown)))
        cautions: list[Caution] = [caution for column in self._cautions.values() for caution in column]
        return "\n\n".join([*paragraphs, *caution_paragraphs(cautions), *map(plain, self._remarks)])

    def _cell(self, name: str, numbers: Numbers, case: int) -> str:
        if np.isnan(numbers[case]):
            return "—"
        is_doubtful = any(arises[case] for arises in self._cautions.get(name, {}).values())
        return number_text(numbers[case]) + (f" {SIGN}" if is_doubtful else "")

    def _reason(self, case: int) -> str:
        reasons = [self._sweep.gaps[name].get(case, "") for name in self._results]
        return " ".join(dict.fromkeys(filter(None, reasons)))

    def _on_rows_left_out(self, shown: int) -> str:
        count = self._sweep.count
        sentence = f"This shows {shown} of the {count:,} rows. The table that is returned holds them all."
        gaps = {case for name in self._results for case in self._sweep.gaps[name]}
        if gaps:
            sentence += (
                f" In {len(gaps):,} of them there is no answer. The first: {plain(self._reason(min(gaps)))}"
            )
        return sentence

    def __repr__(self) -> str:
        return self.markdown()

    def _ipython_display_(self) -> None:
        """Nothing: the worksheet has displayed it already."""
