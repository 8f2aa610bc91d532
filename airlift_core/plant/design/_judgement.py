"""The checks of a station, and the notes that go with it."""

from typing import Any

import numpy as np

from airlift_core._common.atmosphere import standard_pressure
from airlift_core.plant._shared import pressures_needed
from airlift_core.plant.design._line_ups import (
    LARGEST_ALONE,
    SWING,
    WORTHWHILE,
    LineUp,
    needed_air,
)
from airlift_core.plant.design._plan import (
    ABOVE_THE_SHEET,
    HIGHEST_PACKAGE,
    LONG_PEAK,
    VALVE_MARGIN,
    Plan,
)
from airlift_core.plant.design._proposals import motor_checks
from airlift_core.plant.design._station import Station
from airlift_core.plant.design._storage import Storage, cycles_at_least_speed
from airlift_core.results import Check
from airlift_core.units import format_value, read_values

_AIR = "l/s free air"
_LOWEST_PACKAGE = 5e5  # Pa gauge
_MANY_SCREWS = 2.5  # m³/s. Ours: about what two of the largest deliver.
_HIGHEST_SITE = 1000.0  # m


def checks(station: Station, storage: Storage) -> list[Check]:
    """Flow, then each machine, the motor and the receiver."""
    plan, line_up = station.plan, station.line_up
    largest = max(line_up.duty, key=lambda machine: machine.shaft_power)
    motor = plan.motor
    if len(plan.compressors) == 1 and "motor_power" in plan.compressors[0]:
        motor = {"power": plan.compressors[0]["motor_power"]} | motor
    known = "shaft_power" in plan.compressors[0]
    return [
        *_flow_checks(plan, line_up),
        *_machine_checks(plan, line_up),
        *motor_checks(motor, largest.shaft_power, estimated=line_up.proposed and not known),
        *_receiver_checks(plan, storage),
    ]


def consumer_checks(
    consumers: Any, station: Station, working_pressure: float, *, to_tools: float
) -> list[Check]:
    """Whether the consumer that asks for the highest pressure gets it, even in a peak."""
    plan = station.plan
    running = consumers
    if "working_pressure" in consumers:
        running = consumers[read_values("count", consumers["count"].to_numpy()) > 0]
    needs = pressures_needed(running, "name", plan.site)
    if not needs:
        return []
    name, need = max(needs, key=lambda each: each[1])
    pressures = plan.pressures
    spare = 0.0 if station.draws_down else max(pressures.cut_in - pressures.floor, 0.0)
    return [
        Check.within(
            f"Pressure needed by “{name}”",
            max(working_pressure, pressures.least + spare - to_tools),
            "bar g",
            low=need,
            advice="Raise the pressure at the tools to this, or give that consumer a booster or "
            "a compressor of its own and take it off the list.",
        )
    ]


def doubts(station: Station) -> list[str]:
    """Where the compressors' power rests on too little."""
    plan, line_up = station.plan, station.line_up
    found = [doubt for machine in (*line_up.duty, *line_up.standby) for doubt in machine.doubts]
    if any(machine.estimated for machine in line_up.duty) and not plan.efficiency:
        if plan.kind == "centrifugal":
            found.append(
                "A centrifugal's power rests on one published machine; ask for a quotation"
            )
        if plan.pressures.discharge - plan.pressures.site < _LOWEST_PACKAGE:
            found.append(
                f"Ordinary compressors are not rated below {format_value(_LOWEST_PACKAGE, 'bar')} "
                "gauge, and save less there than is reckoned here; ask about a low-pressure one"
            )
    return list(dict.fromkeys(found))


def notes(station: Station, storage: Storage) -> list[str]:
    """What a buyer should know of the choice."""
    plan, line_up = station.plan, station.line_up
    load, several = plan.load, len(line_up.duty) > 1
    seconds = format_value(load.peak_duration, "s")
    remarks = {
        "The compressors' flow and power are typical of their kind, size and pressure. Makers "
        "differ by about 5 % in power for a flow and 8 % in flow for a motor, so order by the "
        "flow, and compare data sheets.": not line_up.proposed and not plan.efficiency,
        "The compressor's power is typical of its kind and size; enter its data sheet's for a "
        "closer cost.": line_up.proposed and any(machine.estimated for machine in line_up.duty),
        "Each compressor is taken to have its own aftercooler and water separator, or a "
        "tank that cools the air as well.": station.treatment.aftercooler is None,
        f"A dearer line-up is adopted only if it saves {100 * WORTHWHILE:g} % of the electricity. "
        "Purchase prices are not compared.": len(station.options) > 1,
        f"The demand is taken to move {100 * SWING:g} % either side of its mean, and a sequencer "
        "to run the best machines at each flow.": several,
        f"The flow is enough for a piston to rest {100 - 100 * plan.duty_cycle:.0f} % of the "
        "time.": not line_up.proposed and plan.duty_cycle < 1,
        "At this size a centrifugal often carries the base load, with a screw to trim it. Ask "
        "for a quotation on both.": plan.kind.endswith("screw") and line_up.capacity > _MANY_SCREWS,
        "There is no standby: the air stops while a compressor is serviced.": not line_up.standby,
        f"The receiver carries peaks of {seconds}, and the largest steady tool for {LONG_PEAK} "
        "times as long. Through a longer peak the pressure sags.": (
            needed_air(plan, line_up.packages) < load.air() * (1 - 1e-9)
        ),
        "The dryer stands after the only receiver, so it is sized for the peak and not for the "
        "compressor.": bool(station.treatment.dryer) and plan.dryer_peak > line_up.capacity,
        "The receiver's design pressure is not given. Read its plate: it must be no less than the "
        "safety valve's setting.": "volume" in plan.receiver
        and "rated_pressure" not in plan.receiver,
        "The compressors' control reads the dry receiver.": storage.dry is not None,
        "The receivers are sized as if the compressor switched on and off. This one seldom does, "
        "and its maker may accept smaller ones.": (
            not several
            and line_up.packages[0].control in ("modulating", "variable speed")
            and not cycles_at_least_speed(plan, line_up.packages)
        ),
        "The receiver is checked for the drive's least flow, below which it stops and starts.": (
            cycles_at_least_speed(plan, line_up.packages)
        ),
        "Filters take out oil, but do not make air fit for patients or for breathing. A dental "
        "or medical supply has its own code, and usually an oil-free compressor.": (
            station.treatment.quality_class.rstrip("] ").endswith("1")
            and plan.kind in ("piston", "screw")
        ),
        f"Ordinary motors and coolers are rated up to {format_value(_HIGHEST_SITE, 'm')} above the "
        "sea. Give the maker this site's altitude, since a larger motor may be needed.": (
            plan.site[0] < standard_pressure(_HIGHEST_SITE) - 1
        ),
        "The electricity is for compressors that run flat out and still fall short.": (
            load.mean > plan.delivered(line_up.capacity)
        ),
    }
    return [remark for remark, applies in remarks.items() if applies]


