"""Of the readings of a title page, the one that the authority file knows, as a congress or as a series."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from normalize.authority.comparison.occasion import numerals
from normalize.authority.match.entries import Entry
from normalize.authority.match.keys import UNSTATED, letters, spelling_key
from normalize.authority.match.store import Store
from normalize.rda.variants import VARIANT
from normalize.result import Alternative, Result

NAME_DOUBTS = frozenset(
    (
        *("name_unsure", "no_term", "title_as_theme", "region_or_theme", "place_fixed", "unspecific_term"),
        *("organiser_or_name", "organiser_or_theme", "changing_theme", "case_unsure", "parallel_names"),
        "name_has_leftover",
        "title_as_name",
        "event_unsure",
        "superior_unsure",
        "organiser_in_name",
        *("initials_beside", "acronym_or_full", "language_unsure"),
    )
)
"""The doubts that a known name settles."""
_ON_THE_PAGE = ("478", "481", "482")
"""The rules that make a reference from another name of the page: its acronym, a parallel name, the general name."""
_INITIALS = re.compile(r"\b[A-Z]{2,}\b")
_WORD = re.compile(r"\w+")
_NEAREST = 12
"""How many records of a name are read, on each side of the year."""
_QUERY = """
SELECT position, id FROM (
    SELECT * FROM (SELECT * FROM spellings WHERE key = ?1 AND year >= ?2 ORDER BY year LIMIT ?3)
    UNION SELECT * FROM (SELECT * FROM spellings WHERE key = ?1 AND year < ?2 ORDER BY year DESC LIMIT ?3)
    UNION SELECT * FROM (SELECT * FROM spellings WHERE key = ?1 ORDER BY year LIMIT 1)
) JOIN entries USING (position) ORDER BY abs(year - ?2), position
"""


class Known(NamedTuple):
    """A reading with the record that knows it."""

    reading: Alternative
    entry: Entry
    name: str
    """What the record lends."""
    is_this_congress: bool
    is_alternative: bool


def is_spelling_of(name: str, other: str) -> bool:
    """Whether two names differ only in spelling. Initials must agree letter by letter: ICCS is not ICS."""
    if letters(name) == letters(other):
        return True
    pairs = ((name, other), (other, name))
    return spelling_key(name) == spelling_key(other) and all(
        word.lower() in letters(two)
        for one, two in pairs
        if not (one.isupper() and " " in one)
        for word in _INITIALS.findall(one)
    )


def is_shortening(name: str, heading: str) -> bool:
    """Whether a name only leaves out words of a heading. `Bibliothekartag` is that of many series."""
    ours, theirs = ({letters(word) for word in _WORD.findall(text)} for text in (name, heading))
    return ours < theirs


def own_reading(result: Result) -> Alternative:
    """The reading that the rules chose."""
    return Alternative(
        result.heading, result.verdict, result.name or "", result.number, result.year, result.places, result.confidence
    )


def is_open_to_readings(result: Result) -> bool:
    """A heading keeps its name, and a hinted verdict stands."""
    return bool(result.name) and not (result._details.was_heading or result.input.get("verdict"))


def known_reading(store: Store, result: Result, match: str | None) -> Known | None:
    """The record of this very congress goes before one of its series, and a heading before a variant."""
    if not is_open_to_readings(result):
        return None
    is_in_doubt = any(review.code in NAME_DOUBTS for review in result.review)
    found = [
        known
        for reading, is_alternative in _readings(result)
        for known in _records(store, result, reading, is_alternative)
        if known.entry.id == match
        or (known.is_this_congress and not match)
        or ((reading.verdict == "sufficient" or is_in_doubt) and not (match and is_alternative))
    ]
    return min(found, key=lambda one: _rank(one, match), default=None)


def _rank(known: Known, match: str | None) -> tuple[bool, ...]:
    is_heading = is_spelling_of(known.reading.name, known.entry.name)
    is_this = known.entry.id == match if match else known.is_this_congress
    return not is_this, not is_heading and known.name != known.entry.name, known.is_alternative, not is_heading


def _readings(result: Result) -> Iterator[tuple[Alternative, bool]]:
    """The result, its other names, and its alternatives. A congress that only hosts this one is no reading of it."""
    own = own_reading(result)
    yield own, False
    for name, rule in result._details.variants:
        if rule.startswith(_ON_THE_PAGE) or (rule == VARIANT and _stands_apart(name, result)):
            yield own._replace(name=name), False
    hosts = [letters(span.text) for span in result.spans if span.kind == "host"]
    joint = {letters(other.name) for other in result.joint}
    for other in result.alternatives:
        key = letters(other.name)
        if key not in joint and not any(key in host for host in hosts):
            yield other, True


def _stands_apart(name: str, result: Result) -> bool:
    """RDA gives all variants one rule. Only those count that the page has beside the name."""
    return letters(name) in letters(str(result.input["name"])) and not is_shortening(name, result.name or "")


def _records(store: Store, result: Result, reading: Alternative, is_alternative: bool) -> Iterator[Known]:
    year = min((*numerals(reading.year), UNSTATED)[0], 9999)
    for position, identifier in store.rows(_QUERY, (spelling_key(reading.name), year, _NEAREST)):
        if store.follow(identifier)[1:] != (position, ""):  # it has been deleted, redirected or corrected
            continue
        entry = store.entry(position)
        spelt = next((name for name in (entry.name, *entry.variants) if is_spelling_of(reading.name, name)), None)
        agreeing = _agreeing(reading, entry)
        if spelt is None or (is_shortening(spelt, entry.name) and agreeing < 2):
            continue
        is_this = agreeing > 0
        if is_this or not _stands_for_another(reading.name, result, entry):
            # A sibling's variant may be a translation or its special theme, which says nothing of this congress.
            is_general = (entry.is_series and not entry.qualifier.year) or _is_short(spelt) != _is_short(entry.name)
            yield Known(reading, entry, entry.name if is_this or is_general else spelt, is_this, is_alternative)


def _agreeing(reading: Alternative, entry: Entry) -> int:
    """How many of number, year and place agree; 0 if one conflicts, or if it is only the place."""
    theirs = entry.qualifier
    pairs = ((reading.number, theirs.number), (reading.year, theirs.year))
    dated = [one == other for one, other in pairs if one and other]
    placed = [not set(reading.places).isdisjoint(theirs.places)] * bool(reading.places and theirs.places)
    return len(dated + placed) if dated and all(dated + placed) else 0


def _is_short(name: str) -> bool:
    """Whether it is an acronym: one word with several capitals."""
    return " " not in name and sum(map(str.isupper, name)) > 1 + name.count("-")


def _stands_for_another(name: str, result: Result, entry: Entry) -> bool:
    """Many series share an acronym. One of them lends its long form only to a page that has it."""
    if not _is_short(name):
        return False
    page = letters(str(result.input["name"]))
    long = [other for other in (entry.name, *entry.variants) if other.count(" ") > 1]
    is_on_page = any(letters(other) in page or is_spelling_of(other, result.name or "") for other in long)
    return bool(long) and not is_on_page and not (_is_short(entry.name) and name == result.name)
