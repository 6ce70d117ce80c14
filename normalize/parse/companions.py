"""Other names on the page: parallel names, an acronym, a series name, and congresses that met jointly."""

import re
from itertools import pairwise

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse.candidate import Candidate
from normalize.parse.heads import trim
from normalize.parse.source import Source

_NUMBERED_ACRONYM = re.compile(r"(?<=[^\W\d]{3})(?:-(\d{1,3}|[IVX]{1,6})|((?:19|20)\d\d))$")
_BEFORE_ITS_ACRONYM = Pattern("(date? [comma open colon isbd_colon dash])?", "Symposium on Peat [(]SOP)")
_BETWEEN_JOINT_NAMES = Pattern(
    """[comma open]? initials* dash? [date small_number]* close? (locative? town+)? [comma semicolon]? and article? end
     | comma digit_ordinal semicolon end | plus end""",
    "Symposium on Peat [(SOP 2004) and the]",
)
_MOST_JOINT, _MOST_PARALLEL = 4, 8


def acronym_of(text: str) -> tuple[str, str | None, str | None]:
    """The initials of `ICOTOM-12` or `ICCS2004`, and the number or year attached to them."""
    match = None if text.isalpha() else _NUMBERED_ACRONYM.search(text)
    return (text[: match.start()], match[1], match[2]) if match else (text, None, None)


def acronym_beside(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """The acronym right after the name, or a dated one that opens the title."""
    found = None
    for candidate in ranked:
        if candidate.kind == "acronym":
            start = candidate.head[0]
            if start >= chosen.end and _BEFORE_ITS_ACRONYM.fullmatch(source.shape, chosen.end, start):
                return candidate
            if candidate.head[1] <= chosen.head[0] and candidate.is_dated:
                found = found or candidate
    return found


def series_name(source: Source, chosen: Candidate, ranked: list[Candidate]) -> Candidate | None:
    """§ 482: a numbered name that follows an unnumbered one with a special theme."""
    if chosen.number[1] or not chosen.theme[1]:
        return None
    for other in ranked:
        between = source.shape[chosen.end : other.start]
        if other.number[1] and other.is_named and between in (c.COMMA, c.ISBD_COLON, c.STOP):
            return other
    return None


def joint_candidates(source: Source, chosen: Candidate, ranked: list[Candidate]) -> list[Candidate]:
    """The congresses that `and` joins to the chosen one."""
    by_term: dict[int, Candidate] = {}
    for candidate in ranked:
        if candidate.kind == "term" and not candidate.is_weak:
            by_term.setdefault(candidate.term, candidate)
    if chosen.term >= 0:
        by_term[chosen.term] = chosen
    row = sorted(by_term.values(), key=lambda candidate: candidate.start)
    joined = [pair for pair in pairwise(row) if pair[0].end <= pair[1].start and _met_together(source, *pair)]
    own = chosen.term if chosen.term >= 0 or not row else row[0].term
    members = {candidate.term: candidate for pair in joined for candidate in pair}
    return [candidate for term, candidate in members.items() if term != own][:_MOST_JOINT] if own in members else []


def _met_together(source: Source, first: Candidate, second: Candidate) -> bool:
    """Whether `and` joins two names, or each has a number of its own: `7. Moortag, zugleich 12. Torfkongress`."""
    if _BETWEEN_JOINT_NAMES.match(source.shape, first.end, second.start):
        return True
    if not (first.number[1] and second.number[1] and second.is_named):
        return False
    if second.is_host and not any("joint" in word.roles for word in source.words[first.end : second.start]):
        return False
    is_other = source.words[first.number[0]].value != source.words[second.number[0]].value
    return is_other and c.EQUALS not in source.shape[first.end : second.start]


def parallel_candidates(source: Source, chosen: Candidate, ranked: list[Candidate]) -> list[Candidate]:
    """The best name in each other part of a title whose parts are joined by ` = `."""
    shape = source.shape
    if chosen.kind != "term":
        return []
    part = shape.count(c.EQUALS, 0, chosen.head[0])
    best: dict[int, Candidate] = {}
    for candidate in ranked:
        if candidate.kind == "term" and candidate.is_named and not candidate.is_weak:
            best.setdefault(shape.count(c.EQUALS, 0, candidate.head[0]), candidate)
    if set(shape).isdisjoint(
        one_of("isbd_mark but equals")
    ):  # bare names: a part is a name even if its term is unknown
        start = 0
        for index, words in enumerate(shape.split(c.EQUALS)[:_MOST_PARALLEL]):
            first = start + (words[:1] in (c.DIGIT_ORDINAL, c.WORD_ORDINAL))
            name = trim(shape, first, start + len(words.split(c.DATE)[0].split(c.COMMA)[0]))
            if name[1] > name[0] and c.TERM not in words:
                best.setdefault(index, Candidate("plain", name))
            start += len(words) + 1
    return [best[index] for index in sorted(best) if index != part][:_MOST_PARALLEL]
