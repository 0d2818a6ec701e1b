# SPDX-License-Identifier: GPL-2.0-only
"""A model of an HD44780, which shows its state through the driver.

The libraries let a program send any instruction, and programs rely on the controller's
ways: text runs on from the first row into the third, and a shift brings hidden text into
view. So each library here gives its instructions to this model.
"""

from __future__ import annotations

import threading
import unicodedata
from collections.abc import Iterable

from .. import devices, glyphs
from ..display import Display
from ..errors import GoneError, UnsupportedError
from .codes import AS_TEXT
from .pace import Pace

# The bit that names each instruction. The lower bits hold its arguments.
CLEAR = 0x01
HOME = 0x02
ENTRY_MODE = 0x04
CONTROL = 0x08
SHIFT = 0x10
FUNCTION = 0x20
SET_CGRAM = 0x40
SET_DDRAM = 0x80

ENTRY_INCREMENT = 0x02
ENTRY_SHIFT = 0x01
CONTROL_DISPLAY = 0x04
CONTROL_CURSOR = 0x02
CONTROL_BLINK = 0x01
SHIFT_DISPLAY = 0x08
SHIFT_RIGHT = 0x04
FUNCTION_8BIT = 0x10
FUNCTION_2LINE = 0x08

LINE_CELLS = 40
LINE2 = 0x40

# Added to an address in the second controller of a 40x4
CHIP2 = 0x80

_controllers: dict[str, Controller] = {}
_controllers_lock = threading.RLock()


def controller_of(name: str | None) -> Controller:
    """Return the model of the named display, or of the first.

    All objects for a display share one model, so a new object finds the glyphs of an older one.
    """
    with _controllers_lock:
        display = Display(name)
        known = _controllers.get(display.name)
        if known and known.is_present():
            display.close()
            return known
        _controllers[display.name] = Controller(display)
        return _controllers[display.name]


