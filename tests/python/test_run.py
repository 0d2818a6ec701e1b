# SPDX-License-Identifier: GPL-2.0-only
"""What python3 -m st7066 run does to a program, apart from its writes to a display"""

import contextlib
import errno
import io
import os
import pathlib
import subprocess
import sys
import tempfile
import unittest
from unittest import mock

from st7066 import run
from st7066.run import busy

RUN = "-m", "st7066", "run"
PROGRAMS = pathlib.Path(__file__).resolve().parent / "programs"


def output_of(*args, **environment):
    return subprocess.run([sys.executable, *args], cwd=PROGRAMS, env={**os.environ, **environment},
                          check=True, text=True, stdout=subprocess.PIPE, timeout=60).stdout


class TheMainModule(unittest.TestCase):
    def test_it_has_the_names_that_python_gives_it(self):
        for args in ["list_globals.py"], ["-m", "list_globals"]:
            with self.subTest(args):
                self.assertIn("__builtins__ module\n", output_of(*RUN, *args))
                self.assertEqual(output_of(*RUN, *args), output_of(*args))


class Commands(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.i2cdetect = pathlib.Path(folder.name, "i2cdetect")
        self.i2cdetect.write_text('#!/bin/sh\necho "table for $*"\n')
        self.i2cdetect.chmod(0o755)

    def shell(self, command):
        return output_of(*RUN, "run_command.py", command,
                         PATH=f"{self.i2cdetect.parent}:/usr/bin:/bin")

    def test_a_here_document_is_left_alone(self):
        self.assertEqual(self.shell("cat <<EOF\ni2cdetect -y 1\nsudo i2cdetect -y 1\nEOF"),
                         "i2cdetect -y 1\nsudo i2cdetect -y 1\n")

    def test_the_real_program_gets_its_arguments(self):
        for command in "i2cdetect", self.i2cdetect, "timeout 5 i2cdetect", "true; i2cdetect":
            with self.subTest(command):
                self.assertEqual(self.shell(f"{command} -y 'a b'"), "table for -y a b\n")

    def test_sudo_and_a_full_path_come_to_the_wrapper_anywhere_in_a_command(self):
        sudo = self.i2cdetect.with_name("sudo")
        sudo.write_text('#!/bin/sh\nPATH=${0%/*}:/bin exec "$@"\n')
        sudo.chmod(0o755)

        # Only the wrapper ends the table with a newline.
        self.i2cdetect.write_text('#!/bin/sh\nprintf "table for $*"\n')
        for command in ("sudo i2cdetect 1", " sudo i2cdetect 1", "cd /; sudo i2cdetect 1 | cat",
                        f"if sudo {self.i2cdetect} 1; then :; fi", f"\n  {self.i2cdetect} 1",
                        f"cd /; {self.i2cdetect} 1 | cat"):
            with self.subTest(command):
                self.assertEqual(self.shell(command), "table for 1\n")
        self.assertEqual(self.shell("sudo printf a; sudo i2cdetect 1"), "atable for 1\n")

    def test_a_missing_program_stays_missing(self):
        self.i2cdetect.unlink()
        self.assertEqual(output_of(*RUN, "run_command.py", "command -v i2cdetect || echo missing",
                                   PATH=str(self.i2cdetect.parent)), "missing\n")


class AdviceAboutBusy(unittest.TestCase):
    def advice_for(self, error, displays=("lcd0",)):
        run.tell.cache_clear()
        with contextlib.redirect_stderr(io.StringIO()) as said:
            with mock.patch("st7066.devices.displays", return_value=displays):
                busy.explain(error)
        return said.getvalue()

    def test_each_form_of_the_error_gets_one_line(self):
        wrapped = RuntimeError("no display")
        wrapped.__cause__ = OSError(errno.EBUSY, "Opening output line handle")
        for error in (wrapped, wrapped.__cause__, Exception("GPIO busy"),
                      SystemExit("cannot open: Device or resource busy")):
            with self.subTest(error):
                self.assertRegex(self.advice_for(error), r"\Ast7066: .*sudo lcdctl detach.*\n\Z")

    def test_other_errors_get_none(self):
        circle = ValueError("the database is busy")
        circle.__cause__ = circle
        for error in None, circle, OSError(errno.ENXIO, "No such device or address"):
            self.assertEqual(self.advice_for(error), "")

    def test_there_is_none_without_a_display(self):
        self.assertEqual(self.advice_for(OSError(errno.EBUSY, "busy"), displays=()), "")
