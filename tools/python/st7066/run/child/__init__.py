# SPDX-License-Identifier: GPL-2.0-only
"""A folder for PYTHONPATH, through which a Python that the program starts is served too."""
