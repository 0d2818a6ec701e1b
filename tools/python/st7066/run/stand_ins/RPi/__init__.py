# SPDX-License-Identifier: GPL-2.0-only
"""The package of RPi.GPIO."""
