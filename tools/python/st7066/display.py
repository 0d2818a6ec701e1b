# SPDX-License-Identifier: GPL-2.0-only
"""One display. The driver does the work: each call here is one write or read of a file."""

from __future__ import annotations

import errno
import fcntl
import io
import os
import pwd
import re
import stat
import struct
import termios
from collections.abc import Callable, Iterable, Iterator, Sequence, Sized
from contextlib import contextmanager
from numbers import Integral
from typing import Generic, TypeVar, overload

from . import devices, glyphs
from .errors import AccessError, Error, GoneError, NoDisplayError, UnsupportedError

_T = TypeVar("_T")

# More than any node gives in one read
_READ_SIZE = 8192

_CURSORS = {"hide": "\033[Lc\033[Lb", "line": "\033[LC\033[Lb", "blink": "\033[Lc\033[LB"}


def _open(path: str, mode: str) -> io.FileIO:
    """Open a file that exists. open() would create /dev/lcd0 as an ordinary file."""
    try:
        return io.FileIO(path, mode, opener=lambda path, flags: os.open(path, flags & ~os.O_CREAT))
    except PermissionError:
        raise AccessError(f"You do not have permission to use {path}. {_how_to_join()}") from None


def _how_to_join() -> str:
    """Name the user, since a service does not run as the person who reads its log."""
    try:
        user = pwd.getpwuid(os.geteuid()).pw_name
    except KeyError:
        return f"Add user {os.geteuid()} to the group video."
    return f"Run 'sudo adduser {user} video'. Then log in again, or restart the service."


def _open_display(name: str | None) -> io.FileIO:
    present, detached = devices.displays(), devices.detached()
    first = min(present + detached, key=lambda each: int(each[3:]), default="lcd0")
    path = os.path.join("/dev", name or first)
    advice = (f"This computer has: {', '.join(present)}" if present else
              "Run 'sudo lcdctl setup'. If you have done that, run 'sudo lcdctl doctor'.")

    if path == "/dev/lcd":
        return _open_display(None)
    if os.path.basename(path) in detached:
        raise NoDisplayError(f"{path} is detached, so that another program can use it. To give "
                             "it back to the driver, run 'sudo lcdctl attach'.")
    if not os.path.exists(path) or not re.fullmatch(r"/dev/lcd\d+", os.path.realpath(path)):
        raise NoDisplayError(f"There is no display {path}. {advice}")
    if not stat.S_ISCHR(os.stat(path).st_mode):
        raise NoDisplayError(f"{path} is an ordinary file, not a display. "
                             "Run 'sudo lcdctl doctor'.")
    return _open(os.path.realpath(path), "r+")


class _Setting(Generic[_T]):
    """The attribute of the same name in /sys/class/misc/lcdN."""

    def __init__(self, parse: Callable[[str], _T], allowed: str) -> None:
        self._parse = parse
        self._allowed = allowed

    def __set_name__(self, owner: type[Display], name: str) -> None:
        self._name = name

    @overload
    def __get__(self, lcd: None, owner: type[Display]) -> _Setting[_T]: ...

    @overload
    def __get__(self, lcd: Display, owner: type[Display]) -> _T: ...

    def __get__(self, lcd: Display | None, owner: type[Display]) -> _T | _Setting[_T]:
        if lcd is None:
            return self
        return self._parse(lcd._fetch(devices.sysfs(lcd.name, self._name)))

    def __set__(self, lcd: Display, value: _T) -> None:
        try:
            lcd._store(devices.sysfs(lcd.name, self._name), str(value))
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            raise ValueError(f"{self._name} must be {self._allowed}, not {value!r}.") from None


class Rows:
    """The rows of a display, from 0. Each is replaced as a whole, and scrolls if it is too long.

    A tuple of two values is a left and a right part, and one of three is left, centre and right.
    """

    def __init__(self, lcd: Display) -> None:
        self._lcd = lcd

    def _node(self, index: int) -> str:
        if not -len(self) <= index < len(self):
            raise IndexError(f"{self._lcd.name} has rows 0 to {len(self) - 1}, not {index}.")
        return f"/dev/{self._lcd.name}-row{range(len(self))[index]}"

    def __len__(self) -> int:
        return self._lcd.rows

    def __getitem__(self, index: int) -> str:
        return self._lcd._fetch(self._node(index))

    def __setitem__(self, index: int, value: object) -> None:
        if isinstance(value, (tuple, list)):
            if len(value) > 3:
                raise ValueError(f"A row can have at most 3 parts, not {len(value)}.")
            line = "\t".join(_one_line(part).replace("\t", " ") for part in value)
        else:
            line = _one_line(value)
        self._lcd._store(self._node(index), line)


