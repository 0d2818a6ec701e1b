# SPDX-License-Identifier: GPL-2.0-only

project: str = "st7066"
highlight_language: str = "none"
html_show_copyright: bool = False
