"""The ordered list of a worksheet's checks, and the search beneath `solve`."""

import numpy as np
import pytest
from pytest import approx

from course_utils import InputError, Q
from course_utils.teaching import Worksheet
from course_utils.teaching.worksheets import checks
from course_utils.teaching.worksheets.search import roots_by_scanning

GIVENS = {
    "T_s": "70 °C",
    "T_inf": "25 °C",
    "x": "10 °C",
    "theta": "175 K",
    "G": "2 W/K",
    "L": "1 m",
    "N": "3000 rpm",
    "pair": Q([1, 2], "m"),
    "trio": Q([1, 2, 3], "m"),
}


def work(example):
    formula, _, unit = example.partition("; ")
    Worksheet(GIVENS).step(formula, unit or None)


@pytest.mark.parametrize("check", checks.CHECKS, ids=lambda check: check.run.__name__)
def test_each_check_is_the_first_to_refuse_its_example(check, monkeypatch):
    refused_by = []

    def watched(original):
        def run(subject):
            refused_by.append(original)
            original.run(subject)
            refused_by.pop()

        return type(original)(run, original.example)

    monkeypatch.setattr(checks, "CHECKS", tuple(map(watched, checks.CHECKS)))
    with pytest.raises(InputError):
        work(check.example)
    assert refused_by == [check]


def test_a_root_closer_to_a_logarithms_edge_than_any_number_is_found():
    # A long tube: the outlet is within 80 e⁻⁵⁰ K of the wall, and 373.15 has no neighbour that near.
    sheet = Worksheet({"C": "1 W/K", "UA": "50 W/K", "T_i": "20 °C", "T_s": "100 °C"})
    balance = "C * (T_o - T_i) = UA * (T_o - T_i) / ln((T_s - T_i) / (T_s - T_o))"
    assert sheet.solved(balance, "T_o", "°C")["T_o"].m == approx(100)


def test_a_jump_across_zero_is_a_root_only_where_the_domain_ends():
    def jumps_then_ends(trials, noise):
        return np.where(trials <= 2, -1.0, np.where(trials <= 2 + 1e-11, 1.0, np.nan))

    def jumps(trials, noise):
        return np.where(trials <= 2, -1.0, 1.0)

    assert np.ravel(roots_by_scanning(jumps_then_ends, landmarks=[2.0], focus=1)) == approx([2])
    assert not len(roots_by_scanning(jumps, landmarks=[2.0], focus=1))
