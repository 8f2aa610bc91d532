"""Sizes or checks one gas or steam line, and follows the gas along it."""

import math
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from airlift_core._common.atmosphere import pressure_above
from airlift_core._common.errors import InputError
from airlift_core.checks import Scalar, checked, collect_cautions, require
from airlift_core.constants import STEEL_ROUGHNESS
from airlift_core.flow import friction, pipe, sizes
from airlift_core.flow._duty import read_duty
from airlift_core.flow.pipe import Line
from airlift_core.flow.pipeline import _sheet
from airlift_core.flow.pipeline._profile import Profile, follow
from airlift_core.gas.properties import (
    Gas,
    free_volume,
    is_steam,
    report_name,
    standard_volume,
)
from airlift_core.results import Result, shown
from airlift_core.units import format_value

__all__ = ["Pipeline", "Profile", "design_pipeline", "profile"]

_NO_SIZE = "beyond the standard sizes"


@dataclass(frozen=True, kw_only=True, repr=False)
class Pipeline(Result):
    """A gas line. ``free_air`` is the flow as ideal gas at the site and 20 °C; None for steam.

    ``standard_flow`` is the same, for gases other than air. ``outlet_reading`` is the outlet's
    gauge pressure plus the inlet's atmosphere. ``rise`` and ``gauge_drop`` are None if level.
    """

    title: ClassVar[str] = "Gas pipeline"
    gas: str = shown("Gas")
    model: str = shown("Model of the flow")
    size: str = shown("Pipe")
    bore: float = shown("Bore", "mm")
    least_bore: float | None = shown("Least bore for the allowed drop", "mm")
    mass_flow: float = shown("Mass flow", "kg/s")
    free_air: float | None = shown("Flow as a standard volume", "Nm³/h")
    standard_flow: float | None = shown("Flow a day, as the gas trade counts it", "Sm³/day")
    rise: float | None = shown("Height of the outlet over the inlet", "m")
    inlet_pressure: float = shown("Inlet pressure", "bar g")
    outlet_reading: float = shown("Outlet pressure", "bar g")
    outlet_pressure: float = shown("Outlet pressure, absolute", "bar a")
    pressure_drop: float = shown("Pressure drop", "bar")
    gauge_drop: float | None = shown("Pressure drop between gauges at the two heights", "bar")
    inlet_temperature: float = shown("Inlet temperature", "°C")
    outlet_temperature: float = shown("Outlet temperature", "°C")
    condensate: float | None = shown("Condensate from expansion", "kg/h")
    compressibility: float = shown("Compressibility factor at the inlet")
    inlet_speed: float = shown("Speed at the inlet", "m/s")
    outlet_speed: float = shown("Speed at the outlet", "m/s")
    mach_number: float = shown("Mach number at the outlet")
    reynolds: float = shown("Reynolds number")
    friction_factor: float = shown("Darcy friction factor")
    capacity: float = shown("Flow at the allowed drop", "kg/s")
    allowed_drop: float
    site_pressure: float
    profile: Profile


@checked
def profile(
    *,
    gas: Gas | str,
    inlet_pressure: Scalar,
    mass_flow: Scalar,
    temperature: Scalar,
    length: Scalar,
    bore: Scalar,
    roughness: Scalar = STEEL_ROUGHNESS,
    loss_coefficient: Scalar = 0.0,
    rise: Scalar = 0.0,
    model: str = "isothermal",
) -> Profile:
    """Pressure, temperature and speed along a pipe. The arguments are those of ``flow.pipe``.

    >>> along = profile(gas="air", inlet_pressure=8e5, mass_flow=0.03, temperature=293.15,
    ...                 length=10.0, bore=0.01, model="adiabatic")
    >>> round(float(along.speed[0])), round(float(along.speed[-1]))
    (40, 62)
    """
    require(mass_flow > 0, f"mass_flow is {mass_flow:g} kg/s; it must be above zero")
    line = pipe.build_line(gas, model, temperature, length, bore, roughness, loss_coefficient, rise)
    outlet = pipe.outlet_pressure(inlet_pressure=inlet_pressure, mass_flow=mass_flow, **vars(line))
    return follow(line, inlet_pressure, outlet, mass_flow / line.area)


