# SPDX-License-Identifier: GPL-2.0-only
"""A module that shows that it was imported"""

print(__name__)
