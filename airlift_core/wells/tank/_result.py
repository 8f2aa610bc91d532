"""What a pond or tank design reports."""

from dataclasses import dataclass, field
from typing import Any, ClassVar

from airlift_core.results import Result, shown
from airlift_core.wells._balance.supply import BlowerCurve


@dataclass(frozen=True, kw_only=True, repr=False)
class TankLift(Result):
    """Flows are those of all the lifts together, and depths are below the water's surface.

    ``free_air`` lifts the wanted flow on the safe side of the error band. The three flows of
    water are on that air or, if a blower was given, on the ``supplied_air`` that it gives.
    ``points`` is the curve of all the lifts: arrays of free_air, water_flow, low and high.
    """

    title: ClassVar[str] = "Air-lift for a pond or tank"
    water_flow: float = shown("Water wanted", "l/min")
    lift: float = shown("Lift", "m")
    lift_count: int = shown("Number of lifts")
    riser_size: str = shown("Riser")
    riser_bore: float = shown("Riser's bore", "mm")
    pipe_length: float = shown("Length of each riser, with its tail", "m")
    foot_depth: float = shown("Depth of the air inlet", "m")
    tail_length: float = shown("Pipe below the air inlet", "m")
    floor_clearance: float = shown("Gap above the floor", "m")
    submergence_ratio: float = shown("Submergence ratio", "%")
    water_speed: float = shown("Speed of the water in the tail", "m/s")
    regime: str = shown("Kind of riser, for the error band")
    free_air: float = shown("Air to provide, on the safe side", "l/min free air")
    likely_air: float = shown("Air by the model, with no margin", "l/min free air")
    supplied_air: float | None = shown("Air that the blower at hand gives", "l/min free air")
    running_pressure: float = shown("Pressure at the blower", "mbar g")
    low_water: float = shown("Water on the air provided, at least", "l/min")
    likely_water: float = shown("Water on it, by the model", "l/min")
    high_water: float = shown("Water on it, at most", "l/min")
    blower_kind: str = shown("Kind of blower that suits")
    power: float = shown("Electric power, roughly", "W")
    air_line: str = shown("Air line to each lift")
    air_main: str | None = shown("Air main from the blower")
    air_holes: str = shown("Air inlet of each lift")
    water_depth: float
    outlet: str
    outlet_depth: float
    site_pressure: float
    blower: BlowerCurve | None = field(compare=False)
    points: dict[str, Any] = field(compare=False)
