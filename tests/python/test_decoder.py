# SPDX-License-Identifier: GPL-2.0-only
"""From the levels that a program puts on the pins to the text in the controller's model"""

import asyncio
import contextlib
import itertools
import signal
import sys
import threading
import types
import unittest
import weakref
from concurrent.futures import ThreadPoolExecutor

from st7066.compat.backpack import Backpack
from st7066.compat.claims import Claim
from st7066.compat.controller import Controller
from st7066.compat.decoder import BITS, Decoder
from st7066.devices import COMMON_BACKPACK
from st7066.run import copies

INITIALIZATION = 0x33, 0x32, 0x06, 0x0c, 0x28, 0x01
CLEAR, ROWS = 0x01, (0x80, 0xc0)


class Program:
    """Drives a 16x2 by its own code. A subclass says how half a byte reaches the pins."""

    def __init__(self):
        # These tests read the model, so what it writes to the driver can be dropped.
        display = types.SimpleNamespace(name="lcd-absent", columns=16, rows=2, write=len)
        self.controller = Controller(display)
        self.controller.pace.repeat_s = 0
        self.claim = Claim(None, controller=self.controller)
        self.after_each_write = lambda: None

    def rows(self):
        memory = self.controller._ddram
        return ["".join(chr(memory.get(address, 32)) for address in self.controller._addresses(y))
                .rstrip() for y in range(2)]

    def start(self):
        for code in INITIALIZATION:
            self.command(code)

    def command(self, code):
        self.half(code >> 4, 0)
        self.half(code & 15, 0)

    def character(self, char):
        self.half(ord(char) >> 4, 1)
        self.half(ord(char) & 15, 1)

    def show(self, text, y):
        self.command(ROWS[y])
        for char in text:
            self.character(char)

    def say_goodbye(self):
        self.command(CLEAR)
        self.show("Goodbye", 0)


class OnBackpack(Program):
    def __init__(self):
        super().__init__()
        self.port = Backpack(COMMON_BACKPACK, self.claim)

    def half(self, nibble, rs):
        for enable in 0, 4, 0:
            self.port.write_cmd(nibble << 4 | 8 | enable | rs)
            self.after_each_write()


class OnPins(Program):
    DATA = "d4", "d5", "d6", "d7"

    def __init__(self):
        super().__init__()
        self.decoder = Decoder(self.claim, sum(BITS[name] for name in ("rs", "en", *self.DATA)))

    def put(self, name, level):
        self.decoder.set(BITS[name] * level, BITS[name])
        self.after_each_write()

    def half(self, nibble, rs):
        self.put("rs", rs)
        for bit, name in enumerate(self.DATA):
            self.put(name, nibble >> bit & 1)
        self.put("en", 1)
        self.put("en", 0)


def at_write(number, action):
    """Return a function that does the action at its call with that number."""
    count = itertools.count()
    return lambda: next(count) == number and action()


def count_writes(kind, steps):
    program, count = kind(), itertools.count()
    program.after_each_write = lambda: next(count)
    steps(program)
    return next(count)


def start_and_show(program):
    program.start()
    program.show("Run", 0)


class Disturbances(unittest.TestCase):
    """Each test disturbs a program after each of its writes in turn."""

    def each_write(self, steps=start_and_show):
        for kind in OnBackpack, OnPins:
            for number in range(count_writes(kind, steps)):
                yield kind(), number

    def handle_signal(self, handler):
        self.addCleanup(signal.signal, signal.SIGUSR1, signal.signal(signal.SIGUSR1, handler))
        return lambda: signal.raise_signal(signal.SIGUSR1)

    def test_a_farewell_after_ctrl_c(self):
        ctrl_c = self.handle_signal(signal.default_int_handler)
        for program, number in self.each_write():
            program.after_each_write = at_write(number, ctrl_c)
            with self.assertRaises(KeyboardInterrupt):
                start_and_show(program)
            program.say_goodbye()
            self.assertEqual(program.rows(), ["Goodbye", ""], (program, number))

    def test_a_farewell_in_a_signal_handler(self):
        def by_name(signum, frame):
            program.say_goodbye()
            sys.exit()

        for handler in by_name, lambda *args: by_name(0, None):
            terminate = self.handle_signal(handler)
            for program, number in self.each_write():
                program.after_each_write = at_write(number, terminate)
                with self.assertRaises(SystemExit):
                    start_and_show(program)
                self.assertEqual(program.rows(), ["Goodbye", ""], (program, number))

    def test_a_signal_handler_that_returns(self):
        alarm = self.handle_signal(lambda signum, frame: program.command(0x0c))
        for program, number in self.each_write():
            program.after_each_write = at_write(number, alarm)
            start_and_show(program)
            self.assertEqual(program.rows(), ["Run", ""], (program, number))

    def test_another_thread_that_writes_and_initializes(self):
        def start_without_clearing():
            for code in INITIALIZATION[:-1]:
                program.command(code)

        def in_a_thread():
            thread = threading.Thread(target=start_without_clearing)
            thread.start()
            thread.join()

        for program, number in self.each_write():
            program.after_each_write = at_write(number, in_a_thread)
            start_and_show(program)
            self.assertEqual(program.rows(), ["Run", ""], (program, number))

    def test_two_threads_that_take_turns_at_every_write(self):
        for kind, head_start in itertools.product((OnBackpack, OnPins), range(14)):
            program, turn = kind(), threading.Barrier(2)

            def write(char, lag):
                with contextlib.suppress(threading.BrokenBarrierError):
                    for _ in range(lag):
                        turn.wait()
                for _ in range(4):
                    program.character(char)
                turn.abort()

            def wait():
                with contextlib.suppress(threading.BrokenBarrierError):
                    turn.wait()

            program.after_each_write = wait
            with ThreadPoolExecutor(2) as pool:
                list(pool.map(write, "az", (0, head_start)))
            self.assertEqual(sorted(program.rows()[0]), sorted("aaaazzzz"), (kind, head_start))
            program.show("redrawn!", 0)
            self.assertEqual(program.rows(), ["redrawn!", ""], (kind, head_start))

    def test_two_tasks(self):
        program = OnBackpack()

        async def write(char):
            for nibble in ord(char) >> 4, ord(char) & 15:
                program.half(nibble, 1)
                await asyncio.sleep(0)

        async def both():
            await asyncio.gather(write("a"), write("z"))

        asyncio.run(both())
        self.assertEqual(program.rows(), ["az", ""])

    def test_a_stray_half_lasts_only_until_rs_changes(self):
        program = OnBackpack()
        program.half(7, 1)
        program.show("right", 1)
        self.assertEqual(program.rows(), ["", "right"])

    def test_many_interruptions_do_not_pile_up(self):
        program = OnBackpack()
        for _ in range(100):
            program.after_each_write = at_write(3, sys.exit)
            with self.assertRaises(SystemExit):
                program.character("x")
        self.assertEqual(len(program.port._decoder._senders), 32)
        program.say_goodbye()
        self.assertEqual(program.rows(), ["Goodbye", ""])


