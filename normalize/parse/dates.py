"""Find dates and years, and mark them in the shape."""

from functools import lru_cache

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either, one_of
from normalize.parse.imprint import mark_imprint
from normalize.parse.source import Source

_JOIN = "dash{1,2} | range [lead_in topic]? | comma? and lead_in? | comma range? | [plus locative article]"
_DAYS = Pattern("day (join day){0,6}", "[4. - 9.] November", join=_JOIN)
_DAY_FIRST = Pattern(
    "days genitive? month ([dash plus] month)? (stop? [comma genitive]? any_year)?", "[4. - 9. Mai 1977]", days=_DAYS
)
_MONTH_FIRST = Pattern(
    """month ([dash plus range and] month)? stop?
       (comma? days not_before([attribute initials term]) (comma? year)? | [comma genitive]? any_year)""",
    "[Febr. 27-28, 1982]",
    days=_DAYS,
)
_IN_DIGITS = Pattern(
    """(days join | digit_ordinal)? (digit_date | (day_month | digit_ordinal{2} before(year)) year?)
       | days after(digit_ordinal) roman (year | before(dash day roman year))""",
    "[16. - 17.06.2014]",
    days=_DAYS,
    join=_JOIN,
)
_DATE = either(
    full=Pattern(
        "one (join one){0,4}", "[June 30 - July 2, 1999]", one=either(_DAY_FIRST, _MONTH_FIRST, _IN_DIGITS), join=_JOIN
    ),
    years=Pattern("year ([dash range plus] year | [dash plus] cardinal not_before([month stop dash]))", "[1977/78]"),
    bare=Pattern("any_year", "Moortagung [1977]"),
)
_MAY_HOLD_DATES = Pattern(
    "first (first | [large_number roman particle comma plus stop dash but about]){0,80} [attribute initials term]?",
    "Moortagung [4. Mai 1977 in] Kiel",
    first="[day month any_year digit_date day_month]",
)
# A bare year belongs to the theme unless the name can end with it.
_ENDS_NAME = Pattern(
    """end | [comma isbd_mark stop colon round square quote dash held credit wrapper term]
     | lead_in{1,2} [town_word initials institution day]
     | and capitalised{0,2} any_year | and [article genitive]? ordinal
     | [capitalised initials]{1,3} (end | [comma isbd_mark stop close_square])""",
    "Tagung für Moorkunde 1977 [in Kiel]",
)
_THEME_YEAR_THEN_PLACE = Pattern(
    """[word any_body venue] year word{0,3} quote?
       [comma open locative] [capitalised initials geographic genitive article locative comma]{1,8}""",
    "Tagung [Zukunft 2000, Leipzig] 1994",
)
_MONTH_WITHOUT_DAY = Pattern("month not_after(day any) not_before(day (dash day)? [comma year])", "Tagung, [Mai] 1988")
_AFTER_WEEKDAY = one_of("comma article genitive")
_HAS_YEAR = c.ANY_YEAR + c.DIGIT_DATE
_BEFORE_SEASON = one_of("locative comma open isbd_colon")
_DATED_BY_YEAR = c.INITIALS + c.ANY_TERM
_GOVERNS_YEAR = one_of("theme_link range preposition")
_LISTED_WITH_YEAR = one_of("any_year capitalised month")
_SETS_YEAR_OFF = one_of("comma open isbd_mark open_square stop dash article ordinal")
_LONGEST_SERIES = 15
_FARTHEST_OUTLOOK = 50


class Date:
    """A date, a span of dates or a bare year."""

    __slots__ = ("end", "free", "full", "start", "years")

    def __init__(self, start: int, end: int, years: list[int], full: bool, free: bool = True) -> None:
        self.start = start
        self.end = end
        self.years = years
        self.full = full
        """Whether it has a day, month or season."""
        self.free = free
        """Whether it stands apart from the words of a theme."""


