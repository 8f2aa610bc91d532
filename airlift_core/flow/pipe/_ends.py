"""What happens at a pipe's ends: the pressure there, choking, and condensation."""

from typing import Any

import numpy as np

from airlift_core.checks import caution, require
from airlift_core.flow.pipe._line import Line, pick
from airlift_core.flow.pipe._paths import end_pressure
from airlift_core.gas.properties import IdealGas, Mixture, RealGas, is_steam, report_name

ROUNDING = 1e-9
_MOST_LIQUID, _WETTEST_STEAM = 0.01, 0.05  # shares of the mass
_MOST_DENSITY_ERROR = 0.03
_WET_DENSITY_ERROR = 0.07  # wet steam misses only near the exit, and its flow is within about 1 %


def common_shape(line: Line, *more: Any) -> tuple[int, ...]:
    """The shape that all the inputs broadcast to."""
    return np.broadcast_shapes(*map(np.shape, (*line.numbers, *more)))


def check_states(line: Line, *pressures: Any) -> None:
    """Refuses a pressure at which the gas would be liquid, and warns beyond its data."""
    if not isinstance(line.gas, IdealGas):
        for pressure in pressures:
            line.gas.density(pressure=pressure, temperature=line.temperature)


def direction(line: Line, inlet: Any, outlet: Any) -> Any:
    """1 where the gas runs from inlet to outlet, −1 where it runs back, and 0 where it rests."""
    if not line.slopes:
        return np.sign(inlet - outlet)
    rounding = np.where(line.rise == 0, 1.0, 1 + 1e-12)
    back = line.facing(False).still_outlet(outlet) > inlet * rounding
    return np.where(line.still_outlet(inlet) > outlet * rounding, 1.0, -1.0 * back)


def along_flow(line: Line, inlet: Any, outlet: Any, forward: Any) -> tuple[Line, Any, Any]:
    """The pipe as the gas meets it, and the pressures where it enters and leaves."""
    return line.facing(forward), np.where(forward, inlet, outlet), np.where(forward, outlet, inlet)


def driving_pressures(line: Line, inlet: Any, outlet: Any, flow: Any) -> tuple[Line, Any, Any]:
    """As ``along_flow``, for a flow that the pressures must be able to drive."""
    check_states(line, inlet, outlet)
    require(
        np.sign(flow) * direction(line, inlet, outlet) > 0,
        "mass_flow is {flow:.4g} kg/s from inlet_pressure {inlet:pressure} to outlet_pressure "
        "{outlet:pressure}; to size a pipe, there must be a flow, and towards the lower "
        "pressure" + ", once the weight of the gas over the rise is allowed for" * line.slopes,
        flow=flow,
        inlet=inlet,
        outlet=outlet,
    )
    return along_flow(line, inlet, outlet, flow > 0)


def other_end(line: Line, known: Any, flow: Any, *, from_inlet: bool) -> Any:
    """The pressure at the far end from the known one."""
    check_states(line, known)
    still = line.still_outlet(known) if from_inlet else line.still_inlet(known)
    other = np.array(np.broadcast_to(still, common_shape(line, known, flow)))
    line, away = line.facing(flow >= 0), flow if from_inlet else -flow
    for solve, sign in ((_downstream, 1), (_upstream, -1)):
        chosen = np.broadcast_to(sign * away > 0, other.shape)
        if chosen.any():
            some = line.where(chosen)
            flux = pick(abs(away), chosen) / some.area
            other[chosen] = solve(some, pick(known, chosen), flux, chosen)
    if line.slopes and line.model == "isothermal":
        check_states(line, other)
    else:
        line.gas._check_range(other, line.temperature)
    return other


