# SPDX-License-Identifier: GPL-2.0-only
"""Turns a picture or a list of numbers into the rows of a glyph."""

from __future__ import annotations

from collections.abc import Iterable

SLOTS = 8
WIDTH = 5
HEIGHT = 8

_NO_DOT = " ._-0·"


def rom_code(code: int) -> str:
    """Return the character that makes the driver send this code. Codes 0 to 7 are the glyphs."""
    return chr(0xf000 + code)


def _parse_row(row: str | int) -> int:
    if isinstance(row, str):
        if len(row) != WIDTH:
            raise ValueError(f"Each row of a custom character must have {WIDTH} dots, such as "
                             f"'.#.#.', not {row!r}.")
        return int("".join("0" if dot in _NO_DOT else "1" for dot in row), 2)
    if not 0 <= row < 1 << WIDTH:
        raise ValueError(f"Each row of a custom character must be from 0 to 31, not {row}.")
    return row


def escape(slot: int, dots: str | Iterable[str | int]) -> str:
    """Return the escape that defines a glyph. Rows that are left out are blank."""
    rows = [_parse_row(row) for row in (dots.split() if isinstance(dots, str) else dots)]
    if not 0 <= slot < SLOTS:
        raise ValueError(f"A custom character's number must be from 0 to {SLOTS - 1}, not {slot}.")
    if len(rows) > HEIGHT:
        raise ValueError(f"A custom character can have at most {HEIGHT} rows, not {len(rows)}.")
    return f"\033[LG{slot}{bytes(rows).ljust(HEIGHT, bytes(1)).hex()};"
