# SPDX-License-Identifier: GPL-2.0-only
"""Programs for I2C_LCD_driver.py and its relatives

Each imports its library itself, since the test decides whether that is a copy or our own.
"""

import importlib
import itertools
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import st7066

from . import HEART, TEXT, display_bus, raises


def open_lcd(library="I2C_LCD_driver"):
    return importlib.import_module(library).lcd()


def show(rows):
    lcd = open_lcd()
    for line, row in enumerate(rows, 1):
        lcd.lcd_display_string(row, line)


def default_line_and_position():
    lcd = open_lcd()
    lcd.lcd_display_string("a")
    lcd.lcd_display_string("21" + chr(223) + "C", 4, 3)


def run_on_into_the_third_row():
    show(["x" * 20 + "third"])


def rom_codes():
    open_lcd().lcd_display_string("\xba\xdd\xc6 5\xe4A k\xf4 M\xf5de \xff~", 2)


def raw_instructions():
    lcd = open_lcd()
    lcd.lcd_write(0xc2)
    lcd.lcd_write_char(66)
    lcd.lcd_write(0x0f)
    lcd.lcd_write(0x1c)


def rpi_i2c_driver():
    open_lcd("RPi_I2C_driver").lcd_display_string_pos("pos", 3, 4)


def carry_on_without_a_line():
    lcd = open_lcd("lcddriver")
    lcd.lcd_display_string("old", 1)
    lcd.lcd_clear()
    lcd.lcd_display_string("new", 2)
    lcd.lcd_display_string("er", 0)


def placeholders():
    import drivers

    drivers.Lcd().lcd_display_extended_string("{0xEF}{0X41}{0x4}", 2)


def glyphs_after_turning_the_light_off():
    lcd = open_lcd()
    lcd.backlight(0)
    lcd.lcd_load_custom_chars([[0] * 8, HEART])
    lcd.lcd_display_string(chr(1) + chr(9), 1)


def glyphs_of_drivers_in_the_dark():
    import drivers

    lcd = drivers.Lcd()
    lcd.lcd_backlight(0)
    characters = drivers.CustomCharacters(lcd)
    characters.char_8_data = [f"{row:05b}" for row in HEART]
    characters.load_custom_characters_data()
    lcd.lcd_display_extended_string("{0x07}", 1)


def text():
    show(TEXT)


def umlaut_and_micro():
    show(["ändern 5 \xe4mol"])


def latin_codes():
    show(["Temperatura" + chr(223), "Straße süß"])


def cyrillic_codes():
    show(["Cpe\xe3a MEH\xb0", "Müller 21°C"])


def greet():
    show(["copy"])


def overwrite_a_spelling():
    display = open_lcd().lcd_display_string
    display("Acme™", 1)
    display("Other", 1)
    display("12:00", 2, 5)
    display("Acme™", 2)
    display("1", 2, 9)


def send_a_meaningless_instruction():
    with raises(st7066.UnsupportedError, "has no instruction 0x17"):
        open_lcd().lcd_write(0x17)


def use_own_copies_beside_rplcd():
    import RPLCD.i2c
    import drivers
    from lib import lcddriver

    open_lcd()
    RPLCD.i2c.CharLCD("PCF8574", 0x27)
    lcd = drivers.Lcd()
    lcddriver.lcd().lcd_display_string("lib", 1)
    lcd.lcd_display_string("21°C", 2)
    assert [module.__file__ for module in (lcddriver, drivers.i2c_dev)] == [
        "/tmp/python/lib/lcddriver.py", "/tmp/python/drivers/i2c_dev.py"]
    assert sys.argv == ["/tmp/python/main.py"]
    sys.exit(3)


def use_an_unusable_copy():
    import lcddriver

    lcddriver.lcd().lcd_display_string("ours", 1)


def import_drivers():
    importlib.import_module("drivers")


def shout():
    open_lcd("lcddriver").shout("Łódź 21°" + chr(255))


