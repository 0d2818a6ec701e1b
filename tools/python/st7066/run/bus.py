# SPDX-License-Identifier: GPL-2.0-only
"""Makes an SMBus reach a display's address through the driver, and any other as before."""

from __future__ import annotations

import fcntl
import importlib
import inspect
import os
import types
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from .. import devices
from ..compat import claims
from ..compat.backpack import Backpack
from ..compat.unbound import I2C_SLAVE
from ..errors import NoDisplayError
from . import LikeBuiltin, copies, refusal
from .stand_ins import no_smbus

_I2C_SLAVE_FORCE = 0x0706
_I2C_M_RD = 0x0001
_BLOCK_MAX = 32


def _word(value: int) -> list[int]:
    return [value & 0xff, value >> 8]


def _send(port: Backpack, values: Iterable[int]) -> Backpack:
    for value in values:
        port.write_cmd(value)
    return port


def _block(port: Backpack) -> list[int]:
    return [port.read()] * min(port.read(), _BLOCK_MAX)


def _read_after(port: Backpack, first: int | bytes, count: int = _BLOCK_MAX,
                *_: object) -> list[int]:
    """Blinka writes and then reads through this, so its SMBus takes bytes for the command."""
    return [_send(port, [first] if isinstance(first, int) else first).read()] * count


# What each transfer does, given its arguments after the address. A PCF8574 has no registers: it
# puts every byte on its pins, and every byte that is read is the level of its pins.
_TRANSFERS: dict[str, Callable[..., object]] = {
    "write_quick": lambda port, *_: None,
    "write_byte": lambda port, value, *_: port.write_cmd(value),
    "write_bytes": lambda port, data: _send(port, data),
    "write_byte_data": lambda port, first, value, *_: _send(port, [first, value]),
    "write_word_data": lambda port, first, value, *_: _send(port, [first, *_word(value)]),
    "write_block_data": lambda port, first, data, *_: _send(port, [first, len(data), *data]),
    "write_i2c_block_data": lambda port, first, data, *_: _send(port, [first, *data]),
    "read_byte": lambda port, *_: port.read(),
    "read_bytes": lambda port, count: bytes([port.read()] * count),
    "read_byte_data": lambda port, first, *_: _send(port, [first]).read(),
    "read_word_data": lambda port, first, *_: _send(port, [first]).read() * 0x101,
    "read_block_data": lambda port, first, *_: _block(_send(port, [first])),
    "read_i2c_block_data": _read_after,
    "process_call":
        lambda port, first, value, *_: _send(port, [first, *_word(value)]).read() * 0x101,
    "block_process_call":
        lambda port, first, data, *_: _block(_send(port, [first, len(data), *data])),
}

# By bus and address: the display that is there or is borrowed, or None for neither
_claims: dict[tuple[int, int], claims.Claim | None] = {}

# By bus, address, and whether the bytes are in the common pin map rather than the driver's
_backpacks: dict[tuple[int, int, bool], Backpack] = {}

# The addresses where a real device has answered. If it fails later, the program gets the error,
# and does not borrow a display.
_answered: set[tuple[int, int]] = set()


def _claim_at(bus: int, address: int) -> claims.Claim | None:
    if (bus, address) not in _claims:
        name = claims.display_at(bus, address)
        _claims[bus, address] = claims.Claim(name) if name else None
    return _claims[bus, address]


def _has_common_map(copy: dict[str, Any] | None) -> bool:
    """A copy's constants tell which pins it takes E and the light to be on."""
    return bool(copy and (copy.get("En"), copy.get("LCD_BACKLIGHT")) == (4, 8))


def _backpack_at(bus: int, address: int) -> Backpack | None:
    claim = _claim_at(bus, address)
    if not claim or not claim.name:
        return None

    copy = copies.running()
    key = bus, address, _has_common_map(copy)
    if key not in _backpacks:
        copies.recognize()
        copy = copies.running()
        key = bus, address, _has_common_map(copy)
        wiring = None if _has_common_map(copy) else devices.backpack_wiring(claim.name)
        if not wiring and not copy and claims.display_at(bus, address):
            raise refusal(f"The driver uses {address:#04x} for {claim.name}. On I2C, run supports "
                          "only PCF8574 backpacks, and not an MCP230xx or built-in I2C")
        if copy:
            claim.controller.pace.repeat_s = copies.CHARACTER_S
        # Another thread may have got here first.
        _backpacks.setdefault(
            key, Backpack(wiring or devices.COMMON_BACKPACK, claim, copies.TextDecoder))
    return _backpacks[key]


def _backpack_after_failure(bus: int, address: int, may_borrow: bool) -> Backpack | None:
    """Return a display that the driver has bound at the address meanwhile, or a borrowed one."""
    _claims.pop((bus, address), None)
    if not _backpack_at(bus, address) and may_borrow and (bus, address) not in _answered:
        try:
            _claims[bus, address] = claims.borrow(bus, address)
        except NoDisplayError:
            # With no display at all, this error's advice helps more than the bus's errno.
            if not devices.displays():
                raise
    return _backpack_at(bus, address)


