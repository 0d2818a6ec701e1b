# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's CharLCD for I2C. The address only chooses among displays."""

from __future__ import annotations

import functools
from collections.abc import Mapping

from st7066.compat import claims

from .lcd import BaseCharLCD


class CharLCD(BaseCharLCD):
    def __init__(self, i2c_expander: str, address: int,
                 expander_params: Mapping[str, str] | None = None, port: int = 1, cols: int = 20,
                 rows: int = 4, dotsize: int = 8, charmap: str = "A02",
                 auto_linebreaks: bool = True, backlight_enabled: bool = True) -> None:
        self._port, self._address = port, address
        self._light = bool(backlight_enabled)
        super().__init__(claims.at_address(port, address, i2c_expander), cols, rows, dotsize,
                         charmap, auto_linebreaks, self._light)

    @functools.cached_property
    def bus(self) -> object:
        """An SMBus, on which the display's address reaches the driver"""
        from st7066.run import bus  # Not at the top, since few programs need it
        return bus.open_for(self._port, self._address, self._claim)

    @property
    def backlight_enabled(self) -> bool:
        return self._light

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._light = bool(value)
        self._flush()

    def _flush(self) -> None:
        """Every byte to a backpack sets its light, so a write undoes what other code did to it."""
        self._controller.set_light(self._light)
