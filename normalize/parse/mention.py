"""A town in the text, and the country or state that follows it."""

import re
from dataclasses import dataclass

from normalize.lexicon.place import Place, TownName
from normalize.parse.source import Source

STATED = 2.0
"""The evidence from which a town is the stated place, and so no part of the name."""
ATTESTED = 1.5
"""The evidence of a town in the name of the venue. A place with less is flagged."""

DATE_BEFORE = re.compile(r"(?:D[,:;(\[]?|H)l?a?$")
DATE_AFTER = re.compile(r"(?:&W{1,2}(?=,))?[,:;)(\]-]{0,2}[lpa]{0,2}H?D")

_AREA = re.compile(
    r"""[,(] ( a?(?:[WMGAIRBbuwxV]|&(?![WwAG]))[WMGAIRBbCuwgap&]{0,4}? ) (?= $ | [,:;/=.()\[\]eHSsEXUK_-] | [&lp]*[DY] )
      | l ( a?[WG]{1,2} ) (?= $ | [,:;/=.()\[\]] | [&lp]*[DY] )""",
    re.VERBOSE,
)
_MOST_AREAS = 4
_LARGE = 50_000


@dataclass(slots=True)
class Mention:
    """A range of words, with the evidence that it is the place of a meeting."""

    start: int
    end: int
    last: int
    """The end of the country or state that follows it."""
    place: Place
    evidence: float
    in_theme: bool = False
    """Whether it hangs on the words before it and so may belong to a theme: `Städtebau in Köln`."""


def prominence(town: TownName) -> float:
    """The evidence that a name has by itself."""
    if town.is_word:
        return 0 if town.curated else -1.5
    return 1 if town.curated or town.population >= _LARGE else 0.5


def areas_after(source: Source, town: str, end: int) -> tuple[list[str], int]:
    """The states and countries after a town, and where they end. One unknown province may stand among them."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    areas: list[str] = []
    last = reached = end
    skipped = False
    while len(areas) < _MOST_AREAS and (match := _AREA.match(shape, reached)):
        text = source.slice(reached + 1, after := match.end())
        reached = after + (shape[reached] == "(" and shape[after : after + 1] == ")")
        if gazetteer.areas(text):
            if not areas and _is_other_town(source, town, text):
                break
        elif areas or skipped or match.lastindex == 2 or not gazetteer.about(town):
            break
        elif not _is_addition(source, town, text):
            skipped = True
            continue
        areas.append(text)
        last = reached
        if shape[last : last + 2] == ",D":
            break
    return ([], end) if skipped and not (areas and gazetteer.locate(town, areas).id) else (areas, last)


def _is_other_town(source: Source, town: str, area: str) -> bool:
    """`Hamburg, Berlin und Bremen` lists towns; `Burgdorf, Bern` and `Seattle, Washington` name a state."""
    gazetteer = source.lexicon.gazetteer
    if (
        area.isupper()
        or gazetteer.areas(area)[0].kind == "country"
        or not ((other := gazetteer.about(area)) and other.curated)
    ):
        return False
    return bool(gazetteer.about(town)) and not gazetteer.locate(town, [area]).id


def _is_addition(source: Source, town: str, text: str) -> bool:
    """Whether the two are one name: `Berlin, West`, `Halle (Saale)`."""
    return bool(source.lexicon.gazetteer.about(f"{town} {text}"))
