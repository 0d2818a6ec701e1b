# SPDX-License-Identifier: GPL-2.0-only
"""Slows down a loop that has no sleep of its own.

The libraries sleep on every character, and many programs rely on that: a clock that rewrites
the time in a bare loop would take a whole core here. New text never waits.
"""

from __future__ import annotations

import time

# The time that a character takes if its cell already had it. The originals take longer.
_REPEAT_S = 0.001

# Repeats worth this much time go without a wait, so a program that sleeps by itself is not slowed.
_BURST_S = 0.5


class Pace:
    def __init__(self) -> None:
        self.repeat_s = _REPEAT_S
        self._written: dict[int, int] = {}
        self._repeats = 0
        self._busy_until = 0.0

    def count(self, address: int, code: int) -> None:
        self._repeats += self._written.get(address) == code
        self._written[address] = code

    def wait(self) -> None:
        """Charge for the repeats since the last call, and sleep off what exceeds a burst."""
        repeats, self._repeats = self._repeats, 0
        now = time.monotonic()
        self._busy_until = max(self._busy_until, now) + repeats * self.repeat_s
        if repeats and self._busy_until > now + _BURST_S:
            time.sleep(self._busy_until - now - _BURST_S)
