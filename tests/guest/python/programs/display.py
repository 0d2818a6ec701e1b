# SPDX-License-Identifier: GPL-2.0-only
"""Programs for test-python.c, which use the package's own interface."""

import ast
import os
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import st7066

from . import raises, simulate


def fill_the_rows():
    lcd = st7066.Display()
    lcd.row[0] = "A title that is much too long"
    lcd.row[1] = "Art\tist", "3:07"
    lcd.row[2] = "<", 21.5, ">"
    lcd.row[-1] = "two\r\nlines °\n"
    assert (lcd.columns, lcd.rows) == (20, 4)
    assert list(lcd.row)[:2] == ["A title that is much too long", "Art ist\t3:07"]
    assert lcd.read()[3:] == ["two lines °         "]


def empty_the_first_row():
    st7066.Display().row[0] = ""


def print_lines_in_the_dark():
    lcd = st7066.Display()
    for number in 1, 2, 3:
        print("line", number, file=lcd, flush=True)
    lcd.move(0, 9)
    lcd.cursor = "line"
    lcd.backlight = False


def clear_and_light_up():
    lcd = st7066.Display()
    lcd.clear()
    lcd.cursor = "blink"
    lcd.backlight = True


def say_and_stay():
    st7066.Display().say("--keep 21°C", 1)
    signal.pause()


def say_at_once():
    st7066.Display().say("pop-up", 60, now=True)


def say_with_crons_path():
    os.environ["PATH"] = "/usr/bin"
    st7066.Display().say("from cron", 60)


def read_the_backlight():
    lcd = st7066.Display()
    assert lcd.backlight is True
    st7066.Display().backlight = False
    assert lcd.backlight is False


def choose_a_colour():
    lcd = st7066.Display()
    lcd.color = color = ast.literal_eval(os.environ["COLOUR"])
    assert lcd.color == color and lcd.backlight
    lcd.backlight = False
    lcd.backlight = True


def exit_during_a_notice():
    signal.signal(signal.SIGALRM, lambda *_: sys.exit())
    signal.alarm(2)
    st7066.Display().say("notice", 60)


def say_for_a_negative_time():
    with raises(st7066.Error, "lcdctl: --for must be"):
        st7066.Display().say("x", -1)


def define_two_hearts():
    lcd = st7066.Display()
    from_numbers = lcd.glyph(0, [0, 10, 31, 31, 14, 4])
    from_text = lcd.glyph(7, """
        .....
        .#.#.
        #####
        XXXXX
        .###.
        ..#..
    """)
    lcd.row[0] = from_numbers + "x" + from_numbers
    lcd.move(1, 0)
    lcd.write(from_text)


def define_a_heart_with_spaces():
    lcd = st7066.Display()
    lcd.row[0] = lcd.glyph(1, ["     ", " # # ", 31, 31, " ### ", "  #  "])


def change_settings():
    lcd = st7066.Display()
    lcd.scroll_step_ms += 100
    lcd.on_shutdown = "keep"
    assert (lcd.refresh_interval_ms, lcd.charset) == (5000, "auto")


def sync_on_a_slow_bus():
    lcd = st7066.Display()
    lcd.write("x" * 80)
    start = time.monotonic()
    lcd.sync()
    # The frame takes 30 ms on this bus.
    assert time.monotonic() - start > 0.02

    simulate("i2c-100k", "fail 1000")
    lcd.row[0] = "y"
    with raises(st7066.Error, "lcdctl doctor"):
        lcd.sync()


def count_in_four_threads():
    lcd = st7066.Display()

    def count(y):
        for number in range(100):
            lcd.row[y] = y, number
            assert lcd.row[y] == f"{y}\t{number}"
            assert lcd.read()[y].split() == [str(y), str(number)]

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(count, range(4)))


