"""The Ordnungshilfe of a body that is entered on its own (§§ 412-425)."""

from collections.abc import Sequence

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.result import as_qualifier
from normalize.bodies.seats import is_evident, read_town, seats_text, two_towns
from normalize.bodies.territories import as_region, leading_territory, named_area, read_levels
from normalize.bodies.unit import Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of

_BOUND = frozenset({"university", "seated", "firm", "local", "monastery", "parish", "congregation", "collection"})
_LONGEST_TOWN = 3


def is_firm(unit: Unit, context: Context) -> bool:
    """Whether a hint, the noun or a legal form shows a firm."""
    if context.hints.kind in ("firm", "supralocal"):
        return context.hints.kind == "firm"
    has_partners = unit.marked("partner") or (unit.head < 0 and unit.marked("symbol", "kin"))
    return bool("firm" in unit.kinds or has_partners or any("legal" in word.marks for word in unit.legal))


def is_supralocal(unit: Unit, lexicon: BodyLexicon) -> bool:
    """Whether the name speaks of a state, a region or the world."""
    return any(
        word.roles & {"state", "region", "people", "international"}
        or "federal" in word.marks
        or (word.head and (lexicon.prefix(word, "federal"), lexicon.prefix(word, "provincial")) != (None, None))
        or (word.code == c.CAPITALISED and lexicon.gazetteer.areas(word.text) and not read_town([word], lexicon))
        for word in unit.words
    )


def is_bound(unit: Unit, context: Context, draft: Draft) -> bool:
    """§§ 413, 414: institutions, firms and local associations are bound to a place."""
    kinds, seats = unit.kinds, unit.seats
    if context.hints.kind in ("local", "firm", "supralocal"):
        return context.hints.kind != "supralocal"
    if is_firm(unit, context) or "local" in kinds or unit.marked("initials"):
        return True
    if any("international" in word.roles for word in unit.words[: max(unit.head, 0)]):
        return "university" in kinds
    is_registered = any("registered" in word.marks for word in unit.legal)
    if kinds & _BOUND and not is_registered:
        return True
    if not (seats or context.seats):
        return False
    if not (kinds or is_registered) or "church" in kinds:
        return bool(seats) or "church" not in kinds
    if is_supralocal(unit, context.lexicon) and not (seats and seats.joint == "" and len(unit.words) <= 2):
        return False
    if seats and seats.joint != "mark":
        return True
    draft.doubt("local_unsure", text_of(unit.words))
    return "club" in kinds or bool(seats and not is_registered and 0 < unit.head == len(unit.words) - 1)


def town_in_name(unit: Unit, seats: Sequence[Place], lexicon: BodyLexicon) -> Place | None:
    """§ 413: the town that the name holds as a noun or an adjective, even if it is not the real seat."""
    words = unit.words
    for index, word in enumerate(words):
        if word.code not in one_of("capitalised geographic article") and not (word.head and "-" in word.text):
            continue
        is_adjective = word.text.endswith("er") or word.code == c.GEOGRAPHIC
        found = leading_territory([word], lexicon) if is_adjective else None
        town = found[1].town if found else None
        if town and index > unit.head >= 0 and not (town.curated and all(town.id == seat.id for seat in seats[:1])):
            town = None  # more likely a surname
        for end in range(min(len(words), index + _LONGEST_TOWN), index, -1):
            if not town and (named := read_town(words[index:end], lexicon)):
                is_seat = any(named.id == seat.id for seat in seats)
                is_plain = named.curated and not lexicon.gazetteer.is_word(text_of(words[index:end]))
                is_last = end == len(words) and index > 0 and is_evident(words[index:end], named, lexicon)
                town = named if is_seat or (not seats and (is_plain or is_last)) else None
        if not town and "-" in word.text:
            town = next((seat for seat in seats if seat.rak.split(",")[0] in word.text.split("-")), None)
        if town and all(seat.country == town.country or not seat.country for seat in seats[:1]):
            return town
    return None


def _seat_statement(unit: Unit, seats: Sequence[Place], draft: Draft, lexicon: BodyLexicon) -> str:
    """§§ 413, 417, 418: the seats as text, with a district only where names recur in a town."""
    towns: list[Place] = []
    for seat in seats:
        if "/" in seat.id and seat.country in GERMAN_SPEAKING and len(unit.words) > 1 and "local" not in unit.kinds:
            draft.note("main town", seat.rak)
            seat = lexicon.gazetteer.resolve(seat.rak.partition("-")[0])
        if seat.doubt and len(towns) < 2:
            draft.doubt("place_" + seat.doubt, seat.rak)
        towns.append(seat)
    return seats_text(towns)


def hinted_parts(text: str, before: tuple[str, ...], lexicon: BodyLexicon) -> tuple[str, ...]:
    """§§ 415, 420, 422: a region or a superior body in its heading, less what the qualifier already says."""
    region = named_area(text, lexicon)
    if region and not (lexicon.gazetteer.about(text) and region.kind == "state"):
        return as_qualifier(as_region(region, lexicon))
    numeral, *rest = lexicon.words(text)
    if not rest and numeral.code in c.ANY_ORDINAL and numeral.value:
        return (str(numeral.value),)
    for part in before:
        text = text.removeprefix(f"{part}, ")
    return tuple(part for part in as_qualifier(read_levels(text)) if part not in before)


def form_qualifier(unit: Unit, number: int, context: Context, draft: Draft) -> tuple[str, ...]:
    """The seat of a bound body or the region of another, then a number."""
    lexicon, name = context.lexicon, text_of(unit.words)
    seats = tuple(unit.places) if unit.places and not context.hints.place else context.seats or tuple(unit.places)
    if "university" in unit.kinds:
        seats = tuple(town for seat in seats for town in two_towns(seat, lexicon))
    parts: tuple[str, ...] = ()
    if not is_bound(unit, context, draft):
        draft.note("unbound")
        draft.country = seats[0].country if seats else ""
        parts = as_qualifier(as_region(unit.region, lexicon)) if unit.region else ()
    elif town := town_in_name(unit, seats, lexicon):
        draft.note("seat in name", town.rak)
        draft.seats = seats or (town,)
    elif seats:
        parts, draft.seats = (_seat_statement(unit, seats, draft, lexicon),), seats
        draft.decide("seat", parts[0])
        if unit.seats and not unit.seats.is_sure and not context.hints.place:
            draft.doubt("seat_unsure", seats[0].rak)
    else:
        draft.doubt("seat_unknown", name)
        draft.kinds |= {"seatless"}
    draft.country = draft.seats[0].country if draft.seats else unit.region.country if unit.region else draft.country
    return (*parts, str(number)) if number else parts
