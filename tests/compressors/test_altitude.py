"""Chapter C6 against three authors' printed figures, fluids and CoolProp."""

import numpy as np
import pytest
from fluids.atmosphere import ATMOSPHERE_1976
from fluids.compressible import isentropic_work_compression
from pytest import approx

from airlift_core import InputError, tables, units
from airlift_core.compressors import altitude
from airlift_core.gas import atmosphere

MM_OF_MERCURY = 101325 / 760
EARTH_RADIUS = 6356766


def site(height, celsius):
    return {
        "site_pressure": atmosphere.pressure(altitude=height),
        "site_temperature": 273.15 + celsius,
    }


@pytest.mark.parametrize("height", [-400, 0, 1400, 3000, 5500, 10999])
def test_standard_atmosphere_agrees_with_fluids(height):
    # Ours is the geopotential height, as in the printed tables; fluids takes the geometric one.
    reference = ATMOSPHERE_1976(height * EARTH_RADIUS / (EARTH_RADIUS - height))
    pressure, temperature = reference.P, reference.T
    assert atmosphere.pressure(altitude=height) == approx(pressure, rel=1e-5)
    assert atmosphere.temperature(altitude=height) == approx(temperature)
    density = atmosphere.air_density(pressure=pressure, temperature=temperature)
    assert density == approx(reference.rho, rel=1e-4)
    ratio = altitude.density_ratio(site_pressure=pressure, site_temperature=temperature)
    assert ratio == approx(reference.rho / ATMOSPHERE_1976(0).rho)


def test_example_3():
    needed = altitude.free_air_needed(sea_level_flow="10 m³/min", **site(3000, 10))
    assert needed * 60 == approx(14.2, abs=0.005)


def test_example_4_is_worked_in_gauge_though_stated_in_absolute():
    high = atmosphere.pressure(altitude=2500)
    assert altitude.compressed_volume(volume=30, line_pressure="8 atm g") == approx(3.33, abs=0.005)
    up_high = altitude.compressed_volume(volume=30, line_pressure="8 atm g", site_pressure=high)
    assert up_high == approx(2.53, abs=0.005)
    share = altitude.delivery_ratio(line_pressure="8 atm g", site_pressure=high)
    assert share == approx(0.7597, abs=0.001)  # printed from 2.53 / 3.33
    assert altitude.compressed_volume(volume=30, line_pressure="8 atm abs") == approx(3.75)


def test_example_5():
    # Table 6 has 0.886 atm at 1000 m, where the standard atmosphere has 0.887.
    worth = altitude.sea_level_flow(
        free_air=10, site_pressure="0.886 atm abs", site_temperature="5 °C"
    )
    assert 10 - worth == approx(0.824, abs=0.004)  # its densities have three decimals
    standard = altitude.sea_level_flow(free_air=10, **site(1000, 5))
    assert standard == approx(10 * 0.887 * 288.15 / 278.15, rel=1e-4)


def test_faisanes_altitude_correction():
    demand = {"sea_level_flow": 161.83, "site_temperature": "22.2 °C"}
    as_worked = altitude.cherrez_free_air(**demand, site_pressure="0.845 kgf/cm² abs")
    assert as_worked == approx(200.29, rel=3e-4)
    assert as_worked * (288 / 295.2) ** 0.5 / 0.98 == approx(201.87, rel=3e-4)
    right = altitude.free_air_needed(**demand, site_pressure="642 mmHg")
    assert right == approx(161.83 * 760 / 642 * 295.35 / 288.15, rel=1e-6)


def test_free_air_needed_has_the_same_mass_by_coolprop():
    from CoolProp.CoolProp import PropsSI

    needed = altitude.free_air_needed(sea_level_flow=1, site_pressure=6e4, site_temperature=310)
    assert needed * PropsSI("D", "P", 6e4, "T", 310, "Air") == approx(
        PropsSI("D", "P", 101325, "T", 288.15, "Air"), rel=1e-3
    )


@pytest.mark.parametrize("stages", [1, 2, 3])
def test_power_ratio_agrees_with_fluids(stages):
    def power(intake):
        first = intake * ((intake + 7e5) / intake) ** (1 / stages)
        return intake * isentropic_work_compression(T1=290, k=1.4, P1=intake, P2=first, eta=1)

    ratio = altitude.power_ratio(line_pressure="7 barg", site_pressure=7e4, stages=stages)
    assert ratio == approx(power(7e4) / power(101325))


@pytest.mark.parametrize("function", [altitude.delivery_ratio, altitude.power_ratio])
def test_ratios_are_one_at_sea_level_and_refuse_a_vacuum(function):
    assert function(line_pressure="7 barg", site_pressure=101325) == approx(1)
    with pytest.raises(InputError, match=r"line_pressure is 0\.5 bar a"):
        function(line_pressure=5e4, site_pressure=7e4)


def test_a_reference_state_flow_is_not_corrected_twice():
    with pytest.raises(InputError, match="reference state"):
        altitude.free_air_needed(sea_level_flow="100 Nm³/h", **site(3000, 10))


def test_villanueva_tables_6_and_7_are_the_ideal_gas_at_their_pressures():
    heights, pressures = tables.load("villanueva/6-pressures").to_numpy().T
    assert pressures * 101325 == approx(atmosphere.pressure(altitude=heights), rel=4e-3)
    celsius = np.arange(-20, 51, 5)
    ratio = altitude.density_ratio(
        site_pressure=pressures * 101325, site_temperature=273.15 + celsius[:, None]
    )
    for name, expected in (("villanueva/6", 1.226 * ratio), ("villanueva/7", 1 / ratio)):
        table = tables.load(name).set_index("temperature")
        assert table.index.tolist() == celsius.tolist()
        assert table.columns.astype(float).tolist() == heights.tolist()
        assert table.to_numpy() == approx(expected, rel=1 / 300)


def test_revol_table_v_fits_one_stage_at_7_kgf():
    heights, barometer, loss, saving = tables.load("revol/V").to_numpy().T
    assert heights == approx(304.8 * np.arange(11), abs=5)
    pressure = barometer * MM_OF_MERCURY
    assert pressure == approx(atmosphere.pressure(altitude=heights), rel=6e-3)
    duty = {"site_pressure": pressure, "line_pressure": pressure + 7 * 98066.5}
    assert 100 * (1 - altitude.delivery_ratio(**duty)) == approx(loss, abs=1.5)
    assert 100 * (1 - altitude.power_ratio(**duty)) == approx(saving, abs=0.51)


def test_cherrez_table_3_1_is_the_standard_atmosphere_cut_short():
    heights, barometer, atmospheres = tables.load("cherrez/3.1").to_numpy().T
    pressure = atmosphere.pressure(altitude=heights)
    assert barometer == approx(np.floor(pressure / MM_OF_MERCURY))
    assert atmospheres == approx(np.floor(100 * pressure / 101325) / 100)


def test_exercise_dealers_machine_is_too_small():
    plant = site(2600, 25)
    assert units.convert_air(10, source="Nm³", target="FAD") == approx(10.9, abs=0.05)
    assert units.convert_air(10, source="Nm³", target="free air", **plant) == approx(15, abs=0.01)
    line = units.to_si("7 barg", **plant)
    assert line / plant["site_pressure"] == approx(10.5, abs=0.05)
