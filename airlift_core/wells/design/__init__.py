"""A complete air-lift for one well: pipes, foot piece, air, pressures and compressor."""

import math
from dataclasses import replace

from airlift_core._common.errors import InputError
from airlift_core.checks import Scalar, checked, choose
from airlift_core.constants import GRAVITY, ROOM_TEMPERATURE, WATER_DENSITY
from airlift_core.flow.sizes import PipeSize
from airlift_core.gas import atmosphere
from airlift_core.results import Check
from airlift_core.wells import bubbles, revol, villanueva
from airlift_core.wells.compressor import COMPRESSOR_EFFICIENCY, MARGIN, size_compressor
from airlift_core.wells.design import _checks, _inputs, _model, _notes, _sheet
from airlift_core.wells.design._choice import choose_rig, slimmed
from airlift_core.wells.design._duty import (
    BARE_LAYOUTS as BARE_LAYOUTS,
    REVOL,
    TRADE,
    VILLANUEVA,
    Duty,
)
from airlift_core.wells.design._result import WellDesign
from airlift_core.wells.design._rig import LIKELY, SAFE, Rig
from airlift_core.wells.design._setting import LEAST_RATIO, Impossible, Well, say
from airlift_core.wells.design._ways import surer_way, ways_out

__all__ = ["FEET", "LAYOUTS", "METHODS", "WellDesign", "design_well"]

#: The air pipe inside or beside a riser pipe, or alone in the casing or the uncased hole.
LAYOUTS = ("inside", "beside", *BARE_LAYOUTS)
METHODS = ("largest", "revol", "villanueva")
#: A few rows of holes, or the air pipe's plain open end.
FEET = ("drilled", "open")


@checked
def design_well(
    *,
    water_flow: Scalar,
    static_level: Scalar,
    well_depth: Scalar,
    drawdown: Scalar | None = None,
    pumping_level: Scalar | None = None,
    specific_capacity: Scalar | None = None,
    submergence_ratio: Scalar | None = None,
    foot_depth: Scalar | None = None,
    casing_bore: Scalar | None = None,
    discharge_height: Scalar = 0.0,
    pressure_limit: Scalar | None = None,
    altitude: Scalar = 0.0,
    temperature: Scalar = ROOM_TEMPERATURE,
    water_temperature: Scalar = ROOM_TEMPERATURE,
    layout: str = "inside",
    riser_size: str | PipeSize | None = None,
    air_pipe_size: str | PipeSize | None = None,
    air_pipe_bore: Scalar | None = None,
    air_pipe_outside_diameter: Scalar | None = None,
    roughness: Scalar | None = None,
    foot: str | None = None,
    method: str = "largest",
    margin: Scalar = MARGIN,
    compressor_efficiency: Scalar = COMPRESSOR_EFFICIENCY,
) -> WellDesign:
    """Designs an air-lift for a wanted flow.

    Give one of ``drawdown``, ``pumping_level`` and ``specific_capacity``. A flowing well has a
    negative ``static_level``. With no ``submergence_ratio`` or ``foot_depth``, the foot hangs at
    Revol's best ratio, up to 65 %, or as deep as the well allows and as a compressor of the
    ``pressure_limit`` can start.

    In the layouts "casing" and "open hole" the ``casing_bore`` is the riser, and the ``foot`` is
    by default an open end. ``riser_size`` and ``air_pipe_size`` are trade sizes, such as "4 in" or
    "NPS 2 sch 80"; for drill rods or a hose, give the air pipe's two diameters. A riser left out
    is the smallest steel pipe that keeps the water to Revol's speed and gives the flow at the low
    end of the two-phase model's error band, or the size below if only that goes down the casing.
    An air pipe left out is the smallest within 15 m/s and 0.2 kgf/cm² of friction per 100 m. The
    riser's ``roughness`` is steel's, or 3 mm in open hole.

    ``method`` "largest" adopts the top of the range of air: the largest of the two authors'
    figures, the model's safe side and, above a lift of 23 m, the trade's rule. ``temperature`` is
    the air's at the compressor's intake. The ``margin`` goes on the compressor's capacity and
    pressure. A refusal or a failed check lists ways out, each of which has been designed. A pond
    with a lift under 1 m is sent to ``tank.design_tank_lift``.

    >>> well = design_well(
    ...     water_flow="20 l/s", static_level="35.68 m", drawdown="9 m", well_depth="100 m"
    ... )
    >>> well.riser_size, round(60 * well.low_air), round(60 * well.free_air), well.verdict
    ('8 in', 7, 13, 'not checked')
    """
    drawdown = _inputs.drawdown_of(
        water_flow, static_level, drawdown, pumping_level, specific_capacity
    )
    duty = Duty(
        well=Well(water_flow, static_level, drawdown, well_depth, discharge_height),
        submergence_ratio=submergence_ratio,
        foot_depth=foot_depth,
        pressure_limit=math.inf if pressure_limit is None else pressure_limit,
        margin=margin,
        casing_bore=casing_bore,
        layout=choose("layout", layout, LAYOUTS),
        riser=_inputs.pipe_named("riser_size", riser_size),
        air_pipe=_inputs.air_pipe_of(air_pipe_size, air_pipe_bore, air_pipe_outside_diameter),
        foot=None if foot is None else choose("foot", foot, FEET),
        roughness=roughness,
        method=choose("method", method, METHODS),
        altitude=altitude,
        site_pressure=atmosphere.pressure(altitude=altitude),
        water_temperature=water_temperature,
    )
    _inputs.require_plausible(duty, temperature)
    try:
        rig = slimmed(choose_rig(duty))
    except Impossible as refusal:
        raise InputError(f"{refusal}. {ways_out(duty)}") from None
    _warn_outside_ranges(duty)
    return _written_up(rig, temperature, compressor_efficiency)


