"""Figures of the chapter on logs and line-ups, and the charts of a demand profile."""

import numpy as np

from airlift_core._common.paths import TEMPLATES
from airlift_core.compressors import packages
from airlift_core.plant import station
from airlift_core.show._canvas import Canvas
from airlift_core.show._style import AIR, FIGURE_WIDTH, GREY, GROUND, PALE_AIR, book_style
from airlift_core.show.charts import Axis, Chart, Curve
from airlift_core.show.explorers import Slider, View, explorer
from airlift_core.show.pictures import Picture
from airlift_core.units import from_si, unit_in

#: A simulated week of two load/unload screws. No real plant was measured.
SAMPLE_LOG = TEMPLATES / "station-audit-log.csv"

_AIR = "m³/min"
_CONTROLS = ("modulating", "load/unload", "variable speed")
_SHARES = np.linspace(0, 1, 61)


def sketch() -> Picture:
    """Three compressors on one receiver, and what a logger reads."""
    canvas = Canvas(100, 50)
    for bottom, words in ((35, "base"), (23, "base"), (11, "trim")):
        canvas.box((22, bottom), (42, bottom + 9), words)
        canvas.line([(7, bottom + 4.5), (22, bottom + 4.5)])
        canvas.circle((14, bottom + 4.5), 2, GROUND)
        canvas.line([(42, bottom + 4.5), (52, bottom + 4.5)], AIR, 3)
    canvas.line([(7, 15.5), (7, 45)])
    canvas.text((7, 47.5), "supply")
    canvas.line([(52, 15.2), (52, 39.8)], AIR, 3)
    canvas.line([(52, 27.5), (61, 27.5)], AIR, 3)
    canvas.box((61, 15), (77, 40), "receiver", fill=PALE_AIR)
    canvas.line([(77, 27.5), (94, 27.5)], AIR, 3)
    canvas.arrow((93, 27.5), (98, 27.5), AIR)
    canvas.text((88.5, 32), "demand?", color=AIR)
    canvas.box((34, 0.5), (54, 7.5), "logger", fill=GROUND)
    canvas.line([(14, 37.5), (14, 4), (34, 4)], GREY, 1, linestyle="--")
    canvas.line([(69, 15), (69, 4), (54, 4)], GREY, 1, linestyle="--")
    canvas.text((13, 7), "kW or\namps", "right")
    canvas.text((71, 8), "pressure", "left")
    return canvas.picture(
        "A clamp on each compressor's cable is easier to fit than a flow meter in the main. Each "
        "machine's part-load curve turns its power into air, and the sum is the demand."
    )


def heat_map(profile: station.Profile, *, units: str = "metric") -> Picture:
    """The mean demand in each hour of the week."""
    from matplotlib.colors import LinearSegmentedColormap
    from matplotlib.figure import Figure

    unit = unit_in(_AIR, units)
    colours = LinearSegmentedColormap.from_list("air", ["white", AIR, "#4d2000"])
    with book_style():
        figure = Figure(figsize=(FIGURE_WIDTH, 3.0), layout="constrained")
        axes = figure.add_subplot()
        shown = axes.imshow(
            from_si(profile.week.to_numpy(), unit),
            cmap=colours.with_extremes(bad="#cccccc"),
            vmin=0,
            aspect="auto",
            extent=(0, 24, 6.5, -0.5),
            interpolation="nearest",
        )
        axes.set_yticks(range(7), profile.week.index)
        axes.set(xticks=range(0, 25, 3), xlabel="Time of day (h)")
        figure.colorbar(shown, pad=0.02, label=f"Air demand ({unit})")
    return Picture(
        figure,
        "The week's demand, hour by hour. Colour in the hours when nobody works is air that leaks "
        "or was left on."
        + " Grey hours were not logged."
        * bool(profile.week.isna().any(axis=None)),
    )


def duration_curve(profile: station.Profile) -> Chart:
    """The hours of a year for which each demand is exceeded, against the machines' capacities."""
    order = np.argsort(-profile.demand_air.to_numpy(), kind="stable")
    times = np.cumsum(profile.weights.to_numpy()[order])
    shown = np.linspace(0, times[-1], 400)
    demand = np.interp(shown, times, profile.demand_air.to_numpy()[order])
    capacities = np.cumsum([record.capacity_air for record in profile.setup.compressors])
    return Chart(
        Axis("Time in a year", "h"),
        Axis("Air demand", _AIR),
        [
            Curve("Demand is at least this", shown, demand, colour=1),
            Curve("", shown[[0, -1]], 0.0, "thin", colour=7),
            *(
                Curve("" if count else "Capacity, machine by machine", shown[[0, -1]], top, "guide")
                for count, top in enumerate(capacities)
            ),
        ],
        "The duration curve: the year's hours sorted by demand. Where it lies just above a dotted "
        "line, or far below the first, a machine is running for very little air.",
    )


def typical_days(profile: station.Profile) -> Chart:
    """The demand through each type of day."""
    edges = 3600.0 * np.repeat(np.arange(25), 2)[1:-1]
    curves = [
        Curve(str(name), edges, np.repeat(hours.to_numpy(), 2))
        for name, hours in profile.typical_days.items()
    ]
    return Chart(
        Axis("Time of day", "h", (0, 24)),
        Axis("Air demand", _AIR),
        [*curves, Curve("", edges[[0, -1]], 0.0, "thin", colour=7)],
        "Days whose demand runs alike make one day type. Their common floor is often leaks.",
    )


@explorer(
    title="Three compressors, three ways to run them",
    caption="Two 55 kW load/unload screws and a third machine, listed last. Each step in a curve "
    "is a machine starting. The gap above the lowest curve is what a sequencer could save.",
    sliders=[
        Slider("control", "Third machine", "", _CONTROLS, "variable speed"),
        Slider("motor_power", "Its motor", "kW", [30, 55, 75], 75),
        Slider("volume", "Storage", "m³", [1, 3, 10], 3),
        Slider("demand", "Air demand", _AIR, [3, 7, 11, 15, 21], 11),
    ],
)  # fmt: skip
def line_ups(*, control: str, motor_power: float, volume: float, demand: float) -> View:
    """Power against demand in a cascade, with load sharing, and at best."""
    base = packages.for_motor(motor_power=55e3, pressure="7 barg")
    third = packages.for_motor(motor_power=motor_power, pressure="7 barg", control=control)
    flows = np.r_[_SHARES * (2 * base.capacity_air + third.capacity_air), demand]
    job = {"compressors": [base, base, third], "demand_air": flows, "volume": volume}
    power = {
        name.capitalize(): station.operate(**job, sequence=name).power.to_numpy()
        for name in ("cascade", "load sharing", "best")
    }
    curves = [
        Curve(name, flows[:-1], watts[:-1], "dashed" if name == "Load sharing" else "line")
        for name, watts in power.items()
    ]
    chart = Chart(
        Axis("Air demand", _AIR, (0, 35)),
        Axis("Electrical power", "kWe", (0, 230)),
        [*curves, Curve("", demand, power["Best"][-1], "marker")],
    )
    return View(chart, [(name, watts[-1], "kWe") for name, watts in power.items()])