def port_values(codes, rs):
    return [half | 8 | enable | rs for code in codes for half in (code & 0xf0, code << 4 & 0xf0)
            for enable in (4, 0)]


class WaysToWrite(unittest.TestCase):
    """However a program arranges its calls, its writes must add up to its bytes."""

    VALUES = port_values(INITIALIZATION, 0) + port_values(b"text", 1)

    def test_blocks_that_end_in_mid_byte(self):
        def send(block):
            for value in block:
                program.port.write_cmd(value)

        for size in range(1, 8):
            program = OnBackpack()
            for at in range(0, len(self.VALUES), size):
                send(self.VALUES[at:at + size])
            self.assertEqual(program.rows(), ["text", ""], size)

    def test_each_write_in_another_thread_of_a_pool(self):
        program = OnBackpack()
        with ThreadPoolExecutor(1) as first, ThreadPoolExecutor(1) as second:
            for value, pool in zip(self.VALUES, itertools.cycle((first, second))):
                pool.submit(lambda: program.port.write_cmd(value)).result()
        self.assertEqual(program.rows(), ["text", ""])

    def test_a_context_manager_for_the_pulse(self):
        class Pulsing(OnPins):
            @contextlib.contextmanager
            def pulse(self):
                self.put("en", 1)
                yield
                self.put("en", 0)

            def half(self, nibble, rs):
                self.put("rs", rs)
                with self.pulse():
                    for bit, name in enumerate(self.DATA):
                        self.put(name, nibble >> bit & 1)

        program = Pulsing()
        start_and_show(program)
        self.assertEqual(program.rows(), ["Run", ""])

    def test_four_lines_of_eight(self):
        program = OnPins()
        program.decoder = Decoder(program.claim, program.decoder.wired | 0x0f)
        program.start()
        with ThreadPoolExecutor(1) as pool:
            pool.submit(program.show, "four", 1).result()
        self.assertEqual(program.rows(), ["", "four"])

    def test_reading_the_address_in_two_halves(self):
        program, halves = OnBackpack(), []
        program.show("abc", 1)
        for _ in range(2):
            program.port.write_cmd(0xfe)
            halves.append(program.port.read() >> 4)
            program.port.write_cmd(0xfa)
        self.assertEqual(halves, [4, 3])

    def test_the_program_can_free_its_objects(self):
        program = OnBackpack()
        port, alive = program.port, weakref.ref(program)
        start_and_show(program)
        del program
        self.assertIsNone(alive())
        self.assertEqual(port.read() & 4, 0)


class CopyOfALibrary:
    """It has the usual methods, but its lcd_write() takes any number of levels of the port."""

    def __init__(self, program):
        copies.recognize()
        self.port = Backpack(COMMON_BACKPACK, program.claim, copies.TextDecoder)

    def lcd_write(self, values):
        for value in values:
            self.port.write_cmd(value)

    def lcd_display_string(self, string, size):
        values = port_values(INITIALIZATION, 0) + port_values(string.encode(), 1)
        for at in range(0, len(values), size):
            self.lcd_write(values[at:at + size])


class Copies(unittest.TestCase):
    def test_lcd_write_may_send_less_or_more_than_a_byte(self):
        for size in range(1, 9):
            program = Program()
            CopyOfALibrary(program).lcd_display_string("text", size)
            self.assertTrue(hasattr(CopyOfALibrary.lcd_write, "__wrapped__"))
            self.assertEqual(program.rows(), ["text", ""], size)
