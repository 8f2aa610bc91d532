"""The ways to measure a leak, or all the leaks together."""

from typing import Any

import numpy as np

from airlift_core._common.errors import InputError
from airlift_core.checks import Range, Scalar, Values, caution, checked, require
from airlift_core.constants import AIR_GAS_CONSTANT, ROOM_TEMPERATURE, STANDARD_PRESSURE
from airlift_core.flow import nozzle
from airlift_core.plant._shared import require_above_site
from airlift_core.units import Site, format_value, read_values

#: While the leaks are choked, their flow is proportional to the absolute pressure.
CHOKED_LEAKS = Range("pressure over site_pressure", 1.893, np.inf, "", "leaks that are choked")

_TABLE_COLUMNS = ["sound_level", "pressure", "free_air"]


@checked
def hole_flow(
    *,
    bore: Values,
    line_pressure: Values,
    discharge_coefficient: Values = 0.65,
    temperature: Values = ROOM_TEMPERATURE,
    site_pressure: Values = STANDARD_PRESSURE,
    site_temperature: Values = ROOM_TEMPERATURE,
) -> Values:
    """Free air lost through a round hole, in m³/s, by ``flow.nozzle.mass_flow``.

    Once choked, Qa = 0.5787 Cd (π d² / 4) (p / pa) Ta √(γ R / T). Cd runs from about 0.6 for a
    ragged hole to nearly 1 for a rounded one; the default is our own assumption.

    >>> round(1000 * hole_flow(bore="3 mm", line_pressure="7 barg"), 1)
    7.2
    """
    require_above_site("line_pressure", line_pressure, site_pressure)
    flow = nozzle.mass_flow(
        gas="air",
        inlet_pressure=line_pressure,
        back_pressure=site_pressure,
        temperature=temperature,
        bore=bore,
        discharge_coefficient=discharge_coefficient,
    )
    return flow * AIR_GAS_CONSTANT * site_temperature / site_pressure


@checked
def bleed_down_flow(
    *,
    volume: Values,
    start_pressure: Values,
    end_pressure: Values,
    duration: Values,
    line_pressure: Values | None = None,
    site_pressure: Values = STANDARD_PRESSURE,
) -> Values:
    """Leakage at ``line_pressure`` from the time an idle system takes to lose pressure, in m³/s.

    Qa = (V / t) (p / pa) ln(p₁ / p₂), with the volume V of receivers and pipes in m³ and t in s.
    The air stays at the site's temperature, and the leaks slow down as the pressure falls.
    ``line_pressure`` defaults to the start. Range: ``CHOKED_LEAKS``.

    >>> round(1000 * bleed_down_flow(volume="2 m³", start_pressure="7 barg",
    ...                              end_pressure="6 barg", duration="100 s"), 1)
    21.1
    """
    line = start_pressure if line_pressure is None else line_pressure
    require_above_site("end_pressure", end_pressure, site_pressure)
    require_above_site("line_pressure", line, site_pressure)
    require(
        end_pressure <= start_pressure,
        "end_pressure is {end:.4g} bar a; it cannot be above the start_pressure, {start:.4g} bar a",
        end=end_pressure / 1e5,
        start=start_pressure / 1e5,
    )
    CHOKED_LEAKS.check(np.minimum(end_pressure, line) / site_pressure)
    return volume / duration * line / site_pressure * np.log(start_pressure / end_pressure)


@checked
def system_volume(*, bore: Values, length: Values, volume: Scalar | None = None) -> float:
    """Volume of pipes and receivers together, in m³: Σ π d² L / 4 + V, for a bleed-down test.

    >>> round(system_volume(bore=["53 mm", "27 mm"], length=["120 m", "200 m"], volume="1 m³"), 2)
    1.38
    """
    return np.sum(np.pi / 4 * bore**2 * length) + (volume or 0.0)


