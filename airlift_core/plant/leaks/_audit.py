"""A year of one compressor and its leaks, and what repairs and a lower pressure would save."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from airlift_core._common.atmosphere import standard_pressure
from airlift_core.checks import Scalar, caution, checked, require
from airlift_core.constants import AIR_GAMMA, AIR_GAS_CONSTANT, ROOM_TEMPERATURE
from airlift_core.plant import costs
from airlift_core.plant._shared import require_above_site
from airlift_core.plant.leaks._flows import CHOKED_LEAKS
from airlift_core.plant.leaks._survey import SURVEY_COLUMNS, as_table, survey
from airlift_core.plant.leaks._whole_system import measured_leakage, methods_compared
from airlift_core.plant.leaks._year import Year
from airlift_core.results import Check, Result, Step, shown, shown_columns

if TYPE_CHECKING:
    import pandas as pd

#: The top of the 5 to 10 % of all air that the US Department of Energy gives as a target.
LEAK_TARGET = 0.1

_ONE_BAR = 1e5
_AIR = "l/s free air"
_HOLES = (
    r"Q_a = 0.5787 \cdot <<C_d>> \cdot <<A>> \cdot \frac{<<p>>}{<<p_a>>} \cdot"
    r" \sqrt{<<\gamma>> \cdot <<R>> \cdot <<T>>}"
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Audit(Result):
    """A year of a compressor, its leaks, and the savings. Money is in the price's currency."""

    title: ClassVar[str] = "Leak and energy audit"
    site_pressure: float
    energy: float = shown("Electricity in a year", "kWh")
    yearly_cost: float = shown("Its cost")
    energy_per_air: float = shown("Electricity per free air, idling included", "kWh/m³")
    capacity_air: float = shown("Compressor's delivery", _AIR)
    leak_air: float = shown("Leakage", _AIR)
    found_air: float | None = shown("Leakage of the holes found", _AIR)
    leak_share: float = shown("Leakage as a share of all air made", "%")
    leak_cost: float = shown("Yearly cost of the leaks")
    extra_bar_cost: float = shown("Yearly cost of 1 bar (14.5 psi) more")
    repair_saving: float = shown("Yearly saving from the repairs")
    pressure_saving: float = shown("Further saving from the lower pressure")
    yearly_saving: float = shown("Yearly saving in all")
    holes: "pd.DataFrame | None" = shown_columns(
        "Holes, dearest first", {"bore": "mm", "pressure": "bar g", "leakage": _AIR}
    )
    #: What gave the leakage: a "bleed-down test", a "timing test", the "given figure" or a
    #: "survey"; empty where a pressure cut is priced alone.
    method: str = ""
    planned_leak_share: float = shown(
        "Leakage as a share of all air, after the plan", "%", default=0.0
    )


