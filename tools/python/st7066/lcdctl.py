# SPDX-License-Identifier: GPL-2.0-only
"""Runs lcdctl, which wraps notices and sets colours, so that each is done in one way only."""

from __future__ import annotations

import fcntl
import os
import shutil
import subprocess

from .errors import AccessError, Error

# Every install makes this a link to PREFIX/share/st7066/place-overlays.
_KERNEL_HOOK = "/etc/kernel/postinst.d/zz-st7066"

_NO_PERMISSION = 4


def _find() -> str:
    """Look on PATH, and then where lcdctl was installed, which cron's PATH leaves out."""
    prefix = os.path.realpath(_KERNEL_HOOK).removesuffix("/share/st7066/place-overlays")
    path = shutil.which("lcdctl") or shutil.which("lcdctl", path=f"{prefix}/bin:/usr/local/bin")
    if not path:
        raise Error("This needs the program lcdctl, which is not installed. Run "
                    "'sudo make install' in the driver's folder, or install the package lcdctl.")
    return path


def run(*arguments: str, text: str = "") -> None:
    """Give lcdctl the text as its input, and wait until it has ended."""
    lifeline, our_end = os.pipe()
    with open(lifeline, "rb"), open(our_end, "wb"), subprocess.Popen(
            [_find(), *arguments], stdin=subprocess.PIPE, stderr=subprocess.PIPE,
            pass_fds=[lifeline], encoding="utf-8", errors="replace") as child:
        try:
            # However this program ends, its end of the pipe closes. The kernel then sends SIGIO
            # to lcdctl, which ends it, so that no notice stays behind.
            fcntl.fcntl(lifeline, fcntl.F_SETOWN, child.pid)
            fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)
            complaint = child.communicate(text)[1]
        finally:
            child.kill()
    if child.returncode:
        error = AccessError if child.returncode == _NO_PERMISSION else Error
        raise error(complaint.strip() or f"lcdctl {arguments[0]} was killed.")
