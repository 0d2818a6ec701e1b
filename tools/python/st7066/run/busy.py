# SPDX-License-Identifier: GPL-2.0-only
"""Adds a line of advice when a program ends because the driver has its pins or its address."""

from __future__ import annotations

import errno
import os
import sys

from .. import devices
from ..errors import Error
from . import WAYS_OUT, tell

# What the system and lgpio say. Libraries pass these on in exceptions of their own.
_MESSAGES = (os.strerror(errno.EBUSY), "GPIO busy", "GPIO not allocated")


def _with_its_causes(error: BaseException | None) -> list[BaseException]:
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return chain


def _says_busy(error: BaseException) -> bool:
    return (getattr(error, "errno", None) == errno.EBUSY or
            any(message in repr(error.args) for message in _MESSAGES))


def explain(error: BaseException | None) -> None:
    """The program is ending with this exception. Our own exceptions have their advice already."""
    chain = _with_its_causes(error)
    if (any(map(_says_busy, chain)) and not any(isinstance(each, Error) for each in chain) and
            devices.displays()):
        tell("If it is the display that is busy, then the program uses a library that run does "
             f"not support. {WAYS_OUT}")


def explain_uncaught() -> None:
    """Call this at exit. Python keeps the exception that it has printed a traceback for."""
    explain(getattr(sys, "last_value", None))
