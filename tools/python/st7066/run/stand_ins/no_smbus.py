# SPDX-License-Identifier: GPL-2.0-only
"""An SMBus for single bytes. bus.py wraps it in one that does all transfers with a display."""

from __future__ import annotations

from collections.abc import Callable

from st7066.compat.unbound import RawBus
from st7066.run.stand_ins import lacks


class SMBus(RawBus):
    def __init__(self, bus: object = None, force: bool = False) -> None:
        """The wrapper calls open()."""

    def open(self, bus: int) -> None:
        super().__init__(bus)

    def close(self) -> None:
        """Each transfer opens the bus anew."""


def _lacking(name: str) -> Callable[..., None]:
    return lambda *args: lacks("smbus", "python3-smbus python3-smbus2", name)


for _name in ("write_quick write_byte_data write_word_data write_block_data write_i2c_block_data "
              "read_byte_data read_word_data read_block_data read_i2c_block_data process_call "
              "block_process_call").split():
    setattr(SMBus, _name, _lacking(_name))
