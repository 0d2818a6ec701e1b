# SPDX-License-Identifier: GPL-2.0-only
"""Tells text from ROM codes, in strings for libraries that send ord() of each character.

Between 0x80 and 0xff, a character can be meant either way. "21" + chr(223) + "C" uses the
common ROM's degree sign, whereas "Straße" has the same character as a letter. A character
stays a ROM code here unless its neighbours show that it is text.

The result is a list of codes. One below 0x100 is a ROM code, and any other is a code point,
with AS_TEXT added if it would otherwise be below 0x100.
"""

from __future__ import annotations

import re
import unicodedata

# Marks a code as text. The sum is a private use character, which no text has.
AS_TEXT = 0x100000

# Signs that are text: °, £5, µs, m², ¿...? and the like. The common ROM has katakana at
# 0xa1 to 0xdf, so next to another such code they stay ROM codes.
_SIGNS = re.compile(r"(?<![\xa1-\xdf])(?:°|[£±©](?= ?\d)|µ(?=[A-Za-z])|(?<=m)[²³]|"
                    r"¿(?=.*\?)|¡(?=.*!))(?![\xa1-\xdf])")

_WORDS = re.compile(r"(?:[^\W\d_]|[\xa1-\xbf])+")

# A word with one of 0xa1 to 0xbf, or three accented capitals in a row, is no Latin-1 word. It is
# katakana or Cyrillic in ROM codes.
_CODED_WORD = re.compile(r"[\xa1-\xbf]|[\xc0-\xde]{3}")

# These stay ROM codes even in text: 0xdb (a box), 0xff (a block), 0xdf (°, not ß) unless it
# follows an umlaut or is inside a word after a vowel, and 0xe4 (µ, not ä) at the start of a short
# word.
_CODED_SIGNS = re.compile(r"[\xdb\xff]|(?<![aeiouäöü])\xdf|(?<![äöü])\xdf(?![abdeg-z])|"
                          r"(?<![^\W\d])\xe4(?![^\W\d_]{4})")

# ROM 0T has Cyrillic letters at these codes. Below 0xc0 they can also be signs, as in 21°C or m².
_CYRILLIC = re.compile(r"[\xc0-\xc7\xe0-\xe6]|(?<=[A-Za-ln-z])[\xa0-\xbf]|[\xa0-\xbf][A-Za-z]{2}")

# á, â, î, ï and õ in Latin-1, but ä, ß, ñ, ö and ü in the common ROM. Both fit in a word, so
# these count as text only in a string that also has a character above 0xff.
_CODED_LETTERS = "\xe1\xe2\xee\xef\xf5"


def _is_beyond_latin1(word: str) -> bool:
    return max(word) > "\xff"


def _is_text(word: str) -> bool:
    """An accent counts only beside two ASCII letters, since "k" + chr(0xf4) means kΩ."""
    has_accent = any(char > "\x7f" and char not in _CODED_LETTERS for char in word)
    return _is_beyond_latin1(word) or has_accent and sum(map(str.isascii, word)) >= 2


def _text_positions(string: str) -> set[int]:
    signs = {match.start() for match in _SIGNS.finditer(string)}
    rest = _CODED_SIGNS.sub(" ", _SIGNS.sub(" ", string))
    if _is_beyond_latin1(string):
        letters = set(range(len(rest)))
    else:
        letters = {at for at, char in enumerate(rest) if char not in _CODED_LETTERS}

    words = [match for match in _WORDS.finditer(rest) if not _CODED_WORD.search(match[0])]
    if not any(_is_text(match[0]) for match in words):
        return signs
    return signs | {at for match in words for at in range(*match.span()) if at in letters}


def compose(string: str) -> str:
    """Drop what takes no cell, so that the library and the driver count columns alike."""
    return "".join(char for char in unicodedata.normalize("NFC", string)
                   if char <= "\xff" or unicodedata.category(char) not in ("Mn", "Me", "Cf"))


def from_mixed(string: str, rom: str) -> list[int]:
    """Return the codes for a string that may hold both text and ROM codes."""
    if string.isascii():
        return list(string.encode())

    string = compose(string)
    all_codes = not string or (rom == "0t" and _CYRILLIC.search(string) and
                               not _is_beyond_latin1(string))
    text = set() if all_codes else _text_positions(string)
    return [ord(char) + AS_TEXT if at in text and "\x80" <= char <= "\xff" else ord(char)
            for at, char in enumerate(string)]


def from_text(string: str) -> list[int]:
    """Return the codes for a string that holds only text and control characters."""
    return [ord(char) + AS_TEXT if " " <= char <= "\xff" else ord(char)
            for char in compose(string)]
