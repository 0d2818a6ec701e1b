# SPDX-License-Identifier: GPL-2.0-only
"""A pigpio that prints what it would send to its daemon"""


class pi:
    def __init__(self, host="localhost"):
        self._host = host

    def write(self, gpio, level):
        print(self._host, gpio, level, flush=True)
