"""The checks, remarks and working of a pond or tank design."""

from collections.abc import Iterator

from airlift_core.constants import GRAVITY, WATER_DENSITY
from airlift_core.results import Check, Step
from airlift_core.units import format_value
from airlift_core.wells import two_phase
from airlift_core.wells.tank._duty import MOST_AIR_PER_WATER, Duty
from airlift_core.wells.tank._result import TankLift

_AIR = "l/min free air"
_THICKER_THAN_WATER = 2e-3  # Pa s; water has 1.8e-3 at 0 °C
_HEAVIER_THAN_SEA = 1030.0  # kg/m³
_LARGE_POWER = 2000.0  # W
_PUMP_EFFICIENCY = 0.5
_PUMP_LOSSES = 0.3  # m


def is_sludge(duty: Duty) -> bool:
    heavy = duty.density > min(_HEAVIER_THAN_SEA, duty.outside_density)
    return bool(heavy or duty.viscosity > _THICKER_THAN_WATER)


def checks(duty: Duty, design: TankLift, is_past_peak: bool) -> Iterator[Check]:
    yield Check.within(
        "Enough of the riser is under water",
        design.submergence_ratio,
        "%",
        low=two_phase.SOUND_RATIOS.low,
        advice="The flow cannot be relied on. Lower the outlet, or sink the foot in a sump.",
    )
    if duty.blower is None or design.supplied_air is None:
        return
    pressure = Check.within(
        "Blower reaches the pressure",
        design.running_pressure,
        "mbar g",
        high=design.site_pressure + duty.blower.pressures[0],
        advice="No air can be counted on at this depth. Use a blower for a higher pressure.",
    )
    yield pressure
    if not pressure.passed:
        return
    hope = "It may do, but" if design.likely_air <= design.supplied_air else "It is short:"
    yield Check.within(
        "Blower gives enough air",
        design.supplied_air,
        _AIR,
        low=design.free_air,
        advice=f"{hope} only {format_value(design.low_water, 'l/min', digits=2)} of water can be "
        "counted on. Lower the outlet, or leave this blower out to size a new one.",
    )
    yield Check(
        "Air is short of the curve's peak",
        not is_past_peak,
        advice="Less air would lift more water. Bleed off the rest, or add lifts.",
    )


def unchecked(duty: Duty, design: TankLift) -> Iterator[str]:
    """Where the job leaves the measurements, in words for the owner."""
    lengths, bores = two_phase.MEASURED_LENGTHS, two_phase.MEASURED_BORES
    if not lengths.contains(design.pipe_length - design.tail_length):
        yield (
            f"Only two air-lifts shorter than {format_value(lengths.low, 'm')} back the model. "
            "Time the flow of one lift with a bucket before you build more."
        )
    if not bores.contains(design.riser_bore):
        yield f"The model is proven only in air-lifts with a bore of {bores}."
    if not two_phase.MEASURED_LIFTS.contains(duty.lift):
        yield f"No measured lift was above {format_value(two_phase.MEASURED_LIFTS.high, 'm')}."
    if duty.outlet_depth > 0:
        yield "No measured air-lift had its outlet under water."
    if is_sludge(duty):
        yield (
            "The model was measured on water. It takes sludge as an even, thick liquid, and knows "
            "nothing of rags, grit or a sludge that sets."
        )


def notes(duty: Duty, design: TankLift) -> Iterator[str]:
    if design.lift_count > 1:
        yield (
            "Give each lift its own valve, and set all the air inlets at one depth. Otherwise the "
            "shallowest takes the air."
        )
    if design.water_speed < duty.least_water_speed:
        yield (
            f"The water rises at only {format_value(design.water_speed, 'm/s', digits=2)} in the "
            "tail, so heavy solids may settle out."
        )
    if design.likely_air > MOST_AIR_PER_WATER * design.water_flow:
        yield (
            f"It takes {design.likely_air / design.water_flow:.0f} volumes of air for one of "
            "water. A deeper foot or a mechanical pump would cost less to run."
        )
    if design.power > _LARGE_POWER:
        pump = duty.density * GRAVITY * duty.water_flow * (duty.lift + _PUMP_LOSSES)
        yield (
            "If the air is not wanted for aeration too, price a low-head pump. It would draw about "
            f"{format_value(pump / _PUMP_EFFICIENCY, 'kW', digits=2)} of electric power."
        )
    if is_sludge(duty) and duty.outside_density > WATER_DENSITY:
        yield (
            "The tank is taken to be full of this liquid. If clear water stands above the sludge, "
            "give that water's density too, for the lift then needs more air."
        )
    if duty.blower is not None and duty.blower.flows.size == 1:
        yield "The blower is taken to give its rated flow, and no more, up to its rated pressure."


def steps(duty: Duty, design: TankLift, efficiency: float) -> tuple[Step, ...]:
    air = design.supplied_air or design.free_air
    known = {
        "h": design.water_depth,
        "c": design.floor_clearance,
        "L_t": design.tail_length,
        "S": design.foot_depth,
        "Q_w": design.water_flow,
        "n": design.lift_count,
        "D": design.riser_bore,
        "p_a": design.site_pressure,
        r"\rho_o": duty.outside_density,
        "g": GRAVITY,
        r"\Delta p": float(duty.pressure(design.foot_depth, design.lift_count))
        - duty.head(design.foot_depth),
        "p": design.running_pressure,
        "Q_a": air,
        r"\eta_b": efficiency,
    }
    speed = r"v = \frac{4 \cdot <<Q_w>>}{<<n>> \cdot \pi \cdot <<D>>^2}"
    pressure = r"p = <<p_a>> + <<\rho_o>> \cdot <<g>> \cdot <<S>> + <<\Delta p>>"
    power = (
        r"P = \frac{3.5 \cdot <<p_a>> \cdot <<Q_a>>}{<<\eta_b>>}"
        r" \cdot \left[(1 + <<p_g>> / <<p_a>>)^{1 / 3.5} - 1\right]"
    )
    known["p_g"] = design.running_pressure - design.site_pressure
    return (
        Step(
            "Depth of the air inlet", "S = <<h>> - <<c>> - <<L_t>>", known, design.foot_depth, "m"
        ),
        Step("Speed of the water in the tail", speed, known, design.water_speed, "m/s"),
        Step(
            "Pressure at the blower", pressure, known, design.running_pressure, "Pa", also="mbar g"
        ),
        Step("Electric power", power, known, design.power, "W"),
    )
