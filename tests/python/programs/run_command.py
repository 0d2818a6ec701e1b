# SPDX-License-Identifier: GPL-2.0-only
"""Gives its argument to the shell."""

import os
import sys

sys.exit(bool(os.system(sys.argv[1])))
