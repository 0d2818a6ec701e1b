# SPDX-License-Identifier: GPL-2.0-only
"""What RPLCD's CharLCD does on any bus."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Sequence
from typing import NamedTuple

from st7066 import glyphs
from st7066.compat import codes
from st7066.compat import controller as hd44780
from st7066.compat.claims import Claim

_CR = ord("\r")
_LF = ord("\n")

_ALIGNMENTS = {"left": hd44780.ENTRY_INCREMENT, "right": 0}
_SHIFT_MODES = {"cursor": 0, "display": hd44780.ENTRY_SHIFT}
_CURSOR_MODES = {"hide": 0, "line": hd44780.CONTROL_CURSOR, "blink": hd44780.CONTROL_BLINK}


class LCDConfig(NamedTuple):
    rows: int
    cols: int
    dotsize: int


def check_choice(name: str, value: object, choices: Collection[object]) -> None:
    if value not in tuple(choices):
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")


class BaseCharLCD:
    """The program's own size decides where lines break, whatever the size of the glass."""

    def __init_subclass__(cls) -> None:
        """Give each property the methods _get_NAME() and _set_NAME(), which programs call."""
        for name in dir(cls):
            member = getattr(cls, name, None)
            if isinstance(member, property) and member.fset:
                for prefix, method in ("_get_", member.fget), ("_set_", member.fset):
                    if not hasattr(cls, prefix + name):
                        setattr(cls, prefix + name, method)

    def __init__(self, claim: Claim, cols: int, rows: int, dotsize: int, charmap: str,
                 auto_linebreaks: bool, light: bool) -> None:
        assert dotsize in (8, 10), f"dotsize is 8 or 10, not {dotsize!r}"
        check_choice("charmap", charmap, ("A00", "A02", "ST0B"))

        self.lcd = LCDConfig(rows, cols, dotsize)
        self.auto_linebreaks = auto_linebreaks
        self.recent_auto_linebreak = False

        self._charmap = charmap
        self._position = 0, 0
        self._alignment = "left"
        self._shift_mode = "cursor"
        self._cursor_mode = "hide"
        self._enabled = True

        self._claim = claim
        self._controller.start(light, tall=dotsize == 10 and rows == 1)

    @property
    def _controller(self) -> hd44780.Controller:
        return self._claim.controller

    def close(self, clear: bool = False) -> None:
        if clear:
            self.clear()

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """The row and the column"""
        return self._position

    @cursor_pos.setter
    def cursor_pos(self, value: Sequence[int]) -> None:
        if not hasattr(value, "__getitem__") or len(value) != 2:
            raise ValueError(f"cursor_pos must be a row and a column, not {value!r}.")
        row, col = value
        if row not in range(self.lcd.rows if self.auto_linebreaks else 4) or (
                self.auto_linebreaks and col not in range(self.lcd.cols)):
            raise ValueError(f"cursor_pos {value!r} is not on a display of {self.lcd.rows} rows "
                             f"and {self.lcd.cols} columns.")

        with self._controller.lock:
            self._move(row, col)
            self._flush()

    @property
    def text_align_mode(self) -> str:
        return self._alignment

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        check_choice("text_align_mode", value, _ALIGNMENTS)
        self._alignment = value
        self._send_entry_mode()

    @property
    def write_shift_mode(self) -> str:
        return self._shift_mode

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        check_choice("write_shift_mode", value, _SHIFT_MODES)
        self._shift_mode = value
        self._send_entry_mode()

    @property
    def display_enabled(self) -> bool:
        return self._enabled

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._enabled = bool(value)
        self._send_control()

    @property
    def cursor_mode(self) -> str:
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        check_choice("cursor_mode", value, _CURSOR_MODES)
        self._cursor_mode = value
        self._send_control()

    def write_string(self, value: str) -> None:
        """Write text. LF goes down a row, and CR to the start of the row.

        Right after a row has wrapped by itself, a CR LF or an LF CR is left out.
        """
        # A02, the default, sends Latin-1 as it is. Programs use that to reach the codes of
        # another ROM, above all chr(223) for a degree sign.
        text = "".join(value)
        rest = deque(codes.from_mixed(text, self._controller.rom) if self._charmap == "A02" else
                     codes.from_text(text))
        with self._controller.lock:
            while rest:
                code = rest.popleft()
                if code not in (_CR, _LF):
                    self._put(ord(" ") if glyphs.SLOTS <= code < ord(" ") else code)
                elif self.recent_auto_linebreak and rest and {code, rest[0]} == {_CR, _LF}:
                    rest.popleft()
                else:
                    self._line_end(code)
            self._flush()

    def cr(self) -> None:
        self.write_string("\r")

    def lf(self) -> None:
        self.write_string("\n")

    def crlf(self) -> None:
        self.write_string("\r\n")

    def clear(self) -> None:
        with self._controller.lock:
            self._controller.command(hd44780.CLEAR)
            self._position = 0, 0
            self._send_entry_mode()

    def home(self) -> None:
        with self._controller.lock:
            self._position = 0, 0
            self._send(hd44780.HOME)

    def shift_display(self, amount: int) -> None:
        """Shift to the right, or to the left if the amount is negative."""
        direction = hd44780.SHIFT_RIGHT if amount > 0 else 0
        with self._controller.lock:
            for _ in range(abs(amount) % hd44780.LINE_CELLS):
                self._controller.command(hd44780.SHIFT | hd44780.SHIFT_DISPLAY | direction)
            self._flush()

    def create_char(self, location: int, bitmap: Sequence[int]) -> None:
        assert 0 <= location < glyphs.SLOTS, f"location is from 0 to 7, not {location}"
        assert len(bitmap) == glyphs.HEIGHT, f"bitmap has 8 rows, not {len(bitmap)}"
        with self._controller.lock:
            self._controller.command(hd44780.ENTRY_MODE | hd44780.ENTRY_INCREMENT)
            self._controller.command(hd44780.SET_CGRAM | location * glyphs.HEIGHT)
            self._controller.write(bitmap)
            self._move(*self._position)
            self._send_entry_mode()

    def command(self, value: int) -> None:
        """Send an instruction. One that has no meaning here raises UnsupportedError."""
        self._send(value)

    def write(self, value: int) -> None:
        """Write a ROM code, or a glyph's location."""
        with self._controller.lock:
            self._put(value)
            self._flush()

    def _flush(self) -> None:
        self._controller.flush()

    def _send(self, instruction: int) -> None:
        with self._controller.lock:
            self._controller.command(instruction)
            self._flush()

    def _move(self, row: int, col: int) -> None:
        two_chips = self.lcd.cols > hd44780.LINE_CELLS // 2
        third = hd44780.CHIP2 if two_chips else self.lcd.cols
        self._position = row, col
        self._controller.move(row // 2 * third + row % 2 * hd44780.LINE2 + col)

    def _put(self, code: int) -> None:
        row, col = self._position
        col += 1 if self._alignment == "left" else -1
        self._controller.write([code])

        self.recent_auto_linebreak = self.auto_linebreaks and not 0 <= col < self.lcd.cols
        if self.recent_auto_linebreak:
            self._move((row + 1) % self.lcd.rows, col % self.lcd.cols)
        else:
            self._position = row, col

    def _line_end(self, code: int) -> None:
        row, col = self._position
        if code == _LF:
            self._move(row + 1 if row + 1 < self.lcd.rows else 0, col)
        else:
            self._move(row, 0 if self._alignment == "left" else self.lcd.cols - 1)

    def _send_entry_mode(self) -> None:
        self._send(hd44780.ENTRY_MODE | _ALIGNMENTS[self._alignment] |
                   _SHIFT_MODES[self._shift_mode])

    def _send_control(self) -> None:
        self._send(hd44780.CONTROL | _CURSOR_MODES[self._cursor_mode] |
                   (hd44780.CONTROL_DISPLAY if self._enabled else 0))