@checked
def audit(
    *,
    capacity_air: Scalar,
    line_pressure: Scalar,
    loaded_power: Scalar,
    yearly_loaded_time: Scalar,
    price_per_kwh: Scalar,
    unloaded_power: Scalar = 0.0,
    yearly_unloaded_time: Scalar = 0.0,
    yearly_time: Scalar | None = None,
    holes: Any = None,
    discharge_coefficient: Scalar = 0.65,
    instrument_table: Any = None,
    volume: Scalar | None = None,
    start_pressure: Scalar | None = None,
    end_pressure: Scalar | None = None,
    duration: Scalar | None = None,
    test_loaded_time: Scalar | None = None,
    test_unloaded_time: Scalar | None = None,
    leak_air: Scalar | None = None,
    repair_share: Scalar = 0.75,
    pressure_cut: Scalar = 0.0,
    unregulated_share: Scalar = 0.0,
    working_pressure: Scalar | None = None,
    stages: Scalar = 1,
    altitude: Scalar = 0.0,
) -> Audit:
    """What one fixed-speed compressor and its leaks cost a year, and what could be saved.

    The leakage is ``leak_air``, or else that of a timing test (``timing_flow``), a bleed-down test
    (volume, both pressures and duration) or the ``holes`` of a ``survey``, in that order. With none
    of them, a ``pressure_cut`` is priced alone. ``unregulated_share`` is the part of the other
    demand that follows the pressure, as leaks do. The pipes are under pressure for
    ``yearly_time``, by default the loaded and unloaded times together. Air saved turns loaded time
    into unloaded time, so it is worth c (PL − PU) / Qc; for a compressor that stops, PU is zero.
    ``capacity_air`` is the catalogue's flow, which the compressor draws in at any altitude.

    >>> round(audit(capacity_air="100 l/s", line_pressure="7 barg", loaded_power="40 kW",
    ...             yearly_loaded_time="4000 h", yearly_time="6000 h", price_per_kwh=0.12,
    ...             volume="2 m³", start_pressure="7 barg", end_pressure="6 barg",
    ...             duration="100 s").leak_cost, -1)
    6070.0
    """
    site = float(standard_pressure(altitude))
    line = {"line_pressure": line_pressure, "site_pressure": site}
    lower = line_pressure - pressure_cut
    require_above_site("line_pressure less pressure_cut", lower, site)
    CHOKED_LEAKS.check(lower / site)
    _require_possible_compressor(capacity_air, loaded_power, line_pressure, site)
    running = yearly_loaded_time + yearly_unloaded_time
    pressurised = running if yearly_time is None else yearly_time
    _require_sound_year(loaded_power, unloaded_power, yearly_loaded_time, running, pressurised)
    _doubt_slips(pressure_cut, yearly_loaded_time)
    how = {"discharge_coefficient": discharge_coefficient, "instrument_table": instrument_table}
    found = None if holes is None else survey(holes=holes, **how, **line)
    readings = {"volume": volume, "start_pressure": start_pressure, "end_pressure": end_pressure}
    readings |= {"duration": duration, "leak_air": leak_air}
    readings |= {"test_loaded_time": test_loaded_time, "test_unloaded_time": test_unloaded_time}
    measured = measured_leakage(readings, capacity_air, line_pressure, site)
    if found is not None:
        measured["survey"] = _by_survey(found, discharge_coefficient, line)
    require(
        bool(measured) or pressure_cut > 0,
        "nothing is given to price; give holes, a bleed-down test (volume, start_pressure, "
        "end_pressure and duration), a timing test, leak_air or a pressure_cut",
    )
    method = next(iter(measured), "")
    leak, steps = measured.get(method, (0.0, []))
    year = Year(
        capacity=capacity_air,
        leak=leak,
        **line,
        stages=stages,
        loaded_power=loaded_power,
        unloaded_power=unloaded_power,
        loaded=yearly_loaded_time,
        unloaded=yearly_unloaded_time,
        pressurised=pressurised,
        price=price_per_kwh,
        unregulated_share=unregulated_share,
        regulated=() if found is None else _regulated(found, line_pressure, leak),
    )
    share = year.leak_time / yearly_loaded_time
    require(
        share <= 1,
        f"the leaks come to {leak:.3g} m³/s, more air in a year than the compressor makes; check "
        "the test or the holes, capacity_air and the times",
    )
    energy = costs.yearly_energy(
        loaded_power=loaded_power,
        yearly_loaded_time=yearly_loaded_time,
        unloaded_power=unloaded_power,
        yearly_unloaded_time=yearly_unloaded_time,
    )
    now, mended = year.cost(line_pressure), year.cost(line_pressure, repair_share)
    lowered = year.cost(lower, repair_share)
    checks = [_leak_check(method, share)] if method else []
    if working_pressure is not None:
        require_above_site("working_pressure", working_pressure, site)
        name, advice = "Pressure after the cut", "Cut less: the consumers need more."
        checks.append(Check.within(name, lower, "bar g", low=working_pressure, advice=advice))
    notes = _remarks(measured, holes)
    if method and yearly_time is None:
        notes.append(
            "The leaks count only while the compressor runs. They cost more if the pipes stay "
            "under pressure for longer."
        )
    return Audit(
        site_pressure=site,
        energy=energy,
        yearly_cost=now,
        energy_per_air=energy / (capacity_air * yearly_loaded_time),
        capacity_air=capacity_air,
        leak_air=leak,
        found_air=None if found is None else found["leakage"].sum(),
        leak_share=share,
        leak_cost=leak * year.flow_price,
        extra_bar_cost=year.cost(line_pressure + _ONE_BAR) - now,
        repair_saving=now - mended,
        pressure_saving=mended - lowered,
        yearly_saving=now - lowered,
        holes=None
        if found is None
        else found.assign(yearly_cost=found["leakage"] * year.flow_price),
        method=method,
        planned_leak_share=year.leak_share(lower, repair_share),
        checks=tuple(checks),
        steps=(*steps, *year.steps(lower, repair_share)),
        notes=tuple(notes),
    )