def _transfer(name: str, method: Callable[..., Any]) -> Callable[..., Any]:
    def transfer(self: Any, *args: Any, **kwargs: Any) -> Any:
        if kwargs:
            args = inspect.signature(method).bind(self, *args, **kwargs).args[1:]
        bus = self._st7066_bus
        port = _backpack_at(bus, args[0]) if bus is not None and args else None
        if not port:
            try:
                result = method(self._st7066_opened(), *args)
                _answered.add((bus, args[0]))
                return result
            except OSError:
                copies.recognize()
                may_borrow = name == "write_byte" and bool(copies.running())
                if bus is None or not (port := _backpack_after_failure(bus, args[0], may_borrow)):
                    raise
        result = _TRANSFERS[name](port, *args[1:])
        return None if name.startswith("write") else result

    return transfer


def _combined_transfer(method: Callable[..., Any]) -> Callable[..., Any]:
    """Return smbus2's i2c_rdwr(). Messages to other devices stay together in one transfer."""
    def i2c_rdwr(self: Any, *messages: Any) -> None:
        ports = [_backpack_at(self._st7066_bus, message.addr) for message in messages]
        if not all(ports) or not messages:
            method(self._st7066_opened(), *(m for m, port in zip(messages, ports) if not port))
        for message, port in zip(messages, ports):
            if port and message.flags & _I2C_M_RD:
                for at in range(message.len):
                    message.buf[at] = bytes([port.read()])
            elif port:
                _send(port, message.buf[:message.len])

    return i2c_rdwr


def _forward(method: Callable[..., Any]) -> Callable[..., Any]:
    return lambda self, *args, **kwargs: method(self._st7066_real, *args, **kwargs)


def _wrap(real_class: Any) -> Any:
    """Return a class that holds the real SMBus, since smbus's cannot be subclassed."""
    if real_class.__module__ == __name__:
        return real_class

    class SMBus:
        def __init__(self, bus: Any = None, *args: Any, **kwargs: Any) -> None:
            vars(self).update(_st7066_real=real_class(*([None] if args else []), *args, **kwargs),
                              _st7066_bus=None, _st7066_error=None)
            if bus not in (None, -1):
                SMBus.open(self, bus)

        def open(self, bus: Any) -> None:
            copies.recognize()
            # smbus2 also takes the path of the bus.
            number = str(bus).rpartition("i2c-")[2]
            self._st7066_bus = int(number) if number.isdigit() else None
            self._st7066_error: OSError | None = None
            try:
                self._st7066_real.open(bus)
            except OSError as error:
                # A display is reached without the bus, so keep the error for other devices.
                places = filter(None, map(devices.i2c_place, devices.displays()))
                if not copies.running() and self._st7066_bus not in dict(places):
                    raise
                self._st7066_error = error

        def _st7066_opened(self) -> Any:
            if self._st7066_error:
                raise self._st7066_error.with_traceback(None)
            return self._st7066_real

        def __getattr__(self, name: str) -> Any:
            return getattr(vars(self).get("_st7066_real"), name)

        def __setattr__(self, name: str, value: object) -> None:
            if hasattr(vars(self).get("_st7066_real"), name):
                setattr(self._st7066_real, name, value)
            else:
                super().__setattr__(name, value)

        def __enter__(self) -> SMBus:
            return self

        def __exit__(self, *exception: object) -> None:
            self._st7066_real.close()

    # super() in a program's subclass does not consult __getattr__().
    for name, method in inspect.getmembers(real_class, inspect.isroutine):
        if not name.startswith("__") and name not in vars(SMBus):
            setattr(SMBus, name, _transfer(name, method) if name in _TRANSFERS else
                    _combined_transfer(method) if name == "i2c_rdwr" else _forward(method))
    return SMBus


def divert(module: types.ModuleType) -> None:
    if hasattr(module, "SMBus"):
        setattr(module, "SMBus", _wrap(module.SMBus))


def open_for(bus: int, address: int, claim: claims.Claim) -> object:
    """Return an SMBus on which the address reaches the claimed display."""
    _claims[bus, address] = claim
    module: Any = no_smbus
    for name in "smbus2", "smbus":
        with suppress(ImportError):
            module = importlib.import_module(name)
    opened = _wrap(module.SMBus)()
    try:
        opened.open(bus)
    except OSError as error:
        opened._st7066_error = error
    return opened


def refuse_descriptor(bus: int, address: int) -> None:
    """We do not see the reads and writes on a bare /dev/i2c-N."""
    if _claim_at(bus, address) and (name := claims.display_at(bus, address)):
        raise refusal(f"The driver uses {address:#04x} for {name}, and run does not support a "
                      f"program that opens /dev/i2c-{bus} itself")


def guard_descriptors() -> None:
    real = fcntl.ioctl

    def ioctl(fd: Any, request: int, *args: Any) -> Any:
        if request in (I2C_SLAVE, _I2C_SLAVE_FORCE) and args and isinstance(args[0], int):
            device = os.fstat(fd if isinstance(fd, int) else fd.fileno()).st_rdev
            refuse_descriptor(os.minor(device), args[0])
        return real(fd, request, *args)

    setattr(fcntl, "ioctl", LikeBuiltin(ioctl))
