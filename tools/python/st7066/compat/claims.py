# SPDX-License-Identifier: GPL-2.0-only
"""Decides which display an address or a pin reaches, so that no two of them share one glass.

A library that names a place with no display borrows the first display, unless the program uses
that under another place. A borrower loses it if the program then names the display's own place.
"""

from __future__ import annotations

from .. import devices
from ..errors import NoDisplayError, UnsupportedError
from .controller import Controller, controller_of
from .unbound import RawBus, Unbound

# The place that the program uses each display under, or None for the display's own
_used_as: dict[str, str | None] = {}


class Claim:
    """A display, opened at its first use. The place is None unless the display is borrowed."""

    def __init__(self, name: str | None, place: str | None = None,
                 controller: Controller | None = None) -> None:
        self.name = name
        self._place = place
        self._controller = controller

    def open(self) -> Controller:
        if not self._controller:
            self._controller = controller_of(self.name)
            self.name = self._controller.display.name
            if not self._place or self.name not in _used_as:
                _used_as[self.name] = self._place
        if self.name and self._place and _used_as[self.name] != self._place:
            raise NoDisplayError(f"There is no display at {self._place}, and the program "
                                 f"already uses {self.name} with another address or pin. To see "
                                 "your displays, run 'sudo lcdctl doctor'.")
        return self._controller

    @property
    def controller(self) -> Controller:
        return self.open()

    def close(self) -> None:
        self._controller = None


def borrow(bus: int, address: int) -> Claim:
    """A display with the same address on another bus is a better guess than the first."""
    claim = Claim(devices.find_by_address(bus, address), f"{address:#04x} on bus {bus}")
    claim.open()
    return claim


def display_at(bus: int, address: int) -> str | None:
    name = devices.find_by_address(bus, address)
    return name if name and devices.i2c_place(name) == (bus, address) else None


def at_address(bus: int, address: int, expander: str = "PCF8574") -> Claim:
    """Return the driver's display there, or else the device that answers, or else borrow."""
    if name := display_at(bus, address):
        return Claim(name)
    try:
        RawBus(bus).read_byte(address)
    except OSError as error:
        try:
            return borrow(bus, address)
        except NoDisplayError as refusal:
            # Programs that look for a display tell the bus's errors apart by their numbers.
            raise NoDisplayError(error.errno, str(refusal)) from None

    if expander != "PCF8574":
        raise UnsupportedError(f"No display is set up on the {expander} at {address:#04x}. "
                               "To set it up, run 'sudo lcdctl setup'.")
    return Claim(None, controller=Unbound(RawBus(bus), address))


def at_enable_pin(gpio: int | None) -> Claim:
    name = devices.find_by_enable_pin(gpio)
    return Claim(name, None if name else f"GPIO {gpio}")
