# SPDX-License-Identifier: GPL-2.0-only
"""Python imports this as it starts. That can be any Python, so the syntax here is Python 2's."""

import importlib
import os
import sys

_HERE = os.path.dirname(os.path.abspath(__file__))

if sys.version_info >= (3, 9):
    # This Python need not have the package on its path.
    sys.path.insert(0, os.path.normpath(os.path.join(_HERE, "../../..")))
    try:
        importlib.import_module("st7066")
    finally:
        del sys.path[0]
    importlib.import_module("st7066.run.imports").take_over()

# Run the module of the same name that this one hides, if there is one.
sys.path[:] = [folder for folder in sys.path if folder != _HERE]
_this = sys.modules.pop(__name__)
try:
    importlib.import_module(__name__)
except ImportError:
    sys.modules[__name__] = _this
