"""Sort the statements of a title page: congress, unspecific and specific titles, bodies, volume, series."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either, one_of
from normalize.parse.bodies import body_at
from normalize.parse.dates import find_dates
from normalize.parse.organisers import find_organisers
from normalize.parse.places import find_places
from normalize.parse.source import Source
from normalize.rules.wording import body_name, language_of
from normalize.serials.congress import Congress, read_congress
from normalize.serials.statements import Statement, congress_volume, cut, designated_volume, is_body, number_of, trim
from normalize.serials.words import PUBLICATION_DATE, is_generic, is_series_statement, is_town, joined, kind_of

MAX_STATEMENTS = 60
_MOST_CONGRESSES = 6
_PARALLEL_PART = Pattern("[not equals]+", "[Moortagung] = Peat Symposium")
_ONLY_DATE_AND_PLACE = Pattern("[date town area year locative preposition comma dash round]*", "Tagung : [Bonn, 1983]")
_OCCASION_CUE = Pattern("[held published context]", "Symposium : [held] in the open air")
_LEADING_DATE_OR_PLACE = Pattern("lead_in{0,2} [date town venue]", "Tagung : [in Bonn]")
_AT_SITE = Pattern("locative article? [adjective capitalised]{0,4} site", "Symposium : [at the Moor University]")
_SET_OFF_DATE_OR_PLACE = Pattern("[not date town]{0,6} [comma open] [date town]", "Tagung : [Haus am Moor, 1983]")
_DATED_NAME = Pattern("[proper symbol dash]{1,3} [date year]", "Tagung : [Hintermoorfeld 1983]")
_TOWN_AND_DATE = Pattern("any* town [area comma]* date", "Tagung : [mit Exkursion, Bonn, 1983]")
_OCCASION = either(_OCCASION_CUE, _LEADING_DATE_OR_PLACE, _AT_SITE, _SET_OFF_DATE_OR_PLACE, _DATED_NAME, _TOWN_AND_DATE)
_GROUP_FOR = Pattern("weak_body adjective{0,2} [topic genitive]", "[Group for] Peat Research")
_LINK_TO_BODY = Pattern(
    "[genitive preposition] article? before(named_body | named_group | group_for | initials end)",
    "Papers [of the] British Peat Society",
    named_body="[proper formal initials symbol and plus]{0,6} institution",
    named_group="[adjective capitalised]{1,4} weak_body",
    group_for=_GROUP_FOR,
)
_BODY_WORD = Pattern("[institution initials] | group_for | adjective weak_body", "Peat [Society]", group_for=_GROUP_FOR)
_GOVERNS = one_of("article genitive preposition")
_GOES_WITH_CONGRESS = one_of("locative preposition open range numeral and occasion context")


class Title(NamedTuple):
    """A specific title as it stands, with the volume number that a designation or mark sets apart."""

    start: int
    end: int
    volume: int
    precedes: bool
    """Whether it stands before the congress."""


class Body(NamedTuple):
    """A body that is not grammatically joined to the congress."""

    name: str
    is_editor: bool


@dataclass(slots=True)
class Page:
    """A title page, or one language's part of it."""

    source: Source
    congress: Congress | None = None
    rivals: list[Congress] = field(default_factory=list)
    wrapper: str = ""
    """An unspecific title that is not joined to the congress."""
    wrapper_names_body: bool = False
    titles: list[Title] = field(default_factory=list)
    bodies: list[Body] = field(default_factory=list)
    volume: int = 0
    """The volume number that stands with the congress."""
    host: tuple[str, str] = ("", "")
    published: int | None = None
    language: str = ""


def read_pages(text: str, hints: Mapping[str, Any], normalizer: Normalizer, usual: Collection[str]) -> list[Page]:
    """One page for each of the parts that ` = ` joins. Of several congresses, one with a `usual` key counts."""
    source = Source(text, normalizer._lexicon)
    find_dates(source)
    find_places(source)
    parts = [cut(source, *part.span()) for part in _PARALLEL_PART.finditer(source.shape)]
    if (count := sum(map(len, parts))) > MAX_STATEMENTS:
        raise InputError(f"the title has {count:,} statements; the limit is {MAX_STATEMENTS}")
    pages = [_page(source, statements, hints, normalizer, usual) for statements in parts if statements]
    if not pages:
        raise InputError("the title has no words")
    return pages


