#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A menu for a plate's buttons: up and down choose, and select shows a command's output."""

import struct
import subprocess
import sys
from pathlib import Path

from st7066 import Display

MENU = [("Name", "uname -n"), ("Address", "hostname -I"), ("Up since", "uptime -s")]

# These come from Linux's input events.
EVENT = struct.Struct("llHHi")
EV_KEY, KEY_UP, KEY_DOWN, KEY_SELECT = 1, 103, 108, 353


def find_buttons() -> str:
    for device in Path("/sys/class/input").glob("event*"):
        if (device / "device/name").read_text() == "auxdisplay-keys\n":
            return f"/dev/input/{device.name}"
    sys.exit("There are no buttons. To find out why, run: sudo lcdctl doctor")


def choose(lcd: Display, chosen: int) -> int:
    """Show the menu until select is pressed, and return the number of the chosen entry."""
    # The buttons are open only while the menu shows, so presses at other times are ignored.
    with open(find_buttons(), "rb") as buttons:
        while True:
            lcd.row[0] = "> " + MENU[chosen][0]
            lcd.row[1] = "  " + MENU[(chosen + 1) % len(MENU)][0]

            _, _, kind, key, pressed = EVENT.unpack(buttons.read(EVENT.size))
            if kind != EV_KEY or pressed != 1:
                continue
            if key == KEY_SELECT:
                return chosen
            if key == KEY_DOWN:
                chosen = (chosen + 1) % len(MENU)
            if key == KEY_UP:
                chosen = (chosen - 1) % len(MENU)


lcd = Display()
chosen = 0
while True:
    chosen = choose(lcd, chosen)
    lcd.say(subprocess.getoutput(MENU[chosen][1]).strip() or "(nothing)")
