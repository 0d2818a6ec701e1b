# SPDX-License-Identifier: GPL-2.0-only
"""Makes an i2cdetect that the program starts list a display by its address, and not as UU.

The script bin/i2cdetect does the work, and comes first on the PATH. A command that names
i2cdetect's folder, or that uses sudo, does not search that PATH. So the script is also put in
front of a command that begins with i2cdetect, and the shell gets a function for a later sudo, and
an alias for a later full path. Nothing within a command is ever changed.
"""

from __future__ import annotations

import functools
import os
import re
import shlex
import shutil
import types
from typing import Any

from . import LikeBuiltin

_FOLDER = os.path.join(os.path.dirname(os.path.abspath(__file__)), "bin")
_THROUGH_SCRIPT = ["/bin/sh", f"{_FOLDER}/i2cdetect", "--through"]

_CALL = re.compile(r"(?:sudo +)?(?:[\w./-]*/)?i2cdetect(?!\S)")

_FULL_PATH = re.compile(r"(?<=[\s;&|(`])/[\w./-]*/?i2cdetect(?!\S)")
_SUDO_CALL = re.compile(r"sudo +\S*i2cdetect")
_SUDO_FUNCTION = (f'sudo() {{ case $1 in *i2cdetect) {shlex.join(_THROUGH_SCRIPT)} sudo "$@";; '
                  '*) command sudo "$@";; esac; }; ')


def add_to_path() -> None:
    """If there is no real i2cdetect, the program must still find that it is missing."""
    path = os.environ.get("PATH", os.defpath)
    if shutil.which("i2cdetect") and _FOLDER not in path.split(os.pathsep):
        os.environ["PATH"] = _FOLDER + os.pathsep + path


def _for_line(line: Any) -> Any:
    if not isinstance(line, str):
        return line
    function = _SUDO_FUNCTION if _SUDO_CALL.search(line, 1) else ""
    # Debian's sh takes such an alias. Other shells refuse it, and run the program as it is.
    aliases = "".join(f"alias {path}={shlex.quote(shlex.join([*_THROUGH_SCRIPT, path]))} 2>&-\n"
                      for path in set(_FULL_PATH.findall(line)))
    if _CALL.match(line.lstrip()):
        line = f"{shlex.join(_THROUGH_SCRIPT)} {line.lstrip()}"
    return aliases + function + line


def _for_words(words: Any) -> Any:
    if len(words) > 2 and str(words[0]).endswith("sh") and words[1] == "-c":
        return [*words[:2], _for_line(words[2]), *words[3:]]

    # A program that is missing must still raise FileNotFoundError.
    is_call = _CALL.match(" ".join(map(str, words[:3]))) and shutil.which(words[0])
    return [*_THROUGH_SCRIPT, *words] if is_call else words


def divert_subprocess(subprocess: types.ModuleType) -> None:
    """os.popen() and asyncio come through here too."""
    real = subprocess.Popen.__init__

    @functools.wraps(real)
    def init(self: object, args: Any, *rest: Any, **options: Any) -> None:
        if isinstance(args, (list, tuple)) and args:
            args = [_for_line(args[0]), *args[1:]] if options.get("shell") else _for_words(args)
        elif options.get("shell"):
            args = _for_line(args)
        real(self, args, *rest, **options)

    subprocess.Popen.__init__ = init


def divert_system() -> None:
    real = os.system
    os.system = LikeBuiltin(lambda command: real(_for_line(command)))
