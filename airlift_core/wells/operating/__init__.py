"""Where a riser, a well and a compressor settle together."""

from dataclasses import replace
from typing import Any

import numpy as np

from airlift_core.checks import Scalar, Values, checked, choose, collect_cautions, require
from airlift_core.constants import STEEL_ROUGHNESS, WATER_DENSITY
from airlift_core.wells import solids, two_phase
from airlift_core.wells._balance import riser as _riser, supply as _supply
from airlift_core.wells._balance.riser import Riser
from airlift_core.wells.compressor import COMPRESSOR_EFFICIENCY
from airlift_core.wells.operating import _judgement, _load
from airlift_core.wells.operating._result import OperatingPoint
from airlift_core.wells.solids import QUARTZ_DENSITY
from airlift_core.wells.two_phase import BARE_ENTRY, WATER_VISCOSITY

__all__ = ["MACHINES", "OperatingPoint", "operating_point"]

#: A compressor gives its flow up to its pressure limit. A blower's falls in a straight line,
#: from its full flow against no pressure to nothing at the limit.
MACHINES = ("compressor", "blower")
_MOST_ROUNDS = 20
_STRAIGHT_LINE = (
    "The blower is taken to give its full flow against no pressure, and none at its limit. If the "
    "seller quotes that flow at that pressure, enter the two as the blower's rating instead."
)


@checked
def operating_point(
    *,
    capacity_air: Scalar | None = None,
    static_level: Scalar,
    foot_depth: Scalar,
    bore: Scalar,
    discharge_height: Scalar = 0.0,
    specific_capacity: Scalar | None = None,
    well_loss: Scalar | None = None,
    pressure_limit: Scalar | None = None,
    machine: str = "compressor",
    blower_air: Values | None = None,
    blower_pressure: Values | None = None,
    air_pipe_bore: Scalar | None = None,
    air_pipe_length: Scalar | None = None,
    air_pipe_outside_diameter: Scalar = 0.0,
    roughness: Scalar = STEEL_ROUGHNESS,
    tail_length: Scalar = 0.0,
    loss_coefficient: Scalar = BARE_ENTRY,
    altitude: Scalar = 0.0,
    liquid_density: Scalar = WATER_DENSITY,
    liquid_viscosity: Scalar = WATER_VISCOSITY,
    compressor_efficiency: Scalar = COMPRESSOR_EFFICIENCY,
    stages: Scalar = 1,
    outlet_depth: Scalar = 0.0,
    grain_diameter: Scalar | None = None,
    grain_density: Scalar = QUARTZ_DENSITY,
    solids_share: Scalar | None = None,
    solids_flow: Scalar | None = None,
    digging_rate: Scalar | None = None,
    drilling_rate: Scalar | None = None,
    bit_diameter: Scalar | None = None,
    porosity: Scalar = 0.0,
) -> OperatingPoint:
    """The flow at which a riser, the well's drawdown and the air supply agree, in SI.

    The riser follows ``two_phase.water_flow`` and shares its ranges. The level falls by
    s = Q/q + C Q², with q the ``specific_capacity`` (None for open water) and C the ``well_loss``.
    With an ``air_pipe_bore``, friction in ``air_pipe_length`` of steel pipe counts too; the
    default is the riser's length.

    ``capacity_air`` is the machine's catalogue flow; see ``MACHINES``. It draws that volume at
    any altitude. A blower is better given by ``blower_air`` at ``blower_pressure``, in place of
    those: its rating, or lists of the points of its curve.

    A flowing well has a negative ``static_level``. A diver's airlift has a level of zero and an
    ``outlet_depth``. A ``grain_diameter`` adds the checks of ``solids``, and may come with one
    load: ``solids_share``, ``solids_flow``, ``digging_rate``, or ``drilling_rate`` with
    ``bit_diameter``. The last two remove ground of this ``porosity``. In reverse-circulation
    drilling, ``tail_length`` is the drill pipe between the air inlet and the bit.

    >>> rig = operating_point(
    ...     capacity_air="1.2 m³/min", static_level=10.0, foot_depth=45.0, bore="78 mm",
    ...     specific_capacity="1 l/s/m",
    ... )
    >>> round(1000 * rig.water_flow, 1), round(rig.drawdown, 1)
    (6.4, 6.4)
    """
    machine = choose("machine", machine, MACHINES)
    require(
        foot_depth > static_level,
        f"foot_depth is {foot_depth:g} m; it must be below the static_level of {static_level:g} m",
    )
    require(
        static_level + discharge_height >= 0 or specific_capacity is not None,
        "specific_capacity is missing; the static_level is above the outlet, so the well flows by "
        "itself and only its drawdown limits the flow",
    )
    blower = _supply.blower_curve(blower_air, blower_pressure)
    require(
        (capacity_air is None) != (blower is None) and (blower is None or pressure_limit is None),
        "give either capacity_air, with any pressure_limit, or blower_air with blower_pressure, "
        "and leave out the other two",
    )
    require(
        machine == "compressor" or pressure_limit is not None or blower is not None,
        "pressure_limit is missing; for a blower, give the pressure at which its flow stops, or "
        "give blower_air at blower_pressure",
    )
    require(
        air_pipe_length is None or air_pipe_bore is not None,
        "air_pipe_bore is missing; give it with air_pipe_length, or leave out both",
    )
    require(
        air_pipe_outside_diameter == 0 or air_pipe_outside_diameter > (air_pipe_bore or 0),
        f"air_pipe_outside_diameter is {air_pipe_outside_diameter:g} m; it must be more than "
        "air_pipe_bore, or zero if the air pipe is beside the riser",
    )
    riser, _ = _riser.build(
        (static_level + discharge_height, foot_depth - static_level, altitude),
        (bore, roughness, air_pipe_outside_diameter, tail_length, loss_coefficient),
        (liquid_density, liquid_viscosity),
        aquifer_loss=0.0 if specific_capacity is None else 1 / specific_capacity,
        well_loss=well_loss or 0.0,
        outlet_depth=outlet_depth,
    )
    load = _load.read(
        riser,
        (grain_diameter, grain_density, porosity),
        (solids_share, solids_flow, digging_rate, drilling_rate),
        bit_diameter,
    )
    site = riser.site_pressure[0]
    require(
        pressure_limit is None or pressure_limit > site,
        f"pressure_limit is {pressure_limit or 0:g} Pa; it must be above the site's {site:.0f} Pa. "
        "Write a gauge pressure like '7 bar g'",
    )
    unchecked = tuple(_judgement.unmeasured(riser))
    if blower is not None:
        capacity_air, pressure_limit = blower.flows[-1], site + blower.pressures[0]
    elif machine == "blower" and capacity_air:
        ends = np.array([0.0, capacity_air]), np.array([(pressure_limit or site) - site, 0.0])
        blower, unchecked = _supply.BlowerCurve(*ends), (*unchecked, _STRAIGHT_LINE)
    supply = _supply.Supply(
        intake=capacity_air or 0.0,
        pressure_limit=pressure_limit,
        blower=blower,
        pipe_bore=air_pipe_bore,
        pipe_length=air_pipe_length or foot_depth + discharge_height,
        efficiency=compressor_efficiency,
        stages=stages,
    )
    air, flow = _meet(riser, supply, load)
    point = _describe(riser, supply, load, air, flow)
    if load is not None:
        point = _load.with_grains(point, riser, load, flow)
    if load is not None and bit_diameter is not None:
        point = _load.with_drilling(point, load, bit_diameter, porosity)
    return replace(
        point,
        notes=(*point.notes, *_judgement.remarks(riser, supply, point), *unchecked),
        unchecked=unchecked,
        checks=_judgement.checks(riser, supply, point) + point.checks,
        steps=_judgement.steps(riser, supply, point) + point.steps,
    )


