"""The readings in which a term borrows the title of the book as its theme."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.features import title_proper
from normalize.parse.heads import Head, trim
from normalize.parse.source import Source

_AREA = Pattern("[not isbd_mark open_square]*", "Moore : [Schutz und Nutzung] / Anna Berg")
_COLON_AFTER_HEAD = Pattern("[wrapper date]? isbd_colon", "Tagung [1988 :] Moore")
_NO_TITLE = Pattern("[date town term wrapper]", "Tagung : [Proceedings]")
_AFTER_TITLE = one_of("date roman cardinal short_year dash comma")
_NO_TITLE_BY_ITSELF = one_of("wrapper article link but about")


def with_title(source: Source, head: Head, shared: list[str], setting: str, is_named: bool = False) -> list[Candidate]:
    """A candidate for the title, and one for title and subtitle. `setting` says what else stands with the term."""
    found = []
    for words, kind in _titles(source.shape, head):
        title = Candidate(
            "term" if is_named else "title", (head.start, head.end), head.term, words, head.number, head.lead
        )
        title.is_namesake = not words[0] and source.shape[head.start - 1] == c.NAMESAKE
        title.features = [*shared, kind, *["same name"] * title.is_namesake, "title for " + setting]
        title.features += ["exhibition with subtitle"] * (setting == "exhibition" and "and subtitle" in kind)
        title.features += ["title for a name of a kind"] * (not is_named and _is_name_of_a_kind(source, head))
        title.state = "named" if is_named else ""
        found.append(title)
    return found


def _is_name_of_a_kind(source: Source, head: Head) -> bool:
    """A Hessentag or a Sängerfest is known by that name, though the rules find it insufficient."""
    word = source.words[head.term]
    return word.stem == "region" or (word.term is not None and word.term.kind in ("event", "unspecific"))


def _titles(shape: str, head: Head) -> list[tuple[Range, str]]:
    """The title, with or without its subtitle, as the theme of a bare term."""
    end = title_proper(shape)[1]
    if head.start < end:
        colon = _COLON_AFTER_HEAD.match(shape, head.end)
        words = _area(shape, colon.end()) if colon else NOWHERE
        return [(words, "subtitle as theme")] if words[1] > words[0] and not _NO_TITLE.search(shape, *words) else []
    title = without_figures(shape[:end])
    if not title.strip(_NO_TITLE_BY_ITSELF):
        return []
    titles = [((0, len(title)), "title as theme")]
    if last := subtitle_end(shape, end, head.start):
        titles.append(((0, last), "title and subtitle as theme"))
    return titles


def without_figures(title: str) -> str:
    """A title without the year or number at its end, unless a preposition governs that: `Torf 1920 bis 1945`."""
    short = title.rstrip(_AFTER_TITLE)
    return title if short[-1:] in c.PARTICLE and short else short


def subtitle_end(shape: str, title_end: int, limit: int) -> int:
    """Where the subtitle ends, if it does so before the limit and names no meeting, date or place; else 0."""
    if shape[title_end : title_end + 1] != c.ISBD_COLON:
        return 0
    first, last = _area(shape, title_end + 1)
    return last if first < last <= limit and not _NO_TITLE.search(shape, first, last) else 0


def _area(shape: str, start: int) -> Range:
    area = _AREA.match(shape, start)
    return trim(shape, start, area.end() if area else start)
