# SPDX-License-Identifier: GPL-2.0-only
"""The transfers that only Adafruit_PureIO.smbus has. None may reach the real bus."""


class SMBus:
    def open(self, bus):
        pass

    def write_bytes(self, addr, buf):
        raise OSError

    def read_i2c_block_data(self, addr, cmd, length=32):
        raise OSError
