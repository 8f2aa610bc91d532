"""Several air-lift wells on one compressor, each with its own valve and its own air line."""

from dataclasses import replace
from typing import Any

from airlift_core._common.errors import InputError
from airlift_core._common.progress import progress
from airlift_core.checks import Scalar, Values, caution, checked, choose, collect_cautions, require
from airlift_core.constants import (
    AIR_GAMMA,
    GRAVITY,
    ROOM_TEMPERATURE,
    STANDARD_PRESSURE,
    STEEL_ROUGHNESS,
    WATER_DENSITY,
)
from airlift_core.units import read_scalar
from airlift_core.wells.compressor import COMPRESSOR_EFFICIENCY, MARGIN, size_compressor
from airlift_core.wells.design import LAYOUTS, METHODS, WellDesign, design_well
from airlift_core.wells.field import _sheet
from airlift_core.wells.field._air_line import AirLine, lay_line
from airlift_core.wells.field._result import FieldDesign

__all__ = ["FieldDesign", "design_field", "throttled_power"]

_REQUIRED = ("name", "water_flow", "static_level", "well_depth")
_OPTIONAL = (
    "drawdown", "pumping_level", "specific_capacity", "casing_bore", "discharge_height",
    "submergence_ratio", "foot_depth", "layout", "riser_size", "air_pipe_size",
)  # fmt: skip
_MOST_WELLS = 200


@checked
def throttled_power(
    *,
    free_air: Values,
    inlet_pressure: Values,
    outlet_pressure: Values,
    stages: Values = 1,
    compressor_efficiency: Values = COMPRESSOR_EFFICIENCY,
    site_pressure: Values = STANDARD_PRESSURE,
) -> Values:
    """Shaft power spent on pressure that a reducing valve then throws away, in W.

    P = 3.5 z pa Qa ((p₁/pa)^(1/3.5z) − (p₂/pa)^(1/3.5z)) / ηc, in SI: the power to bring the air to
    the valve's inlet pressure p₁, less that to bring it to p₂, in z adiabatic stages with
    intercooling.

    >>> round(throttled_power(free_air="3 m³/min", inlet_pressure="12 barg",
    ...                       outlet_pressure="8 barg", stages=2), -2)
    3700.0
    """
    require(
        (outlet_pressure <= inlet_pressure) & (outlet_pressure >= site_pressure),
        "outlet_pressure is {outlet:.6g} Pa; it must lie between the site's {site:.6g} Pa and the "
        "valve's inlet_pressure of {inlet:.6g} Pa",
        outlet=outlet_pressure,
        inlet=inlet_pressure,
        site=site_pressure,
    )
    power = (AIR_GAMMA - 1) / (AIR_GAMMA * stages)
    # As a ratio, so that an open valve wastes exactly nothing.
    extra = (outlet_pressure / site_pressure) ** power * (
        (inlet_pressure / outlet_pressure) ** power - 1
    )
    return site_pressure * free_air * extra / (power * compressor_efficiency)


