"""Cut a title page into its statements, and find a volume number at the end of one."""

import re
from itertools import pairwise
from typing import NamedTuple

from normalize.lexicon.classify import Lexicon
from normalize.lexicon.numerals import roman_value
from normalize.lexicon.word import PARTICLES, Word
from normalize.parse.source import Source
from normalize.serials.words import kind_of

_CONGRESS = r"a?I?[oOR](?:[-&,+r][oOR])?[AFGWIwMBbP&-]{0,8}[Tu]"
_NUMBERED = re.compile(r"[oOR](?:[-&,+r]a?[oOR]){0,3}[AFGWIwMBbP&-]{0,8}[Tu]")
_WRAPS = re.compile(r"[wK]{1,2}[gl]a?[oOR]")
"""What follows a term that only begins an unspecific title: `Conference record of the 9th`."""
_OPENS = re.compile(
    rf"{_CONGRESS}|a?[AFG]{{0,4}}T|[AF]{{0,2}}K(?:&?K){{0,3}}(?:$|[,.:;/=!]|[agtilp][^,.:;/]{{0,12}}[Tu])"
)
_HOSTED = re.compile(rf"[JXH][agltp]{{0,3}}(?={_CONGRESS}|[AFG]{{1,4}}T)")
_BODY = re.compile(
    r"a?(?:[AGI]{0,3}W{0,3}[BC][AG]{0,2}(?:t|(?P<genitive>g)|G)|[AG]{0,2}G[AGW]{0,3}[BC]|[AG]{1,3}b[tg])"
)
_NUMBERED_OF_BODY = re.compile(r"[oOR][AFG]{0,4}Tga?[AGW]{0,4}[BC][^\"h]{0,12}$")
_SERIES_STATEMENT = re.compile(r"\([^()]{1,40};[^()]{1,8}\)")
_THEME_BEFORE_DATE = re.compile(r'(?:"[^"]*"|a?[WwAG]+[agtilp&]+[WwAG][WwAGagtilp&]*),[DP]$')
_CREDIT = re.compile(r"[SEs]|U[lp]?[YD]")
_ROMAN = re.compile(r"[IVX]|[IVXL]{2,8}")
_SHORT_ABBREVIATION = 2
_LONGEST_QUOTATION = 60


class Statement(NamedTuple):
    """A range of words, and the code of the mark before it."""

    start: int
    end: int
    mark: str


def join_lines(lines: list[str], lexicon: Lexicon) -> str:
    """A line of a title page ends a statement, unless the phrase plainly goes on."""
    pieces = lines[:1]
    sources = [Source(line, lexicon) for line in lines] if len(lines) > 1 else []
    for before, after in pairwise(sources):
        is_counted = before.shape[-1] in "oOR" and before.shape[-2:-1] in PARTICLES
        is_open = is_counted or before.shape[-1] in PARTICLES + "AFG,.:;/=!-" or after.shape[0] in ":;/=!"
        goes_on = after.text[0].islower() or (after.shape[0] in "gtip&" and before.shape[-1] in "TuKBC")
        pieces += [" " if is_open or goes_on else " : ", after.text]
    return "".join(pieces)


def cut(source: Source, start: int, end: int) -> list[Statement]:
    """The statements in a range of words."""
    shape = source.shape
    found: list[Statement] = []
    first, mark, index = start, "", start
    while index < end:
        code = shape[index]
        if series := _SERIES_STATEMENT.match(shape, index, end):
            found += [Statement(first, index, mark), Statement(index + 1, series.end() - 1, "(")]
            first, mark, index = series.end(), ".", series.end()
        elif gap := _boundary(source, first, index, end):
            found.append(Statement(first, gap[0], mark))
            mark = code if code in "/;" else mark if code == "," and mark == "/" else "."
            first = index = gap[1]
        elif code in '"(':
            closing = shape.find('"' if code == '"' else ")", index + 1, min(index + _LONGEST_QUOTATION, end))
            index = max(closing, index) + 1
        else:
            index += 1
    found.append(Statement(first, end, mark))
    return [trimmed for statement in found if (trimmed := trim(source, statement))]


def trim(source: Source, statement: Statement) -> Statement | None:
    """A statement without the marks around it; None if no word is left."""
    start, end, mark = statement
    while start < end and source.shape[start] in ",.-:;)":
        start += 1
    while start < end and source.shape[end - 1] in ",.-:;(" and source.words[end - 1].text not in "?!":
        end -= 1
    return Statement(start, end, mark) if source.bare(start, end) else None


