"""The last stage of every way to an entry: the hints win over the text."""

from normalize.hints import NO_HINTS, Hints
from normalize.lexicon.gazetteer import Gazetteer
from normalize.parse.established import read_places
from normalize.rules.entry import Entry, Log, Qualifier
from normalize.rules.qualifier import as_series, namesake_form

_SETTLED_BY = {"number": "number_unsure", "year": "year_unsure", "place": "place_inferred"}


def settle_doubts(log: Log, hints: Hints) -> None:
    """Withdraw the doubts about what a hint states."""
    log.settle(*(code for hint, code in _SETTLED_BY.items() if getattr(hints, hint)))


def hinted_occasion(qualifier: Qualifier, hints: Hints) -> Qualifier:
    """The qualifier with the hinted number and year."""
    return qualifier._replace(number=hints.number or qualifier.number, year=hints.year or qualifier.year)


def with_hints(entry: Entry, hints: Hints, gazetteer: Gazetteer) -> Entry:
    """The entry with all hints applied, and as a series if it is one."""
    qualifier, organisers = entry.qualifier, entry.organisers
    if hints is not NO_HINTS:
        qualifier = hinted_occasion(qualifier, hints)
        if hints.place:
            places, more = read_places(hints.place, gazetteer)
            qualifier = qualifier._replace(places=tuple(places), more_places=more)
        if hints.qualifier:
            qualifier = qualifier._replace(namesake=namesake_form(hints.qualifier) or None)
        organisers = [hints.organiser] if hints.organiser else organisers
        for key in ("number", "year", "place", "qualifier", "organiser"):
            if value := getattr(hints, key):
                entry.log.step("hint", key, value)
    qualifier = as_series(qualifier, hints.series, entry.was_heading, entry.log)
    return entry if qualifier is entry.qualifier else entry._replace(qualifier=qualifier, organisers=organisers)
