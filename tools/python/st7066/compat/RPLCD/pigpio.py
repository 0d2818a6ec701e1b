# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's CharLCD for pigpio. The pins only choose among displays, and pigpiod is not used."""

from __future__ import annotations

from collections.abc import Sequence

from st7066 import devices
from st7066.compat import claims
from st7066.errors import UnsupportedError

from .gpio import WiredCharLCD

# A level is the brightness as the eye sees it, so the duty cycle is level ** _GAMMA.
_GAMMA = 2.2


def _check_level(name: str, value: float) -> None:
    if not 0 <= value <= 1:
        raise ValueError(f"{name} must be from 0 to 1, not {value!r}.")


class CharLCD(WiredCharLCD):
    def __init__(self, pi: object, pin_rs: int | None = None, pin_rw: int | None = None,
                 pin_e: int | None = None, pin_e2: int | None = None,
                 pins_data: Sequence[int] | None = None, pin_backlight: int | None = None,
                 backlight_mode: str = "active_low", backlight_pwm: bool | int = False,
                 backlight_enabled: float = True, pin_contrast: int | None = None,
                 contrast_mode: str = "active_high", contrast_pwm: int | None = None,
                 contrast: float = 0.5, cols: int = 20, rows: int = 4, dotsize: int = 8,
                 charmap: str = "A02", auto_linebreaks: bool = True) -> None:
        host = getattr(pi, "_host", "localhost")
        if host not in devices.LOCAL_HOSTS:
            raise UnsupportedError(f"The display is on {host}, but the driver supports only "
                                   "displays on this computer. Run the program on that computer, "
                                   "or start it without 'python3 -m st7066 run'.")

        super().__init__(claims.at_enable_pin(pin_e), cols, rows, dotsize, charmap,
                         auto_linebreaks, light=True)
        self._backlight_gpio = pin_backlight
        self._dims = bool(backlight_pwm)
        self._level = backlight_enabled
        self._contrast_gpio = pin_contrast
        self._contrast_inverted = contrast_mode == "active_low"
        self._contrast = contrast
        if pin_backlight is not None:
            self._take_backlight_mode(backlight_mode)
            self.backlight_enabled = backlight_enabled
        if pin_contrast is not None:
            self.contrast = contrast

    @property
    def backlight_enabled(self) -> float:
        """On or off, or with backlight_pwm a level from 0 to 1"""
        return self._level

    @backlight_enabled.setter
    def backlight_enabled(self, value: float) -> None:
        _check_level("backlight_enabled", value)
        if self._dims and value:
            self._dim(value)
        self._set_light(bool(value))
        self._level = value

    @property
    def contrast(self) -> float:
        return self._contrast

    @contrast.setter
    def contrast(self, value: float) -> None:
        _check_level("contrast", value)
        display = self._controller.display
        if self._contrast_gpio is None:
            raise ValueError("To control the contrast, give pin_contrast to CharLCD().")
        try:
            display.contrast = round(100 * (1 - value if self._contrast_inverted else value))
        except UnsupportedError:
            raise UnsupportedError(
                f"The driver has no pin for the contrast of {display.name}. Wire the contrast to "
                "GPIO 12, and add contrast_pwm to the display's line in config.txt.") from None
        self._contrast = value

    def _dim(self, level: float) -> None:
        display = self._controller.display
        dimmer = devices.find_dimmer(display.name)
        if dimmer:
            most = int(display._fetch(f"{dimmer}/max_brightness"))
            display._store(f"{dimmer}/brightness", str(max(1, round(most * level ** _GAMMA))))
        elif level < 1:
            raise UnsupportedError(f"The driver cannot dim {display.name}. " +
                                   self._advise_parameter("pin_bl_pwm"))
