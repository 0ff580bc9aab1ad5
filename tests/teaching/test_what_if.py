"""`table`, `plot`, `explore` and `uncertainty`, on worksheets of every sort."""

import subprocess
import sys

import matplotlib.pyplot as plt
import nbformat
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from nbclient import NotebookClient
from pytest import approx

from course_utils import InputError, Q
from course_utils.teaching import Worksheet
from course_utils.teaching.caution import cautions_carried_by


@pytest.fixture(autouse=True)
def no_figures_left():
    yield
    plt.close("all")


def plate():
    sheet = Worksheet({"q": "15 W", "L": "200 mm", "W": "150 mm", "T_s": "70 °C", "T_inf": "25 °C"})
    sheet.step("T_f = (T_s + T_inf) / 2")
    sheet.step("Nu = q / (W * (T_s - T_inf) * air(T_f).k)")
    sheet.solve("Nu = 0.664 * Re^(1/2) * air(T_f).Pr^(1/3)", "Re", valid="Re < 5e5")
    sheet.step("V = Re * air(T_f).nu / L", "m/s")
    return sheet


def hot_wall():
    sheet = Worksheet({"q": "15 W", "L": "0.2 m", "T_inf": "25 °C", "T_s": "60 °C", "g": "9.81 m/s²"})
    sheet.step("T_f = (T_s + T_inf) / 2")
    sheet.step("Ra = g * air(T_f).beta * (T_s - T_inf) * L^3 / (air(T_f).nu * air(T_f).alpha)")
    sheet.step("shed = 0.59 * Ra^(1/4) * air(T_f).k * L * (T_s - T_inf)", valid="1e4 < Ra < 4e7")
    sheet.solve("q = shed", "T_s")
    return sheet


def wall():
    sheet = Worksheet(
        {"T_i": "308 K", "G": "180 W/K", "hA": "3.6 W/K", "T_inf": "297 K", "s": "9.7e-8 W/K^4"}
    )
    balances = ["q = G * (T_i - T_s)", "q = hA * (T_s - T_inf) + s * (T_s^4 - T_inf^4)"]
    return sheet.solved(balances, ["T_s", "q"], ["K", "W"])


def equation(text, **more):
    return lambda: Worksheet({"c": 1}).but({"x": 1}).solved(text, "x", **more)


def plain(value):
    return getattr(value, "m", value)


CASES = {  # a sheet, its results, and a given with its unit and span
    "rearranged": (plate, ["Re", "V"], "T_s", "°C", (0, 200)),
    "searched": (hot_wall, ["T_s", "Ra"], "q", "W", (-5, 300)),
    "landmark varied": (hot_wall, ["T_s"], "T_inf", "°C", (-20, 90)),
    "system": (wall, ["T_s", "q"], "T_i", "K", (280, 600)),
    "none, one or two roots": (equation("x^2 + c = 2 * x"), ["x"], "c", "", (-2, 2)),
    "one or three roots": (equation("x^3 - 3 * x = c"), ["x"], "c", "", (-4, 4)),
    "chosen by near": (equation("x^3 - 3 * x = c", near=0.5), ["x"], "c", "", (-4, 4)),
    "beside a pole": (equation("x / (x - 3) + x / 100 = c"), ["x"], "c", "", (-4, 4)),
    "beside an edge": (equation("ln(5 - x) + x / 9 = c"), ["x"], "c", "", (-20, 3)),
    "a false root": (equation("sqrt(x) = c"), ["x"], "c", "", (-2, 2)),
}


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=4)
@given(shares=st.lists(st.integers(0, 200), min_size=6, max_size=6))
def test_a_tables_row_equals_but_on_the_same_case(case, shares):
    make, results, name, unit, (low, high) = CASES[case]
    sheet = make()
    values = [f"{low + (high - low) * share / 200:.10g} {unit}" for share in shares]
    table = sheet.table(results, **{name: values})
    for row, value in enumerate(values):
        is_marked = False
        for result in results:
            try:
                expected = sheet.but({name: value})[result]
            except InputError:
                expected = np.nan
            is_marked |= bool(cautions_carried_by(expected))
            assert plain(table[result])[row] == approx(plain(expected), rel=1e-7, abs=1e-9, nan_ok=True), (
                value
            )
        assert ("⚠" in repr(table).splitlines()[2 + row]) == is_marked, value


@settings(max_examples=10)
@given(st.sampled_from(["K", "°C", "°F", "°R"]), st.sampled_from(["m", "in", "ft", "mm"]))
def test_the_units_in_which_a_range_is_typed_do_not_matter(degrees, length):
    def typed(text, unit):
        return f"{Q(text).to(unit).m!r} {unit}"

    sheet = plate()
    expected = sheet.table("V", T_s=("50 °C", "90 °C"), L=["100 mm", "300 mm"])
    ends = (typed("50 °C", degrees), typed("90 °C", degrees))
    found = sheet.table("V", T_s=ends, L=[typed("100 mm", length), typed("300 mm", length)])
    for name in expected:
        assert found[name].units == expected[name].units and found[name].m == approx(expected[name].m)