def _page(
    source: Source,
    statements: list[Statement],
    hints: Mapping[str, Any],
    normalizer: Normalizer,
    usual: Collection[str],
) -> Page:
    page = Page(source)
    found = _congresses(source, statements, hints, normalizer)
    if not found and any(mark == c.OPEN for _, _, mark in statements):  # ZDB 3.4: the series itself is the congress
        statements = [part for statement in statements for part in cut(source, statement.start, statement.end)]
        found = _congresses(source, statements, hints, normalizer)
    chosen = _choose({at: one for at, one in found.items() if one.key in usual} or found) if found else -1
    page.congress = found.get(chosen)
    page.language = page.congress.language if page.congress else ""
    for index, statement in enumerate(statements):
        if page.congress and index == chosen:
            _around_congress(page, statement, page.congress)
        elif page.congress and (rival := found.get(index)) and _is_rival(rival, page.congress):
            page.rivals.append(rival)
            if rival.is_named and not (rival.is_periodic or rival.is_part_of(page.congress)):
                page.titles.append(Title(statement.start, statement.end, 0, index < chosen))
        elif index + 1 not in found or kind_of(source.slice(statement.start, statement.end)) != "part":  # darin:
            _sort(page, statement, precedes=index < chosen or chosen < 0)
    return page


def _congresses(
    source: Source, statements: list[Statement], hints: Mapping[str, Any], normalizer: Normalizer
) -> dict[int, Congress]:
    """The congress of each statement with a term; failing those, of one with initials or a dated name."""
    shape = source.shape
    for wanted, most in ((c.ANY_TERM, _MOST_CONGRESSES), (c.INITIALS + c.CAPITALISED, 1)):
        found = {}
        likely = [
            index
            for index, (start, end, mark) in enumerate(statements)
            if mark != c.OPEN and set(wanted) & set(shape[start:end]) and shape[start] not in c.CREDIT + c.HELD
        ]
        for index in likely[:most]:
            start, end, mark = statements[index]
            statement = trim(source, Statement(start, congress_volume(source, start, end)[0], mark))
            later = [source.slice(a, b) for a, b, _ in statements[index + 1 :] if _is_occasion(source, a, b)]
            if statement and (congress := read_congress(source, statement, ", ".join(later), hints, normalizer)):
                found[index] = congress
        if found:
            return found
    return {}


def _choose(found: dict[int, Congress]) -> int:
    """ZDB 1.4, 3.4, 3.5: a title in the plural, else a periodic congress before others, a named before an unnamed."""

    def merit(index: int) -> tuple[bool, ...]:
        congress = found[index]
        has_singular = any(other.heading == congress.heading and not other.is_plural for other in found.values())
        is_series = congress.is_plural and congress.is_named and not index
        recurs = congress.is_plural and has_singular, congress.is_periodic, is_series
        return *recurs, congress.is_wrapped, congress.has_sure_term, congress.is_named

    best = max(found, key=merit)
    named = [index for index, congress in found.items() if congress.is_named and congress.is_periodic]
    return best if found[best].is_named or not named else max(named, key=merit)


def _is_rival(other: Congress, chosen: Congress) -> bool:
    """A second congress, not a title that happens to hold a term."""
    is_sub_event = other.is_named and not (chosen.is_named or other.is_plural) and other.has_sure_term
    is_same = other.heading == chosen.heading
    return other.is_periodic or other.is_wrapped or is_same or is_sub_event or other.is_part_of(chosen)


def _around_congress(page: Page, statement: Statement, congress: Congress) -> None:
    """What shares a statement with the congress, without a mark between them."""
    source = page.source
    if before := trim(source, Statement(statement.start, congress.start, statement.mark)):
        _sort(page, before, precedes=True)
    end, volume = congress_volume(source, statement.start, statement.end)
    page.volume = volume or page.volume
    after = trim(source, Statement(congress.end, end, c.STOP))
    if after and source.shape[after.start] not in _GOES_WITH_CONGRESS:
        _sort(page, after, precedes=False)


