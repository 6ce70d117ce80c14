"""The Ordnungshilfe of a body that is entered on its own (§§ 412-425)."""

from collections.abc import Sequence

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import as_qualifier
from normalize.bodies.seats import OF_ONE_TOWN
from normalize.bodies.territories import as_region, leading_territory, named_area, read_levels
from normalize.bodies.towns import is_evident, read_town, seats_text, two_towns, university_seats
from normalize.bodies.unit import NO_BODY, Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place import Place
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import text_of

_BOUND = frozenset({"university", "seated", "firm", "local", "monastery", "parish", "congregation", "collection"})
_RECURRING = frozenset({"local", "common", "parish", "congregation", "church"})
_LONGEST_TOWN = 3
_TOWN_WITH_DISTRICTS = 50_000


def is_firm(unit: Unit, context: Context) -> bool:
    """Whether a hint, the noun or a legal form shows a firm."""
    if context.hints.kind in ("firm", "supralocal"):
        return context.hints.kind == "firm"
    has_partners = unit.marked("partner") or (unit.head < 0 and unit.marked("symbol", "kin"))
    has_legal_form = any("legal" in word.marks for word in unit.legal) or ends_in_legal_form(unit, context.lexicon)
    return bool("firm" in unit.kinds or has_partners or has_legal_form)


def ends_in_legal_form(unit: Unit, lexicon: BodyLexicon) -> bool:
    """§ 404: whether the name is one phrase that ends in a compound such as `Torfverwertungs-AG`."""
    if not unit.words or any(word.code in c.LINK for word in unit.words):
        return False
    first, _, last = unit.words[-1].text.rpartition("-")
    return bool(first and last) and "legal de" in lexicon.token(last).marks


def is_supralocal(unit: Unit, lexicon: BodyLexicon) -> bool:
    """Whether the name speaks of a state, a region or the world."""
    return any(
        word.roles & {"state", "region", "people", "international"}
        or "federal" in word.marks
        or (word.head and (lexicon.prefix(word, "federal"), lexicon.prefix(word, "provincial")) != (None, None))
        or _is_area(word, index > 0 and unit.words[index - 1].key == "des", lexicon)
        for index, word in enumerate(unit.words)
    )


def _is_area(word: Token, is_genitive: bool, lexicon: BodyLexicon) -> bool:
    names = {word.text, *(word.text.removesuffix(ending) for ending in ("s", "es") if is_genitive)}
    return word.code == c.CAPITALISED and any(map(lexicon.gazetteer.areas, names)) and not read_town([word], lexicon)


def is_bound(unit: Unit, context: Context, draft: Draft) -> bool:
    """§§ 413, 414: institutions, firms and local associations are bound to a place."""
    kinds, seats, lexicon = unit.kinds - (NO_BODY - {"building"}), unit.seats, context.lexicon
    if context.hints.kind in ("local", "firm", "supralocal"):
        return context.hints.kind != "supralocal"
    if is_firm(unit, context) or unit.marked("initials"):
        return True
    if "local" in kinds:
        return bool(seats) or not is_supralocal(unit.with_words(unit.words[: unit.head], lexicon), lexicon)
    if any("international" in word.roles for word in (unit.words[: unit.head] if unit.head >= 0 else unit.words)):
        return "university" in kinds
    is_registered = any("registered" in word.marks for word in unit.legal)
    if kinds & _BOUND and not is_registered:
        return not _is_of_practitioners(unit, lexicon)
    if not (seats or (context.seats and ("club" in kinds or not context.is_lent))):
        return False
    if "church" in kinds:
        return bool(seats)
    if not (kinds or is_registered):
        if not (seats or _has_personal_name(unit) or town_in_name(unit, context.seats, lexicon)):
            draft.doubt("local_unsure", text_of(unit.words))
        return True
    if is_supralocal(unit, lexicon) and not (seats and seats.joint == "" and len(unit.words) <= 2):
        return False
    if seats and seats.joint != "mark":
        return True
    if not town_in_name(unit, unit.places or context.seats, lexicon):  # else the heading is the same either way
        draft.doubt("local_unsure", text_of(unit.words))
    return "club" in kinds or bool(seats and not is_registered and 0 < unit.head == len(unit.words) - 1)


