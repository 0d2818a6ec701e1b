# SPDX-License-Identifier: GPL-2.0-only
"""Which displays there are, and how each is wired."""

from __future__ import annotations

import glob
import os
import re
import struct
from contextlib import suppress
from typing import NamedTuple

# The pin on a Raspberry Pi's header for GPIO 0, 1, 2, ...
HEADER = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15,
          16, 18, 22, 37, 13)

# What pigpio calls this machine
LOCAL_HOSTS = ("localhost", "127.0.0.1", "::1", "")


class Pin(NamedTuple):
    line: int
    inverted: bool = False
    chip: str = ""


# The pin of each signal, by the name that it has in the overlays' parameters
Wiring = dict[str, Pin]

COMMON_BACKPACK = {signal: Pin(line) for line, signal in enumerate(
    ("rs", "rw", "en", "bl", "d4", "d5", "d6", "d7"))}

_DETACHED_LIST = "/sys/module/st7066_core/parameters/detached"
_GPIO_CHIPS = "/sys/bus/gpio/devices/*/of_node"
_HEADER_CHIPS = {b"brcm,bcm2711-gpio", b"brcm,bcm2835-gpio", b"raspberrypi,rp1-gpio"}

# The signals in each of the device tree's lists of pins
_SIGNALS = {"data": [f"d{bit}" for bit in range(8)], "enable": ["en", "en2"], "rs": ["rs"],
            "rw": ["rw"], "backlight": ["bl"]}


def displays() -> list[str]:
    """Return the name of each display, such as "lcd0", in order."""
    names = [name for name in os.listdir("/dev") if re.fullmatch(r"lcd\d+", name)]
    return sorted(names, key=lambda name: int(name[3:]))


def detached() -> list[str]:
    """Return the name of each display that 'lcdctl detach' has released."""
    try:
        with open(_DETACHED_LIST) as file:
            entries = re.findall(r"(lcd\d+)=(\S+)", file.read())
    except OSError:
        return []
    return [name for name, device in entries
            if glob.glob(f"/sys/bus/*/devices/{device}") and not os.path.exists(sysfs(name, ""))]


def sysfs(name: str, path: str) -> str:
    return f"/sys/class/misc/{name}/{path}"


def _read(path: str) -> bytes | None:
    try:
        with open(path, "rb") as file:
            return file.read()
    except OSError:
        return None


def _cells(path: str) -> list[int]:
    return [cell for cell, in struct.iter_unpack(">I", _read(path) or b"")]


def tree_property(name: str, key: str) -> bytes | None:
    """Return a property of the display's device tree node, or None if it has none."""
    return _read(sysfs(name, f"device/of_node/{key}"))


def tree_cells(name: str, key: str) -> list[int]:
    return _cells(sysfs(name, f"device/of_node/{key}"))


def module_params(name: str) -> dict[str, str]:
    """Return what the driver's parameter "displays" says of a display that has no node."""
    place = i2c_place(name)
    with suppress(OSError), open("/sys/module/st7066/parameters/displays") as file:
        for entry in file.read().split(";"):
            # The first entry for the address counts, unless it names another bus.
            match = re.match(r"\s*(?:(\d+)-)?((?:0x)?[0-9a-f]+)\s*:(.*)", entry, re.I | re.S)
            if match and place and (int(match[1] or place[0]), int(match[2], 16)) == place:
                params = (param.partition("=") for param in match[3].split(","))
                return {key.strip(): value if equals else "on" for key, equals, value in params}
    return {}


def _is_on(name: str, param: str) -> bool:
    return module_params(name).get(param, "").lower().startswith(("on", "y", "t", "1"))


def rom(name: str) -> str:
    """Return the ROM that the display's node or parameters name, if they do."""
    return ((tree_property(name, "sitronix,rom") or b"").decode().rstrip("\0") or
            module_params(name).get("rom", "")).strip().lower()


def has_split_row(name: str) -> bool:
    """Return whether the right half of the only row is the controller's second line."""
    if not os.path.exists(sysfs(name, "device/of_node")):
        return _is_on(name, "split_row")
    return (tree_property(name, "sitronix,split-row") is not None or
            b"vishay,lcd-016n001a" in (tree_property(name, "compatible") or b""))


def i2c_place(name: str) -> tuple[int, int] | None:
    """Return the bus and the address of the display, or of the expander that it is wired to."""
    for path in [sysfs(name, "device"), *glob.glob(sysfs(name, "device/supplier:i2c:*/supplier"))]:
        match = re.fullmatch(r"(\d+)-([0-9a-f]{4})", os.path.basename(os.path.realpath(path)))
        if match:
            return int(match[1]), int(match[2], 16)
    return None


