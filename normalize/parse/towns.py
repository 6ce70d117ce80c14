"""Weigh some words that stand apart as the place of a meeting, whether the gazetteer knows them or not."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.place import Place, TownName
from normalize.parse import evidence as e
from normalize.parse.mention import COMMA_AND_DATE, DATE_AFTER, DATE_BEFORE, Mention, areas_after, located, prominence
from normalize.parse.source import Source

ONLINE = Place("Online", "Online", "online", curated=True)

_VENUE_BEFORE = Pattern("site [not comma isbd_mark stop square]{0,8} [comma locative] end", "[Hotel Adler,]")
_VENUE_AFTER = Pattern("comma article? [capitalised adjective]{0,3} site", "Kiel[, Neue Stadthalle]")
_DATED_ACRONYM = frozenset(c.COMMA + c.INITIALS + year for year in c.DATE + c.ANY_YEAR)
_NEXT_IN_LIST = Pattern("comma? and | comma | semicolon | and locative | comma? date and", "Kiel [und in] Plön")
_PLACE_LIKE_NAME = Pattern("article? proper ([proper genitive]{0,2} proper)?", "[Klein Tupfing]")
_DATE_AND_IN = Pattern("[date held] locative end", "Moortagung [1988 in]")
_DATE_AND_COMMA = Pattern("date comma end", "Moortagung [1988,]")
_LAST_YEAR = Pattern("date end | comma date [close close_square]", "Moortagung, Hintertupfing [1988]")
_DATE_AND_PLACE = Pattern("date+ locative proper", "Abfall in Hessen [1995 in Mainz]")
_OPENS_PLACE = one_of("comma isbd_colon semicolon open open_square")
_BEFORE_TOWN_AND_VENUE = one_of("comma locative semicolon isbd_colon")
_CLOSES_PLACE = one_of("close_square close isbd_mark and others")
_CLOSES_UNKNOWN = one_of("close_square close isbd_mark stop comma date")
_BEFORE_PLACE = frozenset(one_of("term site comma"))
_THEME_WORD = one_of("town_word lower but venue")


def read_town(source: Source, start: int, end: int, previous: Mention | None) -> Mention | None:
    """The words as a place, if anything speaks for that. `previous` is the town before them."""
    first = source.words[start]
    if "online" in first.roles and end - start == 1:
        return Mention(start, end, end, ONLINE, e.STATED)
    if first.code != c.ARTICLE and first.text.islower():
        return None
    gazetteer = source.lexicon.gazetteer
    if source.shape[end : end + 3] in _DATED_ACRONYM and not gazetteer.areas(source.words[end + 1].text):
        return None
    text = first.text if end - start == 1 else source.slice(start, end)
    if first.code == c.INITIALS and gazetteer.areas(text):
        return None
    if town := gazetteer.about(text):
        return known_town(source, start, end, text, town, previous)
    if not start:
        return None
    return (
        ("/" in text and _with_slash(source, start, end, text))
        or (end - start > 1 and _with_canton(source, start, end))
        or (end - start > 1 and _with_bare_area(source, start, end, text))
        or _unknown(source, start, end, text)
        or None
    )


def known_town(
    source: Source, start: int, end: int, text: str, town: TownName, previous: Mention | None
) -> Mention | None:
    """Evidence comes from a country after the town, a date beside it, `in` before it, and its prominence."""
    shape = source.shape
    areas, last = areas_after(source, text, end)
    if areas and shape[last : last + 2] == COMMA_AND_DATE:
        place = located(source, text, start, end, last, areas)
        return Mention(start, end, last, place, e.WITH_AREA_AND_DATE + prominence(town))
    before = shape[:start][-10:]
    mark, following = before[-1:], shape[last : last + 1]
    after_in = mark == c.LOCATIVE
    dated = bool(DATE_AFTER.match(shape, last) or DATE_BEFORE.search(before))
    listed = bool(previous and previous.evidence >= e.STATED and _NEXT_IN_LIST.fullmatch(shape, previous.last, start))
    evidence = e.BESIDE_DATE * dated + e.AFTER_IN * after_in + e.LISTED * listed + prominence(town)
    if areas:
        evidence += e.WITH_AREA
    elif town.is_rather_area:
        return None
    else:
        if not dated:
            evidence += e.AFTER_VENUE * bool(_VENUE_BEFORE.search(before))
            evidence += e.SET_OFF * (mark in _OPENS_PLACE and following in _CLOSES_PLACE)
            if town.curated and (
                (mark in (c.COMMA, c.LOCATIVE) and not following)
                or (mark and mark in _BEFORE_TOWN_AND_VENUE and _VENUE_AFTER.match(shape, last))
            ):
                evidence += e.LAST_OR_BEFORE_VENUE
        if not start or (mark in c.ISBD_COLON + c.SEMICOLON and following == c.AND and not dated):
            evidence += e.OPENS_TITLE
        if shape[start] == c.INITIALS or (mark == c.AND and not listed):
            evidence += e.DOUBTFUL_FORM
    is_before_date = shape[last:] == COMMA_AND_DATE or shape[last : last + 3] == COMMA_AND_DATE + c.DATE
    if (
        mark in (c.COMMA, c.ISBD_COLON)
        and is_before_date
        and (town.population >= e.MIDDLE_TOWN or len(shape) > last + 2)
    ):
        evidence = max(evidence, e.STATED)  # Moorkunde, Kulmbach, 2014
    if evidence <= 0:
        return None
    in_theme = after_in and before[-2:-1] in _THEME_WORD and not areas
    return Mention(start, end, last, located(source, text, start, end, last, areas), evidence, in_theme)


def _unknown(source: Source, start: int, end: int, text: str) -> Mention | None:
    """A name that the gazetteer lacks is a place where only a place can stand."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    if shape[end : end + 1] == c.AND or not _PLACE_LIKE_NAME.fullmatch(shape, start, end):
        return None
    areas, last = areas_after(source, text, end)
    if (shape[end : end + 1] == c.DASH and not areas) or (shape[start] == c.ARTICLE and not (areas and text.istitle())):
        return None
    before = shape[max(start - 4, 0) : start]
    dated = bool(DATE_BEFORE.search(before))
    if areas and not dated and _may_be_theme(source, start, areas):
        return None
    mark = before[-1]
    if areas and shape[end] == c.LOCATIVE and _DATE_AND_PLACE.match(shape, last):
        return None
    if areas and mark != c.AND:
        evidence = e.UNKNOWN_WITH_AREA
    elif "-" in text and (dated or mark == c.LOCATIVE or DATE_AFTER.match(shape, last)) and gazetteer.resolve(text).id:
        evidence = e.DISTRICT
    elif (
        _DATE_AND_IN.search(before)
        and shape[last : last + 1] in _CLOSES_UNKNOWN
        and "topic" not in source.words[start - 1].roles
    ):
        evidence = e.UNKNOWN_AFTER_DATE_AND_IN
    elif end - start < 3 and (
        (last == len(shape) and _DATE_AND_COMMA.search(before))
        or (mark in c.COMMA + c.OPEN and _LAST_YEAR.match(shape, last))
    ):
        evidence = e.UNKNOWN_BESIDE_DATE
    else:
        return None
    if gazetteer.areas(text) or is_person(source, start, end) or (end - start > 1 and _ends_in_town(source, end)):
        return None
    return Mention(
        start, end, last, located(source, text, start, end, last, areas) if areas else gazetteer.resolve(text), evidence
    )


