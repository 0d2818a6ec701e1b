#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""Shows the host's name, the load and the time. A name that is too long scrolls."""

import os
import socket
import time
from datetime import datetime

import st7066

GAUGE = """
    .....
    .###.
    #...#
    #..##
    #.#.#
    #...#
    .###.
"""

with st7066.Display() as lcd:
    gauge = lcd.glyph(0, GAUGE)
    lcd.row[0] = "", socket.gethostname(), ""
    while True:
        lcd.row[-1] = f"{gauge} {os.getloadavg()[0]:.2f}", f"{datetime.now():%H:%M:%S}"
        time.sleep(1 - time.time() % 1)