def _leak_check(method: str, share: float) -> Check:
    if method == "survey" and share <= LEAK_TARGET:
        why = "The holes found are within the target, but only a test counts those not found."
        return Check.not_made("Share lost through the holes found", why)
    name = "Share lost through the holes found" if method == "survey" else "Share lost to leaks"
    advice = "Find and mend the leaks, largest first, and shut off idle branches."
    return Check.within(name, share, "%", high=LEAK_TARGET, advice=advice)


def _remarks(measured: dict[str, Any], holes: Any) -> list[str]:
    if not measured:
        return ["No leakage was measured, so the lower pressure is priced alone."]
    notes = methods_compared(measured)
    if next(iter(measured)) == "survey":
        notes.append(
            "With no test of the whole system, only the holes found are counted. The true leakage "
            "may be several times as much."
        )
    heads = [] if holes is None else as_table(holes).columns
    if unused := [str(head) for head in heads if head not in ("name", *SURVEY_COLUMNS)]:
        notes.append(f"These columns of the list of leaks are not used: {', '.join(unused)}.")
    return notes


def _doubt_slips(cut: float, loaded: float) -> None:
    caution(
        not 0 < cut < 1e3,
        f"The pressure is lowered by only {cut:g} pascals, less than a gauge shows. Check its unit",
    )
    caution(loaded >= 36e3, "The compressor is loaded for under 10 hours a year. Check the unit")


def _regulated(found: Any, line_pressure: float, leak: float) -> tuple[tuple[float, float], ...]:
    behind = found[found["pressure"] < line_pressure * (1 - 1e-9)]
    whole = max(leak, found["leakage"].sum()) or 1.0
    return tuple((behind.groupby("pressure")["leakage"].sum() / whole).items())


def _require_possible_compressor(capacity: float, power: float, line: float, site: float) -> None:
    require(capacity > 0, "capacity_air is 0 m³/s; give what the compressor delivers")
    isothermal = site * capacity * np.log(line / site)
    require(
        power >= isothermal,
        f"loaded_power is {power:g} W, and even an ideal compressor needs {isothermal:.0f} W for "
        f"a capacity_air of {capacity:g} m³/s at this pressure; write each with its unit",
    )
    caution(
        power <= 5 * isothermal,
        "The loaded power is over five times an ideal compressor's, which no sound machine takes. "
        "Check the power, the delivery and the pressure",
    )


def _require_sound_year(
    loaded_power: float, unloaded_power: float, loaded: float, running: float, pressurised: float
) -> None:
    require(loaded > 0, "yearly_loaded_time is 0; give the compressor's hours, such as '4000 h'")
    require(
        unloaded_power < loaded_power,
        f"loaded_power is {loaded_power / 1e3:g} kW; it must exceed unloaded_power, "
        f"{unloaded_power / 1e3:g} kW",
    )
    require(
        pressurised >= running * (1 - 1e-9),
        f"yearly_time is {pressurised / 3600:g} h; the pipes are under pressure for at least the "
        f"{running / 3600:g} h that the compressor runs",
    )


def _by_survey(found: Any, coefficient: float, line: dict[str, float]) -> tuple[float, list[Step]]:
    leak = found["leakage"].sum()
    if not (found["method"] == "hole size").all():
        return leak, []
    area = np.pi / 4 * (found["count"] * found["bore"] ** 2).sum()
    ratio = line["line_pressure"] / line["site_pressure"]
    sound_speed = np.sqrt(AIR_GAMMA * AIR_GAS_CONSTANT * ROOM_TEMPERATURE)
    # One formula covers the list only if every hole is choked, at one pressure and coefficient.
    if abs(0.5787 * coefficient * area * ratio * sound_speed - leak) > 1e-3 * leak:
        return leak, []
    numbers = {"p": line["line_pressure"], "p_a": line["site_pressure"], "C_d": coefficient}
    numbers |= {"A": area, r"\gamma": AIR_GAMMA, "R": AIR_GAS_CONSTANT, "T": ROOM_TEMPERATURE}
    return leak, [Step("Leakage of the holes found", _HOLES, numbers, leak, "m³/s", also=_AIR)]