def _flow_checks(plan: Plan, line_up: LineUp) -> list[Check]:
    mean, delivered = plan.load.mean, plan.delivered(line_up.capacity)
    found = [
        Check.within(
            "Compressor meets the continuous demand",
            delivered,
            _AIR,
            low=mean,
            advice="No receiver can make up for it: the pressure will collapse.",
        ),
        Check.within(
            "Compressor meets the flow to design for",
            delivered,
            _AIR,
            low=needed_air(plan, line_up.packages),
            advice="Take a larger one, store more air or at a higher pressure, or accept less "
            "reserve.",
        ),
    ]
    if plan.duty_cycle < 1 and delivered >= mean:
        name = "Time loaded within the compressor's duty cycle"
        advice = "It will overheat. Take a larger one, or a screw, which may run all day."
        found.append(Check.within(name, mean / delivered, "%", high=plan.duty_cycle, advice=advice))
    expected = plan.line_up.get("standby", line_up.motor_power > LARGEST_ALONE)
    if line_up.standby or (expected and line_up.proposed):
        flows = [machine.package.capacity_air for machine in (*line_up.duty, *line_up.standby)]
        found.append(
            Check.within(
                "The mean demand is met with the largest compressor out",
                max(plan.delivered(sum(flows) - max(flows)), 0.0),
                _AIR,
                low=mean,
                advice="Add a standby compressor, or state that the works may stop for repairs.",
            )
        )
    return found


def _machine_checks(plan: Plan, line_up: LineUp) -> list[Check]:
    site, pressure = plan.pressures.site, plan.pressures.discharge
    found = []
    if rated := [s["rated_pressure"] for s in plan.compressors if "rated_pressure" in s]:
        name, advice = (
            "Pressure within the compressor's rating",
            "Take one built for this pressure.",
        )
        found.append(Check.within(name, pressure, "bar g", high=min(rated), advice=advice))
    elif "screw" in plan.kind:
        name, limit = "Pressure within the reach of an ordinary screw", site + HIGHEST_PACKAGE
        advice = "Take a piston machine, or enter the rating of a screw built for it."
        found.append(Check.within(name, pressure, "bar g", high=limit, advice=advice))
    for sheet in plan.compressors:
        is_open = "rated_pressure" not in sheet and sheet.get("kind", plan.kind) != "piston"
        if is_open and pressure > sheet.get("pressure", np.inf) + ABOVE_THE_SHEET + 1:
            needed, tested = (
                format_value(each, "bar g", digits=3, site_pressure=site)
                for each in (pressure, sheet["pressure"])
            )
            why = (
                f"It must reach {needed}, and its data sheet is for {tested}. Give its highest "
                "pressure, or take the model built for more."
            )
            found.append(Check.not_made("The compressor reaches the pressure", why))
    for machine in dict.fromkeys(line_up.duty + line_up.standby):
        if not machine.estimated:
            least = site * machine.package.capacity_air * np.log(pressure / site)
            name = "Shaft power above that of perfect, isothermal compression"
            advice = "No machine can do this. Read its power and its flow from its sheet again."
            found.append(Check.within(name, machine.shaft_power, "kW", low=least, advice=advice))
    return list(dict.fromkeys(found))


def _receiver_checks(plan: Plan, storage: Storage) -> list[Check]:
    pressures = plan.pressures
    found = [
        Check.within(
            "Receiver is large enough",
            storage.volume,
            "l",
            low=storage.least_volume,
            advice="Add volume, give the pressure more room to fall, or enter the load cycles "
            "that the compressor's maker allows.",
        ),
        Check.within(
            "Cut-in pressure covers the tools and every drop",
            pressures.cut_in,
            "bar g",
            low=pressures.floor,
            advice="The tools will be starved as the filters clog. Raise the pressure.",
        ),
    ]
    if "rated_pressure" in plan.receiver:
        highest = pressures.discharge if storage.wet and storage.dry else pressures.cut_out
        found.append(
            Check.within(
                "Receiver's rating leaves room for a safety valve",
                plan.receiver["rated_pressure"],
                "bar g",
                low=highest + VALVE_MARGIN * (highest - pressures.site),
                advice="Take a receiver built for this pressure, or lower the cut-out.",
            )
        )
    return found