@checked
def design_pipeline(
    *,
    gas: Gas | str,
    inlet_pressure: Scalar,
    length: Scalar,
    allowed_drop: Scalar | None = None,
    outlet_pressure: Scalar | None = None,
    temperature: Scalar | None = None,
    mass_flow: Scalar | None = None,
    free_air: Scalar | None = None,
    bore: Scalar | None = None,
    roughness: Scalar = STEEL_ROUGHNESS,
    loss_coefficient: Scalar = 0.0,
    rise: Scalar = 0.0,
    speed_limit: Scalar = 20.0,
    model: str = "isothermal",
    schedule: str = "40",
    altitude: Scalar = 0.0,
) -> Pipeline:
    """The smallest steel pipe within a drop (Pa) and a speed (m/s), or a check of a given bore.

    Give the flow as ``mass_flow``, or for any gas but steam as ``free_air``, such as "900 Nm³/h" or
    "40 MMscfd". With a bore and no flow, the line carries all that the drop allows. The lowest
    ``outlet_pressure`` may stand in for ``allowed_drop``, which is between two gauges.
    ``altitude`` is the inlet's, and ``rise`` the outlet's height over it. Steam with no
    ``temperature`` is dry saturated. Above 50 bar, "air" is the real gas. The wall's strength is
    not checked.

    >>> line = design_pipeline(gas="air", inlet_pressure="7 barg", temperature="20 °C",
    ...                        length=200.0, allowed_drop="0.3 bar", mass_flow=0.25)
    >>> line.size, line.passed
    ('2 1/2 in, schedule 40', True)
    """
    duty = read_duty(
        gas, inlet_pressure, temperature, mass_flow, free_air, altitude, needs_flow=bore is None
    )
    fluid, flow, temperature = duty.gas, duty.mass_flow, duty.temperature
    given: dict[str, Any] = {"gas": fluid, "model": model, "temperature": temperature}
    given |= {"length": length, "roughness": roughness, "loss_coefficient": loss_coefficient}
    given |= {"rise": rise, "inlet_pressure": inlet_pressure}
    line = pipe.build_line(fluid, model, temperature, length, np.inf, 0.0, loss_coefficient, rise)
    thinning = duty.site_pressure - pressure_above(duty.site_pressure, rise)
    allowed_drop = _allowance(allowed_drop, outlet_pressure, inlet_pressure - thinning)
    lowest, stock, least = inlet_pressure - thinning - allowed_drop, None, None
    with collect_cautions():  # these pipes are only trials
        pipe.check_states(line, inlet_pressure)
        by_height = inlet_pressure - thinning - line.still_outlet(inlet_pressure)
        require(
            by_height < allowed_drop or not (bore is None or flow is None),
            f"rise is {format_value(rise, 'm')}, over which the weight of the gas alone takes "
            f"{format_value(by_height, 'bar')}; allowed_drop must be more than that",
        )
        if flow is not None and by_height < allowed_drop:
            least = pipe.bore(outlet_pressure=lowest, mass_flow=flow, **given)
        size = "as given"
        if bore is None:
            stock, bore = _choose(given, flow, least, speed_limit, schedule)
            size = f"{stock.name}, schedule {stock.schedule}" if stock else _NO_SIZE
        capacity = max(pipe.mass_flow(outlet_pressure=lowest, bore=bore, **given), 0.0)
        is_flow_given = flow is not None
        if is_flow_given and flow > capacity:
            _require_unchoked(given, flow, bore, least, speed_limit, schedule)
    flow = flow if is_flow_given else capacity
    with collect_cautions() as cautions:
        along = profile(mass_flow=flow, bore=bore, **given)
    line = replace(line, bore=bore, roughness=roughness)
    flux, outlet = flow / line.area, along.pressure[-1]
    reynolds, drop = line.reynolds(flux, inlet_pressure, outlet), inlet_pressure - outlet
    wetness = _wetness(line, inlet_pressure, flux, outlet)
    doubts = [*duty.doubts, *(c for c in cautions if not (wetness and "as liquid" in c))]
    if friction.LAMINAR_LIMIT < reynolds < friction.TURBULENT_LIMIT:
        doubts.append("The flow is between laminar and turbulent, so its friction is uncertain.")
    of_choked = flux / line.flux(inlet_pressure, 0.0)
    gauge = along.pressure.max() - duty.site_pressure
    return Pipeline(
        gas=report_name(fluid),
        model=line.model,
        size=size,
        bore=bore,
        least_bore=least,
        mass_flow=flow,
        free_air=free_volume(fluid, flow, duty.site_pressure),
        standard_flow=standard_volume(fluid, flow, duty.site_pressure),
        inlet_pressure=inlet_pressure,
        outlet_reading=outlet + thinning,
        outlet_pressure=outlet,
        pressure_drop=drop,
        gauge_drop=drop - thinning if rise else None,
        rise=rise or None,
        inlet_temperature=temperature,
        outlet_temperature=along.temperature[-1],
        condensate=None if wetness is None else wetness * flow,
        compressibility=fluid._compressibility(inlet_pressure, temperature),
        inlet_speed=along.speed[0],
        outlet_speed=along.speed[-1],
        mach_number=along.mach_number[-1],
        reynolds=reynolds,
        friction_factor=line.factor(flux, inlet_pressure, outlet),
        capacity=capacity,
        allowed_drop=allowed_drop,
        site_pressure=duty.site_pressure,
        profile=along,
        checks=(
            *_sheet.checks(
                drop - thinning,
                allowed_drop,
                along.speed.max(),
                speed_limit,
                of_choked,
                is_flow_given,
            ),
            *_sheet.wall_doubt(stock, gauge, temperature),
            *_sheet.material_doubt(stock, fluid, gauge),
        ),
        steps=_sheet.steps(line, flow, along),
        notes=(
            *duty.notes,
            *doubts,
            *_sheet.reserve_note(of_choked, is_flow_given),
            *_sheet.notes(line, size != _NO_SIZE, wetness),
        ),
        unchecked=tuple(dict.fromkeys(doubts)),
    )


