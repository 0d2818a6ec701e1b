# SPDX-License-Identifier: GPL-2.0-only
"""An RPi.GPIO that reaches no pin. pins.py makes it reach those of the displays."""

from __future__ import annotations

from typing import NoReturn

from st7066.run.stand_ins import lacks

BOARD, BCM = 10, 11
OUT, IN = 0, 1
LOW, HIGH = 0, 1
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
RPI_REVISION = 3

_mode: int | None = None


def setmode(mode: int) -> None:
    global _mode
    _mode = mode


def getmode() -> int | None:
    return _mode


def setwarnings(on: bool) -> None:
    """There are no warnings."""


def cleanup(channel: object = None) -> None:
    """No pin has been set up."""


def setup(channel: object, *args: object, **kwargs: object) -> NoReturn:
    if _mode is None:
        raise RuntimeError("Call GPIO.setmode() before you use a pin.")
    lacks("RPi.GPIO", "python3-rpi-lgpio", f"pin {channel}")


output = input = gpio_function = setup


class PWM:
    def __init__(self, channel: object, frequency: float) -> None:
        setup(channel)


def __getattr__(name: str) -> NoReturn:
    lacks("RPi.GPIO", "python3-rpi-lgpio", name)
