"""The last stage of every way to an entry: the hints win over the text."""

from normalize.hints import NO_HINTS, Hints
from normalize.lexicon.compounds import is_initials
from normalize.lexicon.gazetteer import Gazetteer
from normalize.parse.established import read_places
from normalize.rules.entry import Entry, Qualifier
from normalize.rules.name import words_of
from normalize.rules.qualifier import as_series, namesake_form

_SETTLES = {
    "number": ("number_unsure",),
    "year": ("year_unsure",),
    "place": ("place_inferred", "place_unknown", "place_ambiguous", "place_form"),
}
_STEM = 4


def hinted_occasion(qualifier: Qualifier, hints: Hints) -> Qualifier:
    """The qualifier with the hinted number and year."""
    return qualifier._replace(number=hints.number or qualifier.number, year=hints.year or qualifier.year)


def with_hints(entry: Entry, hints: Hints, gazetteer: Gazetteer, keeps_places: bool = False) -> Entry:
    """The entry with all hints applied, and as a series if it is one."""
    qualifier, organisers, log = entry.qualifier, entry.organisers, entry.log
    if hints is not NO_HINTS:
        qualifier = hinted_occasion(qualifier, hints)
        if hints.place:
            places, more = read_places(hints.place, gazetteer)
            qualifier = qualifier._replace(places=tuple(places), more_places=more)
        _compare(entry, qualifier, hints)
        if hints.qualifier:
            qualifier = qualifier._replace(namesake=namesake_form(hints.qualifier) or None)
        organisers = [hints.organiser] if hints.organiser else organisers
        for key in ("number", "year", "place", "qualifier", "organiser"):
            if value := getattr(hints, key):
                log.step("hint", key, value)
    qualifier = as_series(qualifier, hints.series, entry.was_heading or keeps_places, log)
    for place in qualifier.places[:2]:
        if place.doubt:
            log.doubt("place_" + place.doubt, place.rak)
    return entry if qualifier is entry.qualifier else entry._replace(qualifier=qualifier, organisers=organisers)


def _compare(entry: Entry, hinted: Qualifier, hints: Hints) -> None:
    """A hint settles the doubt about what it states. If the text left no doubt and says otherwise, that is one."""
    stated, log = entry.qualifier, entry.log
    doubts = {review.code for review in log.review} | {"place_" + place.doubt for place in stated.places}
    towns = {place.id.partition("/")[0] or place.rak for place in hinted.places}
    other_towns = [place.rak for place in stated.places if (place.id.partition("/")[0] or place.rak) not in towns]
    said = {
        "number": stated.number != hinted.number and stated.number,
        "year": stated.year != hinted.year and stated.year,
        "place": len(other_towns) == len(stated.places) and "; ".join(other_towns),
    }
    for hint, codes in _SETTLES.items():
        if value := getattr(hints, hint):
            log.settle(*codes)
            if said[hint] and doubts.isdisjoint(codes):
                log.doubt("hint_differs", hint, value, str(said[hint]))
    if hints.organiser and entry.organisers and not any(_may_be(one, hints.organiser) for one in entry.organisers):
        log.doubt("hint_differs", "organiser", hints.organiser, entry.organisers[0])


def _may_be(body: str, other: str) -> bool:
    """Whether two names can be one body's: they share most of their words, or one may be the other's initials."""
    stems, others = ({word[:_STEM] for word in words_of(name) if len(word) >= _STEM} for name in (body, other))
    return is_initials(body) or is_initials(other) or 2 * len(stems & others) > min(len(stems), len(others))
