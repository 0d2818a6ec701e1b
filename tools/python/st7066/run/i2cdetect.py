# SPDX-License-Identifier: GPL-2.0-only
"""Makes an i2cdetect that the program starts list a display by its address, and not as UU."""

from __future__ import annotations

import functools
import os
import re
import shlex
import shutil
import types
from typing import Any

from .. import devices
from . import LikeBuiltin

_CALL = r"(?:sudo\s+)?(?:[\w./-]*/)?i2cdetect(?!\S)"

# In a line for the shell: quoted text that runs nothing, or what comes before a call
_QUOTED = r"""'[^']*'|"(?:(?!\$\()[^"`])*"|\\."""
_COMMAND_START = r"(?:^|[;&|(`\n])(?:\s*(?:if|then|else|while|until|do|!)\s)*"
_QUOTED_OR_START = re.compile(rf"(?P<start>{_COMMAND_START}(?=\s*{_CALL}))|{_QUOTED}")


def _filter() -> list[str]:
    """Return a command that runs its arguments, and mends the table that they print."""
    script = 'table=$("$@") || exit\n'
    for bus, address in filter(None, map(devices.i2c_place, devices.displays())):
        row, column = divmod(address, 16)
        edit = rf"s/^\({row:x}0:.\{{{1 + 3 * column}\}}\)UU/\1{address:02x}/"
        script += (f'case " $* " in *" {bus} "*) '
                   f'table=$(printf %s "$table" | sed {shlex.quote(edit)});; esac\n')
    return ["/bin/sh", "-c", script + 'printf "%s\\n" "$table"', "sh"]


def _in_line(line: Any) -> Any:
    if not isinstance(line, str):
        return line
    return _QUOTED_OR_START.sub(
        lambda match: match[0] if match["start"] is None else
        f"{match[0]} {shlex.join(_filter())} ", line)


def _in_words(words: list[Any]) -> list[Any]:
    # A program that is missing must still raise FileNotFoundError.
    if re.match(_CALL, " ".join(map(str, words[:2]))) and shutil.which(words[0]):
        return _filter() + words
    if len(words) > 2 and str(words[0]).endswith("sh") and words[1] == "-c":
        return [*words[:2], _in_line(words[2]), *words[3:]]
    return words


def divert_subprocess(subprocess: types.ModuleType) -> None:
    """os.popen() and asyncio come through here too."""
    real = subprocess.Popen.__init__

    @functools.wraps(real)
    def init(self: object, args: Any, *rest: Any, **options: Any) -> None:
        if isinstance(args, (list, tuple)) and args:
            words = list(args)
            words = [_in_line(words[0]), *words[1:]] if options.get("shell") else _in_words(words)
            args = args if words == list(args) else words
        elif options.get("shell"):
            args = _in_line(args)
        real(self, args, *rest, **options)

    subprocess.Popen.__init__ = init


def divert_system() -> None:
    real = os.system
    os.system = LikeBuiltin(lambda command: real(_in_line(command)))
