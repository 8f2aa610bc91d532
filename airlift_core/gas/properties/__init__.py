"""Gases: ideal, real, mixed and steam, behind one small interface.

Every ``gas=`` argument takes a ``Gas``, a composition or a name, in English or Spanish. The name
"air" is the ideal gas ``AIR``, "natural gas" has a gravity of 0.6, and any other goes to
``real_gas``. A gas has ``molar_mass``, ``specific_gravity``, ``gas_constant`` and ``gamma``, and
gives its ``density``, ``compressibility``, ``viscosity``, ``sound_speed``, ``heat_capacity`` and
``state``.

>>> round(AIR.density(pressure="7 barg", temperature="20 °C"), 2)
9.52
>>> methane = real_gas("Methane")
>>> inlet = methane.state(pressure=1e5, temperature=300.0)
>>> round(methane.state(pressure=5e5, entropy=inlet.entropy).temperature)
425
"""

import reprlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from airlift_core._common.errors import InputError
from airlift_core.checks import Scalar, Values, checked, finds_gases
from airlift_core.gas.properties._composition import mixed, read_composition, typical_composition
from airlift_core.gas.properties._gas import AIR, Gas, IdealGas, State
from airlift_core.gas.properties._mixture import MIXTURE_PRESSURES, MIXTURE_TEMPERATURES, Mixture
from airlift_core.gas.properties._names import AIR_NAMES, NATURAL_GAS_NAMES, plain
from airlift_core.gas.properties._real import RealGas, named_gas
from airlift_core.gas.properties._reporting import (
    GRAVITIES,
    IDEAL_UP_TO as IDEAL_UP_TO,
    free_volume as free_volume,
    gas_doubts as gas_doubts,
    gas_notes as gas_notes,
    is_steam as is_steam,
    report_name as report_name,
    standard_volume as standard_volume,
)
from airlift_core.gas.properties._tabulated import TabulatedGas

__all__ = [
    "AIR",
    "GRAVITIES",
    "MIXTURE_PRESSURES",
    "MIXTURE_TEMPERATURES",
    "Gas",
    "IdealGas",
    "Mixture",
    "RealGas",
    "State",
    "TabulatedGas",
    "as_gas",
    "ideal_gas",
    "mixture",
    "natural_gas",
    "real_gas",
    "tabulated_gas",
]

_USUAL_GRAVITY = 0.6


@checked
def ideal_gas(
    *,
    molar_mass: Scalar,
    gamma: Scalar,
    viscosity: Scalar,
    compressibility: Scalar = 1.0,
    name: str = "ideal gas",
) -> IdealGas:
    """A gas with p = ρ Z R T and constant properties.

    The molar mass is in kg/mol and the viscosity in Pa s. ``compressibility`` is a mean Z for the
    pressures at hand; leave it at 1 for a gas that is truly ideal.

    >>> methane = ideal_gas(molar_mass=0.016, gamma=1.31, viscosity=1.1e-5)
    >>> round(methane.gas_constant, 1), round(methane.sound_speed(temperature=293.0))
    (519.7, 447)
    """
    _check_molar_mass(molar_mass)
    return IdealGas(
        name=str(name),
        molar_mass=float(molar_mass),
        gamma=float(gamma),
        reference_viscosity=float(viscosity),
        mean_compressibility=float(compressibility),
    )


def real_gas(name: str, /) -> RealGas:
    """A pure gas, dry air or steam, by its reference equation of state.

    The name is any of CoolProp's pure fluids or their formulas, in any case, or "steam" (IAPWS-95).
    A state at which the gas would be liquid is an ``InputError``. Source: the CoolProp library.

    >>> round(real_gas("Methane").compressibility(pressure=70e5, temperature="15 °C"), 3)
    0.871
    """
    return named_gas(name)


def mixture(composition: Mapping[str, Any], /, *, name: str = "gas mixture") -> Mixture:
    """A mixture of pure gases, from their shares by mole (or by volume, which is the same).

    The shares add up to 1, or to 100, within 0.2 %. Densities and enthalpies are those of
    CoolProp's multi-fluid model, for 150 to 700 K and up to 350 bar. The viscosity is by Wilke's
    rule and the Lohrenz–Bray–Clark correlation. A state past the dew point is an ``InputError``;
    that point is Peng and Robinson's, within about 4 K of CoolProp's. Hydrates are not foreseen.

    >>> gas = mixture({"Methane": 0.75, "Ethane": 0.21, "Propane": 0.04})
    >>> round(gas.compressibility(pressure=90e5, temperature=278), 2)
    0.64
    """
    return mixed(str(name), tuple(read_composition(composition).items()))


