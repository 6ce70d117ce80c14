"""Read from a page or a name within which other congress an event took place, and which part of it the event is."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.numerals import full_year
from normalize.lexicon.tables import read_table
from normalize.parse.source import Source
from normalize.resources import LEXICONS

Range = tuple[int, int]

_HOST = Pattern(
    """[not isbd_mark square comma colon stop dash round]+
    ([comma dash open] initials{1,2} [apostrophe dash]? any_year? close? | open ordinal [not round]+ close)?""",
    "[the 5th Conference on Dunes (ICD 2015)], Porto",
)
_AN_EVENT = Pattern("[any_term initials any_ordinal any_year]", "the [Conference] on Dunes")
_COUNTED_EVENT = Pattern("[article genitive]? any_ordinal [not site date]* [any_term initials]", "[the 5th Conference]")
_NAMED_EVENT = Pattern(
    "[article genitive]? ([content any_year]* term not_before(site) | [content]{0,2} [apostrophe dash]? any_year)",
    "[the European Conference] on Dunes",
)
_DATED = Pattern("initials before([apostrophe dash]? any_year)", "[ECAI] 2012")
_BRACKETED = Pattern("after(open) initials before(close)", "Workshop on Peat ([WOP])")
_IN_THEME = Pattern("any_term [about topic] [not isbd_mark colon dash open any_term]* end", "[Workshop on Peat and]")
_WITH_PAPERS = Pattern("wrapper [and comma] end", "[Abstracts and]")
_BEFORE_PAPERS = Pattern("[and comma] wrapper", "[and Abstracts]")
_OWN_YEAR = re.compile(r"(?<=[^\W\d_]{2})(?:[-'’]?((?:19|20)\d\d)|['’*](\d\d)|-(0\d))$")
_STATEMENT_ENDS = one_of("isbd_mark square")
_NO_NAME = one_of("wrapper particle held cue isbd_mark comma colon stop dash round square any_quote")
_NO_HOST_WORD = one_of("wrapper held any_year month day_month digit_date numeral")
_ROLES = ("host", "at", "peer")


class Division(NamedTuple):
    """A text, parted into what it says of the event and of its host."""

    own: str
    """Everything but the host."""
    lead: str
    """The event's words before the host, or after it if the host comes first."""
    host: str
    """Without its number and date; empty if there is none."""
    host_number: int
    is_cued: bool
    """Whether words such as `co-located with` mark the host, which is otherwise what stands beside a part."""
    parts: tuple[str, ...]
    """The kinds of `lexicons/authority/satellites.tsv` that the event is: doctoral, poster."""
    acronyms: tuple[str, ...]
    """Those outside a cued host that are dated or in brackets."""
    years: tuple[int, ...]
    """Those of all dated acronyms."""


class _Cues:
    def __init__(self) -> None:
        rows = [cells for _, cells in read_table(LEXICONS / "authority" / "satellites.tsv", ("words", "kind"), 2)]
        entries = sorted(((word, kind) for words, kind in rows for word in words.split("|")), key=lambda e: -len(e[0]))
        self.kinds = ["", *(kind for _, kind in entries)]
        forms = (re.escape(word).replace(r"\*", r"\w*") for word, _ in entries)
        self._pattern = re.compile(rf"(?:{'|'.join(f'({form})' for form in forms)})(?!\w)", re.IGNORECASE)
        self._beginnings = {word[:2] for word, _ in entries}

    def find(self, source: Source) -> dict[int, str]:
        """The kind of each word that begins an entry."""
        found, count = {}, len(source.words)
        for index, word in enumerate(source.words):
            if word.key[:2] in self._beginnings and (
                match := self._pattern.match(source.slice(index, min(index + 4, count)))
            ):
                found[index] = self.kinds[match.lastindex or 0]
        return found


_cues = cache(_Cues)


def divide(source: Source) -> Division:
    """The host is what a cue leads to. Beside a part such as `Doctoral Symposium`, it is the rest of the statement."""
    shape, kinds, count = source.shape, _cues().find(source), len(source.words)
    cue, (start, end) = next(_cued_hosts(source, kinds), (count, (count, count)))
    parts = {
        index: kind
        for index, kind in kinds.items()
        if kind not in _ROLES and not cue <= index < end and _is_part(source, index)
    }
    own = f"{source.slice(0, cue)} {source.slice(end, count)}".strip()
    host = range(start, end) if cue < count or not parts else _beside(shape, min(parts))
    words = [index for index in host if shape[index] not in _NO_HOST_WORD and not _is_of_part(source, index, parts)]
    lead = _trimmed(source, _statement(shape, cue - 1)[0], cue) or _trimmed(source, 0, cue)
    marked = sorted({found.start() for pattern in (_DATED, _BRACKETED) for found in pattern.finditer(shape)})
    dated = dict(_years(source)) if c.INITIALS in shape or c.SHORT_YEAR in shape else {}
    return Division(
        own,
        lead or _trimmed(source, end, count),
        "".join([_OWN_YEAR.sub("", source.words[index].raw) for index in words]).strip(),
        next((source.words[index].value for index in host if shape[index] in c.ORDINAL), 0),
        cue < count,
        tuple(sorted(set(parts.values()))),
        tuple(_OWN_YEAR.sub("", source.words[index].text) for index in sorted({*marked, *dated}) if not cue <= index < end),
        tuple(sorted(set(dated.values()))),
    )


