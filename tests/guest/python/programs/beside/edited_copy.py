# SPDX-License-Identifier: GPL-2.0-only
"""A copy whose owner has added a multiplexer, padding and an animation"""

import time

from programs.beside import plain_copy


class lcd(plain_copy.lcd):
    def prepare(self):
        self.bus.write_byte(0x70, 5)

    def lcd_display_string(self, string, line):
        self.lcd_write((0x80, 0xc0)[line - 1])
        for char in string.replace("é", "e").ljust(16)[:16]:
            self.lcd_write(ord(char), 1)

    def type(self, string, after_each):
        for char in string:
            self.lcd_write(ord(char), 1)
            time.sleep(0.2)
            after_each()
