# SPDX-License-Identifier: GPL-2.0-only
"""A library that has none of the usual methods"""

import os
import signal

import smbus

I2CBUS, ADDRESS = int(os.environ["COPY_BUS"]), int(os.environ["COPY_ADDRESS"])


class lcd:
    def __init__(self):
        self.bus = smbus.SMBus(I2CBUS)
        for code in 0x33, 0x32, 0x28, 0x0c, 0x01:
            self.send(code, 0)

    def send(self, code, mode):
        for nibble in code & 0xf0, code << 4 & 0xf0:
            for enable in 4, 0:
                self.bus.write_byte(ADDRESS, nibble | 8 | enable | mode)

    def shout(self, text):
        for char in text + "!":
            self.send(ord(char), 1)

    def get_terminated(self):
        signal.raise_signal(signal.SIGTERM)
