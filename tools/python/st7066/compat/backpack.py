# SPDX-License-Identifier: GPL-2.0-only
"""The port of a PCF8574 backpack, for code that strobes the nibbles itself."""

from __future__ import annotations

from ..devices import Wiring
from .claims import Claim
from .decoder import BITS, Decoder


class Backpack:
    def __init__(self, wiring: Wiring, claim: Claim, decoder: type[Decoder] = Decoder) -> None:
        self._decoder = decoder(claim, sum(BITS[signal] for signal in wiring))
        self._levels = [sum(BITS[signal] for signal, pin in wiring.items()
                            if port >> pin.line & 1 != pin.inverted) for port in range(0x100)]

    def write_cmd(self, cmd: int) -> None:
        """Set the eight pins."""
        self._decoder.set(self._levels[cmd & 0xff], self._decoder.wired)

    def read(self) -> int:
        return self._levels.index(self._decoder.get() & self._decoder.wired)
