# SPDX-License-Identifier: GPL-2.0-only
"""A library with the interface of I2C_LCD_driver.py, and as many calls, writes and sleeps"""

import os
import time

import smbus

I2CBUS, ADDRESS = int(os.environ["COPY_BUS"]), int(os.environ["COPY_ADDRESS"])
En, LCD_BACKLIGHT = 4, 8


class lcd:
    def __init__(self):
        self.bus = smbus.SMBus(I2CBUS)
        self.prepare()
        for code in 3, 3, 3, 2, 0x28, 0x0c, 1, 6:
            self.lcd_write(code)

    def prepare(self):
        pass

    def put(self, port):
        self.bus.write_byte(ADDRESS, port | LCD_BACKLIGHT)
        time.sleep(1e-4)

    def pulse(self, port):
        self.put(port | En)
        time.sleep(5e-4)
        self.put(port)
        time.sleep(1e-4)

    def half(self, port):
        self.put(port)
        self.pulse(port)

    def lcd_write(self, code, mode=0):
        self.half(code & 0xf0 | mode)
        self.half(code << 4 & 0xf0 | mode)

    def lcd_clear(self):
        self.lcd_write(1)
        self.lcd_write(2)

    def lcd_display_string(self, string, line):
        self.lcd_write((0x80, 0xc0, 0x94, 0xd4)[line - 1])
        for char in string:
            self.lcd_write(ord(char), 1)
