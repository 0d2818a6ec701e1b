# SPDX-License-Identifier: GPL-2.0-only
"""Programs that drive a backpack by their own code"""

import fcntl
import itertools
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import smbus
import st7066

from . import display_bus, raises

BUS = display_bus()
I2C_SLAVE, I2C_SLAVE_FORCE = 0x703, 0x706


def port(code, rs=1):
    """Return what the common backpack needs for one byte."""
    return [half | 8 | enable | rs for half in (code & 0xf0, code << 4 & 0xf0) for enable in (4, 0)]


def send(bus, codes, rs=1, after_each_write=lambda: None):
    for code in codes:
        for value in port(code, rs):
            bus.write_byte(0x27, value)
            after_each_write()


def start(bus):
    send(bus, [0x33, 0x32, 0x28, 0x0c, 1], 0)


def every_kind_of_write():
    import smbus2

    late = smbus.SMBus()
    late.open(BUS)
    start(late)
    for bus in late, smbus2.SMBus(f"/dev/i2c-{BUS}"):
        bus.write_quick(0x27)
        a, b, c, d = port(ord("a"))
        bus.write_byte_data(0x27, a, b)
        bus.write_byte_data(0x27, c, d)
        a, b, c, d = port(ord("b"))
        bus.write_word_data(0x27, a, b | c << 8)
        bus.write_byte(0x27, d)
        a, *rest = port(ord("c"))
        bus.write_i2c_block_data(0x27, a, rest)
        bus.write_block_data(0x27, 8, [9] * 5 + port(ord("d")))

    bus.i2c_rdwr(smbus2.i2c_msg.write(0x27, port(ord("e"))))
    bus.write_byte(value=0x50, i2c_addr=0x27, force=True)
    read = smbus2.i2c_msg.read(0x27, 2)
    bus.i2c_rdwr(read)
    assert (list(read), late.read_byte(0x27)) == ([0x50, 0x50], 0x50)


def write_and_read_as_blinka():
    from Adafruit_PureIO.smbus import SMBus

    bus = SMBus(BUS)
    bus.write_bytes(0x27, bytes(port(ord("a"))))
    assert bus.read_i2c_block_data(0x27, bytes(port(ord("b"))), 2) == [0x29, 0x29]


def derive_from_smbus2():
    import smbus2

    class Bus(smbus2.SMBus):
        def __init__(self, **options):
            self.tries = 3
            super().__init__(**options)

        def read_byte(self, address):
            return super().read_byte(address) + 1

    bus = Bus(force=True)
    assert (bus.read_byte(4), bus.force) == (5, True)


def scan_the_bus():
    bus = smbus.SMBus(BUS)
    bus.read_byte(0x27)
    for address in 0x26, 0x3f:
        with raises(OSError):
            bus.read_byte(address)


def call_i2cdetect():
    call, grep = f"i2cdetect -y {BUS}", "grep -o -e 27 -e UU"
    # Busybox's shell would run its own i2cdetect, and never look at the PATH.
    limited = f"/usr/bin/timeout 5 {call}"

    for words in f"/usr/sbin/{call}", call, limited:
        assert subprocess.check_output(words.split()).split(b"\n")[3].split()[8] == b"27", words
    for line in (f"{call} | {grep}", f"/usr/sbin/{call} | {grep}", f"{limited} | {grep}",
                 f"if ! {limited} | {grep}; then :; fi", f'echo "$({limited} | {grep})"'):
        assert os.popen(line).read() == "27\n", line

    class Kit:
        shell = os.system

    assert Kit().shell(f"{call} | grep -q 27") == 0
    assert subprocess.getoutput(f"cat <<EOF\n{call}\nEOF") == call
    assert subprocess.getstatusoutput("i2cdetect -y 999")[0] == 1

    os.environ["PATH"] = "/usr/sbin:/bin"
    assert subprocess.getoutput(f"{call} | {grep}") == "27"


def write_in_another_pin_map():
    bus = smbus.SMBus(BUS)
    for code, rs in (0x33, 0), (0x32, 0), (1, 0), (ord("m"), 0x40):
        for half in code >> 4, code & 15:
            for enable in 0x10, 0:
                bus.write_byte(0x27, half | rs | enable | 0x80)


def greet():
    bus = smbus.SMBus(BUS)
    start(bus)
    send(bus, b"hello")


def redraw_after_two_threads():
    bus, own = smbus.SMBus(BUS), st7066.Display()
    start(bus)

    def show(text, pause=0):
        send(bus, [0x80], 0, lambda: time.sleep(pause))
        send(bus, text, 1, lambda: time.sleep(pause))

    for trial in range(10):
        with ThreadPoolExecutor(2) as pool:
            list(pool.map(show, (b"one", b"two"), (0.0005, 0.0005 + trial * 0.0001)))
        show(b"redrawn")
        assert [row.strip() for row in own.read()] == ["redrawn", "", "", ""], trial


def say_goodbye_after_ctrl_c():
    bus, own = smbus.SMBus(BUS), st7066.Display()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    start(bus)

    def press_ctrl_c():
        if next(count) == point:
            signal.raise_signal(signal.SIGINT)

    for point in range(12):
        count = itertools.count()
        with raises(KeyboardInterrupt):
            send(bus, [0x80], 0, press_ctrl_c)
            send(bus, b"Running", 1, press_ctrl_c)
        send(bus, [1], 0)
        send(bus, b"Goodbye")
        assert own.read()[0].strip() == "Goodbye", point


def start_a_child():
    os.environ["PYTHONPATH"] += ":/tmp/python"
    assert subprocess.call([sys.executable, "-m", "hello", "child"]) == 3


def use_a_raw_descriptor():
    with open(f"/dev/i2c-{BUS}", "r+b", 0) as raw:
        fcntl.ioctl(raw, I2C_SLAVE, 0x48)
        for request in I2C_SLAVE, I2C_SLAVE_FORCE:
            with raises(OSError):
                fcntl.ioctl(raw, request, 0x27)


def end_with_a_refusal():
    with open(f"/dev/i2c-{BUS}", "r+b", 0) as raw:
        fcntl.ioctl(raw, I2C_SLAVE, 0x27)


def open_through_lgpio():
    import lgpio

    with raises(OSError):
        lgpio.i2c_open(BUS, 0x27)


def open_another_address_through_lgpio():
    import lgpio

    lgpio.i2c_open(BUS, 0x48)


def open_through_pigpio():
    import pigpio

    with raises(OSError):
        pigpio.pi().i2c_open(BUS, 0x27)


def write_to_a_controllers_own_i2c():
    for code in 1, 2:
        with raises(OSError):
            smbus.SMBus(BUS).write_byte_data(0x3e, 0, code)