class Controller:
    """Hold the lock, call move(), command() and write(), and end with flush().

    This is not a context manager, since Ctrl-C can strike inside an __enter__() or __exit__()
    that is written in Python, and would leave the lock held.
    """

    def __init__(self, display: Display) -> None:
        self.display = display
        self.lock = threading.RLock()

        self._ddram: dict[int, int] = {}
        self._cgram = bytearray(glyphs.SLOTS * glyphs.HEIGHT)
        self._defined: set[int] = set()
        # Addresses that have held a character such as ™, which the driver spells out as TM
        self._spelt: set[int] = set()
        self._address = 0
        self._in_cgram = False
        self._entry = ENTRY_INCREMENT
        self._control = CONTROL_DISPLAY
        self._shift = 0
        self.light = True
        self._tall = False
        self.pace = Pace()

        # Changes since the last flush(), and the modes and the cursor that it sent
        self._cleared = False
        self._new_cells: set[int] = set()
        self._new_glyphs: set[int] = set()
        self._sent_modes = ""
        self._sent_cursor: tuple[int, int] | None = None

        stride = devices.tree_cells(display.name, "internal-buffer-width") or [display.columns]
        third = CHIP2 if display.columns > LINE_CELLS // 2 and display.rows > 2 else stride[0]
        self.row_starts = [0, LINE2, third, third + LINE2][:display.rows]
        self.rom = devices.rom(display.name)
        self._split = display.rows == 1 and devices.has_split_row(display.name)

    def is_present(self) -> bool:
        try:
            self.display.read()
        except GoneError:
            return False
        return True

    def start(self, light: bool = True, tall: bool = False) -> None:
        """Do what each library does when it opens a display."""
        with self.lock:
            self._sent_modes = ""
            self.light = light
            self._tall = tall
            self.command(CONTROL | CONTROL_DISPLAY)
            self.command(ENTRY_MODE | ENTRY_INCREMENT)
            self.command(CLEAR)
            self.flush()

    def set_light(self, on: bool) -> None:
        with self.lock:
            self.light = on
            self.flush()

    def move(self, address: int) -> None:
        # The addresses between the two lines reach into the second.
        if LINE_CELLS <= address % CHIP2 < LINE2:
            address += LINE2 - LINE_CELLS
        self._address = address
        self._in_cgram = False

    def command(self, value: int) -> None:
        if not 0 <= value <= 0xff:
            raise ValueError(f"An instruction must be a number from 0 to 255, not {value}.")

        if value >= SET_DDRAM:
            self.move(value - SET_DDRAM)
        elif value >= SET_CGRAM:
            self._address = value - SET_CGRAM
            self._in_cgram = True
        elif value == FUNCTION | FUNCTION_2LINE:
            pass
        elif value >= FUNCTION:
            raise UnsupportedError(f"Instruction {value:#04x} is a Function Set, which only the "
                                   "driver may send. Remove it from the program.")
        elif not value or value >= SHIFT and value & 0x03:
            raise UnsupportedError(f"An HD44780 has no instruction {value:#04x}. "
                                   "Remove it from the program.")
        elif value >= SHIFT | SHIFT_DISPLAY:
            self._shift_by(-1 if value & SHIFT_RIGHT else 1)
        elif value >= SHIFT:
            self._step(1 if value & SHIFT_RIGHT else -1)
        elif value >= CONTROL:
            self._control = value
        elif value >= ENTRY_MODE:
            self._entry = value
        elif value >= HOME:
            self._shift_by(-self._shift)
            self.move(0)
        else:
            self._clear()

    def write(self, codes: Iterable[int]) -> None:
        """Write at the address counter. See codes.py for what a code is."""
        step = 1 if self._entry & ENTRY_INCREMENT else -1
        for code in codes:
            if self._in_cgram:
                self._cgram[self._address] = code & 0x1f
                self._new_glyphs.add(self._address // glyphs.HEIGHT)
            else:
                self.pace.count(self._address, code)
                self._ddram[self._address] = code
                self._new_cells.add(self._address)
                if code > 0xff and len(unicodedata.normalize("NFKC", chr(code % AS_TEXT))) > 1:
                    self._spelt.add(self._address)
                if self._entry & ENTRY_SHIFT:
                    self._shift_by(step)
            self._step(step)

    @property
    def counter(self) -> tuple[int, bool]:
        """The address counter, and whether it points at the glyphs"""
        return self._address, self._in_cgram

    @counter.setter
    def counter(self, value: tuple[int, bool]) -> None:
        self._address, self._in_cgram = value

    def peek(self) -> int:
        """Return the byte at the address counter."""
        if self._in_cgram:
            return self._cgram[self._address]
        return self._ddram.get(self._address, ord(" ")) & 0xff

    def _clear(self) -> None:
        self._cleared = True
        self._ddram.clear()
        self._spelt.clear()
        self._new_cells.clear()
        self._shift = 0
        self._entry |= ENTRY_INCREMENT
        self.move(0)

    def _shift_by(self, left: int) -> None:
        if left:
            self._shift = (self._shift + left) % LINE_CELLS
            self._new_cells.update(range(2 * CHIP2))

    def _step(self, step: int) -> None:
        column = self._address % LINE2 + step
        line = self._address - self._address % LINE2
        if self._in_cgram:
            self._address = column % len(self._cgram)
        elif column < 0:
            self._address = (line ^ LINE2) + LINE_CELLS - 1
        elif column in (LINE_CELLS, LINE2):
            self._address = line ^ LINE2
        else:
            self._address += step

    def _addresses(self, row: int) -> list[int]:
        """Return the address that each cell of a row shows."""
        def window(start: int, width: int) -> list[int]:
            line = start - start % LINE2
            return [line + (start - line + self._shift + x) % LINE_CELLS for x in range(width)]

        # A split 16x1 is wired as 8x2. If the program has written to line 2, show that as the
        # right half; otherwise let line 1 fill the row.
        columns = self.display.columns
        if self._split and max(self._ddram, default=0) >= LINE2:
            return window(0, columns // 2) + window(LINE2, columns // 2)
        return window(self.row_starts[row], min(columns, LINE_CELLS))

    def _character(self, code: int) -> str:
        if code > 0xff:
            char = chr(code % AS_TEXT)
            return char if char.isprintable() or char >= "\ue000" else " "
        # Codes 8 to 15 also show glyphs 0 to 7. If the program has not defined that glyph, it
        # meant a control character such as a tab, so show a space.
        if glyphs.SLOTS <= code < 2 * glyphs.SLOTS:
            code = code - glyphs.SLOTS if code - glyphs.SLOTS in self._defined else ord(" ")
        return chr(code) if code == ord(" ") else glyphs.rom_code(code)

    def _draw(self) -> tuple[str, tuple[int, int] | None]:
        """Return the escapes and text for the new cells, and the cursor's cell if it has one."""
        output = []
        cursor = None
        for y in range(self.display.rows):
            next_x = None
            addresses = self._addresses(y)
            if self._address not in addresses and self._new_cells.isdisjoint(addresses):
                continue
            # A spelling pushes the rest of its row along, so such a row is drawn as a whole.
            if self._spelt.intersection(addresses) and self._new_cells.intersection(addresses):
                self._new_cells.update(addresses)
            for x, address in enumerate(addresses):
                if address == self._address and not self._in_cgram:
                    cursor = x, y
                if address in self._new_cells:
                    if x != next_x:
                        output.append(f"\033[Lx{x}y{y};")
                    output.append(self._character(self._ddram.get(address, ord(" "))))
                    next_x = x + 1
        return "".join(output), cursor

    def flush(self) -> None:
        """Write what has changed to the driver."""
        output = "\f" if self._cleared else ""
        for slot in sorted(self._new_glyphs):
            output += glyphs.escape(slot, self._cgram[slot * glyphs.HEIGHT:][:glyphs.HEIGHT])
        self._defined |= self._new_glyphs

        wants_cursor = self._control & (CONTROL_CURSOR | CONTROL_BLINK)
        text, cursor = self._draw() if self._new_cells or wants_cursor else ("", None)
        if text:
            # The driver spells some characters out in several cells, which must not wrap.
            output += f"\033[?7l{text}\033[?7h"
        if cursor and wants_cursor and (output or cursor != self._sent_cursor):
            output += f"\033[Lx{cursor[0]}y{cursor[1]};"

        modes = "".join(letters[not on] for letters, on in (
            ("Dd", self._control & CONTROL_DISPLAY),
            ("Cc", cursor and self._control & CONTROL_CURSOR),
            ("Bb", cursor and self._control & CONTROL_BLINK),
            ("Ff", self._tall),
            ("+-", self.light)))
        output += "".join(f"\033[L{letter}" for letter in modes if letter not in self._sent_modes)

        # Write first: if Ctrl-C comes between, the next flush sends the changes again.
        self.display.write(output)
        self._cleared = False
        self._new_cells.clear()
        self._new_glyphs.clear()
        self._sent_modes = modes
        self._sent_cursor = cursor if wants_cursor else None
        self.pace.wait()
