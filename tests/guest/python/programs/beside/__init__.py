# SPDX-License-Identifier: GPL-2.0-only
"""Libraries that a test copies into the program's folder, usually under another name."""
