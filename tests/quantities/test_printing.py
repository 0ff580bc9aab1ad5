import copy
import pickle

import numpy as np
import pint
import pytest
from IPython.core.formatters import DisplayFormatter

from course_utils import InputError, Q, heat_sink
from course_utils.quantities.units import read_unit, unit_powers
from tests.cases import SINK

AREA = Q("0.2 m²")


def test_pints_own_quantities_print_as_pint_prints_them():
    untouched = pint.UnitRegistry().Quantity(0.2, "m**2")
    assert str(pint.Quantity(0.2, "m**2")) == str(untouched) == "0.2 meter ** 2"


@pytest.mark.parametrize(
    "area",
    [
        AREA,
        Q(pint.Quantity(0.2, "m**2")),
        Q(pint.UnitRegistry().Quantity(0.2, "m**2")),
        2 * Q("0.1 m") * pint.Quantity(1, "m"),
        round(Q("2000 cm²").to("m**2"), 3),
        np.mean(Q([0.2, 0.2], "m²")),
        (np.ones(2) * AREA)[0],
        np.broadcast_arrays(AREA, Q([1, 2], "m²"))[0][0],
        copy.deepcopy(AREA),
        pickle.loads(pickle.dumps(AREA)),
    ],
)
def test_our_quantities_print_with_symbols_however_they_were_made(area):
    assert str(area) == f"{area}" == "0.2 m²"


def test_a_notebook_shows_symbols():
    shown, _ = DisplayFormatter().format(AREA)
    assert shown == {
        "text/plain": "0.2 m²",
        "text/html": "0.2 m<sup>2</sup>",
        "text/latex": r"$0.2\ \mathrm{m}^{2}$",
    }


def test_ours_and_pints_own_are_the_same_key():
    assert {0.2 * pint.get_application_registry().m ** 2: "found"}[AREA] == "found"


def test_a_message_names_a_unit_by_its_symbol():
    with pytest.raises(InputError, match="length: m² is the wrong dimension"):
        heat_sink.solve(**SINK | {"length": AREA})


def test_changing_the_powers_does_not_change_the_unit():
    unit = read_unit("W/m²")
    unit_powers(unit).clear()
    assert unit_powers(unit) == {"watt": 1, "meter": -2}
