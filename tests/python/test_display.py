# SPDX-License-Identifier: GPL-2.0-only
"""What the class Display does without a display"""

import inspect
import unittest
from unittest import mock

import st7066


class TheClass(unittest.TestCase):
    def test_every_attribute_can_be_read_on_it(self):
        self.assertIs(st7066.Display.contrast, inspect.getattr_static(st7066.Display, "contrast"))
        self.assertEqual([name for name in dir(st7066.Display)
                          if not hasattr(st7066.Display, name)], [])

    def test_a_user_can_mock_it(self):
        self.assertIn("contrast", dir(mock.create_autospec(st7066.Display)))
