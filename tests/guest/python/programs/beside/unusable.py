# SPDX-License-Identifier: GPL-2.0-only
"""A library that cannot be imported"""

import absent  # noqa: F401
