# SPDX-License-Identifier: GPL-2.0-only
"""How the package runs lcdctl, for which a shell script stands in"""

import os
import pathlib
import select
import signal
import subprocess
import sys
import tempfile
import unittest
from unittest import mock

from st7066 import AccessError, lcdctl

PROGRAMS = pathlib.Path(__file__).resolve().parent / "programs"


class RunningLcdctl(unittest.TestCase):
    def path_with(self, script):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        stand_in = pathlib.Path(folder.name, "lcdctl")
        stand_in.write_text(f"#!/bin/sh\n{script}\n")
        stand_in.chmod(0o755)
        return mock.patch.dict(os.environ, PATH=f"{folder.name}:/usr/bin:/bin")

    def test_its_complaint_becomes_the_error(self):
        with self.path_with('echo "$* $(cat)" >&2; exit 4'):
            with self.assertRaisesRegex(AccessError, r"\Asay --now hello\Z"):
                lcdctl.run("say", "--now", text="hello")

    def test_it_ends_with_the_program(self):
        for ending in signal.SIGTERM, signal.SIGKILL:
            with self.subTest(ending), self.path_with("cat; echo; exec sleep 30"):
                with subprocess.Popen([sys.executable, PROGRAMS / "say_for_ever.py"],
                                      stdout=subprocess.PIPE) as program:
                    self.assertEqual(program.stdout.readline(), b"Alarm\n")
                    program.send_signal(ending)

                    # The stand-in has the same output, which ends only when both have.
                    self.assertTrue(select.select([program.stdout], [], [], 10)[0])
                    self.assertEqual(program.stdout.read(), b"")
