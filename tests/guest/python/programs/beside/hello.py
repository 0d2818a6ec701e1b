# SPDX-License-Identifier: GPL-2.0-only
"""A module to run with -m"""

import sys

from RPLCD.i2c import CharLCD

CharLCD("PCF8574", 0x27).write_string(f"{__name__} {sys.argv[1]}")
sys.exit(3)
