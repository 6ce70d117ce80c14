"""Hints: what a cataloguer knows beyond the text. They win over the text."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from normalize.errors import InputError
from normalize.text.clean import clean

VERDICTS = ("sufficient", "insufficient", "not_congress")
MAX_LENGTH = 10_000
"""The longest name or hint, in characters."""

_TRUE = frozenset({"true", "yes", "y", "ja", "j", "wahr", "x", "1", "1.0"})
_FALSE = frozenset({"false", "no", "n", "nein", "falsch", "0", "0.0"})
_NUMBER = re.compile(r"(\d{1,4})(?:\.0?|st|nd|rd|th)?")
_YEAR = re.compile(r"(\d{3,4})(?:\.0)?")
_JOINT = re.compile(r" ?([-–;]) ?")


class Hints(NamedTuple):
    """The checked hints of one row; None where the row gives none."""

    number: str | None = None
    year: str | None = None
    place: str | None = None
    organiser: str | None = None
    qualifier: str | None = None
    series: bool | None = None
    series_id: str | None = None
    place_is_fixed: bool | None = None
    place_is_theme: bool | None = None
    home_country: str | None = None
    verdict: str | None = None


NO_HINTS = Hints()
HINT_NAMES = Hints._fields


def checked_name(name: object) -> str:
    """The name of a row, if it is text within the limit."""
    if name is None:
        raise InputError("the row has no name")
    if not isinstance(name, str):
        raise InputError(f"the name must be text, not {type(name).__name__}")
    if len(name) > MAX_LENGTH:
        raise InputError(f"the name has {len(name):,} characters; the limit is {MAX_LENGTH:,}")
    return name


def read_hints(row: Mapping[str, object]) -> Hints:
    """Check the hints of a row, given as Python values or as a table's text. Other keys are passed over."""
    given = {}
    for key, value in row.items():
        if value is None or key not in _READERS:
            continue
        if not isinstance(value, str | int | float):
            raise InputError(f"the hint {key!r} must be text or a number, not {type(value).__name__}")
        text = str(value)
        if len(text) > MAX_LENGTH:
            raise InputError(f"the hint {key!r} has {len(text):,} characters; the limit is {MAX_LENGTH:,}")
        if text := clean(text)[0]:
            given[key] = _READERS[key](key, text)
    return Hints(**given) if given else NO_HINTS


def _text(key: str, text: str) -> str:
    return text


def _flag(key: str, text: str) -> bool:
    if text.lower() not in _TRUE | _FALSE:
        raise InputError(f"the hint {key!r} must be true or false, not {text!r}")
    return text.lower() in _TRUE


def _numerals(key: str, text: str) -> str:
    """One value, a span (`1977 - 1978`) or a list (`91; 93`)."""
    pattern, examples = (_YEAR, "1968 or 1977-1978") if key == "year" else (_NUMBER, "58 or 1-2")
    parts = _JOINT.split(text)
    for index in range(0, len(parts), 2):
        if not (match := pattern.fullmatch(parts[index])):
            raise InputError(f"the hint {key!r} must look like {examples}, not {text!r}")
        parts[index] = str(int(match[1]))
    return "".join({"-": " - ", "–": " - ", ";": "; "}.get(part, part) for part in parts)


def _country(key: str, text: str) -> str:
    if not (len(text) == 2 and text.isascii() and text.isalpha()):
        raise InputError(f"the hint {key!r} must be a two-letter ISO 3166 code such as AT, not {text!r}")
    return text.upper()


def _verdict(key: str, text: str) -> str:
    if text.lower() not in VERDICTS:
        raise InputError(f"the hint {key!r} must be one of {', '.join(VERDICTS)}, not {text!r}")
    return text.lower()


_READERS: dict[str, Callable[[str, str], Any]] = {
    "number": _numerals,
    "year": _numerals,
    "place": _text,
    "organiser": _text,
    "qualifier": _text,
    "series": _flag,
    "series_id": _text,
    "place_is_fixed": _flag,
    "place_is_theme": _flag,
    "home_country": _country,
    "verdict": _verdict,
}
