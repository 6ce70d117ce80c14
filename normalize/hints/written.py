"""Numbers and years as people write them in a cell: `III`, `3,0`, `12.05.1971`, `[ca. 1981]`, `o.J.`."""

import re
from functools import cache
from pathlib import Path

from normalize.errors import InputError
from normalize.resources import LEXICONS

_ROMAN = re.compile(r"M{0,2}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_HIGHEST_ROMAN_NUMBER = 399
_EARLIEST_ROMAN_YEAR = 1100
_DASHES = re.compile("[‐‑‒–—−]")
_TIME = re.compile(r"[T ]\d\d?:\d\d(?::\d\d(?:\.\d+)?)? ?(?:Z|[AP]M|[-+]\d\d:?\d\d)?\Z")
_FIGURE_DATE = re.compile(r"\d{1,4}([-./]) ?\d\d?\1 ?\d{1,4}|\d\d?\.\d\d\.")
_FIGURE = re.compile(r"(\d{1,4})(?:[.,]0{1,2}|\.| ?(\D+))?")
_YEAR = re.compile(r"(\d{3,4})(?:[.,]0{1,2}|\.)?")
_SHORT_SPAN = re.compile(r"(\d{4}) ?([-/]) ?(\d\d)")
_TOKEN = re.compile(r"\d+|[^\W\d_]+|[^-\s.,/]")
_LONGEST_SHORT_SPAN = 12


@cache
def _words() -> dict[str, tuple[str, ...]]:
    lines = Path(__file__).with_name("words.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return {kind: tuple(sorted(words.split("|"), key=len, reverse=True)) for kind, words in rows}


@cache
def _months() -> frozenset[str]:
    lines = (line for path in LEXICONS.glob("**/months.tsv") for line in path.read_text("utf-8").splitlines())
    cells = (line.partition("\t")[0] for line in lines if line[-1:].isdecimal() and not line.startswith("#"))
    return frozenset(word.rstrip(".").lower() for cell in cells for word in cell.split("|"))


def says_nothing(text: str, *, of_figure: bool = False) -> bool:
    """Whether a cell only says that there is no value, as `-` and `[o.O.]` do."""
    word = text.lower().replace(" ", "").strip("[]()")
    if text == "NaN" or word in _words()["nothing"] or not word.strip("-–—./?_…"):
        return True
    return of_figure and word in _words()["nothing_figure"]


def numbers(text: str) -> str:
    """A number, a span (`1 - 2`) or a list (`91; 93`)."""
    bare = _bare(_TIME.sub("", text))
    words = [token for token in _TOKEN.findall(bare.lower()) if not token.isdecimal()]
    if _FIGURE_DATE.fullmatch(bare) or (len(words) == 1 and _is_month(words[0]) and re.search(r"\d", bare)):
        raise InputError(
            f"the hint 'number' is a date, {text!r}; a spreadsheet turns 1-3 into a date, "
            "so format the column as text and type the number again"
        )
    found = []
    for item in _split(bare, "and", ";|, "):
        ends = [_number(end) for end in _split(item, "to", "[-/]")]
        if "/" in item and None not in ends and ends != [ends[0], (ends[0] or 0) + 1]:
            ends = [None]  # 3/71 may be a number and a year
        if None in ends:
            raise InputError(f"the hint 'number' must look like 58 or 1-2, not {text!r}")
        found.append(" - ".join(map(str, ends)))
    return "; ".join(found)


def years(text: str) -> str:
    """A year, a span (`1977 - 1978`) or a list. A date gives its year."""
    if text.startswith("1970-01-01T00:00:00.00000"):
        raise InputError(
            f"the hint 'year' is {text}, which is what pandas.to_datetime makes of a bare year; give the year itself"
        )
    bare = _bare(_TIME.sub("", text))
    for items in (_split(bare, "and", ";|, "), bare.split(";")):  # `May 12, 1971` is no list
        found = [_span_of_years(item.strip()) for item in items]
        if all(found):
            return "; ".join(" - ".join(map(str, ends)) for ends in found)
    raise InputError(f"the hint 'year' must look like 1968, 1977-1978 or 12.05.1971, not {text!r}")


def _bare(text: str) -> str:
    """Without the marks by which a cataloguer says that a value is supplied."""
    return re.sub(r"[\[\]()]|(?<=\d{4}) ?\?", "", _DASHES.sub("-", text)).strip()


def _split(text: str, kind: str, marks: str) -> list[str]:
    words = "|".join(map(re.escape, _words()[kind]))
    return [part.strip() for part in re.split(rf"{marks}|(?<![^\W\d])(?:{words})(?![^\W\d])", text)]


def _without(kind: str, text: str) -> str:
    for word in _words()[kind]:
        if text.lower().startswith(word) and (rest := text[len(word) :].lstrip())[:1].isdecimal():
            return rest
    return text


def _is_month(word: str) -> bool:
    return len(word) > 2 and word in _months()


def _roman(text: str) -> int:
    """The value, or 0. A lone small letter is more likely a tick than a numeral."""
    letters = text.removesuffix(".")
    if not _ROMAN.fullmatch(letters.upper()) or not (letters.isupper() or (letters.islower() and letters[1:])):
        return 0
    values = [_ROMAN_VALUES[letter] for letter in letters.upper()]
    return sum(-value if value < after else value for value, after in zip(values, [*values[1:], 0], strict=True))


def _number(text: str) -> int | None:
    if match := _FIGURE.fullmatch(_without("label", text)):
        return int(match[1]) if not match[2] or match[2].lower() in _words()["ending"] else None
    stems = (text, *(text.removesuffix(ending) for ending in _words()["ending"] if text[:1].isupper()))
    return next((value for value in map(_roman, stems) if 0 < value <= _HIGHEST_ROMAN_NUMBER), None)


def _year(text: str) -> int:
    if match := _YEAR.fullmatch(_without("about", text)):
        return int(match[1]) if int(match[1]) >= 100 else 0
    return value if (value := _roman(text)) >= _EARLIEST_ROMAN_YEAR else 0


def _span_of_years(text: str) -> list[int]:
    """One year, the two ends of a span, or nothing if the text is neither."""
    ends = [_year(end) for end in _split(text, "to", "[-/]")]
    if all(ends):
        return ends
    text = _without("about", text)
    if match := _SHORT_SPAN.fullmatch(text):
        first, short = int(match[1]), int(match[3])
        length = (short - first) % 100
        is_span, is_month = 0 < length <= _LONGEST_SHORT_SPAN, 1 <= short <= 12
        if is_span and (not is_month or (match[2] == "/" and length == 1)):
            return [first, first + length]
        return [first] if is_month and not is_span else []  # 2001-05 may be either
    return _years_of_date(text)


def _years_of_date(text: str) -> list[int]:
    """The years of a text that has nothing but years, days and months."""
    found: list[int] = []
    others = 0
    for token in _TOKEN.findall(text.lower()):
        if token.isdecimal() and len(token) == 4 and token[0] in "12":
            found.append(int(token))
        elif (token.isdecimal() and len(token) <= 2 and 1 <= int(token) <= 31) or _is_month(token):
            others += 1
        elif token not in (*_words()["to"], *_words()["ending"]) and not 0 < _roman(token.upper()) <= 12:
            return []
    is_date = _FIGURE_DATE.search(text) or re.search(r"[^\W\d]{3}|\d[./] ?\d{4}|[IVX]\. ?\d{4}", text)
    ends = list(dict.fromkeys(found))
    return ends if others and is_date and len(found) <= 2 and ends == sorted(ends) else []
