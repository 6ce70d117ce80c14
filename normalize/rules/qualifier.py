"""Form the Ordnungshilfe (§§ 483, 484, 486) and its GND counterpart."""

import re
from itertools import pairwise

from normalize.parse.evidence import ATTESTED
from normalize.parse.occasion import Occasion
from normalize.rules.entry import Log, Qualifier

OTHERS = "u.a."
_JOINT = re.compile("( - |; )")


def summarise(values: list[int], consecutive: bool | None = None) -> str | None:
    """§ 484: `1 - 3` for consecutive values, `91; 93` for others."""
    if len(values) < 2:
        return str(values[0]) if values else None
    if consecutive is None:
        consecutive = are_consecutive(values)
    return f"{values[0]} - {values[-1]}" if consecutive else "; ".join(map(str, values))


def are_consecutive(values: list[int]) -> bool:
    """Whether each value is one more than the one before."""
    return all(later == earlier + 1 for earlier, later in pairwise(values))


def stated_qualifier(occasion: Occasion, is_plural: bool, log: Log) -> Qualifier:
    """§§ 483, 484: number, year and place as the page states them. A term in the plural may mean a series."""
    numbers, dates, mentions = occasion.numbers, occasion.dates, occasion.places
    number, year, is_series = summarise(numbers), None, False
    if occasion.is_number_stray:
        log.doubt("number_unsure", number or "")
    if len(dates) == 1 == len(dates[0].years):
        year = str(dates[0].years[0])
    elif dates:
        years = sorted({year for date in dates for year in date.years})
        is_series = len(years) > 1 and len(dates) > 1 and not numbers and is_plural
        year = summarise(years, are_consecutive(years if is_series else numbers))
    if dates and not dates[0].free:
        log.doubt("year_unsure", year or "")
    places = (mentions[0].place,) if len(mentions) == 1 else tuple({each.place: None for each in mentions})
    if mentions and mentions[-1].second:
        places += (mentions[-1].second,)
    if mentions and mentions[0].evidence < ATTESTED:
        log.doubt("place_inferred", places[0].rak)
    return Qualifier(number, year, places, occasion.more_places, None, is_series)


def namesake_form(text: str) -> str:
    """§ 483,3: a body's own Ordnungshilfe follows it after a comma."""
    return re.sub(r" ?[<‹]", ", ", text).replace(">", "").replace("›", "").strip(" ,")


def as_series(qualifier: Qualifier, is_series: bool | None, stays_whole: bool, log: Log) -> Qualifier:
    """§§ 484, 486: several congresses have no place, and a series as a whole has no Ordnungshilfe."""
    number, year = qualifier.number, qualifier.year
    several = (number and not number.isdecimal()) or (year and ";" in year)
    if is_series is False:
        return qualifier._replace(is_series=False)
    if not (is_series or several or qualifier.is_series):
        return qualifier
    if stays_whole and not is_series:
        return qualifier._replace(is_series=True)
    if is_series and not (several or (year and not year.isdecimal())):
        number = year = None
    log.step("series" if number or year else "whole series")
    return Qualifier(number, year, (), False, qualifier.namesake, True)


def rak_qualifier(namesake: str | None, number: str | None, year: str | None, places: list[str], more: bool) -> str:
    """` <3, 1976, Wien>`, or nothing if no part is known."""
    if number and year and len(places) == 1 and not (namesake or more) and number.isdecimal():
        return f" <{number}, {year}, {places[0]}>"
    parts = [namesake] if namesake else []
    if number and year:
        parts.append(f"{number}, {year}" if number.isdecimal() else _paired(number, year))
    elif number or year:
        parts.append(number or year or "")
    if places:
        parts.append(place_statement(places, more))
    return f" <{', '.join(parts)}>" if parts else ""


def _paired(number: str, year: str) -> str:
    """§ 484: `1, 1976 - 2, 1977`."""
    numbers, years = _JOINT.split(number), _JOINT.split(year)
    if len(numbers) != len(years):
        return f"{number}, {year}"
    return "".join(
        one if index % 2 else f"{one}, {other}" for index, (one, other) in enumerate(zip(numbers, years, strict=True))
    )


def place_statement(places: list[str], more: bool) -> str:
    """§ 483,2: both of two places; of more, the first with `u.a.`."""
    return f"{places[0]} {OTHERS}" if (more and places) or len(places) > 2 else "; ".join(places)


def gnd_number(number: str) -> str:
    """`58.`, `1.-2.`, `91.; 93.`."""
    return number.replace(" - ", ".-").replace("; ", ".; ") + "."


def gnd_qualifier(namesake: str | None, number: str | None, year: str | None, places: list[str], more: bool) -> str:
    """` (3. : 1976 : Wien)`, from parts that are in the GND's form."""
    if number and year and len(places) == 1 and places[0] and not (namesake or more):
        return f" ({number} : {year} : {places[0]})"
    parts = " : ".join(filter(None, (namesake, number, year, place_statement(places, more))))
    return f" ({parts})" if parts else ""
