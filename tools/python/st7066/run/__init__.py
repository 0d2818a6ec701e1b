# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m st7066 run: what a program sends to a display's address or pins reaches the driver."""

from __future__ import annotations

import errno
import functools
import sys

from ..errors import UnsupportedError


@functools.cache
def tell(line: str) -> None:
    """Say this once. An exception would not do, since many programs catch and hide them all."""
    print(f"st7066: {line}", file=sys.stderr)


def refusal(cause: str) -> UnsupportedError:
    line = f"{cause}: write to it with st7066.Display() or RPLCD instead"
    tell(line)
    return UnsupportedError(errno.EBUSY, line)
