# SPDX-License-Identifier: GPL-2.0-only
"""Steps in as the program imports each module that can reach a display."""

from __future__ import annotations

import atexit
import builtins
import importlib
import os
import sys
import types
from collections.abc import Callable, Sequence
from importlib.abc import Loader
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from typing import Any

from . import bus, busy, copies, i2cdetect, pins, tell

_HERE = os.path.dirname(os.path.abspath(__file__))
_COMPAT = os.path.join(os.path.dirname(_HERE), "compat")

# Modules that are changed once they have been imported
_DIVERTED: dict[str, Callable[[types.ModuleType], None]] = {
    "smbus": bus.divert,
    "smbus2": bus.divert,
    "smbus2.smbus2": bus.divert,
    "Adafruit_PureIO.smbus": bus.divert,
    "RPi.GPIO": pins.divert_rpi_gpio,
    "lgpio": pins.divert_lgpio,
    "pigpio": pins.guard_pigpio,
    "subprocess": i2cdetect.divert_subprocess,
}

# Files that programs carry a copy of, and ours for a program that has lost its copy
_COPIED = {
    "I2C_LCD_driver": "I2C_LCD_driver.py",
    "RPi_I2C_driver": "I2C_LCD_driver.py",
    "lcddriver": "I2C_LCD_driver.py",
    "i2c_dev": "drivers/i2c_dev.py",
}


class _Loader(Loader):
    """Adds to the loader that the module would have had."""

    def __init__(self, real: Any, fullname: str) -> None:
        self._real = real
        # The module's own __name__ will not do: that of smbus is SMBus.
        self._fullname = fullname

    def __getattr__(self, name: str) -> Any:
        return getattr(self._real, name)

    def create_module(self, spec: ModuleSpec) -> Any:
        return self._real.create_module(spec)

    def exec_module(self, module: types.ModuleType) -> None:
        if self._fullname in _DIVERTED:
            self._real.exec_module(module)
            _DIVERTED[self._fullname](module)
            return

        name = module.__name__.rpartition(".")[2]
        try:
            copies.load(module, self._real.exec_module)
        except (SyntaxError, ImportError, RuntimeError) as error:
            # Many copies are for Python 2, or import what only a Raspberry Pi has. A file named
            # i2c_dev is a copy only in the package that it came in.
            if name == "i2c_dev" and not module.__name__.endswith("drivers.i2c_dev"):
                raise
            tell(f"{module.__file__} cannot run here ({error}). The program gets st7066's own "
                 f"{name} instead, so any changes that you made in that file have no effect.")
            SourceFileLoader(module.__name__, f"{_COMPAT}/{_COPIED[name]}").exec_module(module)


class _Alias(Loader):
    def __init__(self, name: str) -> None:
        self._name = name

    def exec_module(self, module: types.ModuleType) -> None:
        sys.modules[module.__name__] = importlib.import_module(self._name)


class _Finder:
    def find_spec(self, fullname: str, path: Sequence[str] | None = None,
                  target: types.ModuleType | None = None) -> ModuleSpec | None:
        name = fullname.rpartition(".")[2]
        if fullname.startswith("st7066."):
            return None
        if name == "RPLCD" or fullname == "drivers" and not self._find(fullname, path):
            return spec_from_file_location(fullname, f"{_COMPAT}/{name}/__init__.py")
        if fullname not in _DIVERTED and name not in _COPIED:
            return None

        spec = self._find(fullname, path)
        if not spec and fullname in ("smbus", "smbus2"):
            # Programs use these two alike, so either serves for the other.
            other = "smbus2" if fullname == "smbus" else "smbus"
            if self._find(other, None):
                return ModuleSpec(fullname, _Alias(other))
            spec = spec_from_file_location(fullname, f"{_HERE}/stand_ins/no_smbus.py")
        if not spec and name in _COPIED and name != "i2c_dev":
            return spec_from_file_location(fullname, f"{_COMPAT}/{_COPIED[name]}")

        # A package lcddriver/ is no copy. The lcddriver.py inside gets here by itself.
        if spec and spec.loader and (name not in _COPIED or not spec.submodule_search_locations):
            spec.loader = _Loader(spec.loader, fullname)
        return spec

    def _find(self, fullname: str, path: Sequence[str] | None) -> ModuleSpec | None:
        """Ask the other finders, which know of editable installs too."""
        specs = (finder.find_spec(fullname, path) for finder in sys.meta_path
                 if finder is not self and hasattr(finder, "find_spec"))
        return next(filter(None, specs), None)


def take_over() -> None:
    if any(isinstance(finder, _Finder) for finder in sys.meta_path):
        return
    sys.meta_path.insert(0, _Finder())
    sys.path.append(f"{_HERE}/stand_ins")
    for name in _DIVERTED.keys() & sys.modules.keys():
        _DIVERTED[name](sys.modules[name])
    bus.guard_descriptors()
    i2cdetect.divert_system()
    i2cdetect.add_to_path()
    atexit.register(busy.explain_uncaught)

    folders = os.environ.get("PYTHONPATH", "").split(os.pathsep)
    if f"{_HERE}/child" not in folders:
        os.environ["PYTHONPATH"] = os.pathsep.join([f"{_HERE}/child", *filter(None, folders)])

    # The tutorials for these libraries show glyphs with this function of Python 2.
    vars(builtins).setdefault("unichr", chr)
