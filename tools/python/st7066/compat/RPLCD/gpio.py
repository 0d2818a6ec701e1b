# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's CharLCD for RPi.GPIO. The pins only choose among displays."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from contextlib import suppress

from st7066 import devices
from st7066.compat import claims
from st7066.errors import UnsupportedError
from st7066.run import tell

from .lcd import BaseCharLCD

# RPi.GPIO's constant for numbering by GPIO, and not by header pin
_BCM = 11


class WiredCharLCD(BaseCharLCD):
    """What the classes for RPi.GPIO and for pigpio share"""

    _backlight_gpio: int | None
    _backlight_mode: str

    def _advise_parameter(self, name: str) -> str:
        level = ",bl_active_low" if self._backlight_mode == "active_low" else ""
        return f"Add {name}={self._backlight_gpio}{level} to its line in config.txt, and reboot."

    def _take_backlight_mode(self, mode: str) -> None:
        """The driver takes the level that lights the backlight from the overlay alone."""
        self._backlight_mode = mode
        name = self._controller.display.name
        pin = None if devices.i2c_place(name) else devices.gpio_wiring(name).get("bl")
        if not pin or pin.line != self._backlight_gpio or pin.inverted == (mode == "active_low"):
            return

        ours, theirs = ("low", "high") if pin.inverted else ("high", "low")
        change = "remove bl_active_low from" if pin.inverted else "add bl_active_low to"
        tell(f"The program's backlight_mode says that the backlight is on when GPIO {pin.line} is "
             f"{theirs}, but {name} is set up for {ours}. If the light is off when it should be "
             f"on, {change} the display's line in config.txt, and reboot.")

    def _set_light(self, on: bool) -> None:
        name = self._controller.display.name
        if self._backlight_gpio is None:
            raise ValueError("To control the backlight, give pin_backlight to CharLCD().")
        if not on and not devices.i2c_place(name) and not any(
                devices.tree_property(name, key) is not None
                for key in ("backlight-gpios", "backlight", "#trigger-source-cells")):
            raise UnsupportedError(f"The driver has no pin for the backlight of {name}. " +
                                   self._advise_parameter("pin_bl"))
        self._controller.set_light(on)


class CharLCD(WiredCharLCD):
    def __init__(self, numbering_mode: int | None = None, pin_rs: int | None = None,
                 pin_rw: int | None = None, pin_e: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_enabled: bool = True,
                 cols: int = 20, rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, compat_mode: bool = False) -> None:
        def gpio_of(pin: int | None) -> int | None:
            on_header = numbering_mode != _BCM and pin in devices.HEADER
            return devices.HEADER.index(pin) if on_header else pin

        super().__init__(claims.at_enable_pin(gpio_of(pin_e)), cols, rows, dotsize, charmap,
                         auto_linebreaks, light=True)
        self._backlight_gpio = gpio_of(pin_backlight)
        if pin_backlight is not None:
            self._take_backlight_mode(backlight_mode)
            self.backlight_enabled = backlight_enabled

        # Programs rely on RPLCD having set the numbering for their own pins. RPi.GPIO raises
        # RuntimeError on a machine that it does not know.
        if numbering_mode is not None:
            with suppress(ImportError, RuntimeError):
                importlib.import_module("RPi.GPIO").setmode(numbering_mode)

    @property
    def backlight_enabled(self) -> bool:
        return self._controller.light

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._set_light(bool(value))
