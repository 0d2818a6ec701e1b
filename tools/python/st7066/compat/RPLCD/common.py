# SPDX-License-Identifier: GPL-2.0-only
"""RPLCD's constants, and the names that programs from before its 1.0 use in place of strings."""

import time

from st7066.compat.constants import *  # noqa: F401, F403

RS_INSTRUCTION, RS_DATA = 0, 1


def msleep(milliseconds: float) -> None:
    time.sleep(milliseconds / 1e3)


def usleep(microseconds: float) -> None:
    time.sleep(microseconds / 1e6)


class Alignment:
    left = "left"
    right = "right"


class BacklightMode:
    active_high = "active_high"
    active_low = "active_low"


class CursorMode:
    hide = "hide"
    line = "line"
    blink = "blink"


class ShiftMode:
    cursor = "cursor"
    display = "display"
