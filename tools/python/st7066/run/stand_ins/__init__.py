# SPDX-License-Identifier: GPL-2.0-only
"""Modules that a program imports only for its display, for machines that lack the real ones."""

from typing import NoReturn


def lacks(module: str, package: str, name: str) -> NoReturn:
    """Report the use of something that only the real module has."""
    if name.startswith("_"):
        raise AttributeError(name)
    raise ModuleNotFoundError(f"The program uses {module}'s {name} for more than its display, "
                              f"so it needs the real {module}. To install that, run "
                              f"'sudo apt install {package}'.", name=module)