def _one_line(value: object) -> str:
    if isinstance(value, bytes):
        value = value.decode(errors="replace")
    return " ".join(str(value).splitlines())


def _hex_color(levels: Sequence[int]) -> str:
    if (not isinstance(levels, Sized) or len(levels) != 3 or
            not all(isinstance(level, Integral) and 0 <= level <= 255 for level in levels)):
        raise ValueError("color must be a name such as 'red', a string such as '#ff8000', or "
                         f"three whole numbers from 0 to 255, not {levels!r}.")
    return "#{:02x}{:02x}{:02x}".format(*levels)


class Display:
    """A display by its name, such as "lcd1", or its number, or else the first.

    Threads may share it. Opening and closing change nothing on the display.
    Only sync() and say() wait.
    """

    # A misspelt setting raises AttributeError, instead of becoming a new attribute.
    __slots__ = ("name", "rows", "columns", "_file", "_color", "_cursor", "__weakref__")

    scroll_step_ms = _Setting(int, "0, or from 50 to 86400000")
    refresh_interval_ms = _Setting(int, "0, or from 100 to 86400000")
    backlight_timeout_ms = _Setting(int, "from 0 to 86400000")
    contrast = _Setting(int, "from 0 to 100")
    on_shutdown = _Setting(str, "'message', 'keep' or 'off'")
    charset = _Setting(str, "'auto', 'raw' or 'utf-8'")

    def __init__(self, name: str | int | None = None) -> None:
        self._file = _open_display(f"lcd{name}" if isinstance(name, int) else name)
        self._color: str | Sequence[int] | None = None
        self._cursor = "hide"
        self.name = os.path.basename(str(self._file.name))
        self.rows, self.columns = self._size()

    def __setattr__(self, name: str, value: object) -> None:
        if name in ("rows", "columns") and hasattr(self, name) and not isinstance(value, int):
            raise TypeError(f"{name} is the display's size, not its text. "
                            "To set the text of a row, write: lcd.row[0] = \"text\"")
        super().__setattr__(name, value)

    def __enter__(self) -> Display:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<st7066.Display {self.name}, {self.columns}x{self.rows}>"

    def close(self) -> None:
        self._file.close()

    @property
    def row(self) -> Rows:
        return Rows(self)

    def write(self, text: str) -> int:
        """Write text and escapes at the cursor, as on a terminal. print() calls this."""
        if not isinstance(text, str):
            raise TypeError(f"write() takes a str, not the {type(text).__name__} {text!r}. "
                            "Convert it with str(), or use print(..., file=lcd).")
        data = text.encode(errors="replace")
        with self._explained():
            while data:
                data = data[self._file.write(data):]
        return len(text)

    def flush(self) -> None:
        """Do nothing, since nothing is buffered. print() and logging call this."""

    def sync(self) -> None:
        """Wait until the display shows all that has been written."""
        try:
            os.fsync(self._file)
        except OSError as error:
            self._size()  # Raises GoneError if that is the cause
            raise Error(error.errno, f"{self.name} does not respond ({error.strerror}). Check "
                        "its wires, and run 'sudo lcdctl doctor'.") from None

    def read(self) -> list[str]:
        """Return what each row shows, at full width."""
        with self._explained():
            return os.pread(self._file.fileno(), _READ_SIZE, 0).decode().split("\n")[:-1]

    def clear(self) -> None:
        """Erase the text and move the cursor home. Text that follows at once does not flicker."""
        self.write("\f")

    def move(self, row: int, column: int) -> None:
        """Put the cursor on a cell. Both count from 0."""
        if not (0 <= row < self.rows and 0 <= column < self.columns):
            raise IndexError(f"{self.name} has rows 0 to {self.rows - 1} and columns 0 to "
                             f"{self.columns - 1}, not row {row} and column {column}.")
        self.write(f"\033[{row + 1:d};{column + 1:d}H")

    def say(self, text: str, seconds: float | None = None, now: bool = False) -> None:
        """Show a notice over the other text, through 'lcdctl say', and wait until it is over.

        The notice waits for its turn behind other notices, unless now is true.
        """
        flags = [] if seconds is None else [f"--for={seconds}"]
        self._lcdctl("say", *flags, *(["--now"] if now else []), text=text)

    def glyph(self, slot: int, dots: str | Iterable[str | int]) -> str:
        """Define custom character 0 to 7, and return the text that shows it.

        The dots are up to eight rows from the top: numbers such as 0b01010, strings such as
        ".#.#.", or one string that has such rows with white space between them.
        """
        self.write(glyphs.escape(slot, dots))
        return glyphs.rom_code(slot)

    @property
    def backlight(self) -> bool:
        """Whether the backlight is on, whichever program has switched it."""
        return self._fetch(devices.sysfs(self.name, "backlight")) == "1"

    @backlight.setter
    def backlight(self, on: bool) -> None:
        if isinstance(on, Sized):
            raise TypeError(f"backlight must be True or False, not {on!r}. To choose a colour, "
                            "write lcd.color = \"red\" or lcd.color = (255, 0, 0)")
        self.write("\033[L+" if on else "\033[L-")

    @property
    def color(self) -> str | Sequence[int] | None:
        """The backlight's colour as last set through this object, or None if none was set.

        A colour is a name such as "red", a string such as "#ff8000", or three numbers from 0 to
        255 for red, green and blue. Setting it turns the light on.
        """
        return self._color

    @color.setter
    def color(self, color: str | Sequence[int]) -> None:
        self._lcdctl("backlight", "--", color if isinstance(color, str) else _hex_color(color))
        self._color = color

    @property
    def cursor(self) -> str:
        """The cursor's shape, as last set through this object: "hide", "line" or "blink"."""
        return self._cursor

    @cursor.setter
    def cursor(self, looks: str) -> None:
        if looks not in _CURSORS:
            raise ValueError(f"cursor must be 'hide', 'line' or 'blink', not {looks!r}.")
        self.write(_CURSORS[looks])
        self._cursor = looks

    def _lcdctl(self, command: str, *arguments: str, text: str = "") -> None:
        from . import lcdctl  # Slow to import, and seldom needed

        self._size()  # Raises GoneError, since another display can have the name by now
        lcdctl.run(command, "--display", self.name, *arguments, text=text)

    def _size(self) -> tuple[int, int]:
        """Return the rows and columns, or raise GoneError."""
        with self._explained():
            winsize = fcntl.ioctl(self._file, termios.TIOCGWINSZ, bytes(8))
        rows, columns, _, _ = struct.unpack("4H", winsize)
        return rows, columns

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            if error.errno != errno.ENODEV:
                raise
            raise GoneError(f"{self.name} has been removed or detached. When it is back, open it "
                            "again. To find out what happened, run 'sudo lcdctl doctor'.") from None

    def _open_part(self, path: str, mode: str) -> io.FileIO:
        """Open a row's device file or an attribute of this display."""
        # Raise GoneError first: once this display has gone, another can have its name.
        self._size()
        try:
            return _open(path, mode)
        except OSError as error:
            if error.errno not in (errno.ENOENT, errno.EROFS):
                raise
            self._size()
            if path.endswith("/contrast") and error.errno == errno.ENOENT:
                raise UnsupportedError(f"The driver cannot set the contrast of {self.name}. "
                                       "Turn the display's contrast screw instead.") from None
            raise UnsupportedError(f"Cannot use {path}: {error.strerror}. If the program runs in "
                                   "a container, give the container that file. If you have just "
                                   "upgraded the driver, reboot.") from None

    def _fetch(self, path: str) -> str:
        with self._explained(), self._open_part(path, "r") as file:
            return os.read(file.fileno(), _READ_SIZE).decode(errors="replace").removesuffix("\n")

    def _store(self, path: str, line: str) -> None:
        with self._explained(), self._open_part(path, "w") as file:
            file.write(line.encode(errors="replace") + b"\n")