@checked
def natural_gas(
    *,
    specific_gravity: Scalar = _USUAL_GRAVITY,
    nitrogen: Scalar | None = None,
    carbon_dioxide: Scalar | None = None,
) -> Mixture:
    """Dry natural gas known by its gravity against air, and if possible by its inerts, by mole.

    It is a ``mixture`` of methane with enough ethane and propane (3 to 1) to give the gravity. An
    inert that is not given takes a usual share. Up to 200 bar, Z is then within 3 % for three
    lean pipeline gases, but 7 % high for a rich gas with no inerts, and 12 % low for those with
    14 %. With the inerts given it is within 0.5 %. Only an analysis gives a true dew point.

    >>> gas = natural_gas(specific_gravity=0.6)
    >>> round(gas.compressibility(pressure="70 bara", temperature="15 °C"), 2)
    0.85
    """
    inerts = {"Nitrogen": nitrogen, "CarbonDioxide": carbon_dioxide}
    shares = typical_composition(float(specific_gravity), inerts)
    GRAVITIES.check(specific_gravity)
    return mixed(f"natural gas of gravity {specific_gravity:.3g}", tuple(shares.items()), True)


@checked
def tabulated_gas(
    *,
    pressure: Values,
    density: Values,
    viscosity: Values,
    temperature: Scalar,
    molar_mass: Scalar,
    gamma: Scalar,
    name: str = "tabulated gas",
) -> TabulatedGas:
    """A gas known from your own table of densities (kg/m³) against pressure, at one temperature.

    It serves for pipes at that temperature. Between rows, Z = p / (ρ R T) and the viscosity are
    interpolated linearly; beyond them they keep their last values, with a ``RangeWarning``.
    ``gamma`` only sets the speed of sound, as √(γ ∂p/∂ρ). Source: Feijoo (2023), case B.

    >>> gas = tabulated_gas(pressure=[20e5, 60e5], density=[25.0, 77.0],
    ...     viscosity=[1.68e-5, 1.75e-5], temperature=273.0, molar_mass=0.028, gamma=1.4)
    >>> round(gas.density(pressure=40e5, temperature=273.0), 1)
    50.7
    """
    _check_molar_mass(molar_mass)
    if np.ndim(pressure) != 1 or np.size(pressure) < 2 or np.shape(density) != np.shape(pressure):
        raise InputError("pressure and density must be lists of the same length, two or more")
    if np.ndim(viscosity) > 1:
        raise InputError("viscosity must be one value, or a list as long as that of pressure")
    table = np.array(np.broadcast_arrays(pressure, density, viscosity))[:, np.argsort(pressure)]
    if not (np.diff(table[:2]) > 0).all():
        raise InputError(
            "density must rise with pressure, and no pressure may appear twice; if the table "
            "gives specific volumes, pass 1 / volume"
        )
    pressures, densities, viscosities = map(tuple, table.tolist())
    return TabulatedGas(
        name=str(name),
        molar_mass=float(molar_mass),
        gamma=float(gamma),
        temperature=float(temperature),
        pressures=pressures,
        densities=densities,
        viscosities=viscosities,
    )


def as_gas(gas: Gas | str | Mapping[str, Any], /) -> Gas:
    """The ``Gas`` that a ``gas=`` argument stands for.

    >>> as_gas("air") is AIR, as_gas("CO2").name, as_gas("gas natural").name
    (True, 'CarbonDioxide', 'natural gas of gravity 0.6')
    """
    if isinstance(gas, Gas):
        return gas
    if isinstance(gas, Mapping):
        return mixture(gas)
    if not isinstance(gas, str):
        raise InputError(
            f"gas is {reprlib.repr(gas)}; give a name such as 'air' or 'Methane', or a gas from "
            "natural_gas, mixture or ideal_gas"
        )
    if gas == "air" or plain(gas) in AIR_NAMES:
        return AIR
    return natural_gas() if plain(gas) in NATURAL_GAS_NAMES else real_gas(gas)


@finds_gases
def design_gas(gas: Gas | str, pressure: float) -> Gas:
    """In a design, the name "air" stands for the real gas once it is too dense to be ideal."""
    named = as_gas(gas)
    is_dense_air = isinstance(gas, str) and named is AIR and pressure > IDEAL_UP_TO
    return real_gas("Air") if is_dense_air else named


def _check_molar_mass(molar_mass: float) -> None:
    if molar_mass >= 1:
        raise InputError(
            f"molar_mass is {molar_mass:g} kg/mol, heavier than any gas; a plain number is in "
            f"kg/mol, so write {molar_mass / 1000:g} or '{molar_mass:g} g/mol'"
        )
