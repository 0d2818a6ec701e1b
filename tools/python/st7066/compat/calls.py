# SPDX-License-Identifier: GPL-2.0-only
"""Tells whether a write carries on from an earlier write, by the calls that each was made in.

A program needs several writes to send one byte. Another thread or a signal handler can write
between them, and an exception such as KeyboardInterrupt can end the byte early. The levels on the
pins do not show any of that, but the program's call stack does.
"""

from __future__ import annotations

import opcode
import sys
from types import FrameType

_RETURNS = {code for name, code in opcode.opmap.items() if name.startswith("RETURN_")}

# The flag in co_flags of a function that takes *args
_HAS_VARARGS = 0x04

# These modules start the program's code in a thread. Their own calls last as long as the thread.
_THREAD_STARTERS = {"threading", "concurrent.futures.thread"}

Calls = set[FrameType]


def current() -> Calls:
    """Return the program's calls that have led to this one."""
    frame: FrameType | None = sys._getframe(1)
    while frame and frame.f_globals.get("__name__", "").startswith("st7066."):
        frame = frame.f_back

    calls = set()
    while frame and frame.f_globals.get("__name__") not in _THREAD_STARTERS:
        calls.add(frame)
        frame = frame.f_back
    return calls


def _has_returned(call: FrameType) -> bool:
    """A call that is still running has not returned, and neither has one that has raised."""
    return call.f_code.co_code[call.f_lasti] in _RETURNS


def _is_signal_handler(call: FrameType) -> bool:
    """Python passes a handler the signal's number, and the call that it has interrupted."""
    code, caller = call.f_code, call.f_back
    has_varargs = code.co_flags & _HAS_VARARGS
    if not caller or code.co_argcount < 2 and not has_varargs:
        return False

    values = call.f_locals
    for name in code.co_varnames[:code.co_argcount]:
        if values.get(name) is caller:
            return True
    rest = has_varargs and values.get(code.co_varnames[code.co_argcount + code.co_kwonlyargcount])
    return type(rest) is tuple and bool(rest) and rest[-1] is caller


def carries_on(earlier: Calls, later: Calls) -> bool:
    """Return whether the program got from the earlier calls to the later ones undisturbed."""
    return (all(map(_has_returned, earlier - later)) and
            not any(map(_is_signal_handler, later - earlier)))
