# SPDX-License-Identifier: GPL-2.0-only
"""I2C_LCD_driver's interface under other names, with placeholders for ROM codes."""

from __future__ import annotations

import re

from st7066.compat import I2C_LCD_driver, codes
from st7066.compat.I2C_LCD_driver import *  # noqa: F401, F403

_PLACEHOLDER = re.compile(r"\{0[xX]([0-9a-fA-F]{2})\}")


class Lcd(I2C_LCD_driver.lcd):
    def lcd_display_extended_string(self, string: str, line: int) -> None:
        """As lcd_display_string(), but a placeholder such as {0xEF} is that code."""
        text: list[int] = []
        for index, part in enumerate(_PLACEHOLDER.split(string)):
            text += [int(part, 16)] if index % 2 else codes.from_mixed(part, self._controller.rom)
        self._display(text, line, 0)

    def lcd_backlight(self, state: int | str) -> None:
        """Unlike I2C_LCD_driver's backlight(), this lasts, even for a new Lcd."""
        self.backlight(state)
        Lcd._light_on_write = self._controller.light


class CustomCharacters:
    """char_1_data to char_8_data each hold the rows of a glyph, as strings such as "01010"."""

    def __init__(self, lcd: Lcd) -> None:
        self.lcd = lcd
        for number in range(1, 9):
            setattr(self, f"char_{number}_data", ["11111", *["10001"] * 6, "11111"])

    def load_custom_characters_data(self) -> None:
        self.lcd.lcd_load_custom_chars(
            [int(getattr(self, f"char_{number}_data")[row], 2) for row in range(8)]
            for number in range(1, 9))
