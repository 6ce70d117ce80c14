"""Cut a title page into its statements, and find a volume number at the end of one."""

import re
from itertools import pairwise
from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either, one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.numerals import roman_value
from normalize.lexicon.word import Word
from normalize.parse.source import Source
from normalize.serials.words import PUBLICATION_DATE, kind_of

_BEFORE_TERM = "[attribute word initials month body weak_body town and dash]{0,8}"
_ORDINAL_JOINT = "[dash and comma plus range]"
_MARK = "[isbd_mark comma stop colon]"
_CONGRESS = Pattern(
    f"article? initials? any_ordinal ({_ORDINAL_JOINT} any_ordinal)? {_BEFORE_TERM} any_term", "[the 3rd Peat Congress]"
)
_NUMBERED_TERM = Pattern(
    f"any_ordinal ({_ORDINAL_JOINT} article? any_ordinal){{0,3}} {_BEFORE_TERM} any_term", "des [6. und 7. Kongresses]"
)
_REST_OF_WRAPPER = Pattern(
    "[lower wrapper]{1,2} [genitive locative] article? any_ordinal", "Conference [record of the 9th] Peat Symposium"
)
_UNNUMBERED_CONGRESS = Pattern("article? attribute{0,4} term", "[The International Symposium] on Peat")
_UNSPECIFIC_TITLE = Pattern(
    f"[formal frequency]{{0,2}} wrapper (and? wrapper){{0,3}} (end | {_MARK} | of_congress)",
    "[Proceedings of the Peat Symposium]",
    of_congress="[article link] [not comma stop isbd_colon semicolon isbd_slash]{0,12} any_term",
)
_OPENS_STATEMENT = either(_CONGRESS, _UNNUMBERED_CONGRESS, _UNSPECIFIC_TITLE)
_CUE_BEFORE_HOST = Pattern(
    "[occasion context held] [article link but about]{0,3} before(congress | attribute{1,4} term)",
    "Peat Symposium [held at the] 3rd Soil Congress",
    congress=_CONGRESS,
)
_LINK_TO_HOST = Pattern(
    "[locative preposition] [article genitive]? before(any_ordinal [attribute word initials]{0,6} any_term)",
    "Symposium on Peat [at the] 3rd Soil Congress",
)
_NAMED_MEETING = Pattern("(term [not term]+ | capitalised term) end", "3. [Kongress für Hygiene]")
_PART_AFTER_CUE = Pattern(
    "colon? [article genitive]? (wrapper [article genitive]{1,2})? any_ordinal? [attribute word]{0,3} term:(term)",
    "[einem Symposium] über Torf",
)
_MODIFIER = Pattern("[attribute word]{0,3} term word", "Learning with [Virtual Exhibition Tools]")
_PART_AFTER_AND = Pattern(
    "[article genitive]? attribute{0,2} term:(term) [about topic quote]", "3rd Soil Congress and [Symposium on] Peat"
)
_INSTITUTION_WITH_SUBJECT = Pattern(
    "article? [adjective initials]{0,3} capitalised{0,3} institution adjective{0,2} "
    "([topic geographic] | of:(genitive))",
    "[Gesellschaft für] Moorkunde",
)
_REGIONAL_INSTITUTION = Pattern(
    "article? adjective{0,2} geographic [adjective capitalised]{0,3} institution", "[British Peat Society]"
)
_GROUP_WITH_SUBJECT = Pattern("article? adjective{1,3} weak_body [topic genitive]", "[European Group for] Peat")
_BEGINS_BODY = either(_INSTITUTION_WITH_SUBJECT, _REGIONAL_INSTITUTION, _GROUP_WITH_SUBJECT)
_MEETING_OF_BODY = Pattern(
    "any_ordinal attribute{0,4} term genitive article? [adjective capitalised]{0,4} institution "
    "[not quote theme_cue]{0,12} end",
    "[6. Tagung der Gesellschaft für Moorkunde]",
)
_SERIES_STATEMENT = Pattern("open [not round]{1,40} semicolon [not round]{1,8} close", "Torf [(Moorstudien ; 12)]")
_THEME_BEFORE_DATE = Pattern(
    "(quote [not quote]* quote | article? noun+ joint+ noun (noun | joint)*) comma [date town] end",
    "3. Tagung : [Moore und Klima, 1983]",
    noun="[word adjective]",
    joint="[particle but range]",
)
_ENDS_OPEN = Pattern(f"((start | particle) any_ordinal | particle | attribute | dash | {_MARK}) end", "Akten [des 6.]")
_NOUN_GOES_ON = Pattern("[any_term wrapper institution] [theme_link preposition and]", "[Symposium On] Peat")
_TITLE_AFTER_STOP = Pattern("[capitalised initials body area] [wrapper digit_ordinal]", "Torf der [U.S.A. 3.] Tagung")
_STRAY = one_of("comma stop dash isbd_colon semicolon")
_ROMAN = re.compile(r"[IVX]|[IVXL]{2,8}")
_SHORT_ABBREVIATION = 2
_LONGEST_QUOTATION = 60


