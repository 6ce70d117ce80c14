"""Choose, among the numbers, dates and towns of a page, those that belong to the congress."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.candidate import NOWHERE, Candidate, Range
from normalize.parse.dates import Date
from normalize.parse.mention import Mention
from normalize.parse.place_choice import choose_places
from normalize.parse.source import Source

_NUMBER_AFTER_NAME = Pattern(
    """(dash | comma? published)? bare:([roman cardinal])
       before(end | [comma colon isbd_mark stop round square date locative held lower])
     | [comma stop open open_square]? ordinal:(digit_ordinal)
       before([comma close close_square]{0,2} [date town] | semicolon | end)
     | semicolon volume:([cardinal digit_ordinal]) before(open town)  # Ärztetag ; 90 (Karlsruhe) : 1987""",
    "Symposium on Peat[, 3rd], Oslo, 1988",
)
_EDITION_OF = Pattern("ordinal word genitive article? end", "Proceedings of the [8th edition of the]")
_NUMBERED_TITLE = Pattern(
    """article? first:(digit_ordinal)
     | [not isbd_mark open_square any_term ordinal]* [word initials]
       last:(roman) before([comma isbd_colon semicolon dash])""",
    "[Peat Soils IV] : proceedings",
)
_NUMBER_OF_ANOTHER_NAME = Pattern(
    """(start | [comma isbd_mark stop open_square dash but equals] | wrapper [link but about]) article? number:(ordinal)
       before([attribute initials capitalised]{0,4} any_term | [geographic capitalised] capitalised+ [date year])""",
    "Moortage[, 3.] Treffen",
)
_BETWEEN_SESSIONS = Pattern(
    "(locative? town+ area*)? [comma semicolon]? [and comma] (locative? town+ area* comma?)? lead_in{0,2}",
    "Moortagung, Mai 1988 [in Kiel und] Juni 1989",
)
_BETWEEN_STATIONS = Pattern(
    "sessions | (comma? words)? [comma semicolon and]{1,2} before(words? [town site]) words",
    "Ausstellung Kiel, Mai 1988 [; Kunsthalle Plön,] Juni 1989",
    sessions=_BETWEEN_SESSIONS,
    words="[content particle plus apostrophe town area comma but term]{1,14}",
)
_AND_ANOTHER = Pattern("(open initials close)? comma? and article?", "Workshop on Peat [and the] 9th Workshop on Bogs")
_NEXT_NUMBER = Pattern(
    "(comma? locative? town+)? (comma? and | comma) [article genitive]? ordinal", "4. Moortag 1988 [und der 5.] Moortag"
)
_LARGEST_NUMBER = 400
_LONGEST_PAUSE = 15
_RECENT = 1950
"""An earlier year within a title or theme is its subject, not the year of the meeting."""


class Occasion:
    """Number, dates and places of one congress or of several."""

    __slots__ = ("dates", "is_number_stray", "more_places", "number", "numbers", "places", "town_again")

    def __init__(
        self, number: Range, numbers: list[int], dates: list[Date], places: list[Mention], more_places: bool,
        is_number_stray: bool,
    ) -> None:  # fmt: skip
        self.number = number
        self.numbers = numbers
        self.dates = dates
        self.places = places
        self.more_places = more_places
        self.is_number_stray = is_number_stray
        """Whether the number stands with another name, or may count years."""
        self.town_again: Mention | None = None
        """The second mention of a town that follows the term: `Kunsttage Winningen, Winningen 2018`."""


def find_occasion(
    source: Source, chosen: Candidate, others: list[Candidate], dates: list[Date], mentions: list[Mention]
) -> Occasion:
    """What the page states of the chosen congress."""
    shape = source.shape
    number = chosen.number if chosen.number[1] else _other_number(source, chosen, others, dates)
    is_stray = not number[1] and bool((number := _stray_number(source, chosen))[1])
    is_stray = is_stray or (bool(chosen.number[1]) and "jubilee" in source.words[chosen.head[0]].roles)
    numbers = _values(source, number) if number[1] else []
    if chosen.number[1] and chosen.is_named and others:  # 1. Moortag : 12. Jahrestagung
        is_stray = is_stray or any(_counts_otherwise(source, chosen, other) for other in others)
    if dates and dates[0].start < chosen.theme[1]:
        dates = _dates_outside(chosen.theme, dates)
    if numbers and len(dates) > 1 and not dates[-1].full and (repeated := _repeated(source, chosen, dates)):
        numbers, dates = numbers + repeated[0], repeated[1]
    else:
        dates = _dates(shape, chosen, dates) if dates else []
    places, more = choose_places(shape, chosen, mentions, dates) if mentions else (mentions, False)
    occasion = Occasion(number, numbers, dates, places, more, is_stray)
    if len(mentions) > 1 and places and places[0].start == chosen.head[1]:
        later = (each for each in mentions if each.start > places[-1].start and each.place.id == places[0].place.id)
        occasion.town_again = next(later, None)
    return occasion


def _counts_otherwise(source: Source, chosen: Candidate, other: Candidate) -> bool:
    """Whether a bare term beside the name has a number of its own, and a different one."""
    if other.state != "bare" or other.is_host or not other.number[1] or other.term == chosen.term:
        return False
    return source.words[other.number[0]].value != source.words[chosen.number[0]].value


