# SPDX-License-Identifier: GPL-2.0-only
"""Turns the levels on a module's signals into the bytes that its controller would take."""

from __future__ import annotations

from collections.abc import Iterable

from ..errors import GoneError
from . import controller as hd44780
from .claims import Claim

# Each signal's bit in a set of levels. The names are those of devices.Wiring.
BITS = {signal: 1 << bit for bit, signal in enumerate(
    "d0 d1 d2 d3 d4 d5 d6 d7 rs rw en en2 bl contrast".split())}
DATA, HIGH_NIBBLE = 0xff, 0xf0
RS, RW, E1, E2, LIGHT = (BITS[signal] for signal in ("rs", "rw", "en", "en2", "bl"))

# The E that took a byte, the byte, and whether it is data
Byte = tuple[int, int, bool]


class Decoder:
    """It starts as the driver leaves a module: lit, and in step on the data lines that it has."""

    def __init__(self, claim: Claim, wired: int) -> None:
        self.claim = claim
        self.wired = wired
        self._levels = LIGHT
        self._has_lit = False
        # These have an entry for each E, since the two controllers of a 40x4 are independent.
        self._wide = dict.fromkeys((E1, E2), wired & DATA == DATA)
        self._first_half: dict[int, int] = {}
        self._counters = {E1: (0, False), E2: (hd44780.CHIP2, False)}

    def set(self, levels: int, mask: int) -> None:
        """Change the signals in the mask. A controller takes the data lines when its E falls."""
        before = self._levels
        self._levels = before & ~mask | levels & mask
        try:
            if mask & LIGHT and (not self._has_lit or
                                 bool(levels & LIGHT) != self.claim.controller.light):
                self.claim.controller.set_light(bool(levels & LIGHT))
                self._has_lit = True
            for enable in E1, E2:
                if before & ~self._levels & enable:
                    self._strobe(enable, before)
        except GoneError:
            # A program that tries again then finds the display once it is back.
            self.claim.close()
            raise

    def get(self) -> int:
        """Return the levels. During a read the controller drives the data, and is never busy."""
        levels = self._levels
        if not (levels & RW and levels & (E1 | E2)):
            return levels
        controller = self.claim.controller
        value = controller.peek() if levels & RS else controller.counter[0] % hd44780.CHIP2
        if levels & sum(self._first_half):
            value <<= 4
        return levels & ~DATA | value & DATA

    def _strobe(self, enable: int, levels: int) -> None:
        if self._wide[enable]:
            value = levels & DATA
        elif enable in self._first_half:
            value = self._first_half.pop(enable) | (levels & HIGH_NIBBLE) >> 4
        else:
            self._first_half[enable] = levels & HIGH_NIBBLE
            return

        if levels & RW:
            if levels & RS:
                self._take((enable, hd44780.SHIFT | hd44780.SHIFT_RIGHT, False))
        elif not levels & RS and hd44780.FUNCTION <= value < hd44780.SET_CGRAM:
            self._wide[enable] = bool(value & hd44780.FUNCTION_8BIT)
        elif value or levels & RS:
            self._take((enable, value, bool(levels & RS)))

    def _take(self, byte: Byte) -> None:
        self.execute([byte])

    def execute(self, queue: Iterable[Byte]) -> None:
        """Give the bytes to the controller, as one change of the picture."""
        controller = self.claim.controller
        with controller.lock:
            for enable, value, is_data in queue:
                if self.wired & E2:
                    controller.counter = self._counters[enable]
                if is_data:
                    controller.write([value])
                else:
                    self._command(controller, value, hd44780.CHIP2 if enable == E2 else 0)
                self._counters[enable] = controller.counter
            controller.flush()

    def _command(self, controller: hd44780.Controller, value: int, base: int) -> None:
        if value >= hd44780.SET_DDRAM:
            controller.move(base + value - hd44780.SET_DDRAM)
        elif value == hd44780.CLEAR and self.wired & E2:
            controller.move(base)
            controller.write(b" " * 2 * hd44780.LINE_CELLS)
        elif hd44780.SHIFT <= value < hd44780.FUNCTION:
            # The controller ignores the two low bits of a shift.
            controller.command(value & ~0x03)
        else:
            controller.command(value)
            if value < hd44780.ENTRY_MODE:
                controller.move(base)
