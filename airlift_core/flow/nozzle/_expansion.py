"""A gas expanding without heat from a given inlet state. Unchecked and elementwise."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from airlift_core._common.roots import find_root
from airlift_core.checks import caution, require
from airlift_core.gas.properties import Gas, IdealGas, State, report_name

_SMALL_DROP = 1e-3  # below this share, a difference of enthalpies loses its digits
_STEP = 1e-4  # share of the pressure over which a real gas's sound speed is taken


def sonic_pressure_share(gamma: Any) -> Any:
    """p*/p₀ of an ideal gas."""
    return np.exp(-gamma / (gamma - 1) * np.log1p((gamma - 1) / 2))


def require_dry(gas: Gas, state: State, allow_wet: bool) -> None:
    """Refuses a state that is partly liquid, unless that is allowed."""
    require(
        (state.dryness >= 1 - 1e-6) | bool(allow_wet),
        "{name} would condense in the nozzle, to a dryness of {dryness:.3f} at "
        "{pressure:pressure}; raise the temperature, or pass allow_wet=True to go on "
        "regardless",
        name=report_name(gas),
        dryness=state.dryness,
        pressure=state.pressure,
    )
    message = "{name} would condense in the nozzle, at {p:pressure} and {t:temperature}; "
    where = {"name": report_name(gas), "p": state.pressure, "t": state.temperature}
    dry = ~gas._condenses(state.pressure, state.temperature)
    way_out = "raise the temperature, or pass allow_wet=True to go on regardless"
    require(dry | bool(allow_wet), message + way_out, **where)
    caution(dry, message + "it is worked out as if drops had no time to form", **where)


@dataclass(frozen=True)
class Expansion:
    """The isentrope through an inlet state."""

    gas: Gas
    inlet: State

    @classmethod
    def starting(cls, gas: Gas, pressure: Any, temperature: Any) -> "Expansion":
        """From this pressure and temperature."""
        gas._check_range(pressure, temperature)
        return cls(gas, gas._state(pressure, "temperature", temperature))

    def to(self, pressure: Any, efficiency: Any = 1.0) -> tuple[State, Any]:
        """The state at a lower pressure, and the enthalpy that has become speed."""
        gas, inlet = self.gas, self.inlet
        drop = (inlet.pressure - pressure) / inlet.pressure
        if isinstance(gas, IdealGas):
            logarithm = np.where(drop < 0.5, np.log1p(-drop), np.log(pressure / inlet.pressure))
            cooling = (gas.gamma - 1) / gas.gamma * logarithm
            kept = 1 - efficiency + efficiency * np.exp(cooling)
            state = gas._state(pressure, "temperature", inlet.temperature * kept)
            return state, efficiency * inlet.enthalpy * abs(np.expm1(cooling))
        ideal = gas._state(pressure, "entropy", inlet.entropy)
        by_volume = drop * inlet.pressure * (1 / inlet.density + 1 / ideal.density) / 2
        fall = efficiency * np.where(drop < _SMALL_DROP, by_volume, inlet.enthalpy - ideal.enthalpy)
        if np.all(efficiency == 1):
            return ideal, fall
        return gas._state(pressure, "enthalpy", inlet.enthalpy - fall), fall

    def sound_speed(self, state: State) -> Any:
        """For a wet vapour, that of a mixture that stays in equilibrium."""
        if isinstance(self.gas, IdealGas):
            return self.gas._sound_speed(state.pressure, state.temperature)
        lower = self.gas._state(state.pressure * (1 - _STEP), "entropy", state.entropy)
        exponent = np.log1p(-_STEP) / np.log(lower.density / state.density)
        return np.sqrt(exponent * state.pressure / state.density)

    def throat_pressure(self, back_pressure: Any) -> Any:
        """The back pressure, or the pressure at which the flow turns sonic if that is higher."""
        top = self.inlet.pressure
        if isinstance(self.gas, IdealGas):
            return np.maximum(back_pressure, top * sonic_pressure_share(self.gas.gamma))

        def excess(share: Any) -> Any:
            state, fall = self.to(top * share)
            return 2 * fall / self.sound_speed(state) ** 2 - 1

        # Go no lower than need be: a gas may freeze at a pressure that its throat never reaches.
        back = back_pressure / top
        low = np.maximum(back, 0.52)
        for further in (0.42, 0.25, 0.05):
            low = np.where(excess(low) < 0, np.maximum(back, further), low)
        choked = excess(low) > 0
        share = find_root(excess, low, np.where(choked, 1.0, low), 1e-8)
        return np.where(choked, top * share, np.maximum(back_pressure, 0.05 * top))
