"""Choose, among the numbers, dates and towns of a page, those that belong to the congress."""

import re
from typing import NamedTuple

from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.dates import Date
from normalize.parse.mention import STATED, Mention
from normalize.parse.source import Source

_NUMBER_AFTER = re.compile(r"-?([RnN])(?=$|[,:;/=.)(\[\]DlHw])")
_NUMBERED_TITLE = re.compile(r"a?(o)|[^:;/=\[TuoO]*[WwI](R)(?=[,:;-])")
_LATER_SESSION = re.compile(r"(?:l?P+Q*)?[,;]?[&,](?:l?P+Q*,?)?[lpa]{0,2}")
_NEXT_PLACE = re.compile(r"(?:,?[lpa]{0,2}D+)?(?:,?&|,|\+)(?:[lpa]{0,2}D+,?)?l?")
_LARGEST_NUMBER = 400
_RECENT = 1950
"""An earlier year within a title or theme is its subject, not the year of the meeting."""


class Occasion(NamedTuple):
    """Number, dates and places of one congress or of several."""

    number: Range
    numbers: list[int]
    dates: list[Date]
    places: list[Mention]
    more_places: bool


def find_occasion(
    source: Source, chosen: Candidate, others: list[Candidate], dates: list[Date], mentions: list[Mention]
) -> Occasion:
    """What the page states of the chosen congress."""
    shape = source.shape
    number = chosen.number if chosen.number[1] else _other_number(source, chosen, others, dates)
    numbers = _values(source, number) if number[1] else []
    theme_start, theme_end = chosen.theme
    dates = [date for date in dates if date.years and not theme_start <= date.start < theme_end] or [
        date._replace(free=False) for date in dates if date.end == theme_end and len(date.years) == 1
    ]
    if mentions:
        mentions = [
            mention
            for mention in mentions
            if not (theme_start <= mention.start < theme_end or chosen.head[0] <= mention.start < chosen.head[1])
        ] or [  # Semaine Théologique de Kinshasa
            mention._replace(evidence=0)
            for mention in mentions
            if mention.end == theme_end and shape[mention.start - 1] == "g"
        ]
    places = _places(shape, chosen, mentions) if mentions else []
    more = bool(places) and shape[places[-1].last : places[-1].last + 2].lstrip(",[")[:1] == "e"
    return Occasion(number, numbers, _dates(shape, chosen, dates) if dates else [], places, more)


def _values(source: Source, number: Range) -> list[int]:
    start, end = number
    if end - start == 1:
        return [source.words[start].value]
    values = [source.words[index].value for index in range(start, end) if source.shape[index] in "oORnN"]
    if source.shape[start + 1] in "-r" and len(values) == 2 and 0 < values[1] - values[0] < _LARGEST_NUMBER:
        return list(range(values[0], values[1] + 1))
    return list(dict.fromkeys(values))


def _other_number(source: Source, chosen: Candidate, others: list[Candidate], dates: list[Date]) -> Range:
    """The number of another designation of the same congress; else one after the name, or the title's."""
    shape = source.shape
    for other in others:
        is_named = "named" in other.features and chosen.kind == "term" and "named" in chosen.features
        if (
            other.number[1]
            and "congress as context" not in other.features
            and not (is_named and not _same_term(source, chosen, other))
        ):
            if other.kind != "plain" or chosen.kind != "term":
                return other.number
    years = {year % 100 for date in dates for year in date.years}
    for match in (_NUMBER_AFTER.match(shape, chosen.end), _NUMBERED_TITLE.match(shape)):
        if match and (span := match.span(match.lastindex or 0))[0] != chosen.theme[1] - 1:
            value = source.words[span[0]].value
            is_taken = any(other.number == span for other in others)
            if 0 < value < _LARGEST_NUMBER and not is_taken and (shape[span[0]] not in "nN" or value not in years):
                return span
    return NOWHERE


def _same_term(source: Source, one: Candidate, other: Candidate) -> bool:
    between = source.shape[min(one.term, other.term) : max(one.term, other.term)]
    return "=" in between or source.words[one.term].key == source.words[other.term].key


def _dates(shape: str, chosen: Candidate, dates: list[Date]) -> list[Date]:
    """The nearest full date, else the nearest free year, and the dates of further sessions."""
    start = chosen.head[0]
    if len(dates) > 1:
        best = min(
            dates, key=lambda date: (not date.full, not date.free, date.end < start - 3, abs(date.start - start))
        )
    else:
        best = dates[0]
    if not best.free and (len(best.years) > 1 or best.years[0] < _RECENT or shape[best.start - 1] in "rp"):
        return []
    taken = [best]
    for date in dates[dates.index(best) + 1 :]:
        if not _LATER_SESSION.fullmatch(shape, taken[-1].end, date.start):
            break
        taken.append(date)
    return taken


def _places(shape: str, chosen: Candidate, mentions: list[Mention]) -> list[Mention]:
    """The best attested town near the name, and those listed with it."""
    if len(mentions) == 1:
        return mentions
    start = chosen.head[0]

    def merit(mention: Mention) -> float:
        between = shape[start : mention.start] if start < mention.start else shape[mention.start : start]
        credits = "E" in between or "S" in between or "s" in between
        return (
            min(mention.evidence, STATED + 2) - 0.4 * (mention.start < start) - 0.5 * ("/" in between) - 0.5 * credits
        )

    index = max(range(len(mentions)), key=lambda index: merit(mentions[index]))
    while (
        index
        and mentions[index - 1].evidence >= STATED
        and _NEXT_PLACE.fullmatch(shape, mentions[index - 1].last, mentions[index].start)
    ):
        index -= 1
    taken = [mentions[index]]
    for mention in mentions[index + 1 :]:
        if mention.evidence < STATED or not _NEXT_PLACE.fullmatch(shape, taken[-1].last, mention.start):
            break
        taken.append(mention)
    joints = shape[taken[0].last : taken[-1].start]
    if len(taken) == 2 and joints == ",":
        return taken[:1] if taken[0].place.id else taken[1:]  # a district and its town, or a site and its town
    return taken
