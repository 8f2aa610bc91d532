"""Chooses the riser, the air pipe and the air together, since each depends on the others."""

import math
from dataclasses import replace

import numpy as np

from airlift_core.checks import collect_cautions
from airlift_core.compressors.ratings import pressure_rating
from airlift_core.constants import AIR_GAS_CONSTANT, STEEL_ROUGHNESS
from airlift_core.flow.friction import unchecked_factor
from airlift_core.flow.sizes import PipeSize, steel_pipes
from airlift_core.flow.villanueva import ALLOWED_GRADIENT
from airlift_core.wells import revol
from airlift_core.wells.design import _model
from airlift_core.wells.design._duty import REVOL, VILLANUEVA, Duty
from airlift_core.wells.design._rig import LIKELY, RESERVE, SAFE, Rig, flow_area, width_of
from airlift_core.wells.design._setting import Impossible, say

#: Ours, for choosing a riser. At this speed the outlet throws away 20 m of head.
_OUTLET_SPEED = 20.0
_SMALLEST_RISER = 1.0  # in, as in Revol's tests
_WIDER_TRIALS = 3
_RAISINGS = 5
_AIR_VISCOSITY = 1.81e-5  # Pa s
_MOST_OBSTRUCTION = 0.7  # of the riser's bore
_BEST_OBSTRUCTION = 0.37  # Baski's third of the bore, and a little for standard sizes
_TOLERABLE_FRICTION = 0.6  # ours: of the water's pressure, where the riser has no room to spare
_SLIM_FRICTION = 0.15  # ours: of the water's pressure, where that saves a size of riser
_SMALLEST_AIR_PIPE = 0.5  # in
_BLOWERS_REACH = 0.5e5  # Pa. A job within it may use a blower, which has no pressure to spare.


def choose_rig(duty: Duty) -> Rig:
    """The user's pipes, and for the rest the smallest that are safe and go down the casing."""
    rig = _pipes(duty)
    if math.isfinite(duty.pressure_limit) and not (duty.submergence_ratio or duty.foot_depth):
        # The foot was hung for the usual friction, and a narrow air pipe takes more.
        for _ in range(_RAISINGS):
            excess = rig.rated_pressure - duty.pressure_limit
            if excess <= 0:
                break
            try:
                rig = _raised(
                    rig, replace(duty, kept_back=rig.duty.kept_back + 1.2 * excess + 2000)
                )
            except Impossible:
                break
    return rig


def slimmed(rig: Rig) -> Rig:
    """An air pipe chosen for its speed may crowd the riser, which then grows to make room for it.

    A little more friction is worth a narrower riser that is as safe on no more air, unless it
    takes a compressor of the next class.
    """
    duty = rig.duty
    head = duty.foot_pressure(duty.setting.submergence) - duty.site_pressure
    is_free = duty.inside and not (duty.fixed_riser or duty.air_pipe or duty.author)
    has_pressure = math.isinf(duty.pressure_limit) and head > _BLOWERS_REACH
    if not (is_free and has_pressure and SAFE in rig.figures):
        return rig
    sizes = [s for s in steel_pipes() if _SMALLEST_AIR_PIPE <= s.nominal < rig.air_pipe.nominal]
    slim = _first_within(duty, rig.air, sizes, _SLIM_FRICTION * head) if sizes else None
    if slim is None:
        return rig
    narrower = [riser for riser in _risers(duty, slim) if riser.bore < rig.riser.bore]
    found = zip(narrower, _model.needs(duty, narrower, slim) if narrower else [], strict=True)
    others = (Rig(duty, riser, slim, needs) for riser, needs in found)
    other = next((o for o in others if SAFE in o.figures and o.air <= rig.air), None)
    return other if other and _classes(other) == _classes(rig) else rig


def _classes(rig: Rig) -> list[str]:
    """The stock pressure of the compressor that it takes, in each system of units."""
    needed = {"pressure": rig.rated_pressure, "site_pressure": rig.duty.site_pressure}
    return [pressure_rating(**needed, units=units).name for units in ("metric", "US")]


def _raised(rig: Rig, duty: Duty) -> Rig:
    """With the foot hung higher. A slimmer air pipe must not take the pressure that this saves."""
    other = _pipes(duty)
    if other.rated_pressure > rig.rated_pressure and other.air_pipe.bore < rig.air_pipe.bore:
        return _with(duty, rig.air_pipe)
    return other


def _pipes(duty: Duty) -> Rig:
    first_guess = RESERVE * max(duty.rules[REVOL], duty.rules[VILLANUEVA])
    rig = _with(duty, duty.air_pipe or _air_pipe(duty, first_guess, duty.fixed_riser))
    # More air may need a wider air pipe, which narrows the riser and asks for more air.
    for _ in range(0 if duty.air_pipe else 2):
        is_tight = duty.fixed_riser or SAFE not in rig.figures or rig.width > duty.widest
        air_pipe = _air_pipe(duty, rig.air, rig.riser if is_tight else None)
        if air_pipe == rig.air_pipe or (air_pipe.bore < rig.air_pipe.bore and not is_tight):
            break
        other = _with(duty, air_pipe, rig.riser if is_tight else None)
        if _standing(other) < _standing(rig):
            break
        rig = other
        if is_tight:
            break
    if duty.fixed_riser and math.isinf(rig.needs.hopeful):
        raise Impossible(
            f"water_flow is {say(duty.well.water_flow, 'l/s')}, more than any air lifts through a "
            f"bore of {say(rig.riser.bore, 'mm')} at a submergence of "
            f"{say(duty.setting.ratio, '%', 2)}"
        )
    return rig