def find_dates(source: Source) -> list[Date]:
    """The dates that have a year, in order, without years of publication."""
    mark_imprint(source)
    if _MONTH_WITHOUT_DAY.search(source.shape):
        _recode_towns(source)
    shape, words = source.shape, source.words
    found, stated = [], []
    for run in _MAY_HOLD_DATES.finditer(shape):
        at = run.start()
        for start, end, full, indexes in dates_in(run[0]):
            date = Date(at + start, at + end, [], full)
            for index in indexes:
                date.years.append(words[at + index].value)
            if full:
                if "weekday" in words[date.start - 1].roles or shape[date.start - 1] in _AFTER_WEEKDAY:
                    date.start = _with_weekday(source, date.start)
                source.mark(date.start, c.DATE * (date.end - date.start))
                stated += date.years
            elif c.PUBLISHED in shape[: date.start][-3:]:
                continue
            elif shape[date.end - 1] in c.CARDINAL:
                date.years.append(_year_after(date.years[0], words[date.end - 1].value))
            if indexes:
                found.append(date)
    if len(found) == 2 and not stated and _looks_ahead(source, *found):
        stated = found[1].years
    for date in found:
        if not date.full:
            _settle_year(source, shape, date, stated, alone=len(found) == 1)
    return found


def _with_weekday(source: Source, start: int) -> int:
    """Where a date begins if it is `Freitag, dem 3. Mai`."""
    at = len(source.shape[:start].rstrip(_AFTER_WEEKDAY)) - 1
    return at if at >= 0 and "weekday" in source.words[at].roles else start


def _recode_towns(source: Source) -> None:
    """Dubna is a town unless it follows a day, as the Czech month does."""
    for month in _MONTH_WITHOUT_DAY.finditer(source.shape):
        town = source.lexicon.gazetteer.about(source.words[month.start()].text)
        if town and town.curated and not town.is_word:
            source.mark(month.start(), c.CAPITALISED)


@lru_cache(2048)
def dates_in(run: str) -> tuple[tuple[int, int, bool, tuple[int, ...]], ...]:
    """The range of each date in a piece of a shape, whether it is full, and where its years are. Few runs differ."""
    return tuple(
        (*date.span(), bool(date["full"]), tuple(at for at in range(*date.span()) if run[at] in _HAS_YEAR))
        for date in _DATE.finditer(run)
    )


def _looks_ahead(source: Source, first: Date, second: Date) -> bool:
    """Whether the first of two bare years is a theme's: `Stadt 2000, Leipzig 1994`. Sessions would count upwards."""
    return (
        0 < first.years[0] - second.years[-1] <= _FARTHEST_OUTLOOK
        and bool(_THEME_YEAR_THEN_PLACE.fullmatch(source.shape, max(first.start - 1, 0), second.start))
        and not ((town := source.lexicon.gazetteer.about(source.words[first.start - 1].text)) and town.curated)
    )


def _year_after(year: int, digits: int) -> int:
    """The second year of `1977/78`."""
    later = year - year % 100 + digits % 100
    return later if later >= year else later + 100


def _settle_year(source: Source, shape: str, date: Date, stated: list[int], alone: bool) -> None:
    before = source.words[date.start - 1]
    if date.start > 1 and "season" in before.roles and _dates_the_meeting(source, date.start - 1):
        date.start, date.full = date.start - 1, True
    is_named = bool(stated) and date.start > 1 and before.code in c.WORD and source.lexicon.endings.names_a_year(before)
    date.free = date.full or (not is_named and _is_free(shape, date, stated, alone))
    if date.free:
        source.mark(date.start, c.DATE * (date.end - date.start))


def _dates_the_meeting(source: Source, season: int) -> bool:
    """A season does after a mark, a term or a noun, but may be a name after other words: `Steirischer Herbst`."""
    word, term = source.words[season - 1], source.shape.rfind(c.TERM, 0, season)
    if source.shape[season - 1] in _BEFORE_SEASON:
        return True
    return term >= 0 and (
        word.code in c.TERM + c.INSTITUTION or bool(source.lexicon.endings.kind_of(word, source.words[term].languages))
    )


def _is_free(shape: str, date: Date, stated: list[int], alone: bool) -> bool:
    before = shape[date.start - 1] if date.start else c.COMMA
    if not 0 <= date.years[-1] - date.years[0] <= (_LONGEST_SERIES if alone else 1):
        return False
    if before in _DATED_BY_YEAR:
        return True
    if stated and date.years[0] not in stated and date.years[-1] not in stated:
        return False
    if before in _GOVERNS_YEAR or (before == c.AND and shape[date.start - 2 : date.start - 1] not in _LISTED_WITH_YEAR):
        return False
    return before in _SETS_YEAR_OFF or bool(_ENDS_NAME.match(shape, date.end))