class Statement(NamedTuple):
    """A range of words, and the class of the mark before it."""

    start: int
    end: int
    mark: str


def join_lines(lines: list[str], lexicon: Lexicon) -> str:
    """A line of a title page ends a statement, unless the phrase plainly goes on."""
    pieces = lines[:1]
    sources = [Source(line, lexicon) for line in lines] if len(lines) > 1 else []
    for before, after in pairwise(sources):
        is_open = _ENDS_OPEN.search(before.shape) or after.shape[0] in c.ISBD_MARK + c.COLON
        goes_on = after.text[0].islower() or _NOUN_GOES_ON.match(before.shape[-1] + after.shape[0])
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
            found += [Statement(first, index, mark), Statement(index + 1, series.end() - 1, c.OPEN)]
            first, mark, index = series.end(), c.STOP, series.end()
        elif gap := _boundary(source, first, index, end):
            found.append(Statement(first, gap[0], mark))
            lists_bodies = code == c.COMMA and mark == c.ISBD_SLASH
            mark = code if code in c.ISBD_SLASH + c.SEMICOLON else mark if lists_bodies else c.STOP
            first = index = gap[1]
        elif code in c.QUOTE + c.OPEN:
            closing = c.QUOTE if code == c.QUOTE else c.CLOSE
            index = max(shape.find(closing, index + 1, min(index + _LONGEST_QUOTATION, end)), index) + 1
        else:
            index += 1
    found.append(Statement(first, end, mark))
    return [trimmed for statement in found if (trimmed := trim(source, statement))]


def trim(source: Source, statement: Statement) -> Statement | None:
    """A statement without the marks around it; None if no word is left."""
    start, end, mark = statement
    while start < end and source.shape[start] in _STRAY + c.CLOSE:
        start += 1
    while start < end and source.shape[end - 1] in _STRAY + c.OPEN and source.words[end - 1].text not in "?!":
        end -= 1
    return Statement(start, end, mark) if source.bare(start, end) else None


def _boundary(source: Source, first: int, index: int, end: int) -> tuple[int, int] | None:
    """Where the statement that began at `first` ends and the next begins, if that is at this word."""
    shape, words = source.shape, source.words
    code = shape[index]
    if code in one_of("isbd_colon colon isbd_slash semicolon"):
        return index, index + 1
    if index == first:
        follows_mark = index and shape[index - 1] in c.SEMICOLON + c.STOP
        is_volume = follows_mark and index + 1 < end and words[index].text.endswith(".")
        return (index + 1, index + 1) if is_volume and _ends_with_number(source, index, end) else None
    if (code in c.CREDIT or PUBLICATION_DATE.match(shape, index, end)) and shape[index - 1] not in c.AND + c.CREDIT:
        return index, index
    if (hosted := _CUE_BEFORE_HOST.match(shape, index, end)) and c.TERM in shape[first:index]:
        return index, hosted.end()
    if part := _part_boundary(source, first, index, end):
        return index, part
    if code in c.THEME_CUE + c.QUOTE and _MEETING_OF_BODY.search(shape, first, index):  # the theme of this one meeting
        return index, index + (code == c.THEME_CUE)
    if index + 1 == end:
        return None
    opens = bool(_OPENS_STATEMENT.match(shape, index + 1, end)) or _is_volume(source, index + 1, end)
    before = words[index - 1]
    if code == c.STOP:
        is_abbreviation = len(before.text) <= _SHORT_ABBREVIATION and before.text.istitle() and before.code != c.ROMAN
        goes_on = is_abbreviation or words[index + 1].text.islower() or _is_volume(source, index - 1, end)
        goes_on = goes_on or (words[index].text != "." and shape[index + 1] in c.DATE + c.YEAR)
        return (index + 1, index + 1) if opens or not goes_on else None
    if code == c.DASH and words[index].raw[0] == " " and before.code not in c.ORDINAL and opens:
        return index, index + 1
    if code == c.COMMA:
        is_repeated = before.code in c.TERM + c.WRAPPER and before.code == shape[index + 1]
        is_list = is_repeated or before.code in c.ORDINAL + c.ATTRIBUTE
        names_body = shape[index - 1] in one_of("term wrapper date town area") and is_body(source, index + 1, end)
        is_dated_theme = c.TERM in shape[:first] and _THEME_BEFORE_DATE.match(shape, first, index + 2)
        return (index, index + 1) if (opens and not is_list) or names_body or is_dated_theme else None
    if not words[index].text.endswith("."):
        return None
    ends_abbreviated = opens and _TITLE_AFTER_STOP.match(shape, index) and not words[index + 1].text.islower()
    return (index + 1, index + 1) if ends_abbreviated or _ends_with_number(source, index, end) else None


