"""What must hold whatever the numbers."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from course_utils import Q, air, cold_plate, duct, heat_sink, open_plate, water


def between(low, high, unit):
    return st.floats(np.log(low), np.log(high)).map(lambda log: Q(np.exp(log), unit))


speeds, T_air = between(0.3, 90, "m/s"), between(260, 330, "K")
sizes = dict(length=between(50, 600, "mm"), width=between(100, 400, "mm"), T_air=T_air)
plates = st.fixed_dictionaries(
    sizes
    | dict(
        sides=st.sampled_from([1, 2]),
        heating=st.sampled_from(["isothermal", "uniform_flux"]),
        tripped=st.booleans(),
        emissivity=st.sampled_from([0, 0.9]),
    )
)
ducts = st.fixed_dictionaries(
    sizes
    | dict(
        power=between(1, 8, "W"),
        gap=between(2, 150, "mm"),
        heated_walls=st.sampled_from([1, 2]),
        inlet=st.sampled_from(["auto", "calm", "disturbed"]),
    )
)
sinks = st.fixed_dictionaries(
    dict(
        power=between(1, 50, "W"),
        flow_rate=between(1, 100, "L/s"),
        passages=st.integers(5, 60),
        passage_width=between(1, 10, "mm"),
        passage_height=between(10, 50, "mm"),
        length=between(50, 400, "mm"),
        T_inlet=T_air,
        correlation=st.sampled_from(["auto", "fully_developed", "dittus_boelter"]),
    )
)
tubes = st.fixed_dictionaries(
    dict(
        mass_flow=between(1, 500, "g/s"),
        diameter=between(3, 20, "mm"),
        length=between(0.1, 3, "m"),
        passages=st.integers(1, 30),
        T_inlet=between(275, 310, "K"),
        T_plate=between(315, 365, "K"),
    )
)
RISING = np.geomspace(1, 20, 200)


@given(sinks)
def test_the_sinks_air_carries_off_the_power_that_its_walls_give(case):
    result = heat_sink.solve(**case)
    T_in, T_out, T_s = case["T_inlet"].m, result.T_outlet.m_as("K"), result.T_surface.m_as("K")
    capacity = case["flow_rate"] * air(case["T_inlet"]).rho * air(Q((T_in + T_out) / 2, "K")).cp
    assert capacity.m_as("W/K") * (T_out - T_in) == approx(case["power"].m, rel=1e-5)
    area = 2 * (case["passage_width"] + case["passage_height"]) * case["length"] * case["passages"]
    NTU = (result.h * area / capacity).m_as("")
    assert T_s - T_out == approx((T_s - T_in) * np.exp(-NTU), abs=1e-5)


@given(ducts, speeds)
def test_the_ducts_air_carries_off_the_power(case, velocity):
    result, T_in = duct.peak_temperature(velocity, **case), case["T_air"]
    rise = result.T_outlet.to("K") - T_in
    carried = air(T_in).rho * velocity * case["gap"] * case["width"] * air(T_in + rise / 2).cp * rise
    assert carried.m_as("W") == approx(case["heated_walls"] * case["power"].m, rel=1e-4)


@given(tubes)
def test_the_water_carries_off_the_power(case):
    result = cold_plate.solve(**case)
    rise = result.T_outlet.to("K") - case["T_inlet"]
    carried = case["passages"] * case["mass_flow"] * water(case["T_inlet"] + rise / 2).cp * rise
    assert carried.m_as("W") == approx(result.power.m, rel=1e-6)


@given(plates, speeds, between(335, 400, "K"))
def test_the_plates_inverses_undo_its_forward_model(case, velocity, T_surface):
    power = open_plate.dissipation(velocity, T_surface=T_surface, **case).power
    assert open_plate.required_velocity(power, T_surface=T_surface, **case).velocity.m == approx(velocity.m)
    assert open_plate.peak_temperature(velocity, power, **case).T_surface.m_as("K") == approx(T_surface.m)


@given(ducts, speeds, st.sampled_from(["channel", "note"]))
def test_the_ducts_inverse_undoes_its_forward_model(case, velocity, method):
    T_surface = duct.peak_temperature(velocity, **case, method=method).T_surface
    found = duct.required_velocity(T_surface=T_surface, **case, method=method).velocity
    assert found.m == approx(velocity.m, rel=1e-5)


@given(plates, ducts, sinks, tubes)
def test_more_flow_never_heats_the_board(plate, channel, sink, tube):
    velocities = Q(np.geomspace(0.3, 90, 300), "m/s")
    for temperatures in (
        open_plate.peak_temperature(velocities, "5 W", **plate).T_surface,
        duct.peak_temperature(velocities, **channel).T_surface,
        heat_sink.solve(**sink | dict(flow_rate=sink["flow_rate"] * RISING)).T_surface,
    ):
        assert np.diff(temperatures.m).max() <= 1e-7
    assert np.diff(cold_plate.solve(**tube | dict(mass_flow=tube["mass_flow"] * RISING)).power.m).min() >= 0


def in_us_units(case):
    """The same problem, typed in other units."""
    units = ["in", "°F", "Btu/h", "CFM", "lb/min", "LFM"]

    def typed(value):
        unit = next(unit for unit in units if value.is_compatible_with(Q(1, unit)))
        return f"{Q(value, unit).m:.15g} {unit}"

    return {name: typed(value) if hasattr(value, "units") else value for name, value in case.items()}


@given(plates, ducts, sinks, tubes, speeds)
def test_units_never_change_an_answer(plate, channel, sink, tube, velocity):
    for model, case, field in (
        (open_plate.peak_temperature, plate | dict(velocity=velocity, power=Q("5 W")), "T_surface"),
        (duct.peak_temperature, channel | dict(velocity=velocity), "T_surface"),
        (heat_sink.solve, sink, "T_surface"),
        (cold_plate.solve, tube, "power"),
    ):
        ours, theirs = (getattr(model(**given), field).m for given in (case, in_us_units(case)))
        assert ours == approx(theirs, abs=1e-6, rel=1e-8)
