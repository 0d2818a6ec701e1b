# SPDX-License-Identifier: GPL-2.0-only
"""Lets a program's copy of I2C_LCD_driver.py or its kin show text, and not wait for the bus.

The copy's own code runs. It sends only the low byte of each character, so it gets an ord() that
notes the character, and its methods note the string, which tells text from ROM codes.
"""

from __future__ import annotations

import functools
import inspect
import sys
import threading
import time
import types
from collections.abc import Callable
from typing import Any

from ..compat import codes
from ..compat import controller as hd44780
from ..compat.backpack import Backpack
from ..compat.claims import Claim
from ..compat.decoder import Byte, Decoder
from ..devices import Wiring
from . import LikeBuiltin

# While a byte is being sent, a sleep up to this long is for the bus.
_BUS_SLEEP_S = 0.005

# What a character takes in the originals. A copy's own code costs so much CPU time that a loop
# which repeats its text must be slowed down this far.
CHARACTER_S = 0.004

# The names of the modules that are copies
_copies: set[str] = set()


class _Text:
    """The string that a method was given. Its bytes are held back, and then shown as one."""

    def __init__(self, string: str) -> None:
        self.string = string
        self._at = 0
        self._codes: list[int] = []
        self._decoder: Decoder | None = None
        self._queue: list[Byte] = []

    def take(self, decoder: Decoder, byte: Byte, char: str) -> None:
        enable, value, is_data = byte
        if self._decoder and self._decoder.claim is not decoder.claim:
            self.show()

        more_follows = not is_data and value >= hd44780.SET_DDRAM and self._at < len(self.string)
        if is_data and char and ord(char) & 0xff == value:
            value = ord(char)
            if char in self.string:
                at = self.string.index(char, self._at if char in self.string[self._at:] else 0)
                self._codes = self._codes or codes.from_mixed(self.string,
                                                              decoder.claim.controller.rom)
                value, self._at = self._codes[at], at + 1
                more_follows = self._at < len(self.string)

        self._decoder = decoder
        self._queue.append((enable, value, is_data))
        if not more_follows:
            self.show()

    def show(self) -> None:
        queue, self._queue = self._queue, []
        if queue and self._decoder:
            self._decoder.execute(queue)


class _Thread(threading.local):
    text: _Text | None = None
    # The last character that the copy has passed to ord()
    char = ""
    # The decoders for the byte that the copy is sending. Each byte has new ones, so that neither
    # another thread nor Ctrl-C can come between its halves.
    decoders: dict[Backpack, Decoder] | None = None


_thread = _Thread()


class _TextDecoder(Decoder):
    def _take(self, byte: Byte) -> None:
        (_thread.text or _Text("")).take(self, byte, _thread.char)
        if byte[2]:
            _thread.char = ""


class TextBackpack(Backpack):
    def __init__(self, wiring: Wiring, claim: Claim) -> None:
        super().__init__(wiring, claim)
        self._decoder = _TextDecoder(claim, self._decoder.wired)

    @property
    def decoder(self) -> Decoder:
        decoders = _thread.decoders
        if decoders is None:
            return self._decoder
        if self not in decoders:
            decoders[self] = _TextDecoder(self._decoder.claim, self._decoder.wired)
        return decoders[self]


def _ord(char: Any) -> int:
    _thread.char = char if isinstance(char, str) else ""
    return ord(char)


@functools.cache
def _skip_bus_sleeps() -> None:
    """Wrap time.sleep() as it is now, since eventlet and gevent put their own there."""
    real = time.sleep

    def sleep(seconds: float) -> None:
        if _thread.decoders and seconds <= _BUS_SLEEP_S:
            return
        if _thread.text:
            _thread.text.show()
        real(seconds)

    setattr(time, "sleep", LikeBuiltin(sleep))


def _sending_a_byte(method: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def adapted(*args: Any, **kwargs: Any) -> Any:
        outer = _thread.decoders
        try:
            _thread.decoders = {}
            return method(*args, **kwargs)
        finally:
            _thread.decoders = outer

    return adapted


def _composed(value: object) -> object:
    return codes.compose(value) if isinstance(value, str) and not value.isascii() else value


def _noting_text(method: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def adapted(*args: Any, **kwargs: Any) -> Any:
        if not kwargs and str not in map(type, args):
            return method(*args)

        args = tuple(map(_composed, args))
        kwargs = {key: _composed(value) for key, value in kwargs.items()}
        text = _Text("\n".join(arg for arg in (*args, *kwargs.values()) if isinstance(arg, str)))
        outer = _thread.text
        if not text.string:
            return method(*args, **kwargs)
        if outer:
            outer.show()
        try:
            _thread.text = text
            return method(*args, **kwargs)
        finally:
            _thread.text = outer
            text.show()

    return adapted


def running() -> dict[str, Any] | None:
    """Return the globals of the copy that this call comes from, if it does."""
    frame: types.FrameType | None = sys._getframe(1) if _copies else None
    while frame and frame.f_globals.get("__name__") not in _copies:
        frame = frame.f_back
    return frame.f_globals if frame else None


def load(copy: types.ModuleType, execute: Callable[[types.ModuleType], None]) -> None:
    """Run the module, and adapt each class with "lcd" in its name. With none it is no copy."""
    _skip_bus_sleeps()
    _copies.add(copy.__name__)
    execute(copy)

    classes = [cls for cls in vars(copy).values() if inspect.isclass(cls) and
               cls.__module__ == copy.__name__ and "lcd" in cls.__name__.lower()]
    if not classes:
        _copies.discard(copy.__name__)
    for cls in classes:
        vars(copy).setdefault("ord", _ord)
        for name, method in list(vars(cls).items()):
            if inspect.isfunction(method):
                adapt = _sending_a_byte if name == "lcd_write" else _noting_text
                setattr(cls, name, adapt(method))
