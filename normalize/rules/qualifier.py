"""Form the Ordnungshilfe (§§ 483, 484, 486) and its GND counterpart."""

import re
from itertools import pairwise

from normalize.hints import Hints
from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.place import Place
from normalize.parse.candidate import Candidate
from normalize.parse.mention import ATTESTED
from normalize.parse.occasion import Occasion
from normalize.rules.draft import Draft

OTHERS = "u.a."
_JOINT = re.compile("( - |; )")
_OTHERS = re.compile(r"[ ,\[]*\b(?:u\. ?a\.?|et al\.?|etc\.?)\]?$")
_BRACKETS = re.compile("[<>‹›]")
_MOST_PLACES = 20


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


def note_occasion(draft: Draft, chosen: Candidate, occasion: Occasion, hints: Hints) -> None:
    """§§ 483, 484: take number, year and place from what the page states."""
    numbers, dates = occasion.numbers, occasion.dates
    draft.number = summarise(numbers)
    if occasion.is_number_stray and not hints.number:
        draft.doubt("number_unsure", draft.number or "")
    if len(dates) == 1 == len(dates[0].years):
        draft.year = str(dates[0].years[0])
    elif dates:
        years = sorted({year for date in dates for year in date.years})
        draft.is_series = len(years) > 1 and len(dates) > 1 and not numbers and "plural" in chosen.features
        draft.year = summarise(years, are_consecutive(years if draft.is_series else numbers))
    if dates and not dates[0].free and not hints.year:
        draft.doubt("year_unsure", draft.year or "")
    for mention in occasion.places:
        if mention.place not in draft.places:
            draft.places.append(mention.place)
    draft.more_places = occasion.more_places
    if occasion.places and occasion.places[0].evidence < ATTESTED and not hints.place:
        draft.doubt("place_inferred", draft.places[0].rak)


def read_places(text: str, gazetteer: Gazetteer) -> tuple[list[Place], bool]:
    """The places of a heading or hint, and whether `u.a.` follows them."""
    text, more = _OTHERS.subn("", _BRACKETS.sub(" ", text).strip())
    parts = [part for part in (part.strip(" ,") for part in text.replace(" : ", ", ").split(";")) if part]
    return [gazetteer.resolve(part) for part in parts[:_MOST_PLACES]], bool(more)


def namesake_form(text: str) -> str:
    """§ 483,3: a body's own Ordnungshilfe follows it after a comma."""
    return re.sub(r" ?[<‹]", ", ", text).replace(">", "").replace("›", "").strip(" ,")


def apply_hints(draft: Draft, hints: Hints, gazetteer: Gazetteer) -> None:
    """Hints win over the text."""
    if hints.number:
        draft.number = hints.number
    if hints.year:
        draft.year = hints.year
    if hints.place:
        draft.places, draft.more_places = read_places(hints.place, gazetteer)
    if hints.qualifier:
        draft.namesake = namesake_form(hints.qualifier) or None
    if hints.organiser:
        draft.organisers = [hints.organiser]
    draft.steps += [
        ("hint", key, value)
        for key in ("number", "year", "place", "qualifier", "organiser")
        if (value := getattr(hints, key))
    ]


def apply_series(draft: Draft, hints: Hints) -> None:
    """§§ 484, 486: several congresses have no place, and a series as a whole has no Ordnungshilfe."""
    several = bool(draft.number and not draft.number.isdecimal()) or bool(draft.year and ";" in draft.year)
    if hints.series:
        draft.is_series = True
        if not (several or (draft.year and not draft.year.isdecimal())):
            draft.number = draft.year = None
    elif hints.series is False:
        draft.is_series = False
        return
    draft.is_series |= several
    if draft.is_series and (hints.series or not draft.was_heading):
        draft.places, draft.more_places = [], False
        draft.steps.append(("series",) if draft.number or draft.year else ("whole series",))


def rak_qualifier(namesake: str | None, number: str | None, year: str | None, places: list[str], more: bool) -> str:
    """` <3, 1976, Wien>`, or nothing if no part is known."""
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
    parts = " : ".join(filter(None, (namesake, number, year, place_statement(places, more))))
    return f" ({parts})" if parts else ""