def _written_up(rig: Rig, temperature: float, compressor_efficiency: float) -> WellDesign:
    duty, well, setting = rig.duty, rig.duty.well, rig.duty.setting
    # The air leaves the riser at the water's temperature, but is bought at the intake's.
    at_intake = temperature / duty.water_temperature
    airs = {source: air * at_intake for source, air in rig.figures.items()}
    running, start = rig.pressures
    machine = size_compressor(
        free_air=airs[rig.source],
        start_pressure=start.head,
        running_pressure=running.head,
        margin=duty.margin,
        compressor_efficiency=compressor_efficiency,
        site_pressure=duty.site_pressure,
        site_temperature=temperature,
    )
    efficiency = bubbles.efficiency(free_air=rig.air, **duty.lifting)
    lifting_power = WATER_DENSITY * GRAVITY * well.water_flow * well.lift
    return WellDesign(
        water_flow=well.water_flow,
        pumping_level=well.pumping_level,
        lift=well.lift,
        submergence=setting.submergence,
        submergence_ratio=setting.ratio,
        foot_depth=well.pumping_level + setting.submergence,
        riser_length=duty.riser_length,
        tail_length=duty.tail_length,
        riser_size=duty.layout if duty.is_bare else _name(rig.riser),
        riser_bore=rig.riser.bore,
        air_pipe_size=_name(rig.air_pipe),
        air_pipe_bore=rig.air_pipe.bore,
        layout=duty.layout,
        width=rig.width,
        revol_free_air=airs[REVOL],
        villanueva_free_air=airs[VILLANUEVA],
        trade_free_air=airs.get(TRADE),
        model_free_air=airs.get(LIKELY),
        safe_free_air=airs.get(SAFE),
        low_air=rig.air_range[0] * at_intake,
        high_air=rig.air_range[1] * at_intake,
        free_air=airs[rig.source],
        adopted=rig.source,
        reason=_notes.reason(rig),
        model_water=rig.model_water,
        low_water=rig.low_water,
        start_pressure=start.head,
        running_pressure=running.head,
        air_pipe_loss=running.friction,
        air_weight=running.air_weight,
        compressor_capacity=machine.capacity,
        rated_pressure=machine.rated_pressure,
        stages=machine.stages,
        shaft_power=machine.shaft_power,
        rated_power=machine.rated_power,
        efficiency=efficiency,
        overall_efficiency=lifting_power / machine.shaft_power,
        energy_per_water=machine.shaft_power / well.water_flow,
        site_pressure=duty.site_pressure,
        site_temperature=temperature,
        water_temperature=duty.water_temperature,
        altitude=duty.altitude,
        static_level=well.static_level,
        well_depth=well.well_depth,
        discharge_height=well.discharge_height,
        roughness=_model.arguments(duty, rig.riser, rig.air_pipe)["roughness"],
        casing_bore=duty.casing_bore,
        riser=rig.riser,
        air_pipe=rig.air_pipe,
        foot_piece=rig.foot,
        compressor=machine,
        checks=(*_advised(rig), *_checks.unmeasured(rig)),
        steps=(*_sheet.steps(rig, temperature, efficiency), *machine.steps, *rig.foot.steps),
        notes=(*_notes.notes(rig, at_intake), *machine.notes),
    )


def _advised(rig: Rig) -> tuple[Check, ...]:
    """The ways out mend the whole design, so only the first failed check lists them."""
    checks = list(_checks.limits(rig))
    for n, check in enumerate(checks):
        if not check.passed:
            checks[n] = replace(check, advice=f"{check.advice} {ways_out(rig.duty)}.")
            return tuple(checks)
    return (*checks, _checks.safe_side(rig, surer_way(rig)))


def _name(pipe: PipeSize) -> str:
    if not pipe.nominal:
        return f"{say(pipe.outside_diameter, 'mm')} outside"
    return pipe.name if pipe.schedule == "40" else pipe.full_name


def _warn_outside_ranges(duty: Duty) -> None:
    """The largest figure is safe while any method holds; a chosen one needs its own range."""
    if duty.author:
        (revol if duty.author == REVOL else villanueva).free_air(**duty.lifting)
    if duty.setting.ratio < LEAST_RATIO:
        villanueva.ADMISSIBLE_RATIO.check(duty.setting.ratio)
