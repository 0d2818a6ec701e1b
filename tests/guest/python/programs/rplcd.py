# SPDX-License-Identifier: GPL-2.0-only
"""Programs for RPLCD. They need run, which provides that library."""

import itertools
import sys
import threading
import time

import RPLCD.gpio
import RPLCD.pigpio
import pigpio
import st7066
from RPLCD import cleared, common, cursor
from RPLCD.codecs import A02Codec
from RPLCD.i2c import CharLCD

from . import HEART, TEXT, display_bus, raises, simulate


def backpack(address=0x27, **options):
    return CharLCD("PCF8574", address, **options)


def line_ends():
    lcd = backpack()
    lcd.write_string("ab\ncd\r\nef\rg")
    lcd.crlf()
    lcd.write(65)


def wrap_from_the_last_row():
    lcd = backpack()
    lcd.cursor_pos = 3, 18
    lcd.write_string("wxyz")


def crlf_after_a_full_row():
    backpack(cols=16, rows=2).write_string("0123456789abcdef\r\nx")


def newline_after_a_full_row():
    backpack(cols=16, rows=2).write_string("0123456789abcdef\nx")


def no_automatic_breaks():
    backpack(auto_linebreaks=False).write_string("x" * 20 + "third")


def align_right():
    lcd = backpack()
    lcd.cursor_pos = 0, 1
    lcd.text_align_mode = "right"
    lcd.write_string("abc")


def shift_left():
    lcd = backpack()
    lcd.write_string("abcd")
    lcd.shift_display(-2)
    lcd.cursor_mode = "line"


def shift_and_go_home():
    lcd = backpack()
    lcd.write_string("ab")
    lcd.shift_display(3)
    lcd.home()
    lcd.cursor_mode = "blink"


def shift_while_writing():
    lcd = backpack()
    lcd.cursor_pos = 0, 5
    lcd.write_shift_mode = "display"
    lcd.write_string("abc")


def turn_off():
    lcd = backpack()
    lcd.write_string("hidden")
    lcd.display_enabled = False


def raw_address_and_codes():
    lcd = backpack()
    lcd.command(0xc3)
    lcd.write_string("a\tb" + chr(223))


def address_between_the_lines():
    lcd = backpack()
    lcd.command(0xa8)
    lcd.write_string("second")


def clear_on_closing():
    lcd = backpack()
    lcd.write_string("gone")
    lcd.close(clear=True)


def import_a_codec():
    assert A02Codec
    backpack().write_string("menu")


def old_interface_on_pins():
    from RPi import GPIO

    lcd = RPLCD.CharLCD(numbering_mode=GPIO.BOARD, pin_rs=37, pin_e=35, pins_data=[33, 31, 29, 23])
    with cleared(lcd), cursor(lcd, 1, 2):
        lcd.write_string("pins")
    GPIO.cleanup()


def glyph_after_its_use():
    lcd = backpack()
    lcd.write_string("a\x03")
    lcd.create_char(3, HEART)
    lcd.write_string("b")
    lcd.backlight_enabled = False


def glyph_while_aligned_right():
    lcd = backpack()
    lcd.text_align_mode = "right"
    lcd.create_char(1, HEART)
    lcd.clear()
    lcd.cursor_pos = 0, 5
    lcd.write_string("ab\x01")


def text():
    backpack().write_string("\r\n".join(TEXT))


def text_with_another_charmap():
    backpack(charmap="A00").write_string("\r\n".join(TEXT))


def latin_codes():
    backpack().write_string("Temperatura" + chr(223) + "\r\nStraße süß")


def cyrillic_codes():
    lcd = backpack()
    lcd.write_string("Cpe\xe3a MEH\xb0")
    lcd.cursor_pos = 1, 0
    lcd.write_string("Müller 21°C")


def ask_the_impossible():
    from RPi import GPIO

    with raises(st7066.UnsupportedError, "Instruction 0x38 is a Function Set"):
        backpack().command(0x38)
    with raises(ValueError, "cursor_pos"):
        backpack(cols=16, rows=2).cursor_pos = 2, 0
    with raises(st7066.UnsupportedError, "The display is on far"):
        RPLCD.pigpio.CharLCD(pigpio.pi("far"))
    GPIO.setmode(GPIO.BCM)
    with raises(ModuleNotFoundError, "apt install"):
        GPIO.setup(17, GPIO.OUT)


