#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""A menu for a plate's buttons: up and down choose, and select shows a command's output."""

import struct
import subprocess
import sys
from pathlib import Path

from st7066 import Display

MENU = [("Name", "uname -n"), ("Address", "hostname -I"), ("Up since", "uptime -s")]
EVENT, EV_KEY, UP, DOWN, SELECT = struct.Struct("llHHi"), 1, 103, 108, 353

names = [name for name in Path("/sys/class/input").glob("event*/device/name")
         if name.read_text() == "auxdisplay-keys\n"] or sys.exit("no buttons; try lcdctl doctor")
keys, lcd, at = open(f"/dev/input/{names[0].parts[4]}", "rb"), Display(), 0

while True:
    lcd.row[0], lcd.row[1] = f"> {MENU[at][0]}", f"  {MENU[(at + 1) % len(MENU)][0]}"
    *_, kind, key, value = EVENT.unpack(keys.read(EVENT.size))
    if kind == EV_KEY and value == 1:
        at = (at + (key == DOWN) - (key == UP)) % len(MENU)
        if key == SELECT:
            subprocess.run(f"{MENU[at][1]} | lcdctl say", shell=True)
