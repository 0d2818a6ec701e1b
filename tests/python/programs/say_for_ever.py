# SPDX-License-Identifier: GPL-2.0-only
"""Starts lcdctl as Display.say() does for a notice that has no end."""

from st7066 import lcdctl

lcdctl.run("say", "--for=infinity", text="Alarm")
