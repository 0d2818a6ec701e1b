# SPDX-License-Identifier: GPL-2.0-only
"""Tells pip the version, which stands in dkms.conf. This file is not installed."""

import re
from pathlib import Path


def _read_version() -> str:
    conf = Path(__file__).resolve().parent.parent.parent / "dkms.conf"

    # Before 21.3, pip builds a copy of this folder alone, in which the version is not known.
    found = conf.exists() and re.search(r'^PACKAGE_VERSION="(.*)"', conf.read_text(), re.MULTILINE)
    return found[1] if found else "0"


VERSION = _read_version()
