"""Towns within other words: after a term (`Handwerksmesse München`), or in a venue's name (`Kunsthalle Tübingen`)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.heads import TERM
from normalize.parse.mention import DATE_AFTER, DATE_BEFORE, Mention, areas_after, prominence
from normalize.parse.source import Source

_PHRASE = Pattern("[content particle plus apostrophe but locative]{2,}", "Torf : [Kunsthalle Tübingen], 1988")
_LAST_WORDS = Pattern("after(any) town_word{1,3} before([particle but locative]* end)", "Kunsthalle [Tübingen]")
_TERM_NEAR_END = Pattern("any_term any{0,3} [particle but locative]* end", "[Handwerksmesse München]")
_HOST = Pattern("[any_body venue]", "[Kunsthalle] Tübingen")
_VENUE = Pattern("[site weak_body]", "[Kunsthalle] Tübingen")
_BESIDE_HOST = Pattern(
    """not_after(capitalised) [capitalised geographic] before(capitalised? site)
     | after([institution venue]) capitalised""",
    "[Syracuse] University",
)
FULL_DATE = Pattern("date{2}", "Moortagung, [Mai 1988]")
_FULL_DATE_BEFORE = Pattern("date{2} comma? locative? [not particle] end", "Moortagung, [Mai 1988 im Museum]")
_FULL_DATE_AFTER = Pattern("comma? lead_in{0,2} date{2}", "Stadtsparkasse Köln[, Mai 1988]")
_BEFORE_VENUE = c.COMMA + c.LOCATIVE + c.ISBD_COLON + c.SEMICOLON + c.OPEN_SQUARE


def towns_in_phrases(source: Source, found: list[Mention], is_settled: bool) -> list[Mention]:
    """The mentions in phrases that hold none of those `found`. Venues are passed over once the place `is_settled`."""
    shape = source.shape
    taken = {index for mention in found for index in range(mention.start, mention.last)}
    mentions = []
    for phrase in _PHRASE.finditer(shape):
        start, end = phrase.span()
        if end - 1 in taken or (is_settled and not _TERM_NEAR_END.search(shape, start, end)):
            continue
        hosted = _HOST.search(shape, start, end) is not None
        tail = _LAST_WORDS.search(shape, start + 1, end)
        mention = _at_end(source, start, *tail.span(), hosted, is_settled) if tail else None
        mention = mention or (_of_host(source, start, end) if hosted and not is_settled else None)
        if mention and taken.isdisjoint(range(mention.start, mention.last)):
            mentions.append(mention)
    return mentions


def any_town(source: Source) -> list[Mention]:
    """The last resort on a page with a full date: the well-known towns after the term, whatever surrounds them."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    term = TERM.search(shape)
    if not term or not FULL_DATE.search(shape):
        return []
    end = shape.find(c.EDITED_BY, term.end()) % (len(shape) + 1)
    words = ((index, source.words[index].text) for index in range(term.end(), end) if shape[index] == c.CAPITALISED)
    return [
        Mention(index, index + 1, index + 1, gazetteer.locate(text), e.ANYWHERE)
        for index, text in words
        if (town := gazetteer.about(text))
        and prominence(town) == e.WELL_KNOWN
        and not town.is_rather_area
        and "forenames" not in source.words[index - 1].roles
    ]


def _at_end(source: Source, start: int, tail: int, end: int, hosted: bool, is_settled: bool) -> Mention | None:
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    after_term = c.TERM in shape[tail - 1 : end] or c.WEAK_TERM in shape[tail - 1 : end]
    if is_settled and not after_term:
        return None
    dated = bool(DATE_AFTER.match(shape, end) or DATE_BEFORE.search(shape, max(start - 4, 0), start))
    if not (dated or hosted or after_term or shape[end : end + 1] == c.COMMA):
        return None
    for first in range(tail, end):
        text = source.slice(first, end)
        if (town := gazetteer.about(text)) and text[0].isupper() and not town.is_rather_area:
            break
    else:
        return _in_district(source, start, end) if hosted else None
    weight, previous = prominence(town), shape[first - 1]
    if weight < 0 or "forenames" in source.words[first - 1].roles:
        return None
    areas, last = areas_after(source, text, end)
    if previous in c.ANY_TERM:
        evidence = e.AFTER_TERM + weight + e.SUPPORT * dated + e.SUPPORT * bool(areas)
    elif hosted:
        is_venue = bool(_VENUE.search(shape, start, end)) and (
            dated or shape[start - 1 : start] in (c.LOCATIVE, c.COMMA)
        )
        evidence = e.IN_HOST + weight * e.PROMINENCE_IN_PHRASE + e.HOST_DATED * dated
        evidence = evidence + e.HOST_WITH_AREA * bool(areas) + e.HOST_IS_VENUE * is_venue
    elif previous in c.WORD + c.INITIALS + c.CARDINAL and weight and (shape[last : last + 1] == c.DATE or areas):
        evidence = e.AFTER_THEME + weight + e.SUPPORT * bool(areas)
    else:
        evidence = weight * e.PROMINENCE_IN_PHRASE * dated * (previous in c.WORD + c.INITIALS + c.GENITIVE)
    if evidence > 0 and (hosted or weight) and _is_venue_at_date(shape, start, last):
        evidence = max(evidence, e.VENUE_AT_DATE)
    return Mention(first, end, last, gazetteer.locate(text, areas), evidence) if evidence > 0 else None


def _in_district(source: Source, start: int, end: int) -> Mention | None:
    """`Rathaus Berlin-Schöneberg`."""
    text, gazetteer = source.words[end - 1].text, source.lexicon.gazetteer
    town = gazetteer.about(text.partition("-")[0]) if "-" in text else None
    if not town or not (town.curated or prominence(town) == e.WELL_KNOWN) or not (place := gazetteer.resolve(text)).id:
        return None
    return Mention(
        end - 1, end, end, place, e.VENUE_AT_DATE if _is_venue_at_date(source.shape, start, end) else e.IN_HOST
    )


def _is_venue_at_date(shape: str, start: int, end: int) -> bool:
    """Whether a phrase names no congress, is no title or credit, and has a full date on one side."""
    if not start or c.ISBD_SLASH in shape[:start]:
        return False
    if _FULL_DATE_BEFORE.search(shape, max(start - 5, 0), start + 1):
        return shape[start - 1] == c.LOCATIVE or c.TERM not in shape[start:end]
    is_venue = bool(_HOST.search(shape, start, end)) and shape[start - 1] in _BEFORE_VENUE
    return is_venue and c.TERM not in shape[start:end] and bool(_FULL_DATE_AFTER.match(shape, end))


def _of_host(source: Source, start: int, end: int) -> Mention | None:
    """`Syracuse University`, `Worpsweder Kunsthalle`."""
    gazetteer = source.lexicon.gazetteer
    for match in _BESIDE_HOST.finditer(source.shape, start, end):
        text = source.words[match.start()].text
        town = gazetteer.about(text)
        place = (
            gazetteer.locate(text) if town and town.curated else text.endswith("er") and gazetteer.from_adjective(text)
        )
        if place:
            is_sure = not town and match.start() == start and _is_venue_at_date(source.shape, start, end)
            return Mention(*match.span(), match.end(), place, e.VENUE_AT_DATE if is_sure else e.NAMES_HOST)
    return None
