"""Part a page or a name into what it says of the event, and what it says of the congress that hosts the event."""

import re
from collections.abc import Iterator
from itertools import dropwhile
from typing import NamedTuple

from normalize.authority.comparison.satellites import AN_EVENT, AT, FRAME, HOST, PEER, kinds_in, parts_in, statement
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.numerals import full_year
from normalize.parse.source import Source

_HOST = Pattern(
    """[not isbd_mark square comma colon stop dash round]+ (after(initials) dash any_year)?
    ([comma dash open] initials{1,2} [apostrophe dash]? any_year? close? | open ordinal [not round]+ close)?""",
    "[the 5th Conference on Dunes (ICD 2015)], Porto",
)
_COUNTED = Pattern("[article genitive]? any_ordinal [not site date]* [any_term initials]", "[the 5th Conference]")
_NAMED = Pattern(
    """[article genitive]?
    ([content any_year]* term not_before(site) | [content]? initials [content]? [apostrophe dash]? any_year)""",
    "[the European Conference] on Dunes",
)
_DATED = Pattern("initials before([apostrophe dash]? any_year)", "[ECAI] 2012")
_THEME_FOLLOWS = Pattern("[content]{0,2} any_term about", "[Doctoral Students Workshop on] Peat")
_BRACKETED = Pattern("after(open) initials before(close)", "Workshop on Peat ([WOP])")
_OWN_YEAR = re.compile(r"(?<=[^\W\d_]{2})(?:[-'’]?((?:19|20)\d\d)|['’*](\d\d)|-(0\d))$")
_NO_NAME = one_of("particle cue wrapper isbd_mark comma colon stop dash round square any_quote")
_NO_HOST_WORD = one_of("wrapper held any_year month day_month digit_date numeral")
_LEADS_TO_HOST = tuple(one_of("link range").replace(c.ABOUT, ""))
_BEFORE_A_PUBLICATION = one_of("published wrapper ellipsis open_square")
_MOST_CUES = 30


class Division(NamedTuple):
    """A text, parted."""

    own: str
    """Everything but a cued host."""
    lead: str = ""
    """The event's words before a cued host, or after it if the host comes first."""
    host: str = ""
    """Without its number and date; empty if there is none."""
    host_number: int = 0
    cue: str = ""
    """Words such as `co-located with`, and the first of the host. Without them, a host is what stands beside a part."""
    parts: tuple[str, ...] = ()
    """The parts of a congress that the event is: doctoral, poster."""
    is_dependent: bool = False
    """Whether it is such a part and has no theme of its own."""
    acronyms: tuple[str, ...] = ()
    """Those outside a cued host that are dated or in brackets."""
    years: tuple[int, ...] = ()
    """Those of all dated acronyms."""


def divide(source: Source) -> Division:
    """The host is what a cue leads to. Beside a part such as `Doctoral Symposium`, it is the rest of the statement."""
    shape, kinds, count = source.shape, kinds_in(source), len(source.words)
    if not (kinds or c.CONTEXT in shape or c.INITIALS in shape or source.count_terms() > 1):
        return Division(source.text)
    parts = parts_in(source, kinds)
    cue, start, end = next(_cued_hosts(source, kinds, parts), (count, count, count))
    parts = {index: kind for index, kind in parts.items() if not cue <= index < end}
    own_words = _words_of_parts(shape, kinds, parts)
    is_dependent = bool(parts) and not _has_theme(shape, own_words, cue)
    host = range(*statement(shape, min(parts))) if is_dependent and cue == count else range(start, end)
    kept = (index for index in host if shape[index] not in _NO_HOST_WORD and index not in own_words)
    words = [source.words[index].raw for index in dropwhile(lambda index: shape[index] in _NO_NAME, kept)]
    dated = dict(_years(source))
    marked = sorted({*dated, *(found.start() for found in _BRACKETED.finditer(shape))})
    return Division(
        f"{source.slice(0, cue)} {source.slice(end, count)}".strip(),
        _lead(source, cue, end, parts) if cue < count else "",
        "".join([_OWN_YEAR.sub("", word) for word in words]).strip(),
        next(
            (source.words[index].value for index in host if shape[index] in c.ORDINAL and _counts_host(index, parts)), 0
        ),
        source.slice(cue, start + 1) if cue < count else "",
        tuple(sorted(set(parts.values()))),
        is_dependent,
        tuple(_OWN_YEAR.sub("", source.words[index].text) for index in marked if not cue <= index < end),
        tuple(sorted(set(dated.values()))),
    )


def _has_theme(shape: str, own_words: set[int], cue: int) -> bool:
    """`Doctoral Workshop on Peat` has one, and so has `Peat Doctoral Workshop` before a cue."""
    if cue == len(shape):
        return bool(_THEME_FOLLOWS.match(shape, max(own_words)))
    return any(shape[index] in c.WORD and index not in own_words for index in range(statement(shape, cue)[0], cue))


