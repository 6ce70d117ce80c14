"""Hints: what a cataloguer knows beyond the text. They win over the text."""

import re
from collections.abc import Callable, Mapping
from functools import cache
from importlib import import_module
from typing import Any, NamedTuple

from normalize.errors import InputError
from normalize.text.clean import clean

VERDICTS = ("sufficient", "insufficient", "not_congress")
MAX_LENGTH = 10_000
"""The longest name or hint, in characters."""

TRUE_WORDS = frozenset({"true", "yes", "y", "ja", "j", "wahr", "x", "1", "1.0"})
FALSE_WORDS = frozenset({"false", "no", "n", "nein", "falsch", "0", "0.0"})
_FIGURES = ("number", "year")
_MISSING = ("NAType", "NaTType")
"""The types of the empty cells of pandas, which is not imported for this."""
_FORMULA_ERRORS = frozenset({"#N/A", "#NV", "#REF!", "#BEZUG!", "#VALUE!", "#WERT!", "#NAME?", "#DIV/0!"})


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


def plain(value: Any) -> Any:
    """A value of numpy or pandas as Python's own, and a date as text. NaN, NA and NaT are None."""
    if type(value).__module__ == "numpy":
        is_date = value.dtype.kind == "M" and not value.ndim
        value = str(value.astype("datetime64[us]")).removesuffix(".000000") if is_date else value.tolist()
    if type(value).__name__ in _MISSING or (isinstance(value, float) and value != value):
        return None
    return value.isoformat().removesuffix("T00:00:00") if hasattr(value, "isoformat") else value


def checked_name(name: object) -> str:
    """The name of a row, if it is text within the limit."""
    if not isinstance(name, str):
        if plain(name) is None:
            raise InputError("the row has no name")
        raise InputError(f"the name must be text, not {type(name).__name__}")
    if len(name) > MAX_LENGTH:
        raise InputError(f"the name has {len(name):,} characters; the limit is {MAX_LENGTH:,}")
    return name


def read_hints(row: Mapping[str, object]) -> Hints:
    """Check the hints of a row, given as Python values or as a table's text. Other keys are passed over."""
    given: dict[str, Any] = {}
    for key, value in row.items():
        if key not in _READERS or (type(value) is not str and (value := plain(value)) is None):
            continue
        if not isinstance(value, str | int | float):
            raise InputError(f"the hint {key!r} must be text or a number, not {type(value).__name__}")
        if not (text := str(value)):
            continue
        if len(text) > MAX_LENGTH:
            raise InputError(f"the hint {key!r} has {len(text):,} characters; the limit is {MAX_LENGTH:,}")
        text = clean(text)[0]
        if key in _FIGURES and text.isdecimal() and len(text) <= 4 and (key == "number" or int(text) >= 100):
            given[key] = str(int(text))
        elif is_stated(key, text):
            given[key] = _READERS[key](key, text)
    return Hints(**given) if given else NO_HINTS


def is_stated(key: str, text: str) -> bool:
    """False for a hint such as `-` or `o.J.`. Raises `InputError` for what a failed formula leaves in its cell."""
    if text in _FORMULA_ERRORS:
        raise InputError(f"the hint {key!r} is {text}, the error of a formula")
    return not _written().says_nothing(text, of_figure=key in _FIGURES)


@cache
def _written() -> Any:
    """Imported on first use, since a name without hints does not need it."""
    return import_module(f"{__name__}.written")


def _text(key: str, text: str) -> str:
    return text


def _flag(key: str, text: str) -> bool:
    if text.lower() not in TRUE_WORDS | FALSE_WORDS:
        raise InputError(f"the hint {key!r} must be true or false, not {text!r}")
    return text.lower() in TRUE_WORDS


def _numerals(key: str, text: str) -> str:
    return str(_written().years(text) if key == "year" else _written().numbers(text))


def _place(key: str, text: str) -> str:
    """A cataloguer puts a place that the book does not state in square brackets, and may add a question mark."""
    return re.sub(r"[\[\]]| ?\(\?\)| ?\?(?=\]? ?(?:;|$))", "", text).strip()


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
    "place": _place,
    "organiser": _text,
    "qualifier": _text,
    "series": _flag,
    "series_id": _text,
    "place_is_fixed": _flag,
    "place_is_theme": _flag,
    "home_country": _country,
    "verdict": _verdict,
}
