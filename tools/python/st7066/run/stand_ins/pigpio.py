# SPDX-License-Identifier: GPL-2.0-only
"""As much of pigpio as it takes to make a CharLCD."""

from __future__ import annotations

from typing import NoReturn

from st7066.run.stand_ins import lacks


class pi:
    connected = True

    def __init__(self, host: str = "localhost", port: int = 8888, show_errors: bool = True) -> None:
        self._host = host

    def stop(self) -> None:
        """There is no connection to close."""

    def write(self, gpio: int, level: int) -> NoReturn:
        lacks("pigpio", "python3-pigpio", "write")

    def i2c_open(self, i2c_bus: int, i2c_address: int, i2c_flags: int = 0) -> NoReturn:
        lacks("pigpio", "python3-pigpio", "i2c_open")

    def __getattr__(self, name: str) -> NoReturn:
        lacks("pigpio", "python3-pigpio", name)


def __getattr__(name: str) -> NoReturn:
    lacks("pigpio", "python3-pigpio", name)