def give_bad_input():
    lcd = st7066.Display()
    with raises(IndexError, "lcd0 has rows 0 to 1, not 2"):
        lcd.row[2] = 1
    with raises(ValueError, "A row can have at most 3 parts, not 4"):
        lcd.row[0] = 1, 2, 3, 4
    with raises(IndexError, "lcd0 has rows 0 to 1 and columns 0 to 15, not row 0 and column 16"):
        lcd.move(0, 16)
    with raises(ValueError, "A custom character's number must be from 0 to 7, not 8"):
        lcd.glyph(8, [])
    with raises(ValueError, "row of a custom character must be from 0 to 31, not 32"):
        lcd.glyph(0, [32])
    with raises(ValueError, "must have 5 dots, such as '.#.#.', not '##'"):
        lcd.glyph(0, "##")
    with raises(ValueError, "scroll_step_ms must be 0, or from 50 to 86400000, not 1"):
        lcd.scroll_step_ms = 1
    with raises(st7066.UnsupportedError, "The driver cannot set the contrast of lcd0. Turn"):
        lcd.contrast
    with raises(TypeError, "backlight must be True or False, not 'off'"):
        lcd.backlight = "off"
    with raises(TypeError, "not (0, 0, 0). To choose a colour, write lcd.color"):
        lcd.backlight = (0, 0, 0)
    for color in (255, 0), (256, 0, 0), (0.5, 0, 0), 0xff0000:
        with raises(ValueError, "three whole numbers from 0 to 255"):
            lcd.color = color
    with raises(st7066.Error, "The backlight cannot be 'reed'"):
        lcd.color = "reed"
    with raises(st7066.Error, "The backlight of lcd0 has no colours"):
        lcd.color = "red"
    assert lcd.color is None
    with raises(AttributeError, "'Display' object has no attribute 'backlite'"):
        lcd.backlite = 0
    with raises(TypeError, "rows is the display's size, not its text. "
                           'To set the text of a row, write: lcd.row[0] = "text"'):
        lcd.rows = ["a", "b"]
    with raises(TypeError, "write() takes a str, not the float 21.5. "
                           "Convert it with str(), or use print(..., file=lcd)"):
        lcd.write(21.5)
    lcd.row[1] = "still"


def open_without_a_display():
    with raises(st7066.NoDisplayError, "There is no display /dev/lcd0. Run 'sudo lcdctl setup'"):
        st7066.Display()


def open_another_name():
    with raises(st7066.NoDisplayError, "There is no display /dev/lcd1. This computer has: lcd0"):
        st7066.Display("lcd1")


def open_as_other_users():
    with open("/etc/passwd", "a") as users:
        users.write("www-data:x:33:33::/:/bin/sh\n")

    for user, advice in (
            (33, "Run 'sudo adduser www-data video'. Then log in again"),
            (4321, "Add user 4321 to the group video.")):
        os.seteuid(user)
        with raises(st7066.AccessError, f"permission to use /dev/lcd0. {advice}"):
            st7066.Display()
        os.seteuid(0)


def use_a_removed_display():
    lcd = st7066.Display()
    with open("/sys/bus/platform/drivers/st7066/unbind", "w") as unbind:
        unbind.write("lcd-16x2")

    for use in (lambda: lcd.row.__setitem__(0, 1), lcd.clear, lcd.sync, lcd.read,
                lambda: lcd.charset):
        with raises(st7066.GoneError, "lcd0 has been removed or detached"):
            use()


def choose_by_name():
    with st7066.Display("lcd1") as second:
        second.row[0] = st7066.displays()
    st7066.Display("/dev/lcd").row[0] = "first"
    assert st7066.Display(1).name == "lcd1"


def open_beside_a_detached_display():
    for name in None, "lcd0", "/dev/lcd":
        with raises(st7066.NoDisplayError, "/dev/lcd0 is detached"):
            st7066.Display(name)
    assert st7066.Display("lcd1").name == "lcd1"


def write_through_a_copy():
    import I2C_LCD_driver

    I2C_LCD_driver.lcd().lcd_display_string("21°C", 2)
