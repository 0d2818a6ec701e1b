# SPDX-License-Identifier: GPL-2.0-only
"""The __init__.py of a copied package drivers"""

from .i2c_dev import lcd as Lcd  # noqa: F401