def test_a_long_table_of_a_search_is_worked_as_arrays(monkeypatch):
    sheet = hot_wall()
    monkeypatch.setattr("course_utils.teaching.worksheets.unknowns.roots_by_scanning", None)
    table = sheet.table(["T_s", "shed"], q=Q(np.linspace(1, 60, 600), "W"))
    assert table["shed"].m == approx(table["q"].m) and "60 of the 600 rows" in repr(table)


def test_a_gap_has_its_reason_and_the_rest_goes_on(displayed):
    shown = displayed(lambda: plate().table("V", T_s=["20 °C", "70 °C"]))
    assert "| 20 | — | Nu: comes out negative" in shown and "| 70 | 1.61" in shown
    assert "**No answer** from T\\_s = 5 °C" in displayed(lambda: plate().plot("V", T_s=("5 °C", "95 °C")))


def test_a_plot_has_labelled_axes_and_a_curve_for_each_value():
    sheet = plate()
    _, own = plt.subplots()
    assert sheet.plot("V", L=["100 mm", "200 mm"], q=("5 W", "60 W"), ax=own) is own
    assert (own.get_xlabel(), own.get_ylabel()) == ("$q$ (W)", "$V$ (m/s)")
    assert [line.get_label() for line in own.lines] == ["$L$ = 100 mm", "$L$ = 200 mm"]
    assert own.lines[0].get_xydata()[-1] == approx([60, sheet.but({"q": "60 W", "L": "0.1 m"})["V"].m])


def test_a_curve_is_dotted_exactly_where_it_is_out_of_range():
    sheet = plate()
    ceiling = sheet.but({"Re": 5e5}).solved("Nu = 0.664 * Re^(1/2) * air(T_f).Pr^(1/3)", "q")["q"].m
    solid, dotted, key = sheet.plot("V", q=("5 W", "105 W")).lines
    assert (solid.get_linestyle(), dotted.get_linestyle(), key.get_label()) == (
        "-",
        ":",
        "outside its law's range",
    )
    trusted, doubtful = (line.get_xdata()[np.isfinite(line.get_ydata())] for line in (solid, dotted))
    assert ceiling - 1 < trusted.max() == doubtful.min() < ceiling and doubtful.max() == 105


def pieces(line):
    y = line.get_ydata()
    return [
        piece[np.isfinite(piece)]
        for piece in np.split(y, np.flatnonzero(np.isnan(y)))
        if np.isfinite(piece).any()
    ]


@pytest.mark.parametrize(
    ("make", "span", "count"),
    [
        (equation("(x - c) * (x - c - 1) = 0", near=2), (0.003, 3), 2),
        (equation("x^3 - 3 * x = c", near=0), (-3.01, 3), 3),
        (equation("x = 1 / c"), (-1.003, 1), 2),
        (equation("x = c^(1/4)"), (0, 1), 1),
        (equation("x = tanh(200 * c)"), (-1.003, 1), 1),
        (equation("x = 2 + 0 * c"), (0, 1), 1),
    ],
)
def test_two_solutions_are_never_joined_and_a_steep_curve_is_never_cut(make, span, count):
    assert len(pieces(make().plot("x", c=span).lines[0])) == count


def test_an_explorers_sliders_move_its_dot_and_its_curve():
    sheet = plate()
    widget = sheet.explore("V", q=("5 W", "120 W"), L=("2 in", "400 mm"), W=["150 mm", "0.1 m"])
    assert widget.view.readout == {"V": "1.61 m/s"} and not widget.view.cautions
    widget._move({"q": 100, "L": 100, "W": "100 mm"})
    expected = sheet.but({"q": "100 W", "L": "100 mm", "W": "100 mm"})["V"].m
    solid, dotted, dot = widget.view.panels[0].marks
    assert (dot.x, dot.y) == approx((100, expected)) and dotted.kind == "dotted"
    assert np.interp(100, dotted.x, dotted.y) == approx(expected, rel=1e-3)
    assert "⚠" in widget.readout.value and "holds only for Re &lt; 5e5" in widget.readout.value


def test_an_explorer_gives_the_reason_at_a_setting_with_no_answer():
    widget = plate().explore("V", T_s=("5 °C", "95 °C"))
    widget._move({"T_s": 10})
    assert widget.view.readout == {"V": "no answer"} and "comes out negative" in widget.view.cautions[0]


@pytest.mark.slow
def test_an_explorer_leaves_a_still_and_passes_nbval(tmp_path):
    code = (
        'from course_utils.teaching import Worksheet\nWorksheet({"x": 1, "y": "x^2"}).explore("y", x=(0, 3))'
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    NotebookClient(notebook, kernel_name="python3").execute()
    assert "image/png" in notebook.cells[0].outputs[0].data
    nbformat.write(notebook, tmp_path / "mine.ipynb")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "--nbval", "mine.ipynb"], cwd=tmp_path, capture_output=True
    )
    assert done.returncode == 0, done.stdout


