"""The hint `place`, and how it agrees with a place that ends the name (§§ 413, 418, 419)."""

from dataclasses import replace

from normalize.bodies.draft import Context
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.seats import NAMED_AFTER_PLACE, Seats, is_embedded, is_state
from normalize.bodies.territories import named_area
from normalize.bodies.towns import is_evident, resolve_town, university_seats
from normalize.bodies.unit import NO_BODY, Unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of
from normalize.text.fold import bare

MOST_SEATS = 3
_LONGEST_TOWN = 4


def hinted_seats(text: str, lexicon: BodyLexicon) -> tuple[Place, ...]:
    """The towns of the hint; none if it names a state."""
    area, about = named_area(text, lexicon), lexicon.gazetteer.about(text)
    if area and not (about and about.curated):
        return ()
    return tuple(resolve_town(name, lexicon) for name in text.split(";")[:MOST_SEATS] if name.strip())


def with_hinted_seat(unit: Unit, context: Context) -> Unit:
    """The unit with the places that its qualifier takes, given the real seat."""
    if not (context.hints.place and context.seats) or unit.territory or unit.known:
        return unit
    lexicon, seat = context.lexicon, context.seats[0]
    seats = unit.seats or _closing_seat(unit, seat, lexicon)
    if seats is None:
        return replace(unit, may_end_in_place=_may_be_district(unit))
    words = unit.words if unit.seats else trimmed(unit.words[: seats.start])
    named, typed = seats.places[0], bare(seats.typed)
    if len(context.seats) == 1 and typed and typed == bare(_district(seat)):
        seats = seats._replace(places=[_as_district(seat, lexicon)], is_sure=True, actual=_main_town(seat, lexicon))
    elif ("/" in named.id and f"{named.id}/".startswith(f"{seat.id}/")) or (
        len(seats.places) > 1 == len(context.seats) and seat in seats.places
    ):
        lacks_one = "university" in unit.kinds and len(context.seats) < len(university_seats(named, lexicon))
        seats = seats._replace(is_sure=not lacks_one)
    elif any(_is_same(named, seats.typed, each) for each in context.seats):
        places = context.seats if len(context.seats) > 1 else [_main_town(seat, lexicon) or seat]
        seats = seats._replace(places=[*places], is_sure=True)
    elif seats.joint == "mark":  # the hint wins, and the other place is reported as left out
        return replace(unit, seats=None)
    elif unit.kinds & NAMED_AFTER_PLACE or unit.owns_place or _is_town(seats, lexicon):
        seats = seats._replace(is_sure=False, actual=seat)
    else:  # what looked like a place is a part of the name
        end = len(unit.given) - len(unit.legal) if unit.legal and unit.given[-1] is unit.legal[-1] else len(unit.given)
        return replace(unit, words=unit.given[:end], seats=None)
    return replace(unit, words=words, seats=seats)


def _may_be_district(unit: Unit) -> bool:
    """Whether one unknown word follows a noun that every district has: `Gesamtschule Holweide`."""
    if "common" not in unit.kinds or "firm" in unit.kinds or unit.head != len(unit.words) - 2:
        return False
    last = unit.words[-1]
    return last.code == c.CAPITALISED and not (last.kinds or last.marks or last.roles or last.key.endswith("um"))


def _is_town(seats: Seats, lexicon: BodyLexicon) -> bool:
    place = seats.places[0]
    return bool(place.id) and seats.is_sure and is_evident(lexicon.words(seats.typed), place, lexicon)


def _names(place: Place) -> set[str]:
    """Its names without river or region, and that of its main town."""
    names = {form.replace(" (", ",").split(",")[0] for form in (place.rak, place.gnd)}
    return {bare(name) for name in names} | {bare(name.partition("-")[0]) for name in names if "/" in place.id}


def _is_same(named: Place, typed: str, seat: Place) -> bool:
    return bool(named.id and named.id == seat.id.partition("/")[0]) or bare(typed) in _names(seat) or named == seat


def _district(place: Place) -> str:
    return place.rak.partition("-")[2] if "/" in place.id else ""


def _main_town(place: Place, lexicon: BodyLexicon) -> Place | None:
    return lexicon.gazetteer.resolve(place.rak.partition("-")[0]) if "/" in place.id else None


def _as_district(seat: Place, lexicon: BodyLexicon) -> Place:
    """§ 419: the district alone; with its town if other places have its name."""
    town, _, district = seat.rak.partition("-")
    namesakes = [place for place in lexicon.gazetteer.towns(district) if place.country in GERMAN_SPEAKING]
    recurs = len(namesakes) > 1 or any(", " in place.rak for place in namesakes)
    name = f"{district}, {town}" if recurs else district
    return Place(name, seat.gnd, bare(seat.rak), seat.country, seat.region, doubt="ambiguous" * recurs)


def _closing_seat(unit: Unit, seat: Place, lexicon: BodyLexicon) -> Seats | None:
    """The hint's town or district at the end of the name, where the gazetteer did not find it."""
    words, names = unit.words, _names(seat) | {bare(_district(seat))}
    for start in range(max(unit.head + 1, 1, len(words) - _LONGEST_TOWN), len(words)):
        typed, before = text_of(words[start:]), words[start - 1]
        if bare(typed) and bare(typed) in names and words[start].bare and not is_embedded(words, unit.head, start):
            if before.code != c.COMMA and is_state(words, start, unit.head, lexicon):
                return None
            if "seat" in before.marks and start > 1:
                return Seats(start - 1, [seat], "word", typed=typed)
            if before.code not in c.PARTICLE and "saint" not in before.marks and not before.kinds & NO_BODY:
                return Seats(start, [seat], "mark" * (before.code == c.COMMA), typed=typed)
    return None