def _meet(riser: Riser, supply: _supply.Supply, load: solids.Load | None) -> tuple[Any, Any]:
    """The air, and the flow of water with any grains in it."""
    air = supply.air(riser)
    if load is None:
        return air, _riser.water_flow(riser, air)
    flow = solids.slurry_flow(riser, load, air)
    if supply.pressure_limit is None or not riser.drawdown(1.0).any():
        return air, flow
    # A load lessens the drawdown, so a machine at its limit meets more pressure and gives less air.
    for _ in range(_MOST_ROUNDS):
        fall, none = riser.drawdown(load.water_in(flow)), np.zeros(1)
        drawn = riser._replace(
            lift=riser.lift + fall,
            submergence=riser.submergence - fall,
            aquifer_loss=none,
            well_loss=none,
        )
        given = supply.air(drawn) if air[0] > 0 else air
        if np.allclose(given, air, rtol=1e-5, atol=0):
            break
        air, flow = given, solids.slurry_flow(riser, load, given)
    return air, flow


def _describe(
    riser: Riser, supply: _supply.Supply, load: solids.Load | None, air: Any, flow: Any
) -> OperatingPoint:
    water = flow if load is None else load.water_in(flow)
    site, fall = riser.site_pressure[0], riser.drawdown(water)[0]
    lift, submergence = riser.lift[0] + fall, riser.submergence[0] - fall
    start, foot = (_supply.foot_pressure(riser, pumped)[0] for pumped in (0.0, water))
    with collect_cautions() as cautions:
        two_phase.check_ranges(lift, submergence, riser.bore[0], riser.outlet_depth[0])
        pressure = supply.pressure(riser, air, water)
    # These are no arguments of a rig, and a client reads them.
    notes = two_phase.pass_on([caution.replace("_", " ") for caution in cautions])
    power = supply.power(air[0], site, pressure)
    if load is None:
        working, (low, high) = riser, two_phase.error_band(riser, air, water)
    else:
        working, (low, high) = solids.laden(riser, load, flow), _load.band(riser, load, air, water)
    return OperatingPoint(
        water_flow=water[0],
        low_water=low[0],
        high_water=high[0],
        free_air=air[0],
        drawdown=fall,
        lift=lift,
        submergence=submergence,
        submergence_ratio=submergence / (lift + submergence),
        start_pressure=start,
        running_pressure=pressure if air[0] > 0 else min(start, supply.pressure_limit or start),
        line_drop=max(pressure - foot, 0.0),
        efficiency=working.efficiency(air, flow)[0],
        shaft_power=power,
        start_power=supply.start_power(riser),
        energy_per_water=power / water[0] if water[0] > 0 else None,
        site_pressure=site,
        curve=two_phase.trace_curve(riser, past=air[0]),
        notes=notes,
    )