def may_fit(duty: Duty) -> bool:
    """A quick test, without the model, that rules out a riser that is plainly too wide."""
    if duty.fixed_riser or duty.casing_bore is None:
        return True
    air_pipe = duty.air_pipe or pipe_for(duty, max(duty.rules[REVOL], duty.rules[VILLANUEVA]))
    return width_of(duty, _risers(duty, air_pipe)[0], air_pipe) <= duty.widest


def pipe_for(duty: Duty, air: float) -> PipeSize:
    """The smallest air pipe within Revol's limit on speed, and Villanueva's on friction."""
    at_foot = air * duty.site_pressure / duty.foot_pressure(duty.setting.submergence)
    least = math.sqrt(4 * at_foot / (math.pi * revol.AIR_SPEED_LIMIT))
    sizes = [size for size in steel_pipes() if size.bore >= least][:6]
    if sizes and (size := _first_within(duty, air, sizes, ALLOWED_GRADIENT * duty.riser_length)):
        return size
    raise _too_much_water(duty)


def _with(duty: Duty, air_pipe: PipeSize, riser: PipeSize | None = None) -> Rig:
    riser = riser or duty.fixed_riser
    risers = [riser] if riser else _risers(duty, air_pipe)
    if duty.inside and air_pipe.outside_diameter > 0.9 * risers[0].bore:
        raise Impossible(
            f"the air pipe is {say(air_pipe.outside_diameter, 'mm')} across, which leaves no room "
            f"for water in a bore of {say(risers[0].bore, 'mm')}"
        )
    found = zip(risers, _model.needs(duty, risers, air_pipe), strict=True)
    rigs = [Rig(duty, riser, air_pipe, needs) for riser, needs in found]
    usable = [rig for rig in rigs if rig.width <= duty.widest and LIKELY in rig.figures]
    return _best(usable or rigs)


def _standing(rig: Rig) -> tuple[bool, ...]:
    return rig.width <= rig.duty.widest, LIKELY in rig.figures, SAFE in rig.figures


def _air_pipe(duty: Duty, air: float, tight: PipeSize | None) -> PipeSize:
    """In a riser that cannot be widened, pressure is cheaper than the room for a wide air pipe."""
    wanted = pipe_for(duty, air)
    if not (tight and duty.inside) or wanted.outside_diameter <= _BEST_OBSTRUCTION * tight.bore:
        return wanted
    sizes = [size for size in steel_pipes() if size.bore <= wanted.bore]
    slim = sum(size.outside_diameter <= _BEST_OBSTRUCTION * tight.bore for size in sizes)
    roomy = sum(size.outside_diameter <= _MOST_OBSTRUCTION * tight.bore for size in sizes)
    sizes = sizes[max(slim - 1, 0) : max(roomy, 1)]
    head = duty.foot_pressure(duty.setting.submergence) - duty.site_pressure
    return _first_within(duty, air, sizes, _TOLERABLE_FRICTION * head) or sizes[-1]


def _first_within(duty: Duty, air: float, sizes: list[PipeSize], most: float) -> PipeSize | None:
    """By Darcy's law for isothermal air, which is near enough for choosing and needs no root."""
    bores = np.array([size.bore for size in sizes])
    per_density = AIR_GAS_CONSTANT * duty.water_temperature
    flux = air * duty.site_pressure / per_density / (np.pi / 4 * bores**2)
    darcy = unchecked_factor(flux * bores / _AIR_VISCOSITY, STEEL_ROUGHNESS / bores)
    foot = duty.foot_pressure(duty.setting.submergence)
    losses = np.sqrt(foot**2 + darcy * duty.riser_length / bores * flux**2 * per_density) - foot
    return next((size for size, loss in zip(sizes, losses, strict=True) if loss <= most), None)


def _risers(duty: Duty, air_pipe: PipeSize) -> list[PipeSize]:
    """The first that keeps to the authors' speeds, and the wider ones that fit the casing.

    If even the first is too wide, the next size down comes before it, for the model to judge.
    """
    water, air = duty.well.water_flow, max(duty.rules[REVOL], duty.rules[VILLANUEVA])
    core = air_pipe.outside_diameter if duty.inside else 0.0
    sizes = [
        size
        for size in steel_pipes()
        if size.nominal >= _SMALLEST_RISER and core <= _MOST_OBSTRUCTION * size.bore
    ]
    if sizes:
        with collect_cautions():  # the model judges the risers that he did not test
            speeds = revol.water_speed(riser_bore=[s.bore for s in sizes], lift=duty.well.lift)
        for n, size in enumerate(sizes):
            area = flow_area(duty, size, air_pipe)
            if water <= speeds[n] * area and water + air <= _OUTLET_SPEED * area:
                trials = sizes[n : n + 1 + _WIDER_TRIALS]
                fits = [s for s in trials if width_of(duty, s, air_pipe) <= duty.widest]
                below = sizes[max(n - 1, 0) : n]
                below = [s for s in below if width_of(duty, s, air_pipe) <= duty.widest]
                return fits or [*below, size]
    raise _too_much_water(duty)


def _best(rigs: list[Rig]) -> Rig:
    """Safe if any is; else able. A wider riser costs more, so it must save a tenth of the air."""
    # An author's air is the same in any riser, so it gets the one that the model finds easiest.
    for source in (LIKELY,) if rigs[0].duty.author else (SAFE, LIKELY):
        if able := [rig for rig in rigs if source in rig.figures]:
            enough = max(1.1 * min(rig.figures[source] for rig in able), min(r.air for r in able))
            return next(rig for rig in able if rig.figures[source] <= enough)
    return max(rigs, key=lambda rig: rig.needs.spare)


def _too_much_water(duty: Duty) -> Impossible:
    return Impossible(
        f"water_flow is {say(duty.well.water_flow, 'l/s')}, which with its air is more than the "
        "largest standard pipe carries. Check its unit, or share it between several wells"
    )
