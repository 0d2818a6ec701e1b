# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m st7066 run: what a program sends to a display's address or pins reaches the driver."""

from __future__ import annotations

import functools
import sys


@functools.cache
def tell(line: str) -> None:
    """Say this once. An exception would not do, since many programs catch and hide them all."""
    print(f"st7066: {line}", file=sys.stderr)