def _sort(page: Page, statement: Statement, precedes: bool) -> None:
    source = page.source
    start, end, mark = statement
    shape, words = source.shape, source.words
    stop, volume = designated_volume(source, start, end)
    if mark == c.OPEN and c.SEMICOLON in shape[start:end]:
        at = shape.index(c.SEMICOLON, start)
        page.host = source.slice(start, at), str(volume) if volume and stop == at + 1 else source.slice(at + 1, end)
    elif published := PUBLICATION_DATE.match(shape, start, end):
        page.published = words[published.end() - 1].value if words[published.end() - 1].code == c.YEAR else None
    elif stop == start or (end - start == 1 and (volume := number_of(words[start]))):
        _note_volume(page, volume, mark, precedes)
    elif shape[start] in c.CREDIT or mark == c.ISBD_SLASH or _names_body(source, start, stop, precedes):
        _note_bodies(page, start, stop)
        page.volume = volume or page.volume
    elif _note_wrapper(page, start, stop):
        page.volume = volume or page.volume
    elif not _is_occasion(source, start, end, precedes) and (title := trim(source, Statement(start, stop, mark))):
        page.titles.append(Title(title.start, title.end, volume, precedes))


def _names_body(source: Source, start: int, end: int, precedes: bool) -> bool:
    """A German title page names its body without an article: a leading `Die Deutsche Moorbank` is a title."""
    first = source.words[start]
    is_title = precedes and first.code == c.ARTICLE and first.text.istitle() and first.particle_in[:1] == ("de",)
    return not is_title and is_body(source, start, end)


def _note_volume(page: Page, volume: int, mark: str, precedes: bool) -> None:
    """A number by itself counts the title before it, the series that is named last, or else the congress's volumes."""
    last = page.titles[-1] if page.titles else None
    if last and precedes and not last.volume:
        page.titles[-1] = last._replace(volume=volume)
    elif last and not last.precedes and mark == c.SEMICOLON and page.congress and page.congress.is_periodic:
        page.host = page.source.slice(last.start, last.end), str(volume)
        page.titles.pop()
    else:
        page.volume = volume


def _note_bodies(page: Page, start: int, end: int) -> None:
    """§ 636: a sponsor is no originator, and a person is no body."""
    source = page.source
    cue = source.shape[start]
    if cue == c.SPONSORED_BY or not _BODY_WORD.search(source.shape, start, end):
        return
    while start < end and source.shape[start] in _GOVERNS + one_of("organised_by edited_by and"):
        start += 1
    stop = min(body_at(source, start)[1], end)
    for first, last in find_organisers(source, (start, stop)) if stop > start else ():
        if first < stop or (source.shape[stop : stop + 1] == c.AND and first < end):
            words = source.words[first : min(last, end)]
            name = body_name(words, source.lexicon) if first and source.shape[first - 1] in _GOVERNS else joined(words)
            if all(name != body.name for body in page.bodies):
                page.bodies.append(Body(name, cue == c.EDITED_BY))


def _note_wrapper(page: Page, start: int, end: int) -> bool:
    """An unspecific title, by itself or joined to a body: `Selected papers from the Society of ...`."""
    source = page.source
    while end - start > 1 and source.shape[end - 1] in one_of("date year comma"):
        end -= 1
    link = _LINK_TO_BODY.search(source.shape, start, end)
    words = source.words[start : link.start() if link else end]
    if not is_generic(words):
        return False
    if not page.wrapper or link:
        page.wrapper, page.wrapper_names_body = source.slice(start, end), bool(link)
        languages = [language for word in words for language in word.languages]
        if page.language not in languages and not (page.congress and page.congress.is_wrapped):
            page.language = language_of(words, None, source.lexicon) or page.language
    if link:
        _note_bodies(page, link.end(), end)
    return True


def _is_occasion(source: Source, start: int, end: int, precedes: bool = False) -> bool:
    """Whether a statement only says when and where. Before the congress, `Physik 1988` is a title."""
    shape = source.shape[start:end]
    if _ONLY_DATE_AND_PLACE.fullmatch(shape):
        return True
    if precedes or c.TERM in shape or is_series_statement(source.slice(start, end)):
        return False
    return bool(_OCCASION.match(shape)) or is_town(source.slice(start, end).partition(",")[0], source.lexicon)