@checked
def timing_flow(
    *, capacity_air: Values, test_loaded_time: Values, test_unloaded_time: Values
) -> Values:
    """Leakage from the cycles of an on-off compressor with no air in use, in m³/s.

    Qa = Qc t₁ / (t₁ + t₀), with the loaded and unloaded times added up over whole cycles. It is
    the leakage at the middle of the pressure band. A modulating or variable-speed machine does not
    deliver Qc while loaded, so it cannot be timed.

    >>> round(1000 * timing_flow(capacity_air="100 l/s", test_loaded_time="2 min",
    ...                          test_unloaded_time="8 min"))
    20
    """
    return capacity_air * test_loaded_time / (test_loaded_time + test_unloaded_time)


@checked
def bag_flow(*, bag_volume: Values, fill_time: Values) -> Values:
    """Free air of a leak that fills an empty, slack bag in a time, in m³/s: Qa = Vb / tb.

    >>> round(1000 * bag_flow(bag_volume="60 l", fill_time="40 s"), 1)
    1.5
    """
    return bag_volume / fill_time


@checked
def ultrasonic_flow(
    *,
    sound_level: Values,
    line_pressure: Values,
    instrument_table: Any,
    site_pressure: Scalar = STANDARD_PRESSURE,
) -> Values:
    """Free air of a leak from an ultrasonic detector's reading in dB, in m³/s.

    ``instrument_table`` is its maker's: rows of (sound_level, pressure, free_air), or a DataFrame
    with those columns. It is read along straight lines, between readings and then between
    pressures. Beyond its pressures the flow follows the absolute pressure, and beyond its readings
    the nearest is taken; both warn. One instrument's table is no guide to another's.

    >>> table = [(20, "7 barg", "0.4 l/s"), (40, "7 barg", "1.2 l/s")]
    >>> round(1000 * ultrasonic_flow(sound_level=30, line_pressure="7 barg",
    ...                              instrument_table=table), 2)
    0.8
    """
    require_above_site("line_pressure", line_pressure, site_pressure)
    levels, pressures, flows = _read_instrument(instrument_table, (site_pressure, ROOM_TEMPERATURE))
    listed = np.unique(pressures)
    flow = np.zeros(np.broadcast_shapes(np.shape(sound_level), np.shape(line_pressure)))
    for pressure in listed:
        weight = np.interp(line_pressure, listed, listed == pressure)
        known, given = levels[pressures == pressure], flows[pressures == pressure]
        require(
            np.all(np.diff(known) > 0),
            "instrument_table has two rows for one reading at one pressure; keep one",
        )
        caution(
            (weight == 0) | ((known[0] <= sound_level) & (sound_level <= known[-1])),
            f"A reading of {{level:g}} dB lies outside the instrument's table, {known[0]:g} to "
            f"{known[-1]:g} dB, so the nearest row is taken",
            level=sound_level,
        )
        flow += weight * np.interp(sound_level, known, given)
    scale = line_pressure / np.clip(line_pressure, listed[0], listed[-1])
    ends = (
        format_value(p, "bar g", digits=3, site_pressure=site_pressure) for p in listed[[0, -1]]
    )
    caution(
        abs(scale - 1) < 0.05,
        f"A leak's pressure lies outside the instrument's table, {' to '.join(ends)}, so its flow "
        "is scaled by the absolute pressure",
    )
    return flow * scale


def _read_instrument(table: Any, site: Site) -> list[Any]:
    if hasattr(table, "columns") and set(_TABLE_COLUMNS) <= set(table.columns):
        table = table[_TABLE_COLUMNS].to_numpy().tolist()
    rows = table if isinstance(table, list | tuple) else ()
    if len(rows) < 2 or not all(isinstance(row, list | tuple) and len(row) == 3 for row in rows):
        raise InputError(
            "instrument_table must be two or more rows of the detector's own table, each a reading "
            "in dB, a pressure and a flow, like (30, '100 psig', '1.4 cfm')"
        )
    try:
        columns = [
            read_values(name, column, site)
            for name, column in zip(_TABLE_COLUMNS, zip(*rows, strict=True), strict=True)
        ]
        require_above_site("pressure", columns[1], site[0])
    except InputError as error:
        raise InputError(f"instrument_table: {error}") from None
    order = np.argsort(columns[0], kind="stable")
    return [column[order] for column in columns]
