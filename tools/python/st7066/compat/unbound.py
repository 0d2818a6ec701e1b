# SPDX-License-Identifier: GPL-2.0-only
"""A display on the common backpack that the driver does not have, driven as the libraries do."""

from __future__ import annotations

import fcntl
import io
import threading
import time
from collections.abc import Iterable

from . import controller as hd44780
from .codes import AS_TEXT

I2C_SLAVE = 0x0703

_RS, _E, _LIGHT = 0x01, 0x04, 0x08

# Longer than any instruction takes, the first Function Set after power-on included
_INSTRUCTION_S = 0.005

# With no driver to make glyphs, text has only ASCII and these of the common ROM.
_ROM = {"°": 0xdf, "ä": 0xe1, "ß": 0xe2, "µ": 0xe4, "ñ": 0xee, "ö": 0xef, "ü": 0xf5}


class RawBus:
    """Single bytes on a bus, with no need for the module smbus"""

    def __init__(self, bus: int) -> None:
        self._path = f"/dev/i2c-{bus}"

    def _open(self, address: int) -> io.FileIO:
        file = io.FileIO(self._path, "r+")
        fcntl.ioctl(file, I2C_SLAVE, address)
        return file

    def read_byte(self, address: int) -> int:
        with self._open(address) as file:
            return file.read(1)[0]

    def write_byte(self, address: int, value: int) -> None:
        with self._open(address) as file:
            file.write(bytes([value & 0xff]))


class Unbound(hd44780.Controller):
    """Sends each byte at once, and keeps no picture."""

    def __init__(self, bus: RawBus, address: int) -> None:
        self.lock = threading.RLock()
        self.light = True
        self.row_starts = []
        self.rom = ""
        self.counter = 0, False
        self._bus, self._device = bus, address
        # Three nibbles reach 8-bit mode from any state, and the fourth leaves it.
        for nibble in 3, 3, 3, 2:
            self._send_nibble(nibble, 0)
            time.sleep(_INSTRUCTION_S)
        self.command(hd44780.FUNCTION | hd44780.FUNCTION_2LINE)

    def _set_port(self, port: int) -> None:
        self._bus.write_byte(self._device, port | (_LIGHT if self.light else 0))

    def _send_nibble(self, nibble: int, rs: int) -> None:
        for enable in 0, _E, 0:
            self._set_port(nibble << 4 | rs | enable)

    def _send(self, value: int, rs: int) -> None:
        self._send_nibble(value >> 4 & 0x0f, rs)
        self._send_nibble(value & 0x0f, rs)

    def move(self, address: int) -> None:
        self.command(hd44780.SET_DDRAM | address)

    def command(self, value: int) -> None:
        self._send(value, 0)
        if value < hd44780.ENTRY_MODE:
            time.sleep(_INSTRUCTION_S)

    def write(self, codes: Iterable[int]) -> None:
        for code in codes:
            if code > 0xff:
                char = chr(code % AS_TEXT)
                code = ord(char) if char.isascii() else _ROM.get(char, ord("?"))
            self._send(code, _RS)

    def flush(self) -> None:
        self._set_port(0)
