"""What an authority record says of a body beyond its names: country codes, dates, links and search words."""

from normalize.authority.countries import area_code, german_name, together
from normalize.bodies.existence import read_spans
from normalize.bodies.hints import read_hints
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.nationality import Nationality, hinted_codes, nationality
from normalize.bodies.result import BodyDetails, BodyResult, rak
from normalize.bodies.search_words import search_words
from normalize.catalogue.headings import Authority, Heading, Link, Period
from normalize.catalogue.identifiers import Ids, stated_ids
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of

_RELATIONS = {
    "earlier": ("vorg", "a"),
    "later": ("nach", "c"),
    "interim": ("nazw", "b"),
    "earlier and later": ("nazw", "d"),
}
"""The GND's code and the indicator of MAB2 850."""


def with_facts(authority: Authority, result: BodyResult, source: Authority | None, lexicon: BodyLexicon) -> Authority:
    """The authority with its country codes, dates and search words. A hint wins over the source record."""
    hints, details = read_hints(result.input), result._details
    spans = read_spans(hints.existed)
    hinted = hinted_codes(hints.nationality, lexicon)
    found = Nationality(hinted or (source.countries if source else ()))
    if not found.codes:
        found = nationality(details, result.input["name"], spans, lexicon)
    areas = together(code if "-" in code else area_code(code) for code in found.codes)
    keeps_areas = bool(source and source.areas and not hinted)
    dates = tuple(Period(span[:1] if span.start == span.end else tuple(span), "datb") for span in spans)
    return authority._replace(
        countries=found.codes,
        areas=authority.areas if keeps_areas else areas,
        dates=dates or authority.dates,
        search_words=tuple(dict.fromkeys([*(source.search_words if source else ()), *search_words(result, lexicon)])),
        doubts=(*authority.doubts, *[found.doubt] * bool(found.doubt and not keeps_areas)),
    )


def with_links(authority: Authority, result: BodyResult, headings: list[Heading]) -> Authority:
    """§ 410: a link to each earlier and later name, whose `headings` are given. It needs that record's number."""
    links, doubts = [*authority.links], [*authority.doubts]
    for change, heading in zip((change for change in result.changes if not change.minor), headings, strict=True):
        relation, indicator = _RELATIONS[change.relation]
        links.append(Link(relation, heading, stated_ids(change.id) if change.id else Ids(), indicator))
        if not change.id:
            doubts.append(f"the link to {change.heading} lacks the number of that record; add it in square brackets")
    return authority._replace(links=tuple(links), doubts=tuple(doubts))


def as_place(authority: Authority, details: BodyDetails, lexicon: BodyLexicon) -> Authority:
    """The GND holds a territory as a place. The RAK heading and the other names of the territory are its variants."""
    heading, is_known = place_heading(details, lexicon)
    names = [name._replace(territory=True) for name in (authority.heading, *authority.variants) if not name.units]
    if "absorbed" in details.kinds:  # the others are the names of an organ (§ 451)
        names = names[:1]
    doubts = ["the GND prefers the German name of a territory, which is not known"] * (not is_known)
    return authority._replace(heading=heading, variants=tuple(names), doubts=(*authority.doubts, *doubts))


def place_heading(details: BodyDetails, lexicon: BodyLexicon) -> tuple[Heading, bool]:
    """The GND's heading of a territory, which has its German name, and whether that name is known."""
    top = details.levels[0]
    name, qualifier = top.name, ", ".join(top.qualifier)
    place = Heading(name, qualifier=qualifier or None, rak=rak(details.levels), body=True, territory=True)
    if len(details.levels) > 1:  # a numbered part of a town, which the GND may know by a name
        parts = [" ".join([level.name, *level.qualifier]) for level in details.levels[1:]]
        return place._replace(name=" / ".join([name, *parts])), False
    if town := details.gnd_places.get(", ".join([name, *top.qualifier])):
        name, _, qualifier = town.removesuffix(")").partition(" (")
        return place._replace(name=name, qualifier=qualifier or None), True
    areas, titles = lexicon.gazetteer.areas(name), lexicon.words(qualifier) if qualifier else []
    if areas and areas[0].kind == "country" and (german := german_name(areas[0].country)):
        return place._replace(name=german), True
    if titles and "district" in titles[-1].kinds and details.country in GERMAN_SPEAKING:
        return place._replace(name=f"{text_of(titles)} {name}", qualifier=None), True
    return place, details.country in GERMAN_SPEAKING
