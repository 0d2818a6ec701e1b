# SPDX-License-Identifier: GPL-2.0-only
"""Programs that drive a display's pins by their own code"""

import fcntl
import glob
import struct
import subprocess
import sys

import st7066
from RPi import GPIO

from . import raises

RS, RW, E, E2, LIGHT = 8, 9, 10, 11, 12
FOUR_LINES, EIGHT_LINES = [4, 5, 6, 7], list(range(8))

GPIO_GET_LINEHANDLE_IOCTL = 0xc16cb403


class Lcd:
    def __init__(self, put, data=FOUR_LINES, enable=E):
        self.put, self.data, self.enable = put, data, enable

    def send(self, codes, rs=1):
        for code in codes:
            for part in [code] if len(self.data) == 8 else [code >> 4, code]:
                self.put(RS, rs)
                self.put(self.enable, 1)
                for bit, gpio in enumerate(self.data):
                    self.put(gpio, part >> bit & 1)
                self.put(self.enable, 0)

    def start(self):
        self.send([0x38] if len(self.data) == 8 else [0x33, 0x32, 0x28], 0)
        self.send([0x0c, 1], 0)
        return self


def by_gpio_numbers(data=FOUR_LINES):
    GPIO.setmode(GPIO.BCM)
    GPIO.setup([*data, RS, E], GPIO.OUT)
    return Lcd(GPIO.output, data)


def chip_number(device):
    path, = glob.glob(f"{device}/gpiochip*")
    return int(path.split("gpiochip")[1])


def mix_with_other_pins():
    by_gpio_numbers().start().send(b"four")
    GPIO.setup([LIGHT, 17], GPIO.OUT, initial=0)
    GPIO.output([RS, 17], [1, 0])
    GPIO.setup(chanlist=27, direction=GPIO.IN, pull_up_down=GPIO.PUD_UP)
    assert [GPIO.input(gpio) for gpio in (27, RS, LIGHT)] == [1, 1, 0]
    GPIO.PWM(17, 50)
    GPIO.cleanup([RS, 17])
    GPIO.cleanup(E)
    GPIO.cleanup()


def use_header_numbers():
    pins = {4: 7, 5: 29, 6: 31, 7: 26, RS: 24, E: 19, LIGHT: 32}
    GPIO.setmode(GPIO.BOARD)
    GPIO.setup(list(pins.values()), GPIO.OUT)
    GPIO.PWM(pins[LIGHT], 100).start(50)
    lcd = Lcd(lambda gpio, level: GPIO.output(pins[gpio], level)).start()
    lcd.send([0xa8], 0)
    lcd.send(b"board")
    GPIO.cleanup()


def stay_in_8_bit_mode():
    lcd = by_gpio_numbers()
    lcd.send([0x33], 0)
    lcd.send(b"ab")


def write_and_read_on_eight_lines():
    def read(rs):
        GPIO.setup(EIGHT_LINES, GPIO.IN)
        GPIO.output([RS, RW, E], [rs, 1, 1])
        value = sum(GPIO.input(bit) << bit for bit in EIGHT_LINES)
        GPIO.output([E, RW], 0)
        return value

    lcd = by_gpio_numbers(EIGHT_LINES).start()
    lcd.send(b"eight")
    assert read(0) == 5
    lcd.send([0x81], 0)
    assert bytes([read(1), read(1)]) == b"ig"


def use_two_controllers():
    upper = by_gpio_numbers().start()
    upper.send(b"up")
    lower = Lcd(GPIO.output, enable=E2).start()
    lower.send([0xc1], 0)
    lower.send(b"down")
    upper.send(b"per")


def set_up_pins_for_rplcd():
    from RPLCD.gpio import CharLCD

    by_gpio_numbers()
    CharLCD(GPIO.BCM, RS, None, E, FOUR_LINES).write_string("RPLCD")
    GPIO.cleanup()
    with raises(st7066.NoDisplayError, "no display at GPIO 21"):
        CharLCD(GPIO.BCM, RS, None, 21, FOUR_LINES).write_string("other")


def greet():
    by_gpio_numbers().start().send(b"header")


def set_up_the_enable_pin():
    GPIO.setmode(GPIO.BCM)
    GPIO.setup(E, GPIO.OUT)


def darken_an_expander_through_lgpio():
    import lgpio

    chip = lgpio.gpiochip_open(chip_number("/sys/devices/platform/i2c-expander/i2c-*/*-0027"))
    lgpio.gpio_write(chip, 3, 0)


def write_through_pigpio():
    import pigpio

    pigpio.pi().write(17, 1)
    pigpio.pi("far").write(E, 1)
    with raises(OSError):
        pigpio.pi().write(E, 1)


def use_two_chips_through_lgpio():
    import lgpio

    for name in "ab":
        chip = lgpio.gpiochip_open(chip_number(f"/sys/devices/platform/gpio-{name}"))
        for gpio in RS, E:
            lgpio.gpio_claim_output(chip, gpio)
        lgpio.group_claim_output(chip, FOUR_LINES)
        Lcd(lambda gpio, level: lgpio.gpio_write(chip, gpio, level)).start().send(name.encode())
        lgpio.group_write(chip, 4, 9, 0xf)
        assert lgpio.group_read(chip, 4) == [4, 9]
        lgpio.group_free(chip, 4)
        lgpio.gpio_free(chip, RS)
    lgpio.gpio_read(lgpio.gpiochip_open(99), RS)


def request_a_pin_from_the_kernel():
    """python-periphery does this."""
    with open(f"/dev/gpiochip{chip_number('/sys/devices/platform/gpio-a')}") as chip:
        request = bytearray(struct.pack("I252xI64x32sIi", E, 0, b"test", 1, 0))
        fcntl.ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, request)


def exit_after_a_failed_request():
    try:
        request_a_pin_from_the_kernel()
    except OSError:
        sys.exit("no display")


def recover_from_a_failed_request():
    with raises(OSError, "Device or resource busy"):
        request_a_pin_from_the_kernel()


def request_a_pin_in_a_child():
    assert subprocess.call([sys.executable, "-m", __name__]) == 1


if __name__ == "__main__":
    request_a_pin_from_the_kernel()
