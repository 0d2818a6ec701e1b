# SPDX-License-Identifier: GPL-2.0-only
"""Telling text from ROM codes"""

import unittest

from st7066.compat import codes


def marked(result):
    """Return the text, with each ROM code above 0x7f as its number in angle brackets."""
    return "".join(f"<{code:x}>" if 0x7f < code <= 0xff else chr(code % codes.AS_TEXT)
                   for code in result)


class FromMixed(unittest.TestCase):
    def check(self, rom, cases):
        for string, expected in cases.items():
            with self.subTest(string):
                self.assertEqual(marked(codes.from_mixed(string, rom)), expected)

    def test_text_stays_text(self):
        texts = "", "plain", "21°C Köln", "Łódź 21°C", "Straße, Müller £5", "Straße süß", "5 m²"
        self.check("0a", {text: text for text in texts})

    def test_codes_stay_codes(self):
        self.check("0a", {
            "21\xdfC": "21<df>C",
            "Temperatura\xdf": "Temperatura<df>",
            "\xba\xdd\xc6 5\xe4A k\xf4 M\xf5de \xff~": "<ba><dd><c6> 5<e4>A k<f4> M<f5>de <ff>~",
        })

    def test_a_string_can_have_both(self):
        self.check("0a", {"ändern 5 \xe4mol": "ändern 5 <e4>mol", "Łódź \xff": "Łódź <ff>"})

    def test_the_cyrillic_rom(self):
        self.check("0t", {"Cpe\xe3a MEH\xb0": "Cpe<e3>a MEH<b0>", "Müller 21°C": "Müller 21°C"})

    def test_each_code_is_one_cell(self):
        self.check("0a", {"¿Que\u0301?": "¿Qué?", "a\u200db": "ab", "\u200d": ""})


class FromText(unittest.TestCase):
    def test_only_control_characters_are_codes(self):
        self.assertEqual(codes.from_text("\x01ßŁ"), [1, 0xdf + codes.AS_TEXT, 0x141])