def _downstream(line: Line, inlet: Any, flux: Any, chosen: Any) -> Any:
    too_much = line.surplus(line.path(inlet), flux, 0.0) < -ROUNDING
    if too_much.any():
        limit = line.flux(inlet, np.zeros_like(inlet))
        if np.isnan(limit).any():
            raise FloatingPointError
        require(
            ~_spread(too_much, chosen),
            "mass_flow is {flow:.4g} kg/s, but from {inlet:pressure} this pipe chokes at "
            "{limit:.3g} kg/s; lower the flow, raise the pressure, or use a wider or shorter "
            "pipe",
            flow=_spread(flux * line.area, chosen),
            inlet=_spread(inlet, chosen),
            limit=_spread(limit * line.area, chosen),
        )
    outlet = line.outlet(inlet, flux)
    check_real_outlet(line, inlet, outlet, flux, chosen)
    return outlet


def _upstream(line: Line, outlet: Any, flux: Any, chosen: Any) -> Any:
    ceiling = line.inlet_ceiling(outlet, flux)
    require(
        ~_spread(line.surplus(line.path(ceiling), flux, outlet) < -ROUNDING, chosen),
        "mass_flow is {flow:.4g} kg/s, which needs more than {ceiling:pressure}, where {gas} "
        "would condense or leave its data; lower the flow, raise the temperature or use a "
        "wider pipe",
        flow=_spread(flux * line.area, chosen),
        ceiling=_spread(ceiling, chosen),
        gas=line.gas.name,
    )
    inlet = line.inlet(outlet, flux, ceiling)
    check_exit(line, inlet, outlet, flux, chosen)
    return inlet


def check_exit(line: Line, high: Any, low: Any, flux: Any, chosen: Any = None) -> None:
    """Warns of a choked pipe, and checks the state in which the gas leaves it."""
    check_real_outlet(line, high, low, flux, chosen)
    critical = line.path(high).critical_pressure(flux)
    choked = critical > low * (1 + 1e-6)
    if np.any(choked):
        caution(
            ~_spread(choked, chosen),
            "the pipe is choked at {flow:.4g} kg/s: the gas leaves it at {critical:pressure}, "
            "and the lower pressure of {low:pressure} beyond its end draws no more",
            flow=_spread(flux * line.area, chosen),
            critical=_spread(critical, chosen),
            low=_spread(low, chosen),
        )


def check_real_outlet(line: Line, high: Any, low: Any, flux: Any, chosen: Any = None) -> None:
    """Checks an adiabatic outlet against the equation of state.

    A little liquid is a warning and more an error. A density that the path misses is a warning.
    """
    if line.model != "adiabatic" or not isinstance(line.gas, RealGas | Mixture):
        return
    if np.isnan(flux + high + low).any():
        raise FloatingPointError
    path = line.path(high)
    end = end_pressure(path, flux, low)
    state = line.state_at(high, flux, end)
    if isinstance(line.gas, Mixture):
        line.gas._check_range(state.pressure, state.temperature)
    liquid = _spread(1 - state.dryness, chosen)
    message = (
        f"{report_name(line.gas)} would condense in the pipe: {{percent:.2g}} % of it leaves as "
        "liquid; raise the temperature or allow a smaller drop"
    )
    most = _WETTEST_STEAM if is_steam(line.gas) else _MOST_LIQUID
    require(liquid <= most, message, percent=100 * liquid)
    caution(liquid <= 1e-6, message, percent=100 * liquid)
    miss = _spread(abs(path.outlet_density(flux, end) / state.density - 1), chosen)
    caution(
        miss
        <= np.where(is_steam(line.gas) & (liquid > 0), _WET_DENSITY_ERROR, _MOST_DENSITY_ERROR),
        f"{line.gas.name} is too far from ideal for the adiabatic model, whose outlet density is "
        "{percent:.0f} % out; cut the pipe into shorter pieces, or use the isothermal model",
        percent=100 * miss,
    )


def _spread(values: Any, chosen: Any) -> Any:
    """Puts picked elements back in their places, so that a message gives the user's own index."""
    if chosen is None:
        return values
    spread = np.zeros(chosen.shape, dtype=values.dtype)
    spread[chosen] = values
    return spread
