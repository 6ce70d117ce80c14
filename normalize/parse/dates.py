"""Find dates and years, and mark them `D` in the shape."""

import re
from dataclasses import dataclass
from functools import lru_cache

from normalize.parse.source import Source

_JOIN = r"(?:-{1,2}|r[atlp]?|,?&[alp]?|,r?|[+la])"
_DAYS = rf"[no](?:{_JOIN}[no]){{0,6}}"
_ONE = rf"""(?:
      {_DAYS}g?M(?:[-+]M)?(?:\.?[,g]?[Yy])?                        # 4. - 9. November 1977
    | M(?:[-+r&]M)?\.?(?:,?{_DAYS}(?![AFGIT])(?:,?Y)?|[,g]?[Yy])   # Febr. 27-28, 1982
    | (?:{_DAYS}{_JOIN}|o)?(?:Z|(?:d|oo(?=Y))Y?)                   # 16.06. - 17.06.2014
)"""
_DATE = re.compile(rf"(?P<full>{_ONE}(?:{_JOIN}{_ONE}){{0,4}})|Y(?:[-r+]Y|[-+][nN](?![M.-]))|[Yy]", re.VERBOSE)
_RUN = re.compile(r"[noMYyZd][noMYyZdNr,&+.galpt-]{0,80}[AFGIT]?")
# A bare year belongs to the theme unless the name can end with it.
_ENDS_NAME = re.compile(r"""$|[,:;/=.!()\[\]"HSsEKT-]|[lpa]{1,2}[WMGIVCBbuAno]|&W{0,2}[Yy]|[WI]{1,3}(?:$|[,:;/=.\]])""")
_THEME_THEN_PLACE = re.compile(r"[WwbBCV]Y[Ww]{0,3}\"?[,(l][WIGgal,]{1,8}")
_LONGEST_SERIES = 15
_FARTHEST_OUTLOOK = 50


@dataclass(slots=True)
class Date:
    """A date, a span of dates or a bare year."""

    start: int
    end: int
    years: list[int]
    full: bool
    """Whether it has a day, month or season."""
    free: bool = True
    """Whether it stands apart from the words of a theme."""


def find_dates(source: Source) -> list[Date]:
    """The dates that have a year, in order, without years of publication."""
    shape, words = source.shape, source.words
    found, stated = [], []
    for run in _RUN.finditer(shape):
        at = run.start()
        for start, end, full, indexes in _dates_in(run[0]):
            date = Date(at + start, at + end, [], full)
            for index in indexes:
                date.years.append(words[at + index].value)
            if full:
                source.mark(date.start, "D" * (end - start))
                stated += date.years
            elif "U" in shape[max(date.start - 3, 0) : date.start]:
                continue
            elif shape[date.end - 1] in "nN":
                date.years.append(_year_after(date.years[0], words[date.end - 1].value))
            if indexes:
                found.append(date)
    if len(found) == 2 and not stated and _looks_ahead(source, *found):
        stated = found[1].years
    for date in found:
        if not date.full:
            _settle_year(source, shape, date, stated, alone=len(found) == 1)
    return found


@lru_cache(2048)
def _dates_in(run: str) -> tuple[tuple[int, int, bool, tuple[int, ...]], ...]:
    """The range of each date in a run of codes, whether it is full, and where its years are. Few runs differ."""
    return tuple(
        (*date.span(), date["full"] is not None, tuple(index for index in range(*date.span()) if run[index] in "YyZ"))
        for date in _DATE.finditer(run)
    )


def _looks_ahead(source: Source, first: Date, second: Date) -> bool:
    """Whether the first of two bare years is a theme's: `Stadt 2000, Leipzig 1994`. Sessions would count upwards."""
    return (
        0 < first.years[0] - second.years[-1] <= _FARTHEST_OUTLOOK
        and bool(_THEME_THEN_PLACE.fullmatch(source.shape, max(first.start - 1, 0), second.start))
        and not ((town := source.lexicon.gazetteer.about(source.words[first.start - 1].text)) and town.curated)
    )


def _year_after(year: int, digits: int) -> int:
    """The second year of `1977/78`."""
    later = year - year % 100 + digits % 100
    return later if later >= year else later + 100


def _settle_year(source: Source, shape: str, date: Date, stated: list[int], alone: bool) -> None:
    if date.start > 1 and shape[date.start - 2] in "l,(" and "season" in source.words[date.start - 1].roles:
        date.start, date.full = date.start - 1, True
    date.free = date.full or _is_free(shape, date, stated, alone)
    if date.free:
        source.mark(date.start, "D" * (date.end - date.start))


def _is_free(shape: str, date: Date, stated: list[int], alone: bool) -> bool:
    before = shape[date.start - 1] if date.start else ","
    if not 0 <= date.years[-1] - date.years[0] <= (_LONGEST_SERIES if alone else 1):
        return False
    if before in "ITu":
        return True
    if stated and date.years[0] not in stated and date.years[-1] not in stated:
        return False
    if before in "gtirp" or (before == "&" and shape[date.start - 2 : date.start - 1] not in "YyWM"):
        return False
    return before in ",(:;/[=.-aoO" or bool(_ENDS_NAME.match(shape, date.end))
