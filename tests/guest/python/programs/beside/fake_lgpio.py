# SPDX-License-Identifier: GPL-2.0-only
"""An lgpio that prints each call which would reach a real pin or bus"""


def gpiochip_open(gpiochip):
    """As in lgpio, a handle is not the number of its chip."""
    return gpiochip << 16 | 1


def gpio_get_chip_info(handle):
    return [0, 28, f"gpiochip{handle >> 16}", ""]


def gpio_read(handle, gpio):
    print("gpio_read", handle >> 16, gpio)


def i2c_open(bus, address, flags):
    print("i2c_open", address)
