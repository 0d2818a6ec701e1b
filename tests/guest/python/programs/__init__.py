# SPDX-License-Identifier: GPL-2.0-only
"""The Python half of the guest's tests.

A test in C wires up a display, runs one function of this package as a program, and then looks at
what the simulated display shows. The function asserts whatever Python can see for itself.
"""

import contextlib
import os

HEART = [0, 10, 31, 31, 14, 4, 0, 0]
TEXT = "Łódź 21°C", "Straße, Müller £5", "¿Que\u0301?"


@contextlib.contextmanager
def raises(kind, words=""):
    """Assert that the block raises that kind of exception, with those words in its message."""
    try:
        yield
    except kind as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no {kind.__name__} was raised")


def display_bus():
    """Return the number of the I2C bus that the test has put the display on."""
    return int(os.environ["DISPLAY_BUS"])


def simulate(board, command):
    with open(f"/sys/kernel/debug/lcdsim/{board}/control", "w") as control:
        control.write(command)