@given(st.floats(0.001, 0.02), st.floats(0.001, 0.02))
def test_a_power_laws_uncertainty_is_the_textbooks(of_a, of_b):
    sheet = Worksheet({"a": "3 in", "b": "2 W", "y": "a^2 / sqrt(b)"})
    total = sheet.uncertainty("y", a=f"{100 * of_a!r} %", b=f"{2000 * of_b!r} mW")
    assert (total / sheet["y"]).m_as("") == approx(np.hypot(2 * of_a, of_b / 2), rel=1e-5)


def test_shares_come_largest_first_and_degrees_are_differences(displayed):
    sheet = Worksheet({"T_a": "77 °F", "q": "10 W", "R": "2 K/W", "T_j": ("T_a + q * R", "°C")})
    assert sheet.uncertainty("T_j", T_a="5.4 °F", q="2 W").to("K").m == approx(5)
    shown = displayed(lambda: sheet.uncertainty("T_j", T_a="3 °C", q="2 W"))
    assert shown.index("64 %") < shown.index("36 %")
    assert "first-order" in shown and "independent" in shown and "⚠" not in shown


@pytest.mark.parametrize(
    ("make", "result", "givens", "words"),
    [
        (equation("x = (c - 1)^2"), "x", {"c": 0.1}, "far from a straight line"),
        (plate, "V", {"T_s": "50 K"}, "ceases to have an answer"),
        (lambda: plate().but({"q": "77 W"}), "V", {"q": "5 %"}, "Near a limit"),
        (plate, "Re", {"L": "1 mm"}, "L has no effect on Re"),
    ],
)
def test_a_poor_estimate_is_cautioned(displayed, make, result, givens, words):
    assert words in displayed(lambda: make().uncertainty(result, **givens))


SWEEPS = ["table", "plot", "explore"]


@pytest.mark.parametrize(
    ("calls", "results", "givens", "message"),
    [
        ([*SWEEPS, "uncertainty"], "V", {"Re": (1, 2)}, "Re: is worked out.*Its givens are q, L"),
        ([*SWEEPS, "uncertainty"], "V", {"Ts": (1, 2)}, "Did you mean T_s"),
        ([*SWEEPS, "uncertainty"], "v", {"q": "1 W"}, "v: has no value"),
        ([*SWEEPS, "uncertainty"], "V", {}, "givens: "),
        (SWEEPS, [], {"q": ["1 W"]}, "results: the list is empty"),
        (SWEEPS, "V", {"q": ("1 m", "2 m")}, "q: give it in W"),
        (SWEEPS, "V", {"q": (5, 60)}, "q: give it in W"),
        (SWEEPS, "V", {"q": []}, "q: the list is empty"),
        (SWEEPS, "V", {"q": ("9 W", "1 W")}, "lower end"),
        (SWEEPS, "V", {"q": ("1 W", "2 W", "3 W")}, "square brackets"),
        (SWEEPS, "V", {"q": ["2 * q"]}, "is a formula"),
        (SWEEPS, "V", {"T_s": ["10 Δ°C"]}, "a temperature and a difference"),
        (SWEEPS, "V", {"q": Q(np.ones(10_001), "W")}, "at most 10,000"),
        (["table"], "V", {"q": Q(np.ones(101), "W"), "L": Q(np.ones(100), "m")}, "10,100 cases"),
        (["plot"], "V", {"q": ("1 W", "2 W"), "L": ("1 m", "2 m")}, "L: only one given can have a range"),
        (["plot", "explore"], ["V", "Re"], {"q": ("1 W", "2 W")}, "cannot share one axis"),
        (["explore"], "V", {"q": ["1 W"]}, "Give it a range"),
        (["uncertainty"], "V", {"T_s": "2 %"}, "depends on its scale"),
        (["uncertainty"], "V", {"q": "1 m"}, "q: give its uncertainty in W"),
        (["uncertainty"], "V", {"q": "-1 W"}, "not negative"),
    ],
)
def test_bad_input_is_named_and_leaves_the_sheet_as_it_was(calls, results, givens, message):
    sheet = plate()
    before = repr(sheet)
    for call in calls:
        with pytest.raises(InputError, match=message):
            getattr(sheet, call)(results, **givens)
    assert repr(sheet) == before and not plt.get_fignums()


def test_no_call_changes_the_sheet():
    sheet = hot_wall()
    before = sheet._repr_markdown_()
    for call in SWEEPS:
        getattr(sheet, call)("T_s", q=("5 W", "60 W"))
    sheet.uncertainty("T_s", q="1 W")
    assert sheet._repr_markdown_() == before
