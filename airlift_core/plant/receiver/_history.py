"""A receiver's pressure through time, under an on-off compressor and a demand that steps."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from airlift_core._common.errors import InputError
from airlift_core.checks import Scalar, checked, require
from airlift_core.constants import ROOM_TEMPERATURE, STANDARD_PRESSURE
from airlift_core.results import Check, Result, shown
from airlift_core.units import Site, read_scalar

if TYPE_CHECKING:
    import pandas as pd

_MOST_SWITCHES = 100_000


@dataclass(frozen=True, kw_only=True, repr=False)
class History(Result):
    """A receiver through time. The pressure runs straight between the points of the arrays."""

    title = "Receiver pressure"
    lowest_pressure: float = shown("Lowest pressure", "bar g")
    load_share: float = shown("Share of the time loaded", "%")
    starts: int = shown("Times the compressor cuts in")
    unmet_air: float = shown("Free air wanted from an empty receiver", "m³")
    times: tuple[float, ...] = field(default=())
    pressures: tuple[float, ...] = field(default=())
    site_pressure: float = STANDARD_PRESSURE


@checked
def simulate(
    *,
    volume: Scalar,
    capacity_air: Scalar,
    cut_in_pressure: Scalar,
    cut_out_pressure: Scalar,
    periods: "Sequence[tuple[Any, Any]] | pd.DataFrame",
    start_pressure: Scalar | None = None,
    working_pressure: Scalar | None = None,
    site_pressure: Scalar = STANDARD_PRESSURE,
    site_temperature: Scalar = ROOM_TEMPERATURE,
) -> History:
    """A receiver's pressure through ``periods`` of steady demand, one after another.

    They are (free_air, duration) pairs, or a DataFrame with those columns, such as a logger's.

    V dp/dt = pa (Qc − Qd), solved exactly from one switching to the next. The compressor loads at
    the cut-in pressure and unloads at the cut-out, at once. The receiver starts at the cut-out
    unless ``start_pressure`` says otherwise. Neither flow depends on the pressure, and the air
    keeps the site's temperature. A ``working_pressure`` is checked against the lowest reached.

    >>> run = simulate(volume="2 m³", capacity_air="100 l/s", cut_in_pressure="7 barg",
    ...                cut_out_pressure="8 barg", periods=[("50 l/s", "1 h")])
    >>> run.starts, round(run.load_share, 2)
    (46, 0.5)
    """
    require(
        site_pressure < cut_in_pressure < cut_out_pressure,
        f"cut_in_pressure is {cut_in_pressure:g} Pa; it must lie between the site's "
        f"{site_pressure:g} Pa and the cut_out_pressure of {cut_out_pressure:g} Pa",
    )
    pressure = float(cut_out_pressure if start_pressure is None else start_pressure)
    require(
        pressure >= site_pressure,
        f"start_pressure is {pressure:g} Pa; an empty receiver has the site's {site_pressure:g} Pa",
    )
    profile = _read_periods(periods, (site_pressure, site_temperature))
    per_air = site_pressure / volume  # rise of pressure for a cubic metre of free air
    require(per_air < 1e100, f"volume is {volume:g} m³; give that of a real receiver")
    times, pressures = [0.0], [pressure]
    loaded = pressure <= cut_in_pressure
    starts, loaded_for, unmet = int(loaded), 0.0, 0.0
    for demand, left in profile:
        while left > 0:
            net = loaded * capacity_air - demand
            floor = site_pressure if loaded else cut_in_pressure
            target = cut_out_pressure if net > 0 else floor
            if loaded and net < 0 and pressure <= site_pressure:
                span, unmet = left, unmet - net * left
            else:
                span, pressure = _advance(pressure, target, net * per_air, left)
            loaded_for, left = loaded_for + loaded * span, left - span
            times.append(times[-1] + span)
            pressures.append(pressure)
            if pressure == (cut_out_pressure if loaded else cut_in_pressure):
                loaded = not loaded
                starts += loaded
            if len(times) > _MOST_SWITCHES + len(profile):
                raise InputError(
                    f"the compressor switches more than {_MOST_SWITCHES} times; give a larger "
                    "volume, a wider band or shorter periods"
                )
    lowest = min(pressures)
    advice = "Give it a larger receiver, a higher cut-in pressure or more air."
    if sum((demand - capacity_air) * span for demand, span in profile) > 0:
        advice = (
            "The mean demand exceeds the compressor's flow. If that goes on, give it more air: a "
            "larger receiver only delays the fall."
        )
    checks = [Check("The receiver never empties", bool(unmet == 0), advice=advice)]
    if working_pressure is not None:
        name = "Lowest pressure"
        checks.append(Check.within(name, lowest, "bar g", low=working_pressure, advice=advice))
    return History(
        lowest_pressure=lowest,
        load_share=loaded_for / times[-1],
        starts=int(starts),
        unmet_air=unmet,
        times=tuple(map(float, times)),
        pressures=tuple(map(float, pressures)),
        site_pressure=site_pressure,
        checks=tuple(checks),
    )


def _read_periods(periods: Any, site: Site) -> list[tuple[float, float]]:
    names = ["free_air", "duration"]
    heads = list(getattr(periods, "columns", ()))
    if all(heads.count(name) == 1 for name in names):
        periods = periods[names].to_numpy().tolist()
    listed = periods if isinstance(periods, list | tuple) else ()
    if not listed or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in listed):
        raise InputError(
            "periods must be one or more (free_air, duration) pairs, like [('50 l/s', '5 min')], "
            "or a DataFrame with those two columns"
        )
    profile = []
    for index, (air, time) in enumerate(listed):
        try:
            flow, span = read_scalar("free_air", air, site), read_scalar("duration", time)
        except InputError as error:
            raise InputError(f"periods: {error} (at index {index})") from None
        profile.append((float(flow), float(span)))
    return profile


def _advance(pressure: Any, target: Any, slope: Any, left: Any) -> tuple[Any, Any]:
    """The time taken and the pressure reached: at the target, or when the time runs out."""
    if abs(slope) * left >= abs(target - pressure) and slope:
        return min((target - pressure) / slope, left), target
    return left, pressure + slope * left