def _cued_hosts(source: Source, kinds: dict[int, str]) -> Iterator[tuple[int, Range]]:
    """Each cue with the words of its host."""
    shape = source.shape
    for index, code in enumerate(shape):
        kind = kinds.get(index, "")
        if kind == "peer" or not (kind in _ROLES or code in (c.CONTEXT, c.GENITIVE)):
            continue
        start = index + 1
        if kind == "host" and code != c.CONTEXT:  # `a satellite meeting of`, `Satellitensymposium zum`
            start += shape[start : start + 1] in tuple(c.ANY_TERM) or source.slice(start, min(start + 1, len(shape))) == "event"
            if shape[start : start + 1] not in tuple(c.LINK + c.RANGE) or shape[start] == c.ABOUT:
                continue
        if not (host := _HOST.match(shape, start)) or not _AN_EVENT.search(shape, start, host.end()):
            continue
        if kind == "host":
            is_host = code == c.CONTEXT or _is_congress(source, start + 1, host.end())
        elif code == c.CONTEXT:
            is_host = _names_event(shape, kinds, 0, index) or _names_event(shape, kinds, host.end(), len(shape))
        else:
            is_named = _names_event(shape, kinds, _statement(shape, index)[0], index) and shape[index - 1] != c.WRAPPER
            is_counted = _COUNTED_EVENT.match(shape, start, host.end())
            is_host = is_named and bool(is_counted or (code not in c.GENITIVE + c.OCCASION and _is_congress(source, start, host.end())))
        if is_host:
            yield index + (code in c.ANY_TERM), (start, host.end())


def _is_congress(source: Source, start: int, end: int) -> bool:
    shape = source.shape
    return start < end and bool(
        _COUNTED_EVENT.match(shape, start, end)
        or _OWN_YEAR.search(source.words[start].text)
        or (_NAMED_EVENT.match(shape, start, end) and _is_named_or_initials(source, start, end))
    )


def _is_named_or_initials(source: Source, start: int, end: int) -> bool:
    """`at Oxford 1990` names a town, and `at ECAI 1990` a congress."""
    return c.TERM in source.shape[start:end] or c.INITIALS in source.shape[start : start + 3]


def _names_event(shape: str, kinds: dict[int, str], start: int, end: int) -> bool:
    has_part = any(start <= index < end and kind not in _ROLES for index, kind in kinds.items())
    return has_part or c.TERM in shape[start:end] or bool(_DATED.search(shape, start, end)) or c.WEAK_TERM in shape[max(start, end - 1) : end]


def _is_part(source: Source, index: int) -> bool:
    """Not a word of the theme, not one of the kinds of papers in a volume, and no German genitive."""
    shape, word = source.shape, source.words[index]
    if c.ISBD_SLASH in shape[:index] or any(other.term and other.term.kind == "exhibition" for other in source.words):
        return False
    if word.code in c.ANY_TERM:
        before = [other for other in source.words[max(index - 4, 0) : index] if other.particle_in]
        return not word.key.endswith("s") or not any(other.particle_in == ("de",) or other.key == "des" for other in before)
    if _WITH_PAPERS.search(shape, max(index - 2, 0), index) or _BEFORE_PAPERS.match(shape, index + 1):
        return False
    start, end = _statement(shape, index)
    is_stated = _AN_EVENT.search(shape, start, end)
    return bool(is_stated) and not _IN_THEME.search(shape, start, index)


def _is_of_part(source: Source, index: int, parts: dict[int, str]) -> bool:
    """The part's own words: `Doctoral Symposium`, `Poster Track`."""
    if index in parts:
        return True
    word = source.words[index]
    is_near = index - 1 in parts or (index - 2 in parts and not source.words[index - 1].particle_in)
    return is_near and (word.code in c.ANY_TERM or word.key.rstrip("s.") in _cues_of_parts)


_cues_of_parts = ("track", "d", "")


def _statement(shape: str, index: int) -> Range:
    """The words between the two ISBD marks around a word."""
    start = max(shape.rfind(code, 0, max(index, 0)) for code in _STATEMENT_ENDS) + 1
    return start, min([found for code in _STATEMENT_ENDS if (found := shape.find(code, max(index, 0))) >= 0] or [len(shape)])


def _beside(shape: str, index: int) -> range:
    return range(*_statement(shape, index))


def _trimmed(source: Source, start: int, end: int) -> str:
    words = source.shape[start:end]
    first, last = end - len(words.lstrip(_NO_NAME)), start + len(words.rstrip(_NO_NAME))
    return source.slice(first, last) if first < last else ""


def _years(source: Source) -> Iterator[tuple[int, int]]:
    """Each acronym that has a year, in one word with it or after it."""
    for index, word in enumerate(source.words):
        if word.code == c.INITIALS and (match := _OWN_YEAR.search(word.text)):
            yield index, int(match[1]) if match[1] else full_year(int(match[2] or match[3]))
    for found in _DATED.finditer(source.shape):
        word = next(word for word in source.words[found.end() :] if word.code in c.ANY_YEAR)
        yield found.start(), word.value if word.code == c.YEAR else full_year(word.value % 100)