def find_by_address(bus: int, address: int) -> str | None:
    """Return a display with that address. The bus only decides between several."""
    places = {name: place for name in displays() if (place := i2c_place(name))}
    names = [name for name, place in places.items() if place[1] == address]
    names.sort(key=lambda name: places[name][0] != bus)
    return names[0] if names else None


def _named(key: str, pins: list[Pin]) -> Wiring:
    """Four data pins are DB4 to DB7."""
    return dict(zip(_SIGNALS[key][4 if len(pins) == 4 else 0:], pins))


def _follow(path: str, among: str = "/sys/bus/platform/devices/*/of_node") -> str:
    """Return the node that a property starts by referring to, or a path that has no files."""
    phandle = _cells(path)[:1]
    nodes = (node for node in glob.iglob(among) if _cells(f"{node}/phandle") == phandle)
    return next(nodes, os.devnull) if phandle else os.devnull


def _gpios(path: str) -> list[Pin]:
    """A GPIO is three cells: its controller, its number and flags."""
    chips = {phandle: node.split("/")[-2] for node in glob.glob(_GPIO_CHIPS)
             for phandle in _cells(f"{node}/phandle")}
    cells = _cells(path)
    if len(cells) % 3 or not chips.keys() >= set(cells[::3]):
        return []
    return [Pin(line, bool(flags & 1), chips[chip])
            for chip, line, flags in zip(cells[::3], cells[1::3], cells[2::3])]


def is_header(chip: str) -> bool:
    """Return whether the GPIO chip is that of a Raspberry Pi's header."""
    compatible = _read(f"/sys/bus/gpio/devices/{chip}/of_node/compatible") or b""
    return not _HEADER_CHIPS.isdisjoint(compatible.split(b"\0"))


def gpio_wiring(name: str) -> Wiring:
    """Return the GPIOs that the display has. A chip has a name such as "gpiochip0"."""
    node = sysfs(name, "device/of_node")
    dimmer_pwm = _follow(_follow(f"{node}/backlight") + "/pwms")
    wiring = _named("backlight", _gpios(f"{dimmer_pwm}/gpios"))
    for key in _SIGNALS:
        wiring.update(_named(key, _gpios(f"{node}/{key}-gpios")))

    contrast_pins = _follow(_follow(f"{node}/pwms") + "/pinctrl-0", f"{_GPIO_CHIPS}/*")
    for line in _cells(f"{contrast_pins}/brcm,pins"):
        wiring["contrast"] = Pin(line, chip=contrast_pins.split("/")[-3])
    return wiring


def backpack_wiring(name: str) -> Wiring | None:
    """Return the pins of the display's PCF8574, or None if it is not behind one."""
    place = i2c_place(name)
    if not place:
        return None
    with open(f"/sys/bus/i2c/devices/{place[0]}-{place[1]:04x}/name") as file:
        if "pcf8574" not in file.read():
            return None
    if gpios := gpio_wiring(name):
        return {signal: pin for signal, pin in gpios.items() if pin.chip == gpios["en"].chip}

    wiring = {key[4:]: Pin(int(value, 0)) for key, value in module_params(name).items()
              if key.startswith("pin_")}
    for key in _SIGNALS:
        lines = tree_cells(name, f"sitronix,{key}-pins") or tree_cells(name, f"sitronix,{key}-pin")
        wiring.update(_named(key, [Pin(line) for line in lines]))
    # A signal that is not named has its usual pin, unless another has taken that.
    wiring = {**{signal: pin for signal, pin in COMMON_BACKPACK.items()
                 if pin not in wiring.values()}, **wiring}
    if "bl" in wiring and (tree_property(name, "sitronix,backlight-active-low") is not None or
                           _is_on(name, "bl_active_low")):
        wiring["bl"] = Pin(wiring["bl"].line, inverted=True)
    return wiring


def find_by_enable_pin(gpio: int | None) -> str | None:
    """Return the display whose E is on that GPIO. Displays can share all their other pins."""
    for name in displays():
        # A GPIO is three cells: its controller, its number and flags.
        if not i2c_place(name) and gpio in tree_cells(name, "enable-gpios")[1::3]:
            return name
    return None


def find_dimmer(name: str) -> str | None:
    """Return the sysfs folder of the backlight device that the display's node refers to."""
    for folder in glob.glob("/sys/class/backlight/*"):
        try:
            with open(f"{folder}/device/of_node/phandle", "rb") as file:
                if file.read() == tree_property(name, "backlight"):
                    return folder
        except FileNotFoundError:
            continue
    return None
