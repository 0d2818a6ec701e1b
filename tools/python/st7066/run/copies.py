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

from ..compat import calls, codes
from ..compat import controller as hd44780
from ..compat.decoder import Byte, Decoder, Sender
from . import LikeBuiltin

# While a byte is being sent, a sleep up to this long is for the bus.
_BUS_SLEEP_S = 0.005

# What a character takes in the originals. A copy's own code costs so much CPU time that a loop
# which repeats its text must be slowed down this far.
CHARACTER_S = 0.004

# A class that defines these methods is a copy, whatever it and its file are called.
_INTERFACE = {"lcd_display_string", "lcd_write"}

# The modules that have the name of a known library. All their code counts as the copy's.
_modules: set[str] = set()

# The methods of every copy, by the id() of their code, which is far quicker than its hash
_methods: dict[int, types.CodeType] = {}

# Keeps two threads from adapting one class twice
_adapting = threading.RLock()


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
    # While the copy's lcd_write() is running, how far it has got with each of our displays
    senders: dict[TextDecoder, Sender] | None = None


_thread = _Thread()


class TextDecoder(Decoder):
    def _take_sender(self) -> Sender:
        """Within a call of lcd_write() the sender stays the same, which saves reading the stack."""
        senders = _thread.senders
        if senders is None:
            return super()._take_sender()
        if self not in senders:
            senders[self] = super()._take_sender() if self._senders else self._new_sender()
        return senders[self]

    def _put_back(self, sender: Sender, is_preparing: bool) -> None:
        if _thread.senders is None:
            super()._put_back(sender, is_preparing)

    def keep_if_unfinished(self, sender: Sender) -> None:
        """lcd_write() has returned. Its owner may have edited it to send only part of a byte."""
        if sender.is_in_mid_byte() or sender.wide != self._wide:
            sender.calls = calls.current()
            self._senders.append(sender)

    def _take(self, byte: Byte) -> None:
        (_thread.text or _Text("")).take(self, byte, _thread.char)
        if byte[2]:
            _thread.char = ""


def _ord(char: Any) -> int:
    _thread.char = char if isinstance(char, str) else ""
    return ord(char)


@functools.cache
def _skip_bus_sleeps() -> Callable[[float], None]:
    """Wrap and return time.sleep() as it is now, since eventlet and gevent put their own there."""
    real = time.sleep

    def sleep(seconds: float) -> None:
        if _thread.senders and seconds <= _BUS_SLEEP_S:
            return
        if _thread.text:
            _thread.text.show()
        real(seconds)

    setattr(time, "sleep", LikeBuiltin(sleep))
    return real


def _sending_a_byte(method: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(method)
    def adapted(*args: Any, **kwargs: Any) -> Any:
        outer = _thread.senders
        try:
            _thread.senders = {}
            result = method(*args, **kwargs)
            for decoder, sender in _thread.senders.items():
                decoder.keep_if_unfinished(sender)
            return result
        finally:
            _thread.senders = outer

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


def _classes_of(namespace: dict[str, Any]) -> list[type]:
    """Return the classes that a module defines, without those that it imports."""
    return [cls for cls in list(namespace.values()) if issubclass(type(cls), type) and
            cls.__module__ == namespace.get("__name__")]


def _adapt(cls: type, namespace: dict[str, Any]) -> None:
    with _adapting:
        if "_st7066_adapted" in vars(cls):
            return
        setattr(cls, "_st7066_adapted", True)

        # The module may have taken sleep() from the module time before that was wrapped.
        if _skip_bus_sleeps() is namespace.get("sleep"):
            namespace["sleep"] = time.sleep
        namespace.setdefault("ord", _ord)
        for name, method in list(vars(cls).items()):
            if inspect.isfunction(method):
                _methods[id(method.__code__)] = method.__code__
                adapt = _sending_a_byte if name == "lcd_write" else _noting_text
                setattr(cls, name, adapt(method))


def recognize() -> None:
    """Adapt the copies in the modules that this call comes from. This is too slow for every write.

    A copy uses the bus as soon as the program makes an object of it, so that is early enough.
    """
    frame: types.FrameType | None = sys._getframe(1)
    while frame:
        for cls in _classes_of(frame.f_globals):
            if _INTERFACE <= vars(cls).keys():
                _adapt(cls, frame.f_globals)
        frame = frame.f_back


def running() -> dict[str, Any] | None:
    """Return the globals of the copy that this call comes from, if it does."""
    frame: types.FrameType | None = sys._getframe(1) if _modules or _methods else None
    while frame and not (id(frame.f_code) in _methods or
                         frame.f_globals.get("__name__") in _modules):
        frame = frame.f_back
    return frame.f_globals if frame else None


def load(copy: types.ModuleType, execute: Callable[[types.ModuleType], None]) -> None:
    """Run a module that has a known library's name, and adapt each class with "lcd" in its name.

    Such a class is a copy even if its owner has renamed its methods. With none, the module is not.
    """
    _skip_bus_sleeps()
    _modules.add(copy.__name__)
    execute(copy)

    classes = [cls for cls in _classes_of(vars(copy)) if "lcd" in cls.__name__.lower()]
    if not classes:
        _modules.discard(copy.__name__)
    for cls in classes:
        _adapt(cls, vars(copy))
