# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m st7066 run: what a program sends to a display's address or pins reaches the driver."""

from __future__ import annotations

import errno
import functools
import sys
from collections.abc import Callable
from typing import Any

from ..errors import UnsupportedError

WAYS_OUT = ("Release the display with 'sudo lcdctl detach', and start the program without run. "
            "Or change the program to use st7066.Display() or RPLCD.")


class LikeBuiltin:
    """Replaces a builtin. Unlike a function, it does not become a method if a class keeps it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def __call__(self, *args: Any, **options: Any) -> Any:
        return self._function(*args, **options)


@functools.cache
def tell(line: str) -> None:
    """Say this once. An exception would not do, since many programs catch and hide them all."""
    print(f"st7066: {line}", file=sys.stderr)


def refusal(cause: str) -> UnsupportedError:
    line = f"{cause}. {WAYS_OUT}"
    tell(line)
    return UnsupportedError(errno.EBUSY, line)