def switch_a_light_that_is_not_wired():
    with raises(st7066.UnsupportedError, "Add pin_bl=18,bl_active_low to"):
        RPLCD.gpio.CharLCD(10, pin_backlight=12).backlight_enabled = False


def light_by_a_low_level():
    RPLCD.gpio.CharLCD(11, pin_e=10, pin_backlight=12)


def light_by_a_high_level():
    RPLCD.pigpio.CharLCD(pigpio.pi(), pin_e=10, pin_backlight=12, backlight_mode="active_high")


def dim_through_pigpio():
    pi = pigpio.pi()
    lcd = RPLCD.pigpio.CharLCD(pi, pin_backlight=18, backlight_pwm=True, pin_contrast=12,
                               contrast=0.2)
    lcd.backlight_enabled = 0.75
    lcd.write_string("dim")
    pi.stop()


def choose_three_displays():
    import lcddriver

    backpack().write_string("0x27")
    lcddriver.lcd().lcd_display_string("no match", 1)
    RPLCD.gpio.CharLCD(10, pin_e=19).write_string("GPIO 10")


def split_row_as_two_rows():
    backpack(cols=8, rows=2).write_string("left and right")


def four_rows_of_40():
    backpack(cols=40).write_string("a\r\nb\r\nc\r\nd")


def interrupt_at_every_call():
    """The tracer stands for a signal: it acts as each function is entered, in turn."""
    lcd, own = backpack(), st7066.Display()

    def say_bye():
        lcd.clear()
        lcd.write_string("bye")
        assert own.read()[0].strip() == "bye", point

    def trace(frame, event, arg):
        if next(count) == point:
            say_bye()
            raise KeyboardInterrupt

    for point in itertools.count():
        count = itertools.count()
        try:
            sys.settrace(trace)
            lcd.write_string("x")
            break
        except KeyboardInterrupt:
            say_bye()
        finally:
            sys.settrace(None)

        other = threading.Thread(target=lcd.home, daemon=True)
        other.start()
        other.join(5)
        assert not other.is_alive(), point
    assert point > 10


def clear_and_redraw_in_three_ways():
    import I2C_LCD_driver

    own, rplcd, copy = st7066.Display(), backpack(), I2C_LCD_driver.lcd()
    ways = [(own.clear, own.write), (rplcd.clear, rplcd.write_string),
            (copy.lcd_clear, copy.lcd_display_string)]
    for number, (clear, write) in enumerate(ways * 10):
        clear()
        write("steady")
        time.sleep(0.11)
        if not number:
            simulate("i2c-100k", "zero")


def own_address_and_then_another():
    backpack(port=display_bus()).write_string("0x27")
    try:
        backpack(0x26, port=display_bus()).write_string("0x26")
    except OSError as error:
        print(error.errno, "no display at 0x26" in str(error))


def another_address_and_then_its_own():
    borrower = backpack(0x26, port=display_bus())
    backpack(port=display_bus()).write_string("own")
    with raises(st7066.NoDisplayError, "no display at 0x26"):
        borrower.write_string("0x26")


def own_address_and_then_a_copy():
    import I2C_LCD_driver

    backpack(port=display_bus()).write_string("first")
    with raises(OSError, "No such device or address"):
        I2C_LCD_driver.lcd()


def write_to_a_display_without_the_driver():
    import I2C_LCD_driver

    backpack(0x26, port=I2C_LCD_driver.I2CBUS).write_string("other\r\n21°C")
    backpack(port=display_bus()).write_string("ours")


def use_inner_names():
    lcd = backpack(port=display_bus())
    lcd._set_cursor_pos((1, 2))
    lcd.write_string("x")
    common.msleep(1)
    lcd.command(common.LCD_DISPLAYCONTROL | common.LCD_DISPLAYON | common.LCD_CURSORON)
    lcd._set_backlight_enabled(False)
    assert (lcd._get_cursor_pos(), lcd._get_backlight_enabled()) == ((1, 3), False)
    lcd.bus.write_byte(0x27, 8)
    lcd.bus.close()


def write_after_darkening_the_port():
    lcd = backpack(port=display_bus())
    lcd.bus.write_byte(0x27, 0)
    lcd.write_string("lit")


def write_as_if_to_an_8x2():
    from RPLCD.i2c import CharLCD

    CharLCD("PCF8574", 0x27, cols=8, rows=2).write_string("left and right")
