"""The order in which a station is settled: treatment, pressures, machines, treatment again."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from airlift_core.checks import collect_cautions
from airlift_core.compressors import packages, ratings
from airlift_core.compressors.stages import compress, stages_needed
from airlift_core.gas.properties import AIR
from airlift_core.plant._shared import PSI
from airlift_core.plant.aftercoolers import RATED_TEMPERATURE
from airlift_core.plant.design._line_ups import LineUp, adopt, line_ups, mean_power, needed_air
from airlift_core.plant.design._plan import (
    ABOVE_THE_SHEET,
    VALVE_MARGIN,
    Load,
    Plan,
    choose_kind,
    set_pressures,
    switch_settings,
)
from airlift_core.plant.treatment import Treatment, design_treatment
from airlift_core.units import Site

_BARE_SCREW = 373.15  # K, leaving an oil-flooded screw that has no aftercooler
_USUAL_BAND, _LEAST_BAND = 1e5, 10 * PSI  # Pa
#: How far the pressure may be raised, so that a proposed receiver can carry the peaks.
_MOST_RAISE = 1e5  # Pa


class Station(NamedTuple):
    plan: Plan
    options: list[LineUp]
    #: The mean electrical power of each option.
    powers: list[float]
    adopted: int
    discharge_temperature: float
    treatment: Treatment

    @property
    def line_up(self) -> LineUp:
        return self.options[self.adopted]

    @property
    def draws_down(self) -> bool:
        """Whether bursts or peaks outrun the compressors, and so draw on the receiver."""
        load = self.plan.load
        return bool(load.bursts or load.peak > self.plan.delivered(self.line_up.capacity))


def size_station(
    *,
    load: Load,
    peak_air: float,
    least: float,
    band: float | None,
    cut_out: float | None,
    compressor_type: str | None,
    isentropic_efficiency: float,
    treatment: dict[str, Any],
    site: Site,
    **given: Any,
) -> Station:
    """``given`` holds the fields of the plan that are the user's own."""
    sheet, vessel = given["compressors"][0], given["receiver"]
    cooled = site[1] + treatment["approach"]
    bare = treatment["aftercooler"] is not None

    def treat(air: float, highest: float, lowest: float, heat: float, **more: Any) -> Treatment:
        return design_treatment(
            free_air=air,
            line_pressure=max(highest, lowest),
            lowest_line_pressure=lowest,
            inlet_temperature=sheet.get("outlet_temperature", heat),
            site_pressure=site[0],
            site_temperature=site[1],
            **treatment,
            **more,
        )

    with collect_cautions():  # a trial, for the drops: they depend on neither flow nor pressure
        trial = treat(load.air(), least + 3e5, least + 3e5, cooled)
    highest = (cut_out or least + (band or _USUAL_BAND)) + trial.pressure_drop * (not cut_out)
    kind, stages, tank_mounted = choose_kind(
        compressor_type,
        sheet,
        load,
        control=given["control"],
        pressure=highest,
        site_pressure=site[0],
    )
    wet_only = not load.bursts and (tank_mounted or "volume" in vessel or trial.dryer is None)
    drops = _drops(trial, wet_only)
    if tank_mounted:
        limits = [cut_out] if cut_out else _limits(sheet, vessel, drops[0], site[0])
        sold, band = switch_settings(
            least + drops[2], band, limits, peak=load.peak, sizes=given["sizes"], site=site[0]
        )
        cut_out = cut_out or sold
    elif band is None and cut_out is None and not load.bursts:
        band = _band_that_fits(least + drops[2], drops[0], sheet, vessel, given["sizes"], site[0])
    pressures = set_pressures(
        site=site[0],
        least=least,
        drops=drops,
        band=band or _USUAL_BAND,
        cut_out=cut_out,
        bursts=load.bursts > 0,
    )
    lowest = (pressures.floor if wet_only else pressures.cut_in) + pressures.drop
    if trial.purge_air:
        with collect_cautions():
            trial = treat(load.air(), pressures.discharge, lowest, cooled)
    duty: dict[str, Any] = {"gas": AIR, "inlet_pressure": site[0], "inlet_temperature": site[1]}
    duty |= {"outlet_pressure": pressures.discharge, "isentropic_efficiency": isentropic_efficiency}
    if bare and kind == "piston" and not stages:
        usual = packages.usual_stages(kind, load.air(), pressures.discharge, site[0])
        stages = max(usual, stages_needed(**duty, discharge_temperature_limit=RATED_TEMPERATURE))
    plan = Plan(
        load=load,
        pressures=pressures,
        site=site,
        kind=kind,
        stages=stages,
        tank_mounted=tank_mounted,
        wet_only=wet_only,
        purge_share=trial.purge_air / trial.inlet_air,
        dryer_peak=peak_air if wet_only else 0.0,
        **given,
    )
    if cut_out is None and not load.bursts and ("volume" in vessel or "capacity_air" in sheet):
        plan = _raised_for_peaks(plan)
    options = line_ups(plan)
    powers = [mean_power(plan, option) for option in options]
    adopted = adopt(powers, options)

    lead = options[adopted].packages[0]
    heat = cooled
    if bare:
        hot = compress(**duty, stages=lead.stages).outlet_temperature
        heat = _BARE_SCREW if kind == "screw" else hot
    air = max(plan.delivered(options[adopted].capacity), 1e-3 * options[adopted].capacity)
    train = treat(air, plan.pressures.discharge, lowest, heat, peak_air=plan.dryer_peak)
    return Station(plan, options, powers, adopted, sheet.get("outlet_temperature", heat), train)


