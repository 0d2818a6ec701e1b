# SPDX-License-Identifier: GPL-2.0-only
"""python3 -m st7066 run PROGRAM [ARG]..."""

from __future__ import annotations

import atexit
import builtins
import os
import runpy
import sys
import types
from importlib.machinery import SourceFileLoader

from .run import busy, imports

USAGE = """usage: python3 -m st7066 run PROGRAM [ARG]...
       python3 -m st7066 run -m MODULE [ARG]...

Runs a Python program that has a display library of its own, such as a script
from a tutorial. What the program sends to the display's I2C address or pins
goes to the st7066 driver instead, so you do not have to change the program."""


def _new_main() -> types.ModuleType:
    """The program replaces this module in sys.modules, so keep it alive under another name."""
    old, new = sys.modules["__main__"], types.ModuleType("__main__")
    sys.modules["st7066.__main__"], sys.modules["__main__"] = old, new

    # Python gives these to a main module, and not to any other.
    vars(new)["__builtins__"] = builtins
    if "__annotations__" in vars(old):
        new.__annotations__ = {}
    return new


def _run(path: str, source: bytes) -> None:
    """Unlike runpy, this leaves the program as __main__ for the threads that outlive it."""
    module = _new_main()
    path = os.path.abspath(path)
    vars(module).update(__file__=path, __cached__=None,
                        __loader__=SourceFileLoader("__main__", path))

    try:
        exec(compile(source, path, "exec", dont_inherit=True), vars(module))
    except Exception as error:
        # Leave this file out of the traceback.
        error.__traceback__ = error.__traceback__ and error.__traceback__.tb_next
        sys.excepthook(type(error), error, error.__traceback__)
        sys.exit(1)


def main(args: list[str]) -> int:
    if args in (["-h"], ["--help"], ["run", "-h"], ["run", "--help"]):
        print(USAGE)
        return 0
    if len(args) < 2 or args[0] != "run" or args[1:] == ["-m"]:
        print(USAGE, file=sys.stderr)
        return 2

    if args[1] == "-m":
        sys.argv = ["-m", *args[3:]]
        imports.take_over()
        _new_main()
        # This is what python3 -m calls. runpy.run_module() would take __main__ back at its end.
        getattr(runpy, "_run_module_as_main")(args[2])
        return 0

    try:
        with open(args[1], "rb") as file:
            source = file.read()
    except OSError as error:
        print(f"st7066: Cannot read {args[1]}: {error.strerror}", file=sys.stderr)
        return 2

    # As python3 does for a program, search its folder first, in place of the current one.
    if sys.path[0] == os.getcwd():
        del sys.path[0]
    sys.path.insert(0, os.path.dirname(os.path.realpath(args[1])))
    sys.argv = args[1:]
    imports.take_over()
    _run(args[1], source)
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except SystemExit as end:
        if end.code:
            atexit.register(busy.explain, end)
        raise
