"""The checks, remarks and calculation steps of a rig."""

from collections.abc import Iterator

import numpy as np

from airlift_core.constants import GRAVITY, WATER_DENSITY
from airlift_core.results import Check, Step
from airlift_core.units import format_value
from airlift_core.wells import trade, two_phase
from airlift_core.wells._balance import supply as _supply
from airlift_core.wells._balance.riser import Riser
from airlift_core.wells.operating._result import OperatingPoint
from airlift_core.wells.two_phase import SOUND_RATIOS, WATER_VISCOSITY

_MOST_LINE_SHARE = 0.25  # of the gauge pressure; our own rule


def unmeasured(riser: Riser) -> Iterator[str]:
    """What sets this riser apart from those measured, besides its size."""
    if riser.core[0] > 0:
        yield "No measurement behind the error band had the air pipe inside the riser."
    if abs(riser.density[0] / WATER_DENSITY - 1) > 0.05 or riser.viscosity[0] > 2 * WATER_VISCOSITY:
        yield "The error band was measured on water, and this liquid is unlike it."


def remarks(riser: Riser, supply: _supply.Supply, point: OperatingPoint) -> Iterator[str]:
    if supply.blower is None and 0 < point.free_air < supply.intake:
        yield "The pressure limit holds back the air. A wider air pipe would pass more."
    if point.lift > two_phase.MEASURED_LIFTS.high and point.water_flow > 0:
        allowed = trade.free_air(
            water_flow=point.water_flow,
            lift=point.lift,
            submergence=point.submergence,
            site_pressure=point.site_pressure,
        )
        if allowed > point.free_air:
            yield (
                "For this much water, the trade's rule for deep wells would allow "
                f"{format_value(allowed, 'm³/min', digits=2)} of air, which is more than the rig "
                "has. Plan on the low end of the error band."
            )
    if riser.lift[0] < 0:
        yield (
            "The well flows by itself. The figures are for a sealed well head, with all the water "
            "passing through the riser."
        )
    if riser.outlet_depth[0] > 0:
        displaced = riser.outside_density[0] * riser.area[0] * riser.length[0]
        yield (
            "If its mouth blocks, the riser fills with air and gains up to "
            f"{format_value(displaced, 'kg', digits=2)} of buoyancy. Anchor it, and put an air "
            "valve within the diver's reach."
        )
        if point.lift > 0:
            yield (
                "The outlet is taken to feed other water, which stands "
                f"{format_value(point.lift, 'm', digits=3)} above that round the foot. For a "
                "diver's airlift, make the static level and the outlet's height zero, and leave "
                "out the specific capacity."
            )


def _peak_air(point: OperatingPoint) -> float:
    """A heavier column peaks on more air."""
    laden = point.laden_curve
    if laden is None:
        return point.curve.peak_air
    return max(point.curve.peak_air, laden["free_air"][laden["water_flow"].idxmax()])


def checks(riser: Riser, supply: _supply.Supply, point: OperatingPoint) -> tuple[Check, ...]:
    found = []
    if supply.pressure_limit is not None:
        found.append(
            Check.within(
                "Machine can start it",
                point.start_pressure,
                "bar g",
                high=supply.pressure_limit,
                advice="No air reaches the foot. Raise the foot, or use a higher pressure.",
            )
        )
        if not found[0].passed:  # the others would only give contrary advice
            return tuple(found)
    inside = two_phase.column(riser, np.array([point.free_air]), np.array([point.water_flow]))
    delivery = two_phase.delivery_check(point.free_air, point.curve.threshold_air)
    # Its limit is clear water's. A load stalls on far more air, and has checks of its own.
    if point.laden_curve is None or not delivery.passed:
        found.append(delivery)
    found += [
        two_phase.peak_check(point.free_air, _peak_air(point)),
        two_phase.choke_check(inside, riser.back_pressure[0]),
        Check.within(
            "Enough of the riser is under water",
            point.submergence_ratio,
            "%",
            low=SOUND_RATIOS.low,
            advice="The flow shown cannot be relied on. Lower the foot, or pump less.",
        ),
    ]
    if supply.pipe_bore is not None:
        found.append(
            Check.within(
                "Air pipe wastes little pressure",
                point.line_drop,
                "bar",
                high=_MOST_LINE_SHARE * (point.running_pressure - point.site_pressure),
                advice="Over a quarter of the pressure is lost on the way. Fit a wider air pipe.",
            )
        )
    return tuple(found)


def steps(riser: Riser, supply: _supply.Supply, point: OperatingPoint) -> tuple[Step, ...]:
    known = {
        "Q_w": point.water_flow,
        "Q_a": point.free_air,
        "B": riser.aquifer_loss[0],
        "C": riser.well_loss[0],
        "s": point.drawdown,
        "H": point.lift,
        "S_0": riser.submergence[0],
        "S": point.submergence,
        "p_a": point.site_pressure,
        r"\rho_w": riser.density[0],
        "g": GRAVITY,
        r"\Delta p": point.line_drop,
        "p": point.running_pressure,
        "z": supply.stages,
        r"\eta_c": supply.efficiency,
    }
    start = r"p = <<p_a>> + <<\rho_w>> \cdot <<g>> \cdot <<S_0>>"
    lines = [Step("Pressure to start", start, known, point.start_pressure, "Pa", also="bar g")]
    if point.drawdown > 0:
        fall = r"s = <<B>> \cdot <<Q_w>> + <<C>> \cdot <<Q_w>>^2"
        lines += [
            Step("Drawdown at the flow found", fall, known, point.drawdown, "m"),
            Step("Submergence while running", "S = <<S_0>> - <<s>>", known, point.submergence, "m"),
        ]
    if point.free_air > 0:
        running = r"p = <<p_a>> + <<\rho_w>> \cdot <<g>> \cdot <<S>> + <<\Delta p>>"
        power = (
            r"P = \frac{3.5 \cdot <<z>> \cdot <<p_a>> \cdot <<Q_a>>}{<<\eta_c>>}"
            r" \cdot \left[(<<p>> / <<p_a>>)^{1 / (3.5 \cdot <<z>>)} - 1\right]"
        )
        lines += [
            Step(
                "Pressure while running", running, known, point.running_pressure, "Pa", also="bar g"
            ),
            Step("Shaft power while running", power, known, point.shaft_power, "W", also="kW"),
        ]
    if point.efficiency > 0 and point.laden_curve is None:
        efficiency = (
            r"\eta = \frac{<<\rho_w>> \cdot <<g>> \cdot <<Q_w>> \cdot <<H>>}"
            r"{<<p_a>> \cdot <<Q_a>> \cdot \ln(1 + <<\rho_w>> \cdot <<g>> \cdot <<S>> / <<p_a>>)}"
        )
        lines.append(Step("Efficiency of the riser", efficiency, known, point.efficiency, also="%"))
    return tuple(lines)