def _boundary(source: Source, first: int, index: int, end: int) -> tuple[int, int] | None:
    """Where the statement that began at `first` ends and the next begins, if that is at this word."""
    shape, words = source.shape, source.words
    code = shape[index]
    if code in ":!/;":
        return index, index + 1
    if index == first:
        is_volume = shape[index - 1 : index] in (";", ".") and index + 1 < end and words[index].text.endswith(".")
        return (index + 1, index + 1) if is_volume and _ends_with_number(source, index, end) else None
    if _CREDIT.match(shape, index, end) and shape[index - 1] not in "&SEs":
        return index, index
    if (hosted := _HOSTED.match(shape, index, end)) and "T" in shape[first:index]:
        return index, hosted.end()
    if code in 'h"' and _NUMBERED_OF_BODY.search(shape, first, index):  # the theme of this one meeting
        return index, index + (code == "h")
    if index + 1 == end:
        return None
    opens = bool(_OPENS.match(shape, index + 1, end)) or _is_volume(source, index + 1, end)
    before = words[index - 1]
    if code == ".":
        is_abbreviation = len(before.text) <= _SHORT_ABBREVIATION and before.text.istitle() and before.code != "R"
        goes_on = is_abbreviation or words[index + 1].text.islower() or _is_volume(source, index - 1, end)
        goes_on = goes_on or (words[index].text != "." and shape[index + 1] in "DY")
        return (index + 1, index + 1) if opens or not goes_on else None
    if code == "-" and words[index].raw[0] == " " and before.code not in "oO" and opens:
        return index, index + 1
    if code == ",":
        is_list = before.code in "oOAFG" or (before.code in "TK" and before.code == shape[index + 1])
        names_body = shape[index - 1] in "TKDPQ" and is_body(source, index + 1, end)
        is_dated_theme = "T" in shape[:first] and _THEME_BEFORE_DATE.match(shape, first, index + 2)
        return (index, index + 1) if (opens and not is_list) or names_body or is_dated_theme else None
    if not words[index].text.endswith("."):
        return None
    ends_abbreviated = opens and code in "WIBQ" and shape[index + 1] in "Ko" and not words[index + 1].text.islower()
    return (index + 1, index + 1) if ends_abbreviated or _ends_with_number(source, index, end) else None


def _ends_with_number(source: Source, index: int, end: int) -> bool:
    """The stop of `Unfallverhütung 6.` or `Band 11.` also ends the statement; that of `des 6. Kongresses` does not."""
    shape, before = source.shape, source.words[index - 1]
    if shape[index] == "D" or not number_of(source.words[index]):
        return False
    if kind_of(before.text) == "volume":
        return True
    if kind_of(source.words[index + 1].text) == "volume" or shape[index + 1] in PARTICLES.replace("a", "") + "-,kM":
        return shape[index + 1] in "ilp" and source.words[index + 1].text.istitle()
    congress = _NUMBERED.match(shape, index, end)
    is_counting = congress and not (_NUMBERED.match(shape, index + 1, end) or _WRAPS.match(shape, congress.end(), end))
    return before.code not in PARTICLES + "-+" and not is_counting


def is_body(source: Source, start: int, end: int) -> bool:
    """Whether words that stand alone begin like a body's name, not like `Gesellschaft im Wandel`."""
    if end - start == 1 and "body" in source.words[start].roles:
        return True
    match = _BODY.match(source.shape, start, end)
    if not match or "T" in source.shape[start:end]:
        return False
    languages = source.words[match.end() - 1].languages
    return not (match["genitive"] and languages and source.lexicon.grammar(languages[0]).compounds)


def number_of(word: Word) -> int:
    """The value of a number in any form, or 0."""
    text = word.text.rstrip(".")
    if _ROMAN.fullmatch(text):
        return roman_value(text) or 0
    return word.value if word.code in "nNoOR" else 0


def _is_volume(source: Source, start: int, end: int) -> bool:
    return any(
        designated_volume(source, start, stop)[0] == start for stop in (start + 2, start + 3) if start < stop <= end
    )


def congress_volume(source: Source, start: int, end: int) -> tuple[int, int]:
    """Like `designated_volume`. After a congress in the plural, a bare number counts volumes too."""
    words = source.words[start:end]
    is_plural = any(word.term and word.term.is_plural for word in words) and not _NUMBERED.search(
        source.shape, start, end
    )
    found = designated_volume(source, start, end)
    return (end - 1, value) if is_plural and not found[1] and (value := number_of(words[-1])) else found


def designated_volume(source: Source, start: int, end: int) -> tuple[int, int]:
    """Where `Band 11`, `Jg. 3` or `3. Folge` begins at the end of a range, and its number; else the end and 0."""
    words = source.words
    if end - start < 2:
        return end, 0
    last, at = words[end - 1], end - 2
    if at > start and words[at].text == ".":
        at -= 1
    if kind_of(words[at].text) == "volume" and (value := number_of(last)):
        return at, value
    if kind_of(last.text) == "volume" and len(last.text) > 2 and words[end - 2].code in "oOR":
        return end - 2, words[end - 2].value
    return end, 0