def _drops(train: Treatment, wet_only: bool) -> tuple[float, float, float]:
    """Before the control's receiver, at worst and over a year; and after it.

    Over a year, each filter is on average half-way to its change.
    """
    if not wet_only:
        return train.pressure_drop, (train.clean_drop + train.pressure_drop) / 2, 0.0
    before = float(train.train["design_drop"][:2].sum()) if train.aftercooler else 0.0
    return before, before, train.pressure_drop - before


def _limits(sheet: dict[str, Any], vessel: dict[str, Any], drop: float, site: float) -> list[float]:
    """The highest cut-out that each proposed rating allows."""
    limits = [sheet["rated_pressure"] - drop] if "rated_pressure" in sheet else []
    if "rated_pressure" in vessel:
        gauge = (vessel["rated_pressure"] - site) / (1 + VALVE_MARGIN)
        limits.append(site + (gauge if limits else min(gauge, 175 * PSI)))
    return limits


def _band_that_fits(
    floor: float,
    drop: float,
    sheet: dict[str, Any],
    vessel: dict[str, Any],
    sizes: str,
    site: float,
) -> float:
    """The usual band, or a slightly narrower one if that keeps within a rating."""
    lowest = floor + drop + _LEAST_BAND
    rating = ratings.pressure_rating(pressure=lowest, units=sizes, site_pressure=site)
    usual = rating.value if rating.standard else math.inf
    if "pressure" in sheet:
        usual = sheet["pressure"] + ABOVE_THE_SHEET
    limits = [sheet.get("rated_pressure", usual) - drop]
    if "rated_pressure" in vessel:
        limits.append(site + (vessel["rated_pressure"] - site) / (1 + VALVE_MARGIN))
    step = PSI if sizes == "US" else 0.05e5
    room = min(*limits, floor + _USUAL_BAND) - floor
    fitting = step * math.floor(room / step + 1e-9)
    return fitting if fitting >= _LEAST_BAND and room < _USUAL_BAND * (1 - 1e-9) else _USUAL_BAND


def _raised_for_peaks(plan: Plan) -> Plan:
    """At a higher pressure, if the receiver then lets smaller compressors carry the peaks."""
    pressures, first = plan.pressures, line_ups(plan)[0]
    limits = _limits(plan.compressors[0], {}, pressures.drop, pressures.site)
    if rated := plan.receiver.get("rated_pressure"):
        limits.append(pressures.site + (rated - pressures.site) / (1 + VALVE_MARGIN))
    most = min([_MOST_RAISE, *(limit - pressures.cut_out for limit in limits)])
    for tenths in range(int(most / 1e4 + 1e-6) + 1):
        trial = replace(plan, pressures=pressures.raised(1e4 * tenths))
        if first.proposed:
            if plan.delivered(first.capacity) >= needed_air(trial, first.packages):
                return trial
        elif tenths == 5 and line_ups(trial)[0].motor_power < first.motor_power:
            return trial
    return plan