def is_person(source: Source, start: int, end: int) -> bool:
    """Whether the words are a forename and a surname."""
    return end - start > 1 and "forenames" in source.words[start].roles and source.shape[start + 1] == c.CAPITALISED


def _with_bare_area(source: Source, start: int, end: int, text: str) -> Mention | None:
    """`Vienna Austria, 2004`: a known town and its state or country, beside a date or at the end."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    if not (end == len(shape) or shape[end] in c.COMMA + c.DATE + c.LOCATIVE + c.PREPOSITION + c.CLOSE):
        return None
    if shape[start - 1] == c.AND or not (
        gazetteer.areas(source.words[end - 1].text.upper())
        or (end - start > 2 and gazetteer.areas(source.slice(end - 2, end)))
    ):
        return None
    parts = gazetteer.take_apart(text)
    cut = next((cut for cut in range(start + 1, end) if parts and source.slice(start, cut) == parts[0]), 0)
    town = gazetteer.about(parts[0]) if cut else None
    if not town:
        return None
    areas, last = areas_after(source, parts[0], end)
    dated = bool(DATE_AFTER.match(shape, last) or DATE_BEFORE.search(shape, max(start - 4, 0), start))
    evidence = e.WITH_BARE_AREA + e.BESIDE_DATE * dated + prominence(town)
    return Mention(start, cut, last, gazetteer.locate(parts[0], parts[1:] + areas), evidence) if evidence > 0 else None


def _with_canton(source: Source, start: int, end: int) -> Mention | None:
    """`Buchs SG`. Such a code is no area by itself, since AG, AI and GE mean much else."""
    code, gazetteer = source.words[end - 1].text, source.lexicon.gazetteer
    if len(code) != 2 or not code.isupper():
        return None
    town = source.slice(start, end - 1)
    place = next((place for place in gazetteer.towns(town) if (place.country, place.region) == ("CH", code)), None)
    return Mention(start, end, end, place, e.WITH_AREA) if place else None


def _may_be_theme(source: Source, start: int, areas: list[str]) -> bool:
    """`Advances in Reactor Technology, Japan`; `Mensch, Technik, Wien`, where the state is a town too."""
    town = source.lexicon.gazetteer.about(areas[0])
    after_in = source.shape[start - 1] == c.LOCATIVE and source.shape[start - 2 : start - 1] not in _BEFORE_PLACE
    return after_in or bool(town and town.curated)


def _ends_in_town(source: Source, end: int) -> bool:
    town = source.lexicon.gazetteer.about(source.words[end - 1].text)
    return town is not None and prominence(town) == e.WELL_KNOWN


def _with_region(source: Source, text: str, town: str) -> Place | None:
    """`Frankenberg/Sa.`"""
    gazetteer = source.lexicon.gazetteer
    place = gazetteer.resolve(text) if gazetteer.about(town) and not town.isupper() else None
    return place if place and place.id and not place.doubt else None


def _with_slash(source: Source, start: int, end: int, text: str) -> Mention | None:
    """`Garching/München` and `Graz/Austria` are one place; two cities are two."""
    town, _, area = text.partition("/")
    gazetteer = source.lexicon.gazetteer
    first, second = gazetteer.about(town), gazetteer.about(area)
    if first and second and first.curated and second.curated and not gazetteer.areas(area):
        both = Mention(start, end, end, gazetteer.locate(town), e.STATED)
        both.second = gazetteer.locate(area)
        if both.place.id != both.second.id and min(both.place.population, both.second.population) >= e.CITY:
            return both
    if place := _with_region(source, text, town):
        return Mention(start, end, end, place, e.STATED)
    if gazetteer.about(town) and (gazetteer.areas(area) or gazetteer.about(area)) and not town.isupper():
        return Mention(start, end, end, gazetteer.locate(town, [area] if gazetteer.areas(area) else []), e.STATED)
    return None