def _part_boundary(source: Source, first: int, index: int, end: int) -> int:
    """ZDB 3.5: where the next meeting begins, if this word joins a congress and one of its parts; else 0."""
    shape, word = source.shape, source.words[index]
    is_cue = kind_of(word.text) == "part"
    if not (is_cue or word.code == c.AND or "during" in word.roles):
        return 0
    if not (source.words[index - 1].stem == "theme" or _NAMED_MEETING.search(shape, first, index)):
        return 0
    if "during" in word.roles and (host := _LINK_TO_HOST.match(shape, index, end)):
        return host.end()
    pattern = _PART_AFTER_CUE if is_cue else _PART_AFTER_AND if word.code == c.AND else None
    part = pattern.match(shape, index + 1, end) if pattern else None
    if not part or shape[index - 1] in c.PARTICLE + c.ATTRIBUTE:
        return 0
    term = source.words[part.start("term")].term
    is_plural = term and term.is_plural and c.GENITIVE not in part[0]  # des Workshops is one
    is_english = any(source.lexicon.grammar(language).premodifiers for language in word.languages)
    return 0 if is_plural or (is_english and _MODIFIER.match(shape, index + 1, end)) else index + 1


def _ends_with_number(source: Source, index: int, end: int) -> bool:
    """The stop of `Unfallverhütung 6.` or `Band 11.` also ends the statement; that of `des 6. Kongresses` does not."""
    shape, before = source.shape, source.words[index - 1]
    if shape[index] == c.DATE or not number_of(source.words[index]):
        return False
    if kind_of(before.text) == "volume":
        return True
    goes_on = shape[index + 1] in one_of("particle dash comma counted month but article")
    if goes_on or kind_of(source.words[index + 1].text) == "volume":
        return shape[index + 1] in one_of("about locative preposition") and source.words[index + 1].text.istitle()
    congress = _NUMBERED_TERM.match(shape, index, end)
    is_wrapper = congress and _REST_OF_WRAPPER.match(shape, congress.end(), end)
    is_counting = congress and not (is_wrapper or _NUMBERED_TERM.match(shape, index + 1, end))
    return before.code not in one_of("particle dash plus") and not is_counting


def is_body(source: Source, start: int, end: int) -> bool:
    """Whether words that stand alone begin like a body's name, not like `Gesellschaft im Wandel`."""
    if end - start == 1 and "body" in source.words[start].roles:
        return True
    match = _BEGINS_BODY.match(source.shape, start, end)
    if not match or c.TERM in source.shape[start:end]:
        return False
    languages = source.words[match.end() - 1].languages
    return not (match["of"] and languages and source.lexicon.grammar(languages[0]).compounds)


def number_of(word: Word) -> int:
    """The value of a number in any form, or 0."""
    text = word.text.rstrip(".")
    if _ROMAN.fullmatch(text):
        return roman_value(text) or 0
    return word.value if word.code in c.NUMERAL else 0


def _is_volume(source: Source, start: int, end: int) -> bool:
    return any(
        designated_volume(source, start, stop)[0] == start for stop in (start + 2, start + 3) if start < stop <= end
    )


def congress_volume(source: Source, start: int, end: int) -> tuple[int, int]:
    """Like `designated_volume`. After a congress in the plural, a bare number counts volumes too."""
    words = source.words[start:end]
    is_numbered = _NUMBERED_TERM.search(source.shape, start, end)
    is_plural = not is_numbered and any(word.term and word.term.is_plural for word in words)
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
    if kind_of(last.text) == "volume" and len(last.text) > _SHORT_ABBREVIATION and words[end - 2].code in c.ANY_ORDINAL:
        return end - 2, words[end - 2].value
    return end, 0
