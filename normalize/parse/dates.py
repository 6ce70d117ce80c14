"""Find dates and years, and mark them `D` in the shape."""

import re
from typing import NamedTuple

from normalize.parse.source import Source

_JOIN = r"(?:-|r[atlp]?|,?&[alp]?|,r?|[+l])"
_DAYS = rf"[no](?:{_JOIN}[no]){{0,6}}"
_ONE = rf"""(?:
      {_DAYS}g?M(?:[-+]M)?(?:\.?[,g]?[Yy])?        # 4. - 9. November 1977
    | M(?:[-+r&]M)?\.?(?:,?{_DAYS}(?![AFGIT])(?:,?Y)?|[,g]?[Yy])  # Febr. 27-28, 1982
    | (?:{_DAYS}{_JOIN}|o)?(?:Z|dY?)               # 16.06. - 17.06.2014
)"""
_DATE = re.compile(
    rf"(?P<full>{_ONE}(?:{_JOIN}{_ONE}){{0,4}})|(?P<range>Y(?:[-r+]Y|[-+][nN](?![M.-])))|[Yy]", re.VERBOSE
)
# A bare year belongs to the theme unless the name can end with it.
_ENDS_NAME = re.compile(r"""$|[,:;/=.!()\[\]"HSsEK-]|[lpa]{1,2}[WMGIVCno]|&[Yy]|[WI]{1,3}(?:$|[,:;/=.\]])""")
_LONGEST_SERIES = 15


class Date(NamedTuple):
    """A date, a span of dates or a bare year."""

    start: int
    end: int
    years: tuple[int, ...]
    full: bool
    """Whether it has a day, month or season."""
    free: bool
    """Whether it stands apart from the words of a theme."""


def find_dates(source: Source) -> list[Date]:
    """The dates in order, without years of publication."""
    shape, words = source.shape, source.words
    found = []
    for match in _DATE.finditer(shape):
        start, end = match.span()
        kind = match.lastgroup
        years = [words[index].value for index in range(start, end) if shape[index] in "YyZ"]
        if kind == "range" and shape[end - 1] != "Y":
            years.append(_year_after(years[0], words[end - 1].value))
        if kind != "full" and start > 1 and "season" in words[start - 1].roles and shape[start - 2] in "l,(":
            start, kind = start - 1, "full"
        found.append(Date(start, end, tuple(years), kind == "full", True))
    if "U" in shape:
        found = [date for date in found if not _is_published(source, date)]
    stated = {year for date in found if date.full for year in date.years}
    for index, date in enumerate(found):
        if date.full or _is_free(shape, date, stated, alone=len(found) == 1):
            source.mark(date.start, "D" * (date.end - date.start))
        else:
            found[index] = date._replace(free=False)
    return found


def _year_after(year: int, digits: int) -> int:
    """The second year of `1977/78`."""
    later = year - year % 100 + digits % 100
    return later if later >= year else later + 100


def _is_published(source: Source, date: Date) -> bool:
    return "U" in source.shape[max(date.start - 3, 0) : date.start] and not date.full


def _is_free(shape: str, date: Date, stated: set[int], alone: bool) -> bool:
    before = shape[date.start - 1] if date.start else ","
    span = date.years[-1] - date.years[0]
    if not 0 <= span <= (_LONGEST_SERIES if alone else 1):
        return False
    if stated and not (stated & set(date.years) or before in "ITu"):
        return False
    if before in ",(:;/[=.-":
        return True
    if before in "gtirp" or (before == "&" and shape[date.start - 2 : date.start - 1] not in "YyWM"):
        return False
    return before in "aITuoO" or shape[date.end : date.end + 1] == "T" or bool(_ENDS_NAME.match(shape, date.end))
