# SPDX-License-Identifier: GPL-2.0-only
"""An smbus2 on which every device answers with its address"""


class SMBus:
    def __init__(self, bus=None, force=False):
        self.force = force

    def read_byte(self, address):
        return address
