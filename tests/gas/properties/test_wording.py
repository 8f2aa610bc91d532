"""A refusal gives a gas's state in the units of the trade."""

import pytest
from CoolProp.CoolProp import PropsSI

from airlift_core import InputError
from airlift_core.compressors import work
from airlift_core.flow import pipe
from airlift_core.gas.properties import real_gas
from airlift_core.units import text_in


def refusal(call, **given):
    with pytest.raises(InputError) as caught:
        call(**given)
    return str(caught.value)


def test_condensation_is_told_in_bar_and_celsius_and_converts_to_us_units():
    message = refusal(real_gas("Propane").density, pressure="15 bar a", temperature="30 °C")
    dew = PropsSI("P", "T", 303.15, "Q", 1, "Propane") / 1e5
    assert "at 15 bar a and 30 °C" in message
    assert message.endswith(f"below {dew:.2f} bar a")
    assert "at 218 psia and 86 °F" in text_in(message, "US")


def test_an_array_names_the_state_that_failed():
    hose = {"gas": "air", "temperature": "20 °C", "length": "10 m", "bore": "10 mm"}
    message = refusal(pipe.outlet_pressure, inlet_pressure=[20e5, 8e5], mass_flow=0.05, **hose)
    assert "from 8 bar a" in message
    assert "index 1" in message


def test_a_plain_number_that_was_meant_in_bar_is_shown_as_typed():
    message = refusal(work.air_power, free_air=0.1, outlet_pressure=7, exponent=1.4)
    assert message.startswith("outlet_pressure is 7 Pa, below the site_pressure of 1.013 bar a")
