"""Find the places at the end of a name (§§ 404, 413, 418, 460)."""

from typing import NamedTuple

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.towns import ONE_WORD_TOWN, is_evident, read_towns, two_towns
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of

_LONGEST_STATEMENT = 14
_LONGEST_ABBREVIATION = 4
NAMED_AFTER_PLACE = frozenset({"diocese", "parish", "monastery", "congregation", "local", "common", "branch"})
OF_ONE_TOWN = frozenset({"parish", "congregation", "monastery"})
_RELIGIOUS = frozenset({"parish", "monastery", "congregation", "church"})
_WITH_ITS_PLACE = frozenset({"monastery", "diocese", "building", "state", "district"})
_WITH_OF = frozenset({"university", "seated", "local", "diocese", "parish", "monastery", "church", "organ"})
_WITH_FEDERAL_COURTS = frozenset({"AT"})
"""Where a Landesgericht belongs to the federation and is named after its town."""
_SETTING_OFF = one_of("comma open dash isbd_colon isbd_slash semicolon stop")
PART_NUMBER = one_of("digit_ordinal small_number roman")


class Seats(NamedTuple):
    """The places that end a name."""

    start: int
    """Where the name ends."""
    places: list[Place]
    joint: str = ""
    """What leads to them: `mark` (a comma or the like), `word` (in, of), `title` (der Stadt), or nothing."""
    is_sure: bool = True
    typed: str = ""
    actual: Place | None = None
    """The real seat, where the name ends in a district or in another place (§ 419)."""


def find_seats(words: list[Token], head: int, lexicon: BodyLexicon) -> Seats | None:
    """The longest statement of places at the end of a name whose noun is at `head`."""
    for start in range(max(head + 1, 1, len(words) - _LONGEST_STATEMENT), len(words)):
        rest = words[start:-1] if words[-1].code == c.CLOSE and words[start - 1].code == c.OPEN else words[start:]
        places = read_towns(rest, lexicon)
        if not places or _is_name_and_town(words, start, head, places, lexicon):
            continue
        if seats := _attached(words, start, head, places, lexicon):
            return _as_named(seats._replace(typed=text_of(rest))) if seats.start else None
    return _unlisted(words, head, lexicon)


def _as_named(seats: Seats) -> Seats:
    """§ 419: one part of a town's double name stays as the name has it: Partenkirchen."""
    place = seats.places[0]
    if seats.joint == "mark" or "-" not in place.rak or seats.typed not in place.rak.split("-"):
        return seats
    return seats._replace(places=[place._replace(rak=seats.typed)], actual=place)


def _is_name_and_town(words: list[Token], start: int, head: int, places: list[Place], lexicon: BodyLexicon) -> bool:
    """Whether the first of the places is rather a surname or a patron: `Verlag Karl König, Köln`."""
    first, before = words[start], words[start - 1]
    is_patron = "saint" in first.marks and before.code not in _SETTING_OFF + c.PARTICLE
    is_monastery = start == head + 1 and head >= 0 and "monastery" in before.kinds  # its village has its name
    if is_patron and not ((places[0].curated or is_monastery) and len(places) == 1):
        return True
    if len(places) < 2 or before.code in _SETTING_OFF:
        return False
    is_listed = any(word.code in c.AND + c.SEMICOLON for word in words[start:]) or len(places) > 2
    is_surname = "forenames" in before.roles or lexicon.gazetteer.is_word(first.text) or not places[0].curated
    return is_surname and not (is_listed and start == head + 1)


def _attached(words: list[Token], start: int, head: int, places: list[Place], lexicon: BodyLexicon) -> Seats | None:
    """How the places hang on the name. `start` is 0 if they are a part of it."""
    before, kinds = words[start - 1], words[head].kinds if head >= 0 else frozenset()
    evident = len(places) > 1 or is_evident(words[start:], places[0], lexicon)
    if "seat" in before.marks and start > 1 and words[start - 2].code in c.COMMA + c.OPEN:
        return Seats(start - 2, places, "mark")
    ends_abbreviation = before.code == c.STOP and start > 1 and len(words[start - 2].text) <= _LONGEST_ABBREVIATION
    if before.code in _SETTING_OFF and not ends_abbreviation:
        return Seats(start - 1, places, "mark", evident or not has_topic(words[:start]))
    if (title := _title_start(words, start)) is not None and title > head:
        is_object = "object" in words[title - 1].marks or not kinds & {"seated", "firm", "local", "organ", "university"}
        return Seats(0 if is_object or is_embedded(words, head, title) else title, places, "title")
    is_titled = (
        start - 1 > head and "town" in before.kinds and words[start - 2].code in c.PARTICLE
    )  # für die Stadt Köln
    if is_titled or is_state(words, start, head, lexicon):
        return Seats(0, places)
    if is_embedded(words, head, start) or ("church" in kinds and "seat" in before.marks):
        return Seats(0, places)
    if _is_pair_of_towns(places[0], kinds, lexicon):
        return Seats(0, places)
    is_direct = not any(word.code in c.PARTICLE for word in words[head + 1 : start - 1])
    if "seat" in before.marks or ("of" in before.marks and kinds & _WITH_OF and is_direct):
        is_expected = start == head + 2 and ("seat" in before.marks or kinds & (_RELIGIOUS | {"diocese", "university"}))
        return Seats(start - 1, places, "word") if evident or is_expected else None
    if before.code in c.PARTICLE:
        return Seats(0, places) if evident and not any(word.code == c.COMMA for word in words[start:]) else None
    if "saint" in before.marks or "object" in before.marks:
        return None
    if "forenames" in before.roles and "firm" in kinds and not places[0].curated:
        return None
    if head < 0:
        return Seats(start, places, "", places[0].curated) if evident else None
    is_local = start == head + 1 and (places[0].country in GERMAN_SPEAKING or places[0].curated)
    if evident or (is_local and "firm" not in kinds):
        return Seats(start, places, "", evident or bool(kinds & NAMED_AFTER_PLACE))
    return None


