"""Parse a raw name or title page once: words, dates, places and ranked names."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.bodies import find_known_body
from normalize.parse.candidate import Candidate
from normalize.parse.candidates import find_candidates
from normalize.parse.companions import parallel_candidates
from normalize.parse.dates import Date, find_dates
from normalize.parse.mention import Mention
from normalize.parse.occasion import Occasion, find_occasion
from normalize.parse.places import find_places
from normalize.parse.ranking import Weights, rank
from normalize.parse.source import Source

_WORD_AND_NUMERAL = Pattern("not_after(particle) [word wrapper] stop? [roman small_number]", "Moortagung, [Band 2]")


class Reading:
    """All that the parser found."""

    __slots__ = ("candidates", "dates", "mentions", "ranked", "source")

    def __init__(
        self, source: Source, dates: list[Date], mentions: list[Mention], candidates: list[Candidate],
        ranked: list[Candidate],
    ) -> None:  # fmt: skip
        self.source = source
        self.dates = dates
        self.mentions = mentions
        self.candidates = candidates
        self.ranked = ranked
        """One candidate for each distinct name; the best first."""


class Parts:
    """What a page states of one congress. No rule set has touched it."""

    __slots__ = ("chosen", "dates", "occasion", "others", "parallels", "source")

    def __init__(
        self, source: Source, chosen: Candidate, parallels: list[Candidate], others: list[Candidate],
        occasion: Occasion, dates: list[Date],
    ) -> None:  # fmt: skip
        self.source = source
        self.chosen = chosen
        self.parallels = parallels
        """Its names in other languages."""
        self.others = others
        """The other readings, the best first."""
        self.occasion = occasion
        self.dates = dates
        """All dates of the page."""


def parts_of(reading: Reading, chosen: Candidate) -> Parts:
    """The parts of a page if one of its candidates is the name."""
    source, ranked = reading.source, reading.ranked
    others = ranked[1:] if chosen is ranked[0] else [other for other in ranked if other is not chosen]
    parallels = parallel_candidates(source, chosen, others) if c.EQUALS in source.shape else []
    occasion = find_occasion(source, chosen, parallels + others, reading.dates, reading.mentions)
    return Parts(source, chosen, parallels, others, occasion, reading.dates)


def _mark_volumes(source: Source) -> None:
    """`Band 2` and `Part II` count the book, not the congress. The `Nr.` of `Nr. 2` is no part of a name."""
    if c.ROMAN in source.shape or c.SMALL_NUMBER in source.shape:
        for found in _WORD_AND_NUMERAL.finditer(source.shape):
            if "volume" in source.words[found.start()].roles:
                source.mark(found.start(), c.PUBLISHED * len(found[0]))
            elif "number" in source.words[found.start()].roles and len(found[0]) == 2:
                source.mark(found.start(), c.PUBLISHED)


def parse(source: Source, weights: Weights, organiser: str | None = None) -> Reading:
    """Parse a text that is not empty. Dates and places are marked in its shape.

    `organiser` is the name of a body that is known to hold the congress.
    """
    if organiser:
        source.known_body = find_known_body(source, organiser)
    dates = find_dates(source)
    _mark_volumes(source)
    mentions = find_places(source)
    candidates = find_candidates(source)
    return Reading(source, dates, mentions, candidates, rank(source, candidates, weights))
