"""A town that is told by its neighbour or province: `Frascati (Roma)`, `Vienne (Isère)`, `Weilheim bei Tübingen`."""

from itertools import combinations

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.parse import evidence as e
from normalize.parse.mention import DATE_AFTER, DATE_BEFORE, Mention, prominence
from normalize.parse.source import Source

_TOWN_AND_NEIGHBOUR = Pattern(
    """after([comma isbd_colon semicolon stop locative date]) own:(proper{1,2})
       ( open other:(proper (particle? proper)?) close
       | near:(locative) genitive? neighbour:(proper{1,2}) before(end | [comma isbd_mark stop date lead_in]) )""",
    "Convegno sul pane, [Frascati (Roma)], 1989",
)
_TOWN_AND_AREA = Pattern(
    "after(word) proper{2,4} before(comma? date)", "Conference on Tunnelling [Vienna Austria] 1999"
)


def with_neighbours(source: Source, mentions: list[Mention]) -> list[Mention]:
    """The mentions, in which such a town stands for itself and its neighbour."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    for found in _TOWN_AND_NEIGHBOUR.finditer(shape):
        (start, end), last = found.span("own"), found.end()
        inside = [mention for mention in mentions if start <= mention.start < last]
        if (found["near"] and "near" not in source.words[end].roles) or any(
            mention.start == start and mention.last >= last for mention in inside
        ):
            continue
        own, other = source.slice(start, end), source.slice(*found.span("neighbour" if found["near"] else "other"))
        is_dated = DATE_AFTER.match(shape, last) or DATE_BEFORE.search(shape, start - 4, start)
        if not (is_dated and (gazetteer.about(other) if found["near"] else gazetteer.about(own))):
            continue
        place = gazetteer.resolve(source.slice(start, last))
        if found["other"]:  # a province, often called after its capital, is no part of a foreign town's form
            country = gazetteer.area_name(gazetteer.locate(other).country) if gazetteer.about(other) else ""
            alone = gazetteer.locate(own, [country] if country else [])
            is_meant = alone.id and (country or alone.id == place.id) and alone.country not in GERMAN_SPEAKING
            place = alone if is_meant else place
        mentions = [mention for mention in mentions if mention not in inside]
        mentions = sorted([*mentions, Mention(start, last, last, place, e.SETTLED)], key=lambda mention: mention.start)
    return mentions


def town_and_area(source: Source) -> list[Mention]:
    """A town and its country that no comma parts from the theme or from each other."""
    gazetteer = source.lexicon.gazetteer
    for found in _TOWN_AND_AREA.finditer(source.shape) if c.DATE in source.shape else ():
        first, last = found.span()
        for start, end in combinations(range(first, last), 2):
            own, area = source.slice(start, end), source.slice(end, last)
            town = gazetteer.about(own)
            if town and prominence(town) > 0 and gazetteer.areas(area) and (place := gazetteer.locate(own, [area])).id:
                return [Mention(start, end, last, place, e.WITH_AREA)]
    return []
