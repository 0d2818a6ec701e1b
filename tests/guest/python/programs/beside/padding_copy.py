# SPDX-License-Identifier: GPL-2.0-only
"""A library that extends one which the program has lost"""

import RPi_I2C_driver


class lcd(RPi_I2C_driver.lcd):
    def lcd_display_string(self, string, line):
        self.lcd_display_string_pos(string.ljust(20), line, 0)
