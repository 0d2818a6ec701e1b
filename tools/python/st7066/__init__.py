# SPDX-License-Identifier: GPL-2.0-only
"""Character LCDs, through the device files of the st7066 driver.

    with st7066.Display() as lcd:
        lcd.row[0] = "A title that is too long"
        lcd.row[1] = "Artist", "3:07"
"""

from .devices import displays
from .display import Display
from .errors import AccessError, Error, GoneError, NoDisplayError, UnsupportedError

__all__ = ["AccessError", "Display", "Error", "GoneError", "NoDisplayError", "UnsupportedError",
           "displays"]
