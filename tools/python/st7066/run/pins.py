# SPDX-License-Identifier: GPL-2.0-only
"""Makes RPi.GPIO and lgpio reach a display's pins through the driver, and any other as before."""

from __future__ import annotations

import functools
import threading
import types
import warnings
from collections.abc import Callable, Iterable
from typing import Any

from .. import devices
from ..compat.claims import Claim
from ..compat.decoder import BITS, LIGHT, Byte, Decoder
from . import bus, refusal, tell

# Protects the levels in every decoder, since threads may set different pins of one display
_lock = threading.RLock()


class _PinDecoder(Decoder):
    def _take_half_a_character(self, byte: Byte) -> None:
        tell(f"The program uses 8 data lines, but {self.claim.name} is set up with 4. Add pin_d0 "
             "to pin_d3 to its line in config.txt, and reboot.")


class _Line:
    """A GPIO that the driver has. Several displays can share it."""

    def __init__(self) -> None:
        self.signals: list[tuple[Decoder, int, bool]] = []

    def write(self, level: object) -> None:
        with _lock:
            for decoder, bit, inverted in self.signals:
                decoder.set(bit if bool(level) != inverted else 0, bit)

    def read(self) -> int:
        levels = [bool(decoder.get() & bit) != inverted for decoder, bit, inverted in self.signals]
        return int(all(levels))

    def pulse(self, percent: float) -> None:
        """The driver only switches a backlight, so any duty cycle that lights it is on."""
        for decoder, bit, inverted in self.signals:
            if bit == LIGHT:
                self.write(percent >= 100 if inverted else percent > 0)


@functools.cache
def _lines() -> dict[str, dict[int, _Line]]:
    """Return the driver's lines, by chip and number."""
    chips: dict[str, dict[int, _Line]] = {}
    for name in devices.displays():
        wiring = devices.gpio_wiring(name)
        decoder = _PinDecoder(Claim(name), sum(BITS[signal] for signal in wiring))
        for signal, pin in wiring.items():
            line = chips.setdefault(pin.chip, {}).setdefault(pin.line, _Line())
            line.signals.append((decoder, BITS[signal], pin.inverted))
    return chips


@functools.cache
def _header() -> dict[int, _Line]:
    """Return the driver's lines on a Raspberry Pi's header, which is all that RPi.GPIO reaches."""
    return next((lines for chip, lines in _lines().items() if devices.is_header(chip)), {})


def _listed(value: Any) -> list[Any]:
    return list(value) if isinstance(value, Iterable) else [value]


class _Pwm:
    """RPi.GPIO's PWM"""

    def __init__(self, line: _Line) -> None:
        self.start = self.ChangeDutyCycle = line.pulse
        self.stop = lambda: line.pulse(0)
        self.ChangeFrequency = lambda frequency: None


def divert_rpi_gpio(gpio: types.ModuleType) -> None:
    """The real module never hears of our pins, since the old one would write their registers."""
    real = types.SimpleNamespace(**vars(gpio))
    directions: dict[_Line, int] = {}

    def line_of(channel: Any) -> _Line | None:
        mode = real.getmode()
        if mode == real.BOARD and channel in devices.HEADER:
            channel = devices.HEADER.index(channel)
        elif mode != real.BCM or not isinstance(channel, int):
            return None
        return _header().get(channel)

    # What RPi.GPIO calls channel, rpi-lgpio calls chanlist in setup() and cleanup().
    def setup(channel: Any = None, direction: Any = None, *args: Any, **kwargs: Any) -> None:
        channel = kwargs.pop("chanlist", channel)
        initial = args[1] if len(args) > 1 else kwargs.get("initial")
        for each in _listed(channel):
            if line := line_of(each):
                directions[line] = direction
                if direction == real.OUT and initial not in (None, -1):
                    line.write(initial)
            else:
                real.setup(each, direction, *args, **kwargs)

    def output(channel: Any, value: Any) -> None:
        channels, values = _listed(channel), _listed(value)
        if not any(map(line_of, channels)):
            real.output(channels if isinstance(channel, Iterable) else channel,
                        values if isinstance(value, Iterable) else value)
            return
        if len(values) not in (1, len(channels)):
            raise RuntimeError(f"There are {len(channels)} channels, but {len(values)} values.")
        for each, level in zip(channels, values * len(channels)):
            if line := line_of(each):
                line.write(level)
            else:
                real.output(each, level)

    def cleanup(channel: Any = None, **kwargs: Any) -> None:
        channel = kwargs.get("chanlist", channel)
        if channel is None:
            with warnings.catch_warnings():
                # It warns if no pin has been set up, and knows nothing of ours.
                warnings.filterwarnings("ignore", "No channels")
                real.cleanup()
        elif others := [each for each in _listed(channel) if not line_of(each)]:
            real.cleanup(others)

    def for_one_pin(name: str, ours: Callable[[_Line], object]) -> Callable[..., object]:
        def call(channel: Any, *args: Any, **kwargs: Any) -> object:
            line = line_of(channel)
            return ours(line) if line else getattr(real, name)(channel, *args, **kwargs)
        return call

    # This is a class, since programs derive from GPIO.PWM. A mock of RPi.GPIO may have no PWM.
    class PWM(getattr(real, "PWM", object)):  # type: ignore[misc]
        def __new__(cls, channel: Any = None, *args: Any, **kwargs: Any) -> Any:
            line = line_of(channel) if cls is PWM else None
            return _Pwm(line) if line else super().__new__(cls)

    vars(gpio).update(
        setup=setup, output=output, cleanup=cleanup, PWM=PWM,
        input=for_one_pin("input", _Line.read),
        gpio_function=for_one_pin("gpio_function", lambda line: directions.get(line, real.IN)))