def _counts_host(index: int, parts: dict[int, str]) -> bool:
    """The `2nd` of `2nd Doctoral Symposium` does not."""
    return index + 1 not in parts


def _cued_hosts(source: Source, kinds: dict[int, str], parts: dict[int, str]) -> Iterator[tuple[int, int, int]]:
    """Each cue, with the start and the end of its host."""
    everyday = (word.code == c.WEAK_TERM and word.text.islower() for word in source.words)  # week, discussions
    shape = "".join(
        [c.LOWER if is_everyday else code for code, is_everyday in zip(source.shape, everyday, strict=True)]
    )
    cues = [at for at, code in enumerate(shape) if kinds.get(at) in (HOST, AT) or code in c.CONTEXT + c.GENITIVE]
    for cue in cues[:_MOST_CUES]:
        kind, code, start = kinds.get(cue), shape[cue], cue + 1
        if kind == HOST and code != c.CONTEXT:  # `a satellite meeting of`, `Satellitensymposium Torf zum`
            links = (at for at in range(start, min(start + 3, len(shape))) if shape[at] in _LEADS_TO_HOST)
            start = next(links, len(shape) - 1) + 1
        host = _HOST.match(shape, start)
        if kind == PEER or not host or not AN_EVENT.search(shape, start, end := host.end()):
            continue
        if code == c.CONTEXT:
            is_host = _has_event(shape, cue, end, parts) or (kind == HOST and not _is_publication(source, cue, end))
        elif kind == HOST:
            is_host = _is_congress(source, start, end)
            cue = start - 1 if code in c.ANY_TERM or shape[cue - 1 : cue] != c.ARTICLE else cue
        else:
            first = statement(shape, cue)[0]
            is_named = _names_event(shape, first, cue, parts) and (shape[cue - 1] != c.WRAPPER or cue - 1 in parts)
            is_loose = code in c.GENITIVE + c.OCCASION  # these mostly lead to a body, or to the congress itself
            is_host = is_named and bool(
                _COUNTED.match(shape, start, end) if is_loose else _is_congress(source, start, end)
            )
        if is_host:
            yield cue, start, end


def _is_congress(source: Source, start: int, end: int) -> bool:
    """`at ECAI 1990` names one, and `at Oxford 1990` a town."""
    is_named = _COUNTED.match(source.shape, start, end) or _NAMED.match(source.shape, start, end)
    return bool(is_named or _OWN_YEAR.search(source.words[start].text))


def _is_publication(source: Source, cue: int, end: int) -> bool:
    """What appears `in conjunction with the exhibition` is its catalogue."""
    is_exhibition = any(word.term and word.term.kind == "exhibition" for word in source.words[cue:end])
    return is_exhibition or not cue or source.shape[cue - 1] in _BEFORE_A_PUBLICATION


def _has_event(shape: str, cue: int, end: int, parts: dict[int, str]) -> bool:
    """`Vorträge im Rahmen des 9. Moortags` are the Moortag's own; a satellite is named before or after its host."""
    is_near = c.WEAK_TERM in shape[statement(shape, cue)[0] : cue]
    return is_near or _names_event(shape, 0, cue, parts) or _names_event(shape, end, len(shape), parts)


def _names_event(shape: str, start: int, end: int, parts: dict[int, str]) -> bool:
    has_term = c.TERM in shape[start:end] or shape[start:end].endswith(c.WEAK_TERM)
    return has_term or any(start <= index < end for index in parts) or bool(_DATED.search(shape, start, end))


def _words_of_parts(shape: str, kinds: dict[int, str], parts: dict[int, str]) -> set[int]:
    """Each part with the term after it: `Doctoral Symposium`, `Poster Track`."""
    words = {*parts, *(index for index, kind in kinds.items() if kind == FRAME and index > min(parts, default=index))}
    for index in range(min(parts, default=len(shape)), len(shape)):
        if index - 1 in words and shape[index] in c.ANY_TERM:
            words.add(index)
    return words


def _lead(source: Source, cue: int, end: int, parts: dict[int, str]) -> str:
    shape = source.shape
    for first, last in ((statement(shape, cue)[0], cue), (0, cue), (end, len(shape))):
        if words := [index for index in range(first, last) if shape[index] not in _NO_NAME or index in parts]:
            return source.slice(words[0], words[-1] + 1)
    return ""


def _years(source: Source) -> Iterator[tuple[int, int]]:
    """Each acronym that has a year, in one word with it or after it."""
    for index, word in enumerate(source.words):
        if word.code == c.INITIALS and (match := _OWN_YEAR.search(word.text)):
            yield index, int(match[1]) if match[1] else full_year(int(match[2] or match[3]))
    for found in _DATED.finditer(source.shape):
        for word in source.words[found.end() : found.end() + 2]:
            if word.code in c.ANY_YEAR:
                yield found.start(), word.value if word.code == c.YEAR else full_year(word.value % 100)
                break