def _allowance(allowed_drop: Any, lowest: Any, highest: float) -> Any:
    """The drop allowed, where ``highest`` is what the outlet would have with none."""
    if (allowed_drop is None) == (lowest is None):
        raise InputError("give just one of allowed_drop and outlet_pressure")
    if lowest is not None:
        require(
            lowest < highest,
            f"outlet_pressure is {format_value(lowest, 'bar a')}; a gauge there must read lower "
            "than one at the inlet",
        )
        return highest - lowest
    require(
        0 < highest - allowed_drop < highest,
        "allowed_drop is {drop:drop}; it must be less than the absolute "
        "inlet_pressure, {highest:pressure}, and large enough to tell from zero",
        drop=allowed_drop,
        highest=highest,
    )
    return allowed_drop


def _wetness(line: Line, inlet: float, flux: float, outlet: float) -> float | None:
    """The share of a lagged line's steam that leaves as water."""
    if line.model != "adiabatic" or not is_steam(line.gas):
        return None
    return float(1 - line.state_at(inlet, flux, outlet).dryness)


def _choked_flow(given: dict[str, Any], bore: float) -> float:
    before = (given[name] for name in ("gas", "model", "temperature", "length"))
    after = (given[name] for name in ("roughness", "loss_coefficient", "rise"))
    line = pipe.build_line(*before, bore, *after)
    return float(line.area * line.flux(given["inlet_pressure"], 0.0))


def _require_unchoked(
    given: dict[str, Any], flow: float, bore: float, least: Any, speed_limit: float, schedule: str
) -> None:
    most = _choked_flow(given, bore)
    if flow <= most or least is None:
        return
    stock, enough = _choose(given, flow, least, speed_limit, schedule)
    better = f"{stock.full_name!r}" if stock else format_value(enough, "mm")
    raise InputError(
        f"bore is {format_value(bore, 'mm')}, and that pipe chokes at "
        f"{format_value(most / flow, '%', digits=2)} of the flow wanted. A bore of {better} keeps "
        "within the limits; or lower the flow, or raise the pressure"
    )


def _choose(
    given: dict[str, Any], flow: float, least: Any, speed_limit: float, schedule: str
) -> tuple[sizes.PipeSize | None, float]:
    def speed(bore: float) -> float:
        return float(profile(mass_flow=flow, bore=bore, **given).speed.max())

    density = given["gas"]._density(given["inlet_pressure"], given["temperature"])
    least = max(least, np.sqrt(4 / math.pi * flow / (density * speed_limit)))
    stock = sizes.steel_pipes(schedule=schedule)
    line_pipe = sizes.pipes(schedule="STD" if str(schedule) == "40" else "XS")
    for size in (*stock, *(size for size in line_pipe if size.nominal > stock[-1].nominal)):
        has_reserve = size.bore >= least and (
            flow <= _sheet.MOST_OF_CHOKED * _choked_flow(given, size.bore)
        )
        if has_reserve and speed(size.bore) <= speed_limit:
            return size, size.bore
    # A wider pipe has a denser outlet, so scaling by the area errs on the safe side.
    least *= 1 + 1e-6
    enough = least * max(1.0, math.sqrt(speed(least) / speed_limit))
    return None, math.ceil(enough * 100) / 100