def long_text_and_then_short():
    lcd = open_lcd("lcddriver")
    lcd.lcd_display_string("long text", 1)
    lcd.lcd_display_string("hi", 1)


def use_a_renamed_copy():
    import smbus

    slept = []
    time.sleep = slept.append
    open_lcd("my_screen").lcd_display_string("21°C Köln", 1)
    assert not slept, "the copy has waited for the bus"

    # Only the copy's own writes may go to another address than they name.
    with raises(OSError, "No such device or address"):
        smbus.SMBus(display_bus()).write_byte(0x48, 0)


def cpu_time_of_a_bare_loop(make_text):
    lcd = open_lcd()
    start, cpu = time.monotonic(), time.process_time()
    while time.monotonic() < start + 3:
        lcd.lcd_display_string(make_text(), 1)
    return time.process_time() - cpu


def clock_in_a_bare_loop():
    seconds = cpu_time_of_a_bare_loop(lambda: time.strftime("Time: %H:%M:%S"))
    assert seconds < 1, seconds


def same_text_in_a_bare_loop():
    seconds = cpu_time_of_a_bare_loop(lambda: "x" * 16)
    assert seconds < 0.5, seconds


def shout_and_write_elsewhere():
    lcd = open_lcd("by_hand")
    lcd.shout("inline")
    lcd.bus.write_byte(0x48, 0)


def write_elsewhere_from_a_signal_handler():
    import smbus

    lcd = open_lcd("lcddriver")
    signal.signal(signal.SIGTERM, lambda *args: smbus.SMBus(display_bus()).write_byte(0x48, 0))
    with raises(OSError, "No such device or address"):
        lcd.get_terminated()


def import_ours_without_run():
    from st7066.compat import I2C_LCD_driver, RPi_I2C_driver, drivers, lcddriver
    from st7066.compat.RPLCD.i2c import CharLCD

    assert I2C_LCD_driver.lcd is RPi_I2C_driver.lcd
    first, second, third = CharLCD("PCF8574", 0x27), lcddriver.lcd(), drivers.Lcd()
    first.write_string("a")
    second.lcd_display_string("b", 2)
    third.lcd_display_string("c", 3)


def use_the_edits():
    """The LED driver stands for a multiplexer: a byte written to it chooses what is read."""
    import smbus

    bus = smbus.SMBus(display_bus())
    bus.write_byte_data(0x70, 5, 42)
    bus.write_byte(0x70, 6)
    lcd = open_lcd()
    lcd.lcd_display_string("a long line of text", 1)
    lcd.lcd_display_string("Café 21°C", 1)
    lcd.lcd_display_string("A Łódź", line=2)
    assert bus.read_byte(0x70) == 42


def interrupt_and_then_use_threads():
    lcd, own = open_lcd(), st7066.Display()

    def trace(frame, event, arg):
        if frame.f_code.co_name == "put" and next(count) == point:
            raise KeyboardInterrupt

    for point in range(12):
        count = itertools.count()
        with raises(KeyboardInterrupt):
            sys.settrace(trace)
            lcd.lcd_display_string("xy", 1)
        lcd.lcd_clear()
        lcd.lcd_display_string("bye", 2)
        assert own.read()[1].strip() == "bye", point

    def fill(line):
        for number in range(5):
            lcd.lcd_display_string(f"{line}{number}" * 5, line)
            assert own.read()[line - 1].strip() == f"{line}{number}" * 5

    sys.setswitchinterval(1e-4)
    with ThreadPoolExecutor(3) as pool:
        list(pool.map(fill, (1, 2, 3)))


def animate():
    lcd, own, seen = open_lcd(), st7066.Display(), []
    start = time.monotonic()
    lcd.type("abc", lambda: seen.append(own.read()[0].strip()))
    assert seen == ["a", "ab", "abc"]
    assert time.monotonic() - start > 0.6


def bring_another_sleep():
    """gevent does this."""
    slept = []
    time.sleep = slept.append
    open_lcd()
    time.sleep(2)
    assert slept[-1] == 2
