"""Measuring the air that a compressor delivers: by filling a receiver, or through a nozzle."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from airlift_core._common.atmosphere import standard_pressure
from airlift_core._common.errors import InputError
from airlift_core.checks import Range, Scalar, Values, checked, require
from airlift_core.compressors import work
from airlift_core.compressors.capacity_tests import _sheet
from airlift_core.compressors.capacity_tests._result import INTERVAL_UNITS, Assessment
from airlift_core.compressors.capacity_tests._sheet import CAPACITY_CHECK as CAPACITY_CHECK
from airlift_core.constants import ROOM_TEMPERATURE, STANDARD_PRESSURE
from airlift_core.flow import nozzle
from airlift_core.gas.properties import AIR

if TYPE_CHECKING:
    import pandas as pd

__all__ = [
    "Assessment",
    "NOZZLE_COEFFICIENT",
    "PUMP_UP_PRESSURES",
    "assess",
    "nozzle_air",
    "pump_up_air",
]

#: The coefficient that the 3.45 of Revol's eq 48 implies for his rounded nozzles.
NOZZLE_COEFFICIENT = 0.966
#: Beyond this, air is too far from an ideal gas: a fill to 300 bar reads about a tenth too high.
PUMP_UP_PRESSURES = Range("end_pressure", -np.inf, 100e5, "bar a", "a pump-up test of ideal air")
_COLDEST_READING = 200.0  # K; anything lower is a figure in °C or °F that has lost its unit


@checked
def pump_up_air(
    *,
    volume: Values,
    start_pressure: Values,
    end_pressure: Values,
    start_temperature: Values,
    end_temperature: Values,
    duration: Values,
    site_temperature: Values = ROOM_TEMPERATURE,
    site_pressure: Values = STANDARD_PRESSURE,
) -> Values:
    """Free air that a closed receiver gained, in m³/s: Qₐ = V (p₂ / T₂ − p₁ / T₁) Tₐ / (pₐ t).

    It is a balance of mass for dry air as an ideal gas, good to 2 % from 20 to 60 °C within
    ``PUMP_UP_PRESSURES``. The ``volume`` includes the pipes that fill with the receiver.

    >>> round(60 * pump_up_air(volume="500 l", start_pressure="6 barg", end_pressure="8 barg",
    ...     start_temperature="20 °C", end_temperature="20 °C", duration="30 s"), 2)
    1.97
    """
    gain = end_pressure / end_temperature - start_pressure / start_temperature
    require(
        gain >= 0,
        "the receiver lost air between {start:pressure} and {end:pressure}; pressure over "
        "temperature must rise. Check the readings, and that every outlet is shut",
        start=start_pressure,
        end=end_pressure,
    )
    PUMP_UP_PRESSURES.check(end_pressure)
    return volume * gain * site_temperature / (site_pressure * duration)


@checked
def nozzle_air(
    *,
    nozzle_bore: Values,
    nozzle_drop: Values,
    nozzle_temperature: Values,
    discharge_coefficient: Values = NOZZLE_COEFFICIENT,
    site_temperature: Values = ROOM_TEMPERATURE,
    site_pressure: Values = STANDARD_PRESSURE,
) -> Values:
    """Free air that a nozzle blows from a wide drum into the open, in m³/s.

    Qₐ = ṁ / ρₐ, with ṁ from ``flow.nozzle.mass_flow``, so any drop will do. The default
    coefficient is for a well-rounded nozzle; a sharp-edged hole has about 0.6.

    >>> round(60 * nozzle_air(nozzle_bore="2 in", nozzle_drop="25 cm water",
    ...                       nozzle_temperature="20 °C"), 2)
    7.49
    """
    flow = nozzle.mass_flow(
        gas=AIR,
        inlet_pressure=site_pressure + nozzle_drop,
        back_pressure=site_pressure,
        temperature=nozzle_temperature,
        bore=nozzle_bore,
        discharge_coefficient=discharge_coefficient,
    )
    return flow * AIR.gas_constant * site_temperature / site_pressure


@checked
def assess(
    *,
    volume: Scalar | None = None,
    elapsed_time: Values | None = None,
    pressure: Values | None = None,
    temperature: Values | None = None,
    nozzle_bore: Scalar | None = None,
    nozzle_drop: Scalar | None = None,
    nozzle_temperature: Scalar | None = None,
    line_pressure: Scalar | None = None,
    discharge_coefficient: Scalar | None = None,
    capacity_air: Scalar | None = None,
    rated_discharge_pressure: Scalar | None = None,
    capacity_tolerance: Scalar = 0.05,
    rotational_speed: Scalar | None = None,
    rated_speed: Scalar | None = None,
    displacement: Scalar | None = None,
    power: Scalar | None = None,
    site_temperature: Scalar = ROOM_TEMPERATURE,
    altitude: Scalar = 0.0,
    site_pressure: Scalar | None = None,
) -> Assessment:
    """Works out a capacity test and judges it against the maker's rating.

    For a pump-up test give the receiver's ``volume`` and lists of ``elapsed_time``, ``pressure``
    and ``temperature`` (or one temperature). For a nozzle test give the three nozzle readings and
    the ``line_pressure`` at the compressor; the coefficient is ``NOZZLE_COEFFICIENT`` unless given.
    Capacity is taken as proportional to speed. ``displacement`` is at the rated speed and ``power``
    is the mean during the test. A barometer reading in ``site_pressure`` replaces the ``altitude``.

    ``capacity_air`` is the catalogue's flow, at the ``rated_discharge_pressure``. A piston or screw
    machine draws the same volume at any site, so "2 m³/min FAD" means 2 m³/min of this site's air,
    and is not scaled up for altitude as a consumer's flow is. Nm³ and scfm are first put as FAD.

    The verdict is "not checked" without the rating or its pressure, and where one temperature is
    given and 10 K of warming in the receiver would turn a pass into a failure.

    >>> test = assess(volume="500 l", elapsed_time=[0.0, 30.0], pressure=["6 barg", "8 barg"],
    ...               temperature=[293.15, 293.15], capacity_air="2 m³/min FAD", power="13 kW")
    >>> round(test.share_of_rating, 2), test.passed
    (0.99, True)
    """
    barometer = standard_pressure(altitude) if site_pressure is None else site_pressure
    site = {"site_pressure": barometer, "site_temperature": site_temperature}
    require(capacity_air != 0, "capacity_air is 0 m³/s; give the catalogue's flow, or leave it out")
    _require_kelvin(
        site_temperature=site_temperature,
        temperature=temperature,
        nozzle_temperature=nozzle_temperature,
    )
    log = {"volume": volume, "elapsed_time": elapsed_time, "pressure": pressure}
    log["temperature"] = temperature
    jet = {"nozzle_bore": nozzle_bore, "nozzle_drop": nozzle_drop}
    jet["nozzle_temperature"] = nozzle_temperature
    intervals = None
    if _is_pump_up(log, jet | {"line_pressure": line_pressure}):
        intervals, readings = _intervals(site, **log)
        weights = intervals["duration"]
        air = np.average(intervals["free_air"], weights=weights)
        line = np.average((intervals["start"] + intervals["end"]) / 2, weights=weights)
        steps = [_sheet.pump_up_step(volume, readings, air, **site)]
    else:
        line = line_pressure
        if discharge_coefficient is None:
            discharge_coefficient = NOZZLE_COEFFICIENT
        air = nozzle_air(**jet, discharge_coefficient=discharge_coefficient, **site)
        steps = _sheet.nozzle_steps(discharge_coefficient, air, **jet, **site)
    require(air > 0, "the readings show no air delivered; check them and their units")
    require(
        line > barometer,
        "the discharge pressure is {line:pressure}, not above the atmosphere's; plain numbers "
        "are absolute Pa, so write a gauge reading like '7 barg'",
        line=line,
    )
    if intervals is None:
        require(
            barometer + nozzle_drop <= line,
            "nozzle_drop is {drop:drop}, more than the {gauge:drop} by which line_pressure "
            "stands above the atmosphere; check both and their units",
            drop=nozzle_drop,
            gauge=line - barometer,
        )
    if (rotational_speed is None) != (rated_speed is None):
        raise InputError("give both rotational_speed and rated_speed, or neither")
    speeds = None if rated_speed is None else (rotational_speed, rated_speed)
    rated = np.float64(air) * (1.0 if speeds is None else speeds[1] / speeds[0])
    efficiency = None
    if power is not None:
        efficiency = work.isothermal_efficiency(
            free_air=air, outlet_pressure=line, power=power, site_pressure=barometer
        )
    found = Assessment(
        method="Nozzle" if intervals is None else "Pump-up",
        line_pressure=line,
        free_air=air,
        air_at_rated_speed=rated,
        share_of_rating=None if capacity_air is None else rated / capacity_air,
        volumetric_efficiency=None if displacement is None else rated / displacement,
        isothermal_efficiency=efficiency,
        energy_per_air=None if power is None else power / air,
        intervals=intervals,
        capacity_air=capacity_air,
        lowest_accepted_air=None
        if capacity_air is None
        else capacity_air * (1 - capacity_tolerance),
        **site,
    )
    checks = _sheet.checks(
        found,
        speeds=speeds,
        nozzle_drop=nozzle_drop,
        rated_pressure=rated_discharge_pressure,
        highest_pressure=PUMP_UP_PRESSURES.high,
        altitude=None if site_pressure is None else altitude,
        temperature=temperature,
    )
    return replace(
        found,
        steps=(*steps, *_sheet.later_steps(found, speeds, displacement, power)),
        checks=checks,
        notes=_sheet.notes(found, temperature),
    )


def _require_kelvin(**temperatures: Any) -> None:
    for name, value in temperatures.items():
        if value is not None:
            require(
                value >= _COLDEST_READING,
                name + " is {value:g} K; a plain number is in K, so write it like '20 °C'",
                value=value,
            )


def _is_pump_up(log: dict[str, Any], jet: dict[str, Any]) -> bool:
    begun = [group for group in (log, jet) if any(v is not None for v in group.values())]
    if len(begun) != 1:
        raise InputError(
            f"give either {', '.join(log)} for a pump-up test, or {', '.join(jet)} for a nozzle "
            "test"
        )
    if missing := [name for name, value in begun[0].items() if value is None]:
        raise InputError(f"{', '.join(missing)} missing; this test needs {', '.join(begun[0])}")
    return begun[0] is log


def _intervals(
    site: dict[str, Any], *, volume: Any, elapsed_time: Any, pressure: Any, temperature: Any
) -> "tuple[pd.DataFrame, Any]":
    import pandas as pd

    is_list = np.ndim(elapsed_time) == 1 and np.size(elapsed_time) > 1
    if not is_list or np.shape(pressure) != np.shape(elapsed_time) or np.ndim(temperature) > 1:
        raise InputError("elapsed_time and pressure must be lists of one length, two or more")
    readings = time, pressure, temperature = np.broadcast_arrays(
        elapsed_time, pressure, temperature
    )
    require(np.r_[True, np.diff(time) > 0], "elapsed_time must rise from each reading to the next")
    air = pump_up_air(
        volume=volume,
        start_pressure=pressure[:-1],
        end_pressure=pressure[1:],
        start_temperature=temperature[:-1],
        end_temperature=temperature[1:],
        duration=np.diff(time),
        **site,
    )
    columns = pressure[:-1], pressure[1:], np.diff(time), air
    return pd.DataFrame(dict(zip(INTERVAL_UNITS, columns, strict=True))), readings