def _is_pair_of_towns(place: Place, kinds: frozenset[str], lexicon: BodyLexicon) -> bool:
    """§§ 413, 418: Köln-Bonn stays in a name. A second name that several places have may be a district's."""
    _, *second = two_towns(place, lexicon)
    if not second or kinds & (OF_ONE_TOWN | {"university", "diocese"}):
        return False
    name, _, addition = second[0].rak.partition(", ")
    return not addition or bool(lexicon.gazetteer.areas(name))  # Berlin-Brandenburg


def is_state(words: list[Token], start: int, head: int, lexicon: BodyLexicon) -> bool:
    """Whether a name that a town and a state share means the state: `Landesverband Brandenburg`."""
    name = text_of(words[start:])
    if head < 0 or not any(area.kind == "state" for area in lexicon.gazetteer.areas(name)):
        return False
    noun = words[head]
    if "regional" in noun.kinds and lexicon.gazetteer.areas(name)[0].country in _WITH_FEDERAL_COURTS:
        return False
    if noun.kinds & {"group", "club", "division", "organ"} and lexicon.prefix(noun, "provincial") is not None:
        return True
    is_of_state = lexicon.prefix(noun, "provincial") is not None or noun.kinds & {"group", "organ"}
    return bool(is_of_state) and lexicon.gazetteer.is_word(name) and lexicon.prefix(noun, "owner") is None


def _title_start(words: list[Token], start: int) -> int | None:
    """Where `der Stadt` or `of the City of` begins, if it stands before the place."""
    index = start - 1 - ("of" in words[start - 1].marks)
    if index < 2 or "town" not in words[index].kinds or words[index].head:
        return None
    index -= 1 + (words[index - 1].code == c.ARTICLE)
    return index if words[index].code == c.GENITIVE and index > 0 else None


def is_embedded(words: list[Token], head: int, start: int) -> bool:
    """Whether the place is that of another body in the name: `Freunde der Staatsoper Wien`."""
    last = start - 1 - (words[start - 1].code in c.PARTICLE)
    noun = words[max(last, 0)]
    if last <= head or not noun.body or noun.body.is_plural or noun.kinds & {"members", "activity"}:
        return False
    return bool(noun.kinds & _WITH_ITS_PLACE) or any(word.code == c.GENITIVE for word in words[head + 1 : last])


def has_topic(words: list[Token]) -> bool:
    """Whether the words go on to a subject: `für Moorkunde`."""
    return any(word.code in c.TOPIC + c.ABOUT for word in words)


def _unlisted(words: list[Token], head: int, lexicon: BodyLexicon) -> Seats | None:
    """A last word that no table has, but that stands where a place stands, or ends like one."""
    last, start = words[-1], len(words) - 1
    is_listed = last.kinds or last.marks or last.roles - {"forenames"}
    if not 0 <= head < start or last.code not in ONE_WORD_TOWN or is_listed:
        return None
    if lexicon.gazetteer.areas(last.text) or lexicon.is_abstract(last):
        return None
    before, kinds = words[start - 1], words[head].kinds
    endings = [use for end, use in lexicon.lists["ending"].items() if last.key[3:].endswith(end)]
    ends_so = bool(endings)
    place = [lexicon.gazetteer.resolve(last.text)]
    if before.code == c.COMMA and (ends_so or not (has_topic(words) or words[start - 2].code in PART_NUMBER)):
        return Seats(start - 1, place, "mark", typed=last.text)
    if "seat" in before.marks and (ends_so or start == head + 2):
        return Seats(start - 1, place, "word", typed=last.text)
    if before.code in c.PARTICLE or "saint" in before.marks or is_embedded(words, head, start):
        return None
    is_expected = start == head + 1 and bool(kinds & (NAMED_AFTER_PLACE - {"common"}))
    may_be_site = all(endings) and start == head + 1 and "common" not in kinds  # Museum Klosterberg
    is_likely = is_expected or (ends_so and "firm" not in kinds and not may_be_site)
    return Seats(start, place, typed=last.text) if is_likely else None
