"""Read numbers, ordinals, years and dates written in digits or Roman numerals."""

import re
from collections.abc import Iterable

from normalize.grammar import classes as c
from normalize.lexicon.grammar import Grammar

_ROMAN = "(?=[IVXL])(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})"
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_DATE = re.compile(r"\d\d?[./] ?\d\d?[./] ?(\d{4}|\d\d)?|(\d{4})-\d\d-\d\d")
_SHORT_YEAR = re.compile(r"['’‘`](\d\d)")
_FIRST_YEAR, _LAST_YEAR = 1400, 2099
_LAST_DAY = 31
_CENTURY_PIVOT = 35
"""'34 is 2034, and '35 is 1935."""


def roman_value(text: str) -> int:
    """The value of a Roman numeral below 100; 0 for anything else."""
    if not re.fullmatch(_ROMAN, text):
        return 0
    values = [_ROMAN_VALUES[letter] for letter in text]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def full_year(year: int) -> int:
    """A two-digit year with its century."""
    return year if year > 99 else year + (2000 if year < _CENTURY_PIVOT else 1900)


def _is_word(roman: str, suffix: str) -> bool:
    """One letter with an ending is mostly a word (Le, Ver, Ido), but Ve, Ier, Xème and Iº are ordinals."""
    if len(roman) > 1 or suffix in ("", ".") or not suffix.isascii():
        return roman == "L"
    return roman + suffix not in ("Ier", "Ire", "Iere", "Ve", "Xe", "Veme", "Xeme", "Vth", "Xth")


class Numerals:
    """Knows the ordinal suffixes of all languages."""

    def __init__(self, grammars: Iterable[Grammar]) -> None:
        listed = {suffix for grammar in grammars for suffix in grammar.ordinals}
        suffixes = "|".join(map(re.escape, sorted(listed | {"°", "^"})))
        self._ordinal = re.compile(rf"([0-9]{{1,3}})(?:\.|[-.]?(?:{suffixes})\.?| ?(?i:st|nd|rd|th))")
        self._roman = re.compile(rf"({_ROMAN})(\.|{suffixes})?")

    def read(self, text: str) -> tuple[str, int] | None:
        """The class and the value of a token, if it is a numeral."""
        if text[0] in "IVXL":
            match = self._roman.fullmatch(text)
            return None if match is None or _is_word(*match.groups("")) else (c.ROMAN, roman_value(match[1]))
        if text[0].isalpha():
            return None
        if text.isdecimal():
            value = int(text[:9])
            is_year = _FIRST_YEAR <= value <= _LAST_YEAR
            return c.YEAR if is_year else c.SMALL_NUMBER if value <= _LAST_DAY else c.LARGE_NUMBER, value
        if match := self._ordinal.fullmatch(text):
            return c.DIGIT_ORDINAL, int(match[1])
        if match := _DATE.fullmatch(text):
            return (c.DIGIT_DATE, full_year(int(year))) if (year := match[1] or match[2]) else (c.DAY_MONTH, 0)
        if match := _SHORT_YEAR.fullmatch(text):
            return c.SHORT_YEAR, full_year(int(match[1]))
        return (c.LARGE_NUMBER, 0) if text.replace(".", "").isdecimal() and text[-1] != "." else None
