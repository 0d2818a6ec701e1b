# SPDX-License-Identifier: GPL-2.0-only
"""The interface of the file I2C_LCD_driver.py, and of the relatives that it was copied from."""

from __future__ import annotations

from collections.abc import Iterable

from st7066 import devices
from st7066.compat import claims, codes
from st7066.compat import controller as hd44780
from st7066.compat.backpack import Backpack
from st7066.compat.constants import *  # noqa: F401, F403

# These choose among several displays.
I2CBUS = 1
ADDRESS = 0x27

Rs, Rw, En = 0x01, 0x02, 0x04
LCD_BACKLIGHT, LCD_NOBACKLIGHT = 0x08, 0

# Where the lines of a 20x4 start. On a smaller display the last two are out of view.
_LINE_STARTS = [0x00, 0x40, 0x14, 0x54]

# Programs send these two to reach 4-bit mode. The driver has done that, so they are ignored.
_GET_IN_STEP = (0x33, 0x32)


class lcd:
    """As in the original, whatever is sent after backlight(0) turns the light on again."""

    _light_on_write = True

    def __init__(self, addr: int | None = None) -> None:
        self._claim = claims.at_address(I2CBUS, addr or ADDRESS)
        self.lcd_device = Backpack(devices.COMMON_BACKPACK, self._claim)
        self._controller.start(self._light_on_write)

    @property
    def _controller(self) -> hd44780.Controller:
        return self._claim.controller

    def lcd_display_string(self, string: str, line: int = 1, pos: int = 0) -> None:
        """Write on a line from 1 to 4. With any other, go on from the last character."""
        self._display(codes.from_mixed("".join(string), self._controller.rom), line, pos)

    def lcd_display_string_pos(self, string: str, line: int, pos: int) -> None:
        lcd.lcd_display_string(self, string, line, pos)

    def lcd_clear(self) -> None:
        self.lcd_write(hd44780.CLEAR)

    def backlight(self, state: int | str) -> None:
        self._controller.set_light(bool(state) and str(state).lower() != "off")

    def lcd_backlight(self, state: int | str) -> None:
        self.backlight(state)

    def lcd_load_custom_chars(self, fontdata: Iterable[Iterable[int]]) -> None:
        with self._controller.lock:
            self.lcd_write(hd44780.SET_CGRAM)
            for rows in fontdata:
                self._controller.write(rows)
            self._controller.flush()

    def lcd_write(self, cmd: int, mode: int = 0) -> None:
        """Send an instruction, or with a mode of Rs a character's code."""
        with self._controller.lock:
            self._controller.light = self._light_on_write
            if mode & Rs:
                self._controller.write([cmd])
            elif cmd not in _GET_IN_STEP:
                self._controller.command(cmd)
            self._controller.flush()

    def lcd_write_char(self, charvalue: int, mode: int = 1) -> None:
        self.lcd_write(charvalue, mode)

    def lcd_strobe(self, data: int) -> None:
        light = LCD_BACKLIGHT if self._light_on_write else LCD_NOBACKLIGHT
        self.lcd_device.write_cmd(data | En | light)
        self.lcd_device.write_cmd(data & ~En | light)

    def lcd_write_four_bits(self, data: int) -> None:
        self.lcd_strobe(data)

    def _display(self, text: list[int], line: int, pos: int) -> None:
        starts = self._controller.row_starts
        with self._controller.lock:
            self._controller.light = self._light_on_write
            if line in range(1, len(_LINE_STARTS) + 1):
                index = int(line) - 1
                start = starts[index] if index < len(starts) else _LINE_STARTS[index]
                self._controller.move(start + pos)
            self._controller.write(text)
            self._controller.flush()