def _is_of_practitioners(unit: Unit, lexicon: BodyLexicon) -> bool:
    """§ 414: the `Institute of Marine Engineers` is an association of persons."""
    rest = unit.words[unit.head + 1 :]
    is_society = "society" in unit.kinds and len(rest) > 1 and "of" in rest[0].marks
    return is_society and lexicon.ends_in(rest[-1], "practitioners")


def _has_personal_name(unit: Unit) -> bool:
    """Whether a forename or its abbreviation shows a firm that is named after its owner."""
    return any("forenames" in word.roles or word.text.endswith(".") for word in unit.words[:-1])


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
                is_seat = any((named.id or named.rak) == (seat.id or seat.rak) for seat in seats)
                is_plain = named.curated and not lexicon.gazetteer.is_word(text_of(words[index:end]))
                is_last = end == len(words) and index > 0 and is_evident(words[index:end], named, lexicon)
                town = named if is_seat or (not seats and (is_plain or is_last)) else None
        if not town and "-" in word.text:
            town = next((seat for seat in seats if seat.rak.split(",")[0] in word.text.split("-")), None)
        if town and all(seat.country == town.country or not seat.country for seat in seats[:1]):
            return town
    return None


def _seat_statement(unit: Unit, seats: Sequence[Place], draft: Draft, lexicon: BodyLexicon) -> str:
    """§§ 413, 417, 418: the seats as text."""
    towns = [_with_or_without_district(unit, seat, draft, lexicon) for seat in seats]
    for town in towns[:2]:
        if town.doubt:
            draft.doubt("place_" + town.doubt, town.rak)
    if unit.seats and unit.seats.actual:
        draft.note("named place", towns[0].rak, unit.seats.actual.rak)
    draft.told.append(unit.seats.typed if unit.seats else "")
    return seats_text(towns)


def _with_or_without_district(unit: Unit, seat: Place, draft: Draft, lexicon: BodyLexicon) -> Place:
    """§ 418: the main town, unless the name is one that recurs in the districts of a town."""
    if "/" not in seat.id or seat.country not in GERMAN_SPEAKING:
        return seat
    town = lexicon.gazetteer.resolve(seat.rak.partition("-")[0])
    noun = unit.words[unit.head] if unit.head >= 0 else None
    is_plain = noun is not None and unit.head == len(unit.words) - 1 and noun.text.count("-") < 2
    recurs = is_plain and (len(unit.words) == 1 or bool(unit.kinds & _RECURRING))
    is_in_name = unit.seats is not None and unit.seats.joint != "mark"
    if is_in_name and len(two_towns(seat, lexicon)) > 1 and not unit.kinds & OF_ONE_TOWN:  # or two towns
        draft.doubt("seat_unsure", seat.rak)
    if is_in_name and unit.kinds & _RECURRING:
        return seat
    if recurs and unit.seats:
        return seat
    may_be_one_name = not town.curated and town.population < _TOWN_WITH_DISTRICTS  # Bedburg-Hau is not in Bedburg
    if recurs or may_be_one_name or unit.kinds & (_RECURRING - {"common"}):
        draft.doubt("district_unsure", seat.rak)
    if recurs or may_be_one_name:
        return seat
    draft.note("main town", seat.rak)
    return town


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
    seats = tuple(unit.places) or context.seats
    if "university" in unit.kinds:
        seats = tuple(town for seat in seats for town in university_seats(seat, lexicon))
    parts: tuple[str, ...] = ()
    if not is_bound(unit, context, draft):
        draft.note("unbound", unit.seats.typed if unit.seats else "")
        draft.country = seats[0].country if seats else ""
        parts = as_qualifier(as_region(unit.region, lexicon)) if unit.region else ()
    elif town := town_in_name(unit, seats, lexicon):
        draft.note("seat in name", town.rak, unit.seats.typed if unit.seats else "")
        draft.seats = seats or (town,)
    elif seats:
        parts, draft.seats = (_seat_statement(unit, seats, draft, lexicon),), seats
        draft.decide("seat", parts[0])
        if unit.seats and not unit.seats.is_sure:
            draft.doubt("seat_unsure", seats[0].rak)
        elif unit.may_end_in_place:
            draft.doubt("seat_unsure", unit.words[-1].text)
    else:
        draft.doubt("seat_unknown", name)
        draft.kinds |= {"seatless"}
    draft.country = draft.seats[0].country if draft.seats else unit.region.country if unit.region else draft.country
    return (*parts, str(number)) if number else parts
