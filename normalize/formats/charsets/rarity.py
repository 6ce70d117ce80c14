"""How unlikely one reading of a text is, judged by its characters beyond ASCII and their neighbours.

A rarity is -10 * log10 of a share, so 10 more is ten times as rare.
"""

import re
import unicodedata
from collections import Counter
from functools import cache
from pathlib import Path
from typing import NamedTuple

_NON_ASCII = re.compile(r"[^\x00-\x7f]")
_UNSEEN_NEIGHBOUR = 28
_WRONG_CASE = 30
_FOREIGN = 15
_RECORD_MARK = 30
_USUAL, _FITTING, _ODD, _OUT_OF_PLACE = 35, 45, 70, 110
_RECORD_MARKS = frozenset("‡ƒ¬\x98\x9c")
_OPENING = frozenset("„‚§©¿¡")
_CLOSING = frozenset("”…®°™²³ºª")
_EITHER = frozenset("“‘«»‹›·•€£")
_QUOTES = frozenset("„“”‚‘’«»‹›")
_WORDS = frozenset("àèéåá")
"""Letters that are words by themselves."""
_CENTRAL = frozenset("šžý")
"""Western code pages have these letters, but not the others of the languages that use them."""


class _Letter(NamedTuple):
    by_language: list[int]
    before: dict[str, int]
    after: dict[str, int]


@cache
def _letters() -> dict[str, _Letter]:
    def neighbours(cell: str) -> dict[str, int]:
        return {entry[0]: int(entry[1:]) for entry in cell.split()}

    lines = Path(__file__).with_name("letters.tsv").read_text("utf-8").splitlines()
    return {
        letter: _Letter(list(map(int, own.split())), neighbours(before), neighbours(after))
        for letter, own, before, after in (line.split("\t") for line in lines if not line.startswith("#"))
    }


def rarity(text: str, encoding: str, of_records: bool) -> tuple[int, int]:
    """The rarity of a reading in the language that suits it best, and the number of characters that were judged."""
    text, total, count = f" {text} ", 0, 0
    has_pair = sum(character in _QUOTES for character in text) > 1
    met: Counter[str] = Counter("_")
    for match in _NON_ASCII.finditer(text):
        before, character, after = text[match.start() - 1], match[0], text[match.end()]
        count += 1
        if character.lower() in _letters() and (before.isalpha() or after.isalpha()) and not before.isdecimal():
            met[character.lower()] += 1
            total += _in_word(before, character, after)
            total += _FOREIGN * (character.lower() in _CENTRAL and encoding in ("cp1252", "cp850"))
        elif of_records and character in _RECORD_MARKS:
            total += _RECORD_MARK
        else:
            is_lone_quote = character in _QUOTES and character != "’" and not has_pair
            total += max(_outside_word(before, character, after), _ODD * is_lone_quote)
    columns = zip(*([times * one for one in _letters()[key].by_language] for key, times in met.items()), strict=True)
    return total + min(map(sum, columns)), count


def _in_word(before: str, character: str, after: str) -> int:
    """How rare the neighbours of a letter are, and its case among them."""
    letter = _letters()[character.lower()]
    total = letter.before.get(before.lower() if before.isalpha() else "_", _UNSEEN_NEIGHBOUR)
    total += letter.after.get(after.lower() if after.isalpha() else "_", _UNSEEN_NEIGHBOUR)
    if character.isupper():
        return total + _WRONG_CASE * (before.islower() or (before.isalpha() and after.islower()))
    return total + _WRONG_CASE * (after.isupper() and character != "ß")


def _outside_word(before: str, character: str, after: str) -> int:
    """The rarity of a mark, or of a letter that stands alone or follows a figure."""
    follows, precedes = before.isalpha(), after.isalpha()
    if character == "\xa0":
        return _USUAL
    if character == "’":  # d’art, Women’s, ’68
        return _USUAL if before in "dlDLs" or after == "s" or after.isdecimal() else _FITTING + 10
    if character in "–—":
        return _ODD if after.islower() else _USUAL
    if character in "´\xad":
        return _FITTING if follows and precedes else _ODD
    if character in _OPENING or character in _CLOSING or character in _EITHER:
        if (follows and precedes) or (follows and character in _OPENING) or (precedes and character in "€£"):
            return _OUT_OF_PLACE
        if character in "ºª°²³":
            return _USUAL if before.isdecimal() or before in "Nn" else _ODD
        return _ODD if (precedes and character in _CLOSING) or (follows and character == "…") else _FITTING
    if before.isdecimal() and character in "èé":  # 2ème
        return _USUAL
    if character.lower() in _WORDS:
        return _USUAL if character.islower() else _FITTING
    return _ODD if unicodedata.combining(character) else _OUT_OF_PLACE