def divert_lgpio(lgpio: types.ModuleType) -> None:
    real = types.SimpleNamespace(**vars(lgpio))
    chips: dict[int, dict[int, _Line]] = {}
    # A group with one of our lines in it is handled line by line. Its first line names it.
    groups: dict[tuple[int, int], list[int]] = {}

    def gpiochip_open(gpiochip: int) -> int:
        handle: int = real.gpiochip_open(gpiochip)
        if handle >= 0:
            chips[handle] = _lines().get(real.gpio_get_chip_info(handle)[2], {})
        return handle

    def i2c_open(i2c_bus: int, i2c_address: int, i2c_flags: int = 0) -> Any:
        bus.refuse_descriptor(i2c_bus, i2c_address)
        return real.i2c_open(i2c_bus, i2c_address, i2c_flags)

    def divert(name: str, is_ours: Callable[[int, Any], object], ours: Callable[..., Any]) -> None:
        def call(handle: int, gpio: Any, *args: Any, **kwargs: Any) -> Any:
            if is_ours(handle, gpio):
                return ours(handle, gpio, *args, **kwargs) or 0
            return getattr(real, name)(handle, gpio, *args, **kwargs)
        setattr(lgpio, name, call)

    def write(handle: int, gpio: int, level: int = 0, lFlags: int = 0) -> None:
        chips[handle][gpio].write(level)

    def tx_pwm(handle: int, gpio: int, pwm_frequency: float, pwm_duty_cycle: float,
               *args: int, **kwargs: int) -> None:
        chips[handle][gpio].pulse(pwm_duty_cycle)

    def group_claim_output(handle: int, gpio: list[int], levels: Iterable[int] = (),
                           lFlags: int = 0) -> None:
        groups[handle, gpio[0]] = list(gpio)
        for each, level in zip(gpio, [*levels, *[0] * len(gpio)]):
            lgpio.gpio_claim_output(handle, each, level, lFlags)

    def group_claim_input(handle: int, gpio: list[int], lFlags: int = 0) -> None:
        groups[handle, gpio[0]] = list(gpio)
        for each in gpio:
            lgpio.gpio_claim_input(handle, each, lFlags)

    def group_write(handle: int, gpio: int, group_bits: int, group_mask: int = -1) -> None:
        for bit, each in enumerate(groups[handle, gpio]):
            if group_mask >> bit & 1:
                lgpio.gpio_write(handle, each, group_bits >> bit & 1)

    def group_read(handle: int, gpio: int) -> list[int]:
        levels = [lgpio.gpio_read(handle, each) for each in groups[handle, gpio]]
        return [len(levels), sum(level << bit for bit, level in enumerate(levels))]

    def group_free(handle: int, gpio: int) -> None:
        for each in groups.pop((handle, gpio)):
            lgpio.gpio_free(handle, each)

    def is_line(handle: int, gpio: int) -> bool:
        return gpio in chips.get(handle, ())

    def has_line(handle: int, gpio: list[int]) -> bool:
        return any(is_line(handle, each) for each in gpio)

    def is_group(handle: int, gpio: int) -> bool:
        return (handle, gpio) in groups

    vars(lgpio).update(gpiochip_open=gpiochip_open, i2c_open=i2c_open)
    for name in "gpio_claim_input", "gpio_free":
        divert(name, is_line, lambda *args, **kwargs: 0)
    for name in "gpio_claim_output", "gpio_write":
        divert(name, is_line, write)
    divert("gpio_read", is_line, lambda handle, gpio: chips[handle][gpio].read())
    divert("tx_pwm", is_line, tx_pwm)
    divert("group_claim_output", has_line, group_claim_output)
    divert("group_claim_input", has_line, group_claim_input)
    divert("group_write", is_group, group_write)
    divert("group_read", is_group, group_read)
    divert("group_free", is_group, group_free)


def guard_pigpio(pigpio: types.ModuleType) -> None:
    """Its daemon would write the registers of our pins, and finds our address busy."""
    real = types.SimpleNamespace(**vars(pigpio.pi))

    def write(self: Any, gpio: int, level: int) -> Any:
        if self._host in devices.LOCAL_HOSTS and gpio in _header():
            raise refusal(f"GPIO {gpio} belongs to a display, and run does not support pigpio")
        return real.write(self, gpio, level)

    def i2c_open(self: Any, i2c_bus: int, i2c_address: int, i2c_flags: int = 0) -> Any:
        if self._host in devices.LOCAL_HOSTS:
            bus.refuse_descriptor(i2c_bus, i2c_address)
        return real.i2c_open(self, i2c_bus, i2c_address, i2c_flags)

    pigpio.pi.write, pigpio.pi.i2c_open = write, i2c_open
