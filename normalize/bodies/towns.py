"""Read words as towns (§§ 417, 418, 440-447)."""

from collections.abc import Sequence

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of
from normalize.rules.qualifier import place_statement

_LONGEST_TOWN = 6
_LONGEST_ADDITION = 3
_WELL_KNOWN = 20_000
_VILLAGE = 5_000
_ENDS_NO_TOWN = one_of("particle comma semicolon isbd_colon open")
_BETWEEN_TOWNS = one_of("and semicolon comma dash isbd_slash")
ONE_WORD_TOWN = one_of("capitalised weak_body venue")


def resolve_town(text: str, lexicon: BodyLexicon) -> Place:
    """The place of a statement. A name that only a far-off village has in the gazetteer is kept as typed."""
    text = text.strip()
    name, bracket, addition = text.rstrip(")").partition(" (")
    place = lexicon.gazetteer.resolve(text)
    if not place.curated and bracket and (long := lexicon.lists["addition"].get(addition.casefold())):
        place = lexicon.gazetteer.resolve(f"{name} ({long})")._replace(gnd=text)
    is_far_off = place.country not in GERMAN_SPEAKING and not place.curated and place.population < _VILLAGE
    if is_far_off and place.doubt == "ambiguous" and place.rak != text and lexicon.gazetteer.about(text):
        return Place(text, text, doubt="unknown")
    return place


def read_town(words: list[Token], lexicon: BodyLexicon) -> Place | None:
    """The one listed town, with its river, state or district, that the words name."""
    if not words or not words[0].text[0].isupper() or words[-1].code in _ENDS_NO_TOWN:
        return None
    gazetteer, text = lexicon.gazetteer, text_of(words)
    if words[0].kinds and len(words) > 1 and gazetteer.about(text_of(words[1:])) and "town" in words[0].kinds:
        return None
    if about := gazetteer.about(text):
        return None if about.is_rather_area or words[0].code == c.INITIALS else resolve_town(text, lexicon)
    if gazetteer.areas(text):  # Sachsen-Anhalt is no district of a village called Sachsen
        return None
    if len(words) == 1 and words[0].code in ONE_WORD_TOWN and not words[0].kinds and set(text) & set("-/"):
        if (place := gazetteer.resolve(text)).id:
            return place
        town, _, addition = text.partition("/")
        return gazetteer.resolve(f"{town}, {addition}") if addition and gazetteer.about(town) else None
    for end in range(min(len(words) - 1, _LONGEST_TOWN), 0, -1):
        town, rest = text_of(words[:end]), words[end:]
        if gazetteer.about(town):
            parts = [part.strip(" ()") for part in text_of(rest).replace("(", ",").lstrip(",/ ").split(",")]
            if rest[0].code in one_of("comma open isbd_slash plus") and all(map(gazetteer.areas, parts)):
                return gazetteer.resolve(", ".join([town, *parts]))
            is_abbreviated = len(rest) <= _LONGEST_ADDITION and rest[0].text.islower() and rest[0].text.endswith(".")
            if any(word.kinds - {"district", "group"} for word in rest):  # Karlsruhe (TH)
                return None
            if (is_abbreviated or rest[0].code in c.OPEN + c.PLUS) and (place := resolve_town(text, lexicon)).id:
                return place if len(place.rak.split()) <= end + 2 else None
    if len(words) != 2:
        return None
    place = gazetteer.resolve(text)
    is_district = "/" in place.id and gazetteer.about(text.partition("-")[2]) is not None  # Bonn-Bad Godesberg
    return place if place.population or is_district else None


def read_towns(words: list[Token], lexicon: BodyLexicon) -> list[Place]:
    """The towns of a list such as `Wien und Graz`; nothing unless all words belong to it."""
    if town := read_town(words, lexicon):
        return [town]
    for index in range(min(len(words) - 2, _LONGEST_TOWN), 0, -1):
        if words[index].code in _BETWEEN_TOWNS and (town := read_town(words[:index], lexicon)):
            others = read_towns(words[index + 1 :], lexicon)
            is_list = others and all(place.curated or place.country in GERMAN_SPEAKING for place in (town, *others))
            return [town, *others] if is_list else []
    return []


def seats_text(seats: Sequence[Place]) -> str:
    """§ 417: one or two seats, or the first with `u.a.`."""
    return place_statement([seat.rak for seat in seats], False)


def two_towns(place: Place, lexicon: BodyLexicon) -> list[Place]:
    """The towns of a double name such as Erlangen-Nürnberg; else the place itself."""
    names = place.rak.split("-") if "/" in place.id else []
    towns = [lexicon.gazetteer.resolve(name) for name in names]
    return towns if len(towns) == 2 and all(town.curated for town in towns) else [place]


def university_seats(place: Place, lexicon: BodyLexicon) -> list[Place]:
    """§ 402: both towns of a double name, unless it is listed that only one is a seat."""
    seat = lexicon.places["seat"].get(place.rak)
    return [lexicon.gazetteer.resolve(seat)] if seat else two_towns(place, lexicon)


def is_evident(words: list[Token], place: Place, lexicon: BodyLexicon) -> bool:
    """Whether few would take the words for anything but that town."""
    if lexicon.gazetteer.is_word(text_of(words)):
        return place.curated and place.country in GERMAN_SPEAKING
    return place.curated or place.country in GERMAN_SPEAKING or place.population >= _WELL_KNOWN or len(words) > 2
