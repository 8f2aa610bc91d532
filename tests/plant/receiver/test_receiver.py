"""Chapter P6 against printed figures, CoolProp's air and a balance stepped through time."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from airlift_core import InputError, tables
from airlift_core.plant import receiver

PLANT = {"capacity_air": 0.1, "cut_in_pressure": 8e5, "cut_out_pressure": 9e5, "site_pressure": 1e5}


def test_revol_receiver():
    volume = receiver.revol_volume(displacement="6 m³/min", pressure="10 kgf/cm² abs")
    assert volume == approx(0.7746, abs=5e-5)
    assert volume == approx(0.775, abs=5e-4)


def test_stored_air_is_within_two_per_cent_of_real_air_to_40_bar():
    from CoolProp.CoolProp import PropsSI

    full, empty = (PropsSI("D", "P", p, "T", 293.15, "Air") for p in (41e5, 101325))
    stored = receiver.stored_air(volume=1, pressure_band=41e5 - 101325)
    assert stored == approx(full / empty - 1, rel=0.02)


def test_both_of_cherrez_formulas_are_the_mass_balance():
    machine = {"capacity_air": 0.1, "pressure_band": 1e5}
    by_hand = 6 * 15 / 40
    assert receiver.cherrez_volume(**machine, site_pressure=1e5) == approx(by_hand)
    assert receiver.cherrez_switching_volume(**machine, cycle_rate="40 1/h") == approx(by_hand)
    balance = receiver.cycling_volume(**machine, cycle_rate="40 1/h", site_pressure=1e5)
    assert balance == approx(by_hand)


def test_a_minute_of_delivery_is_a_third_of_the_volume_for_cycling():
    minute = receiver.burst_volume(burst_air=6, pressure_band=801325)
    assert minute == approx(6 * 101325 / 801325)
    assert minute / receiver.cherrez_volume(capacity_air=0.1, pressure_band=1e5) == approx(
        1 / 3, rel=0.01
    )


def test_cycling_volume_gives_its_rate_at_half_load_and_less_elsewhere():
    starts = [
        receiver.simulate(volume=2.25, **PLANT, periods=[(flow, "10 h")]).starts
        for flow in (0.02, 0.05, 0.08)
    ]
    assert starts == [256, 400, 256]


def test_simulation_agrees_with_small_steps():
    demands, durations = [0.05, 0.25, 0.0, 0.1, 0.03], [130, 30, 200, 60, 300]
    log = pd.DataFrame({"free_air": demands, "duration": durations})
    run = receiver.simulate(volume=3, **PLANT, periods=log)
    pressure, loaded, stepped = 9e5, False, []
    for flow in np.repeat(demands, 100 * np.array(durations)).tolist():
        loaded = pressure <= 8e5 or (loaded and pressure < 9e5)
        pressure += 1e5 / 3 * (0.1 * loaded - flow) * 0.01
        stepped.append(pressure)
    times = np.arange(1, len(stepped) + 1) / 100
    assert np.abs(np.interp(times, run.times, run.pressures) - stepped).max() < 300


def test_burst_at_the_worst_moment_just_reaches_the_working_pressure():
    volume = receiver.burst_volume(
        burst_air=6, burst_duration=30, capacity_air=0.05, pressure_band=1e5, site_pressure=1e5
    )
    assert volume == approx(4.5)
    run = receiver.simulate(volume=volume, **PLANT, periods=[(0.25, 30)], start_pressure=8e5)
    assert run.lowest_pressure == approx(7e5)


@pytest.mark.parametrize("end", [1e5, 7e5, 29e5])
def test_exponent_bounds_an_adiabatic_draw(end):
    volume = receiver.burst_volume(
        burst_air=1, pressure_band=30e5 - end, exponent=1.4, site_pressure=1e5
    )
    assert volume * 30 * (1 - (end / 30e5) ** (1 / 1.4)) >= 1


def test_empty_receiver_counts_the_air_it_could_not_give():
    run = receiver.simulate(volume=1, **PLANT, periods=[(0.3, 100)], start_pressure=8e5)
    assert run.unmet_air == approx(30 - 10 - 7)
    assert run.lowest_pressure == 1e5
    assert not run.passed


def test_endless_switching_and_a_backward_band_are_refused():
    with pytest.raises(InputError, match="switches more than"):
        receiver.simulate(volume=1e-9, **PLANT, periods=[(0.05, 1e9)])
    with pytest.raises(InputError, match="cut_in_pressure"):
        receiver.simulate(volume=1, **PLANT | {"cut_in_pressure": 9e5}, periods=[(0, 1)])


@pytest.mark.parametrize(
    ("periods", "words"),
    [
        ([], "pairs"),
        (("50 l/s", "1 h"), "pairs"),
        (pd.DataFrame({"free_air": [0.05]}), "two columns"),
        ([(0.05, 60), (np.nan, 60)], "free_air .* index 1"),
        ([("1 h", "50 l/s")], "free_air .* index 0"),
        ([(0.05, 0)], "duration"),
    ],
)
def test_a_bad_period_is_named(periods, words):
    with pytest.raises(InputError, match=f"^periods.*{words}"):
        receiver.simulate(volume=1, **PLANT, periods=periods)


@pytest.mark.parametrize("flow", [0, 1e-300, 0.1, 1e30])
@pytest.mark.parametrize("time", [1e-300, 60, 1e6])
@pytest.mark.filterwarnings("ignore:.*real jobs go")
def test_air_balances_over_extreme_periods(flow, time):
    run = receiver.simulate(volume=1, **PLANT, periods=[(flow, time)])
    kept = (run.pressures[-1] - 9e5) / 1e5
    assert 0.1 * run.load_share * time + run.unmet_air - kept == approx(flow * time)


def test_stock_volume_rounds_up():
    assert [receiver.stock_volume(volume=v) for v in (0.5, 0.51, 21)] == [0.5, 0.75, 30]


def test_table_3_2_halves_its_slope_after_eleven_minutes():
    psi = tables.load("cherrez/3.2").set_index("time")["pressure"]
    rates = receiver.fill_rate(
        volume=0.5,
        pressure_band=6894.757 * np.array([psi[11], psi[16] - psi[11]]),
        duration=[660, 300],
        site_pressure="642 mmHg",
    )
    assert 3600 * rates == approx([57.2, 27.8], abs=0.05)


def test_exercise_motor_that_starts_too_often():
    machine = {"capacity_air": 0.05, "pressure_band": 1e5}
    assert receiver.loaded_time(volume=1, **machine, free_air=0.025) == approx(39.5, abs=0.05)
    assert receiver.unloaded_time(volume=1, pressure_band=1e5, free_air=0.025) == approx(
        39.5, abs=0.05
    )
    assert receiver.cycling_volume(**machine, cycle_rate="10 1/h") == approx(4.56, abs=0.005)
    wide = receiver.cycling_volume(capacity_air=0.05, pressure_band=4.56e5, cycle_rate="10 1/h")
    assert wide == approx(1, rel=1e-3)


@pytest.mark.parametrize(
    ("periods", "cure"),
    [
        ([("120 l/s", "30 min")], "only delays the fall"),
        ([("50 l/s", "20 min"), ("400 l/s", "1 min")], "Give it a larger receiver"),
    ],
)
def test_a_larger_receiver_is_advised_only_where_the_compressor_meets_the_mean(periods, cure):
    run = receiver.simulate(
        volume="3 m³",
        capacity_air="100 l/s",
        cut_in_pressure="7 bar g",
        cut_out_pressure="8 bar g",
        working_pressure="6 bar g",
        periods=periods,
    )
    assert not run.checks[-1].passed
    assert cure in run.checks[-1].advice
