# SPDX-License-Identifier: GPL-2.0-only
"""Turns the levels on a module's signals into the bytes that its controller would take."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable

from ..errors import GoneError
from . import calls
from . import controller as hd44780
from .claims import Claim

# Each signal's bit in a set of levels. The names are those of devices.Wiring.
BITS = {signal: 1 << bit for bit, signal in enumerate(
    "d0 d1 d2 d3 d4 d5 d6 d7 rs rw en en2 bl contrast".split())}
DATA, HIGH_NIBBLE = 0xff, 0xf0
RS, RW, E1, E2, LIGHT = (BITS[signal] for signal in ("rs", "rw", "en", "en2", "bl"))

# The E that took a byte, the byte, and whether it is data
Byte = tuple[int, int, bool]

# The number of unfinished bytes to remember. Each Ctrl-C can leave one behind for good.
_MAX_SENDERS = 32


class Sender:
    """A part of the program that is sending a byte, and how far it has got.

    Each has its own view of the signals, so that no other part can spoil its byte.
    """

    def __init__(self, wide: dict[int, bool]) -> None:
        self.calls: calls.Calls = set()
        # The signals that it has set, and their levels. It never sees another sender's E.
        self.mask = E1 | E2
        self.levels = 0
        # These have an entry for each E, since the two controllers of a 40x4 are independent.
        self.wide = wide
        self.first_half: dict[int, int] = {}

    def is_in_mid_byte(self) -> bool:
        return bool(self.first_half or self.levels & (E1 | E2))


class Decoder:
    """It starts as the driver leaves a module: lit, and in step on the data lines that it has."""

    def __init__(self, claim: Claim, wired: int) -> None:
        self.claim = claim
        self.wired = wired
        self._has_eight_lines = wired & DATA == DATA
        self._levels = LIGHT
        self._has_lit = False
        self._wide = dict.fromkeys((E1, E2), self._has_eight_lines)
        self._counters = {E1: (0, False), E2: (hd44780.CHIP2, False)}
        self._senders: deque[Sender] = deque(maxlen=_MAX_SENDERS)

    def set(self, levels: int, mask: int) -> None:
        """Change the signals in the mask. A controller takes the data lines when its E falls."""
        sender = self._take_sender()
        before = self._seen_by(sender)
        self._levels = self._levels & ~mask | levels & mask
        sender.levels = sender.levels & ~mask | levels & mask
        sender.mask |= mask & ~LIGHT
        fallen = before & ~sender.levels & (E1 | E2)
        try:
            if mask & LIGHT and (not self._has_lit or
                                 bool(levels & LIGHT) != self.claim.controller.light):
                self.claim.controller.set_light(bool(levels & LIGHT))
                self._has_lit = True
            for enable in E1, E2:
                if fallen & enable:
                    self._strobe(sender, enable, before)
        except GoneError:
            # A program that tries again then finds the display once it is back.
            self.claim.close()
            raise

        # A program that sets one pin at a time prepares its byte before it raises E.
        self._put_back(sender, is_preparing=not fallen and mask not in (self.wired, LIGHT))

    def get(self) -> int:
        """Return the levels. During a read the controller drives the data, and is never busy."""
        sender = self._take_sender()
        self._put_back(sender, is_preparing=sender.mask != E1 | E2)
        levels = self._seen_by(sender)
        if not (levels & RW and levels & (E1 | E2)):
            return self._levels
        controller = self.claim.controller
        value = controller.peek() if levels & RS else controller.counter[0] % hd44780.CHIP2
        if levels & sum(sender.first_half):
            value <<= 4
        return levels & ~DATA | value & DATA

    def _seen_by(self, sender: Sender) -> int:
        return self._levels & ~sender.mask | sender.levels & sender.mask

    def _new_sender(self) -> Sender:
        """On four lines, 8-bit mode is only a step of one sender's initialization."""
        return Sender(self._wide if self._has_eight_lines else self._wide.copy())

    def _take_sender(self) -> Sender:
        """Take the caller's sender out of the list, so that an exception discards its byte."""
        now = calls.current()
        found = [sender for sender in self._senders.copy() if calls.carries_on(sender.calls, now)]
        if len(found) > 1:
            found.sort(key=Sender.is_in_mid_byte)

        sender = None
        for candidate in reversed(found):
            try:
                self._senders.remove(candidate)
            except ValueError:
                continue  # Another thread has just taken it.
            if sender:
                # The caller carries on from both senders, so keep only one. For a signal that the
                # dropped one has set, it then sees the level that was set last.
                sender.mask &= ~candidate.mask | E1 | E2
            sender = sender or candidate

        sender = sender or self._new_sender()
        sender.calls = now
        return sender

    def _put_back(self, sender: Sender, is_preparing: bool) -> None:
        """Forget a sender that has finished, since its calls keep the program's objects alive."""
        if is_preparing or sender.is_in_mid_byte() or sender.wide != self._wide:
            self._senders.append(sender)

    def _strobe(self, sender: Sender, enable: int, levels: int) -> None:
        first = sender.first_half.pop(enable, None)
        if sender.wide[enable]:
            value = levels & DATA
        elif first is not None and not (first ^ levels) & (RS | RW):
            value = first & HIGH_NIBBLE | (levels & HIGH_NIBBLE) >> 4
        else:
            # The two halves of a byte agree in RS and R/W, so any other first half was a stray.
            sender.first_half[enable] = levels
            return

        if levels & RW:
            if levels & RS:
                self._take((enable, hd44780.SHIFT | hd44780.SHIFT_RIGHT, False))
        elif not levels & RS and hd44780.FUNCTION <= value < hd44780.SET_CGRAM:
            sender.wide[enable] = bool(value & hd44780.FUNCTION_8BIT)
        elif levels & RS and sender.wide[enable] and not self._has_eight_lines:
            self._take_half_a_character((enable, value, True))
        elif value or levels & RS:
            self._take((enable, value, bool(levels & RS)))

    def _take_half_a_character(self, byte: Byte) -> None:
        """The program has sent a character in 8-bit mode, and only four lines are wired."""
        self._take(byte)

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
