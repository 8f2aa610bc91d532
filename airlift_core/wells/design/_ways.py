"""Ways out of a job that is refused or fails. Each is designed before it is offered."""

import math
from collections.abc import Iterator
from dataclasses import replace

from airlift_core._common.errors import InputError
from airlift_core._common.rounding import round_up
from airlift_core.checks import collect_cautions
from airlift_core.wells import staging
from airlift_core.wells.design import _checks
from airlift_core.wells.design._choice import choose_rig, may_fit
from airlift_core.wells.design._duty import CASING_PLAY, Duty
from airlift_core.wells.design._rig import SAFE, Rig
from airlift_core.wells.design._setting import LEAST_RATIO, depth_for, say, start_pressure_for

#: The first is clear of the least, as in Villanueva's staged example.
_SOUND_RATIOS = (0.43, 0.6)
_FLOW_ROUNDS = 5
_LEAST_SHARE = 0.03  # of the flow wanted


def ways_out(duty: Duty) -> str:
    """A sentence with each single change that gives a design in which no check fails."""
    ways = [*_by_choices(duty), *_by_well(duty), *_by_less_water(duty), *_by_stages(duty)]
    if not ways:
        free = _left_to_the_design(duty)
        deeper = "".join(f"{way} and " for way in _by_well(free)) if not _works(free) else ""
        if free != duty and (deeper or _works(free)):
            ways = [f"{deeper}leave out the casing, the pipes, the setting and the pressure limit"]
    if not ways:
        return "No change tried here mends it: a submersible pump suits this job better"
    return f"Ways out: {'; '.join(ways)}"


def surer_way(rig: Rig) -> str:
    """What would bring the low end of the error band up to the flow wanted."""
    duty = rig.duty
    if duty.author:
        return 'The method "largest" is safer.'
    if SAFE not in rig.figures and duty.casing_bore and not duty.is_bare:
        bare = _designed(replace(duty, layout="casing", riser=None))
        if bare and SAFE in bare.figures:
            return 'The casing itself as the riser, with the layout "casing", would make sure.'
    return "It would take a wider riser or a deeper foot to make sure."


def _designed(duty: Duty) -> Rig | None:
    if duty.well.lift <= 0:
        return None
    try:
        if not may_fit(duty):
            return None
        rig = choose_rig(duty)
        if math.isinf(rig.needs.hopeful if duty.author else rig.needs.likely):
            return None  # no air lifts the flow, so the slower checks are needless
        return rig if all(check.passed for check in _checks.limits(rig)) else None
    except InputError:
        return None


def _works(duty: Duty) -> bool:
    return _designed(duty) is not None


def _left_to_the_design(duty: Duty) -> Duty:
    return replace(
        duty,
        submergence_ratio=None,
        foot_depth=None,
        pressure_limit=math.inf,
        casing_bore=None,
        layout="inside" if duty.is_bare else duty.layout,
        riser=None,
        air_pipe=None,
    )


def _by_choices(duty: Duty) -> Iterator[str]:
    """Changes that cost nothing but a line of the job."""
    options = {
        'choose the method "largest"': replace(duty, method="largest"),
        "leave out the submergence and the foot's depth, to have them chosen": replace(
            duty, submergence_ratio=None, foot_depth=None
        ),
        "leave out the riser's size, to have it chosen": replace(duty, riser=None),
        "leave out the air pipe's size, to have it chosen": replace(duty, air_pipe=None),
    }
    if duty.layout == "beside":
        way = 'put the air pipe inside the riser, with the layout "inside"'
        options[way] = replace(duty, layout="inside")
    if duty.casing_bore and not duty.is_bare:
        way = 'use the casing itself as the riser, with the layout "casing"'
        options[way] = replace(duty, layout="casing", riser=None)
    yield from (way for way, changed in options.items() if changed != duty and _works(changed))
    if math.isfinite(duty.pressure_limit):
        yield from _by_pressure(duty)


def _by_pressure(duty: Duty) -> Iterator[str]:
    site, well = duty.site_pressure, duty.well
    needs = [(1 + duty.margin) * start_pressure_for(well, _SOUND_RATIOS[0])]
    if rig := _designed(replace(duty, pressure_limit=math.inf)):
        needs.append(rig.rated_pressure - site)
    for gauge in sorted(round_up(1.02 * need) for need in needs):
        limit = site + gauge
        if limit > duty.pressure_limit and _works(replace(duty, pressure_limit=limit)):
            yield f"use a compressor of {gauge / 1e5:g} bar g"
            return


def _by_well(duty: Duty) -> Iterator[str]:
    well, given = duty.well, duty.submergence_ratio
    for ratio in (given,) if given and given >= LEAST_RATIO else _SOUND_RATIOS:
        depth = round_up(1.005 * depth_for(well, ratio), 3)
        if depth > well.well_depth and _works(replace(duty, well=replace(well, well_depth=depth))):
            yield f"deepen the well to {say(depth, 'm')}"
            break
    if duty.casing_bore:
        free = replace(duty, casing_bore=None, layout="inside" if duty.is_bare else duty.layout)
        if rig := _designed(free):
            need = rig.riser.bore if duty.is_bare else rig.width + CASING_PLAY
            bore = round_up(1.005 * need)
            if bore > duty.casing_bore and _works(replace(duty, casing_bore=bore)):
                yield f"use a well with a bore of {say(bore, 'mm')}"


def _by_less_water(duty: Duty) -> Iterator[str]:
    """Nearly the most water that works, with the drawdown in proportion to the flow."""
    well, found = duty.well, None
    low, high = max(_LEAST_SHARE * well.water_flow, well.natural_flow), well.water_flow
    for _ in range(_FLOW_ROUNDS):
        flow = float(f"{math.sqrt(low * high):.2g}")  # the figures tried are the figures shown
        fall = float(f"{well.drawdown * flow / well.water_flow:.3g}")
        less = replace(well, water_flow=flow, drawdown=fall)
        if flow < well.water_flow and _works(replace(duty, well=less)):
            low, found = flow, less
        else:
            high = flow
    if found:
        level = f", at a drawdown of {say(found.drawdown, 'm')}" if found.drawdown else ""
        yield f"pump at most {say(found.water_flow, 'l/s')}{level}"


def _by_stages(duty: Duty) -> Iterator[str]:
    well, ratio = duty.well, _SOUND_RATIOS[0]
    if duty.is_bare or well.well_depth >= depth_for(well, LEAST_RATIO):
        return
    try:
        with collect_cautions():
            staged = staging.staged_lift(
                water_flow=well.water_flow,
                pumping_level=well.pumping_level,
                well_depth=well.well_depth,
                discharge_height=well.discharge_height,
                submergence_ratio=ratio,
            )
    except InputError:
        return
    if staged.passed:
        yield (
            f"use a staged lift (wells.staging.staged_lift), in {staged.stages} stages at a "
            f"submergence of {say(ratio, '%')}"
        )
