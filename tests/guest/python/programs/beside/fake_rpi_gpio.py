# SPDX-License-Identifier: GPL-2.0-only
"""An RPi.GPIO that prints each call which would reach a real pin

It has the parameters of rpi-lgpio, and is as strict about the numbering and the directions.
"""

BOARD, BCM, OUT, IN, PUD_OFF, PUD_UP = 10, 11, 0, 1, 20, 22

_mode, _directions = None, {}


def getmode():
    return _mode


def setmode(mode):
    global _mode
    assert _mode in (None, mode)
    _mode = mode


def setup(chanlist, direction, pull_up_down=PUD_OFF, initial=None):
    assert _mode
    _directions[chanlist] = direction
    print("setup", chanlist, direction)


def output(channel, value):
    assert _directions[channel] == OUT
    print("output", channel, value)


def input(channel):
    assert channel in _directions
    print("input", channel)
    return 1


def cleanup(chanlist=None):
    global _mode
    print("cleanup", *[chanlist] if chanlist else [])
    if chanlist is None:
        _mode = None
        _directions.clear()


class PWM:
    def __init__(self, channel, frequency):
        assert _directions[channel] == OUT
        print("PWM", channel, frequency)