@checked
def design_field(
    *,
    wells: Any,
    altitude: Scalar = 0.0,
    temperature: Scalar = ROOM_TEMPERATURE,
    water_temperature: Scalar = ROOM_TEMPERATURE,
    layout: str = "inside",
    method: str = "largest",
    allowed_drop: Scalar = 0.3e5,
    valve_drop: Scalar = 0.3e5,
    length_factor: Scalar = 1.1,
    roughness: Scalar = STEEL_ROUGHNESS,
    margin: Scalar = MARGIN,
    compressor_efficiency: Scalar = COMPRESSOR_EFFICIENCY,
) -> FieldDesign:
    """Designs each well, its air line and its valve, and the one compressor that serves them all.

    ``wells`` is a DataFrame from ``files.read_wells``: name, water_flow, static_level, well_depth,
    one of drawdown, pumping_level and specific_capacity, and optionally casing_bore,
    discharge_height, and the length and bore of the air line. Cells are SI, or text with a unit.
    Each drawdown must be the one with all the wells running. A well may also have its own
    submergence_ratio, foot_depth, layout, riser_size and air_pipe_size.

    Each well goes through ``design.design_well``. Its valve is at the compressor, and loses at
    least ``valve_drop``. Its line is level, at the air's ``temperature``, and counts as
    ``length_factor`` times its length, for fittings. A line with no bore is the smallest steel
    pipe within ``allowed_drop`` and 15 m/s. The defaults of these three are our assumptions.

    >>> import pandas as pd
    >>> wells = pd.DataFrame({
    ...     "name": ["A", "B"], "water_flow": ["6 l/s", "8 l/s"], "static_level": [22.0, 30.0],
    ...     "drawdown": [4.0, 6.0], "well_depth": [80.0, 110.0], "length": [300.0, 50.0],
    ... })
    >>> design = design_field(wells=wells)
    >>> design.governing_well, design.passed
    ('B', True)
    """
    for name, value in (("allowed_drop", allowed_drop), ("valve_drop", valve_drop)):
        require(value <= 5e5, f"{name} is {value:g} Pa; it must be at most 5 bar, as in '0.3 bar'")
    require(length_factor <= 5, f"length_factor is {length_factor:g}; fittings add less, as in 1.1")
    require(roughness <= 0.005, f"roughness is {roughness:g} m; write it like '0.05 mm'")
    common = {
        "altitude": altitude,
        "temperature": temperature,
        "water_temperature": water_temperature,
        "layout": choose("layout", layout, LAYOUTS),
        "method": choose("method", method, METHODS),
        "margin": margin,
        "compressor_efficiency": compressor_efficiency,
    }
    piping = {"allowed_drop": allowed_drop, "length_factor": length_factor, "roughness": roughness}
    designs: dict[str, WellDesign] = {}
    lines: dict[str, AirLine] = {}
    for name, row in progress(list(_rows(wells).items()), "Designing wells"):
        designs[name], lines[name] = _design_one(name, row, common, piping)

    site_pressure = next(iter(designs.values())).site_pressure
    governing = max(lines, key=lambda name: lines[name].running_pressure)
    running = lines[governing].running_pressure + valve_drop
    start = max(line.start_pressure for line in lines.values()) + valve_drop
    free_air = sum(well.free_air for well in designs.values())
    water_flow = sum(well.water_flow for well in designs.values())
    machine = size_compressor(
        free_air=free_air,
        start_pressure=start,
        running_pressure=running,
        margin=margin,
        compressor_efficiency=compressor_efficiency,
        site_pressure=site_pressure,
        site_temperature=temperature,
    )
    lost = throttled_power(
        free_air=[well.free_air for well in designs.values()],
        inlet_pressure=running,
        outlet_pressure=[line.running_pressure for line in lines.values()],
        stages=machine.stages,
        compressor_efficiency=compressor_efficiency,
        site_pressure=site_pressure,
    )
    lifting = WATER_DENSITY * GRAVITY * sum(w.water_flow * w.lift for w in designs.values())
    design = FieldDesign(
        water_flow=water_flow,
        low_air=sum(well.low_air for well in designs.values()),
        free_air=free_air,
        governing_well=governing,
        running_pressure=running,
        start_pressure=start,
        compressor_capacity=machine.capacity,
        rated_pressure=machine.rated_pressure,
        stages=machine.stages,
        shaft_power=machine.shaft_power,
        throttled_power=lost.sum(),
        rated_power=machine.rated_power,
        overall_efficiency=lifting / machine.shaft_power,
        energy_per_water=machine.shaft_power / water_flow,
        site_pressure=site_pressure,
        site_temperature=temperature,
        designs=designs,
        levels=_sheet.level_table(designs),
        wells=_sheet.well_table(designs),
        lines=_sheet.line_table(designs, lines),
        airs=_sheet.air_table(designs),
        valves=_sheet.valve_table(lines, running, lost),
        checks=_sheet.checks(designs, lines, allowed_drop, lost.sum() / machine.shaft_power),
        notes=(*_sheet.notes(designs, lines), *machine.notes),
        unchecked=_sheet.unchecked(designs),
    )
    steps = _sheet.steps(design, valve_drop, compressor_efficiency, machine.steps)
    return replace(design, steps=steps)


def _rows(wells: Any) -> dict[str, dict[str, Any]]:
    """The cells that are filled in, by the well's name."""
    import pandas as pd

    if not isinstance(wells, pd.DataFrame):
        raise InputError(
            f"wells is a {type(wells).__name__}; give a DataFrame, as from files.read_wells"
        )
    known = (*_REQUIRED, *_OPTIONAL, "length", "bore")
    for column in wells.columns:
        if column not in known or list(wells.columns).count(column) > 1:
            raise InputError(
                f"wells has a column {column!r} too many; it takes one each of {', '.join(known)}"
            )
    if not 1 <= len(wells) <= _MOST_WELLS:
        raise InputError(f"wells has {len(wells)} rows; give from 1 to {_MOST_WELLS}")
    rows = {}
    for number, cells in enumerate(wells.to_dict("records"), start=1):
        row = {str(key): cell for key, cell in cells.items() if not _is_blank(cell)}
        if missing := [column for column in _REQUIRED if column not in row]:
            raise InputError(f"wells has no {missing[0]} in row {number}; every well needs one")
        name = str(row.pop("name"))
        if name in rows:
            raise InputError(f"wells has two named {name!r}; give each its own name")
        rows[name] = row
    return rows


def _is_blank(cell: Any) -> bool:
    import pandas as pd

    return not cell.strip() if isinstance(cell, str) else pd.isna(cell) is True


def _design_one(
    name: str, row: dict[str, Any], common: dict[str, Any], piping: dict[str, Any]
) -> tuple[WellDesign, AirLine]:
    """Refusals and warnings say which well they are about."""
    given = {key: cell for key, cell in row.items() if key not in ("length", "bore")}
    try:
        length, bore = (
            read_scalar(key, row[key]) if key in row else None for key in ("length", "bore")
        )
        require(bore is None or length is not None, "its air line has a bore but no length")
        with collect_cautions() as remarks:
            well = design_well(**common | given)
            line = lay_line(well, length, bore, **piping)
    except InputError as error:
        raise InputError(f"well {name!r}: {error}") from None
    for remark in remarks:
        caution(False, f"well {name!r}: {remark}")
    return well, line
