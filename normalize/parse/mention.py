"""A town in the text, and the country or state that follows it."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, either
from normalize.lexicon.place import Place, TownName
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.parse import evidence as e
from normalize.parse.source import Source

DATE_BEFORE = Pattern(
    "(date [comma isbd_colon semicolon open open_square]? | held) locative? article? end", "Moortagung [1988 in]"
)
DATE_AFTER = Pattern(
    """([and plus isbd_slash] word{1,2} before(comma) | open formal close)?
       [comma isbd_colon semicolon round close_square dash]{0,2} lead_in{0,2} held? date""",
    "Moortagung in Kiel[, 1988]",
)
_AREA_AFTER_MARK = Pattern(
    """[comma open] article? ([proper formal initials roman body weak_body weak_term lower symbol venue] | lone_and)
       [proper formal initials roman any_body weak_term lower genitive article preposition range and]{0,4}?
       before( end | then_date
             | [comma isbd_mark stop round square others cue wrapper ellipsis dash plus but occasion] )""",
    "Oslo[, Norway], 1988",
    lone_and="and not_before([word adjective])",
    then_date="[and locative preposition]* [date year]",
)
_AREA_AFTER_IN = Pattern(
    """locative article? [capitalised geographic]{1,2}
       before(end | [comma isbd_mark stop round square] | [and locative preposition]* [date year])""",
    "Oslo [in Norwegen], 1988",
)
_AREA_AFTER_DASH = Pattern(
    """[dash isbd_slash plus] [proper initials formal] [proper weak_body]{0,2}
       before(end | [comma isbd_mark stop round square dash date])""",
    "Portland [- Maine], 1988",
)
_AREA_AFTER_TOWN = either(_AREA_AFTER_MARK, _AREA_AFTER_IN, _AREA_AFTER_DASH)
_LOOSE_JOINT = c.DASH + c.ISBD_SLASH + c.PLUS
COMMA_AND_DATE = c.COMMA + c.DATE
_ONE_WORD_AND_DATE = frozenset(c.COMMA + code + COMMA_AND_DATE for code in c.CAPITALISED + c.INITIALS)
_MOST_AREAS = 4


class Mention:
    """A range of words, with the evidence that it is the place of a meeting."""

    __slots__ = ("end", "evidence", "in_theme", "last", "place", "second", "start")

    def __init__(self, start: int, end: int, last: int, place: Place, evidence: float, in_theme: bool = False) -> None:
        self.start = start
        self.end = end
        self.last = last
        """The end of the country or state that follows it."""
        self.place = place
        self.second: Place | None = None
        """A second town in the same word: `Münster/Osnabrück`."""
        self.evidence = evidence
        self.in_theme = in_theme
        """Whether it hangs on the words before it and so may belong to a theme: `Städtebau in Köln`."""

    def with_evidence(self, evidence: float) -> "Mention":
        """The same words, weighed anew."""
        mention = Mention(self.start, self.end, self.last, self.place, evidence, self.in_theme)
        mention.second = self.second
        return mention


def prominence(town: TownName) -> float:
    """The evidence that a name has by itself."""
    if town.is_word:
        return 0 if town.curated else e.ALSO_A_WORD
    return e.WELL_KNOWN if town.curated or town.population >= e.LARGE_TOWN else e.LESSER_KNOWN


def areas_after(source: Source, town: str, end: int) -> tuple[list[str], int]:
    """The states and countries after a town, and where they end. One unknown province may stand among them."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    if shape[end : end + 4] in _ONE_WORD_AND_DATE:  # the usual case, a country, needs no pattern
        readings = gazetteer.areas(text := source.words[end + 1].text)
        if readings and readings[0].kind == "country":
            return [text], end + 2
    areas: list[str] = []
    last = reached = end
    skipped = False
    while len(areas) < _MOST_AREAS and (match := _AREA_AFTER_TOWN.match(shape, reached)):
        text = source.slice(reached + 1, after := match.end())
        opener = shape[reached]
        reached = after + (opener == c.OPEN and shape[after : after + 1] == c.CLOSE)
        readings = gazetteer.areas(text)
        if not readings and (joint := shape.rfind(c.AND, match.start() + 2, after)) >= 0:  # Norway and Online
            text, reached = source.slice(match.start() + 1, joint), joint
            readings = gazetteer.areas(text)
        if opener in _LOOSE_JOINT and not (readings and _lies_in(source, town, [*areas, text])):
            break
        if readings:
            if not areas and readings[0].kind != "country" and _is_other_town(source, town, text):
                break
        elif areas or skipped or opener == c.LOCATIVE or not gazetteer.about(town):
            break
        elif not _is_addition(source, town, text):
            skipped = True
            continue
        areas.append(text)
        last = reached
        if shape[last : last + 2] == COMMA_AND_DATE:
            break
    return ([], end) if skipped and not (areas and gazetteer.locate(town, areas).id) else (areas, last)


def located(source: Source, text: str, start: int, end: int, last: int, areas: list[str]) -> Place:
    """The place of a town and its areas. A river in brackets stays so in the GND form."""
    gazetteer = source.lexicon.gazetteer
    place = gazetteer.locate(text, areas)
    if not place.curated and len(areas) == 1 and source.shape[end] == c.OPEN:
        typed = gazetteer.resolve(source.slice(start, last))
        is_same = typed.id == place.id and (typed.rak == place.rak or place.country in GERMAN_SPEAKING)
        return typed if is_same else place
    return place


def _lies_in(source: Source, town: str, areas: list[str]) -> bool:
    """After a dash or slash, only a country counts for a town that is not known to lie there."""
    gazetteer = source.lexicon.gazetteer
    if gazetteer.about(town):
        return bool(gazetteer.locate(town, areas).id)
    return gazetteer.areas(areas[-1])[0].kind == "country"


def _is_other_town(source: Source, town: str, area: str) -> bool:
    """`Hamburg, Berlin und Bremen` lists towns; `Burgdorf, Bern` and `Seattle, Washington` name a state."""
    gazetteer = source.lexicon.gazetteer
    if area.isupper() or not ((other := gazetteer.about(area)) and other.curated):
        return False
    return bool(gazetteer.about(town)) and not gazetteer.locate(town, [area]).id


def _is_addition(source: Source, town: str, text: str) -> bool:
    """Whether the two are one name: `Berlin, West`, `Halle (Saale)`."""
    return bool(source.lexicon.gazetteer.about(f"{town} {text}"))
