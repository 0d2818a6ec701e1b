# SPDX-License-Identifier: GPL-2.0-only
"""Prints each global name that the program starts with, and the type of its value."""

for name, value in sorted(globals().items()):
    print(name, type(value).__name__)