def _repeated(source: Source, chosen: Candidate, dates: list[Date]) -> tuple[list[int], list[Date]] | None:
    """§ 484: the further numbers and all dates of `das 4. Moorsymposium 1988 und das 5. Moorsymposium 1990`."""
    name, length = source.bare(chosen.head[0], chosen.end), chosen.end - chosen.head[0]
    taken, numbers = [date for date in dates if 0 <= date.start - chosen.end < 2][:1], []
    while taken and (again := _NEXT_NUMBER.match(source.shape, taken[-1].end)):
        end = again.end() + length
        following = [date for date in dates if 0 <= date.start - end < 2]
        if not following or source.bare(again.end(), end) != name:
            break
        numbers.append(source.words[again.end() - 1].value)
        taken.append(following[0])
    return (numbers, taken) if numbers else None


def _dates_outside(theme: Range, dates: list[Date]) -> list[Date]:
    """The dates that are no part of the theme; failing those, a year that ends it."""
    start, end = theme
    return [date for date in dates if not start <= date.start < end] or [
        Date(date.start, end, date.years, date.full, False)
        for date in dates
        if date.end == end and len(date.years) == 1
    ]


def _values(source: Source, number: Range) -> list[int]:
    start, end = number
    if end - start == 1:
        return [source.words[start].value]
    values = [source.words[index].value for index in range(start, end) if source.shape[index] in c.NUMERAL]
    if source.shape[start + 1] in c.DASH + c.RANGE and len(values) == 2 and 0 < values[1] - values[0] < _LARGEST_NUMBER:
        return list(range(values[0], values[1] + 1))
    return list(dict.fromkeys(values))


def _other_number(source: Source, chosen: Candidate, others: list[Candidate], dates: list[Date]) -> Range:
    """The number of another designation of the same congress; else one after the name, or the title's."""
    shape = source.shape
    for other in others:
        if other.number[1] and _designates_same(source, chosen, other):
            return other.number
    if (edition := _EDITION_OF.search(shape, 0, chosen.start)) and "edition" in source.words[edition.start() + 1].roles:
        return edition.start(), edition.start() + 1
    for match in (_NUMBER_AFTER_NAME.match(shape, chosen.end), _NUMBERED_TITLE.match(shape)):
        if match and (span := match.span(match.lastindex or 0))[0] != chosen.theme[1] - 1:
            value = source.words[span[0]].value
            years = {year % 100 for date in dates for year in date.years}
            is_taken = any(other.number == span for other in others)
            if (
                0 < value < _LARGEST_NUMBER
                and not is_taken
                and (shape[span[0]] not in c.CARDINAL or value not in years)
            ):
                return span
    return NOWHERE


def _designates_same(source: Source, chosen: Candidate, other: Candidate) -> bool:
    """Two names on one page are two congresses unless they are parallel or share their term."""
    kinds = {each.word.term.kind for each in (chosen, other) if each.word and each.word.term}
    if other.is_host or _AND_ANOTHER.fullmatch(source.shape, chosen.end, other.start):
        return False
    if len(kinds) > 1 and not kinds.isdisjoint(("assembly", "activity")):
        return False
    if chosen.kind != "term" or not chosen.is_named:
        return other.kind != "plain" or chosen.kind != "term"
    if other.kind == "plain" or not other.is_named:
        return other.kind != "plain"
    between = source.shape[min(chosen.term, other.term) : max(chosen.term, other.term)]
    return c.EQUALS in between or source.words[chosen.term].key == source.words[other.term].key


def _stray_number(source: Source, chosen: Candidate) -> Range:
    """The ordinal of another name, which may well be the same congress's; not so in the case of § 482."""
    shape = source.shape
    for match in _NUMBER_OF_ANOTHER_NAME.finditer(shape) if c.DIGIT_ORDINAL in shape or c.WORD_ORDINAL in shape else ():
        at = match.start("number")
        is_series_name = chosen.theme[1] and at == chosen.end + 1 and not chosen.head[0] and shape[at - 1] == c.COMMA
        if not (chosen.head[0] <= at < chosen.end or is_series_name):
            return at, at + 1
    return NOWHERE


def _dates(shape: str, chosen: Candidate, dates: list[Date]) -> list[Date]:
    """The nearest full date, else the nearest free year, and the dates of further sessions."""
    if dates[-1].full and (len(dates) == 1 or (len(dates) == 2 and not dates[0].full)):
        return dates[-1:]
    start = chosen.head[0]
    own = [date for date in dates if date.start != chosen.organiser[1] or date.years[0] >= _RECENT]  # Verein 1851
    full = [date for date in dates if date.full] or own or dates
    best = full[0]
    if len(full) > 1:
        best = min(full, key=lambda date: (not date.free, date.end < start - 3, abs(date.start - start)))
    is_governed = shape[best.start - 1] in c.RANGE + c.PREPOSITION
    if not best.free and (len(best.years) > 1 or best.years[0] < _RECENT or is_governed):
        return []
    taken = [best]
    for date in dates:
        is_soon = abs(date.years[0] - taken[-1].years[-1]) <= _LONGEST_PAUSE
        between = _BETWEEN_STATIONS if date.full and best.full else _BETWEEN_SESSIONS
        if is_soon and date.start >= taken[-1].end and between.fullmatch(shape, taken[-1].end, date.start):
            taken.append(date)
    return taken
