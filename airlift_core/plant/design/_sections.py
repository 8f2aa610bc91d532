"""Each section's pressures, dew point and rating, and the safety valves that guard it."""

import math
from typing import Any, NamedTuple

from airlift_core.compressors import ratings
from airlift_core.compressors.ratings import Rating
from airlift_core.constants import ZERO_CELSIUS
from airlift_core.plant import safety
from airlift_core.plant._shared import PSI
from airlift_core.plant.design._plan import VALVE_MARGIN, Plan
from airlift_core.plant.design._station import Station
from airlift_core.plant.design._storage import Storage
from airlift_core.plant.treatment import dew_point_of
from airlift_core.results import Check
from airlift_core.units import format_value

_LOWEST_SETTING = 2e5  # Pa gauge


class Sections(NamedTuple):
    table: Any
    valves: Any
    #: The setting that the wet side must stand, and the vessels' standard rating.
    setting: float
    vessel_rating: Rating
    checks: list[Check]


def find_sections(station: Station, storage: Storage, *, to_tools: float) -> Sections:
    """``to_tools`` is the drop along the pipes and hoses."""
    import pandas as pd

    plan, train = station.plan, station.treatment
    pressures = plan.pressures
    wet_high = pressures.cut_out if plan.wet_only else pressures.discharge
    wet, dry = _setting(plan, wet_high), _setting(plan, pressures.cut_out)
    low = min(pressures.floor, pressures.cut_in) if station.draws_down else pressures.cut_in
    mains_low = low - (pressures.floor - pressures.least)
    first = train.drains.coolers.iloc[0]
    saturated = dew_point_of(first["water_content"], first["pressure"])
    rows = [
        ("Wet air, up to the treatment", mains_low + train.pressure_drop - _before(plan), wet_high,
         saturated, wet),
        ("Treated air, into the mains", mains_low, pressures.cut_out, train.dew_point, dry),
        ("At the tools", mains_low - to_tools, pressures.cut_out, train.dew_point, dry),
    ]  # fmt: skip
    heads = ["section", "lowest_pressure", "highest_pressure", "dew_point", "least_rating"]
    table = pd.DataFrame(rows, columns=heads).dropna(axis=1)

    machines = [machine.package for machine in (*station.line_up.duty, *station.line_up.standby)]
    whole = sum(machine.capacity_air for machine in machines)
    own = _setting(plan, pressures.discharge, on_vessel=False)
    places = {f"Compressor outlet, {one.name}": (own, one.capacity_air) for one in machines}
    # Even where the check of its rating fails, no vessel gets a valve set above that.
    most = plan.receiver.get("rated_pressure", math.inf)
    if storage.wet:
        places["Wet receiver"] = min(wet, most), whole
    if storage.dry:
        places["Dry receiver"] = min(dry, most), whole
    valves = pd.DataFrame(
        [(place, *duty) for place, duty in places.items()],
        columns=["place", "set_pressure", "least_flow"],
    )
    # A compressor takes in most air on a cold morning.
    valves["least_flow"] *= max(plan.site[1] / ZERO_CELSIUS, 1.0)
    valves["least_throat"] = safety.valve_bore(
        free_air=valves["least_flow"],
        set_pressure=valves["set_pressure"],
        site_pressure=plan.site[0],
        site_temperature=plan.site[1],
    )
    checks = [
        Check.within(
            f"The {name}'s rating covers the safety valve's setting",
            check.high,
            "bar g",
            low=own if name == "aftercooler" or not storage.wet else wet,
            advice="Take one built for that pressure, or lower the cut-out.",
        )
        for name in ("aftercooler", "dryer")
        for check in train.checks
        if check.name == f"Line pressure within the {name}'s rating" and check.passed
    ]
    rating = ratings.vessel_rating(pressure=wet, units=plan.sizes, site_pressure=pressures.site)
    if rated := plan.receiver.get("rated_pressure"):
        words = format_value(rated, "bar g", units=plan.sizes, site_pressure=pressures.site)
        rating = Rating(rated, words)
    return Sections(table, valves, wet, rating, checks)


def _before(plan: Plan) -> float:
    """The drop that comes before the wet receiver, where the control reads that one."""
    return plan.pressures.drop if plan.wet_only else 0.0


def _setting(plan: Plan, highest: float, *, on_vessel: bool = True) -> float:
    """The margin over the highest pressure, rounded up to a setting that is stocked."""
    site, step = plan.pressures.site, 5 * PSI if plan.sizes == "US" else 0.5e5
    gauge = max((1 + VALVE_MARGIN) * (highest - site), _LOWEST_SETTING)
    setting = site + step * math.ceil(gauge / step - 1e-9)
    rated = plan.receiver.get("rated_pressure", math.inf) if on_vessel else math.inf
    return min(setting, rated) if rated >= (site + gauge) * (1 - 1e-9) else setting
