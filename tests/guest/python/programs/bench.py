# SPDX-License-Identifier: GPL-2.0-only
"""Programs for ../../../bench/bench-python.c. Each draws frames on a 20x4 through one interface."""

import os
import time

import st7066

from . import simulate


def draw_frames(clear, show_row, go_home=lambda: None):
    """Draw the frames of compose(), and print the longest time for one, in nanoseconds."""
    is_full = os.environ["FRAME_KIND"] == "full"
    longest = 0
    for n in range(int(os.environ["FRAMES"]) + 1):
        rows = ["".join(chr(65 + (x + 3 * y + n * is_full) % 26) for x in range(20))
                for y in range(4)]
        start = time.monotonic_ns()
        if not is_full:
            clear()
        go_home()
        for y, row in enumerate(rows):
            show_row(y, row)
        longest = max(longest, time.monotonic_ns() - start)
        time.sleep(0.507)
        if not n:
            simulate("i2c-100k", "zero")
    print(longest)


def through_rows():
    lcd = st7066.Display()
    draw_frames(lcd.clear, lambda y, row: lcd.row.__setitem__(y, row))


def through_print():
    lcd = st7066.Display()
    draw_frames(lcd.clear, lambda y, row: print(row, file=lcd), lambda: lcd.move(0, 0))


def through_rplcd():
    from RPLCD.i2c import CharLCD

    def show_row(y, row):
        lcd.cursor_pos = y, 0
        lcd.write_string(row)

    lcd = CharLCD("PCF8574", 0x27)
    draw_frames(lcd.clear, show_row)


def through_copied():
    import I2C_LCD_driver

    lcd = I2C_LCD_driver.lcd()
    draw_frames(lcd.lcd_clear, lambda y, row: lcd.lcd_display_string(row, y + 1))


def through_drivers():
    import drivers

    lcd = drivers.Lcd()
    draw_frames(lcd.lcd_clear, lambda y, row: lcd.lcd_display_extended_string(row, y + 1))
