"""Territorial bodies as headings, and their organs (§§ 440-461)."""

from collections.abc import Sequence
from dataclasses import replace

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.references import is_title
from normalize.bodies.result import Level, as_qualifier, rak
from normalize.bodies.subordinate import absorb, attach, division_levels, form_own, form_subordinate, is_dependent
from normalize.bodies.territories import Territory, leading_territory, named_area, of_town, read_territory
from normalize.bodies.unit import Unit, read_unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.word import text_of

_LONGEST_TERRITORY = 5
_MISSIONS = frozenset({"embassy", "consulate", "delegation"})
_OFFICES_OF_STATES = frozenset({"DE"})
"""The countries whose regional courts and offices belong to their states."""


def form_territory(territory: Territory, lexicon: BodyLexicon, typed: str = "") -> Draft:
    """§§ 440-447, with a reference from the name as it was typed."""
    levels, town = territory.levels, territory.town
    is_local = territory.kind not in ("country", "state") and rak(levels) not in lexicon.places["city state"]
    draft = Draft(levels, frozenset({"territory", "public", *(["local unit"] if is_local else [])}))
    draft.country, draft.seats = territory.country, (town,) if town else ()
    if territory.kind == "quarter" and len(levels) > 1:
        if named := lexicon.known(f"{levels[0].name} {levels[1].qualifier[0]}"):
            draft.levels = (Level(named.heading),)
            draft.refer(levels, "443")
    elif territory.kind == "quarter" and typed and "-" not in typed and town:
        draft.refer((Level(typed, (town.rak,)),), "443")
    elif typed and typed != levels[0].name and not (town and "," in typed):
        draft.refer((Level(typed),), "440")
    if town and town.doubt:
        draft.doubt("place_" + town.doubt, town.rak)
    elif territory.kind in ("state", "district") and not territory.country and not lexicon.known(rak(levels)):
        draft.doubt("place_unknown", levels[0].name)
    if levels[0].name in lexicon.places["region"] and not levels[0].qualifier:
        draft.doubt("period", levels[0].name)
    return draft.decide("quarter" if territory.kind == "quarter" else "territory", rak(draft.levels))


def form_lone_organ(unit: Unit, context: Context) -> Draft:
    """§ 448: an organ whose territory is told by an adjective, by its last words, or by its seat."""
    lexicon = context.lexicon
    before = [word for word in unit.words[: max(unit.head, 0)] if not is_title(word)]
    found = leading_territory(before, lexicon)
    territory, is_inferred = (found[1] if found else unit.region), False
    federal = next((word.marks["federal"] for word in unit.words if word.marks.get("federal")), "")
    territory = territory or (named_area(federal, lexicon) if federal else None)
    if unit.kinds & _MISSIONS:
        territory, unit = (territory, unit) if territory else _sending_state(unit, lexicon)
    elif not territory:
        territory, unit = _closing_territory(unit, lexicon)
        if not territory and (seats := unit.places or context.seats):
            territory, is_inferred = _territory_of_seat(unit, seats[0], lexicon)
    if territory is None:
        draft = Draft((Level(unit.name(lexicon)),), unit.kinds | {"public"}).decide("name", unit.name(lexicon))
        draft.doubt("parent_unknown", unit.name(lexicon))
        return draft
    parent = form_territory(territory, lexicon)
    if is_inferred:
        parent.doubt("parent_inferred", rak(parent.levels))
    return form_under_territory(parent, unit, context)


def _sending_state(unit: Unit, lexicon: BodyLexicon) -> tuple[Territory | None, Unit]:
    """The state of `Botschaft der Republik Österreich in Italien`, and the name without it."""
    words, start = unit.words, unit.head + 1
    end = next((index for index in range(start + 1, len(words)) if "address" in words[index].marks), len(words))
    if start + 1 >= end or words[start].code not in c.GENITIVE + c.PREPOSITION:
        return None, unit
    state = read_unit(words[start + 1 : end], lexicon, governed=True).territory
    return (state, unit.with_words(words[:start] + words[end:], lexicon)) if state else (None, unit)


def _closing_territory(unit: Unit, lexicon: BodyLexicon) -> tuple[Territory | None, Unit]:
    words = unit.words
    for start in range(max(unit.head + 1, len(words) - _LONGEST_TERRITORY, 1), len(words)):
        territory = read_territory(words[start:], lexicon)
        if territory and not territory.town and words[start - 1].code not in c.PARTICLE:
            return territory, unit.with_words(trimmed(words[:start]) or words, lexicon)
    return None, unit


def _territory_of_seat(unit: Unit, seat: Place, lexicon: BodyLexicon) -> tuple[Territory | None, bool]:
    """The town itself or, for a higher organ, the district, state or country that it lies in."""
    noun = unit.words[unit.head]
    is_federal = any("federal" in word.marks for word in unit.words) or lexicon.prefix(noun, "federal") is not None
    is_regional = "regional" in unit.kinds or lexicon.prefix(noun, "provincial") is not None
    if "county" in unit.kinds:
        title = (noun.marks.get("county") or lexicon.token(noun.body.singular).marks.get("county")) if noun.body else ""
        district = Level(seat.rak.split(", ")[0], (title,) if title else ())
        return Territory((district,), "district", seat.country), True
    is_higher = is_federal or is_regional or unit.kinds & {"forces", "military"}
    if (unit.seats and unit.seats.joint == "title") or not is_higher:
        is_evident = "top" in unit.kinds or (unit.seats and unit.seats.joint != "mark") or unit.head == 0
        return of_town(seat), not is_evident
    in_state = is_regional and not is_federal and (seat.country in _OFFICES_OF_STATES or "regional" not in unit.kinds)
    name = lexicon.gazetteer.area_name(seat.country, seat.region if in_state else "")
    return (named_area(name, lexicon) if name else None), True


def without_affiliation(unit: Unit, parent: Draft, lexicon: BodyLexicon) -> Unit:
    """§§ 450, 469: an organ's name without its territory or church, and without titles."""
    words, start = unit.words, 0
    while start < unit.head:
        word = words[start]
        found = leading_territory(words[start : unit.head], lexicon)
        is_religious = "religious" in parent.kinds and word.marks.keys() & {"confession", "catholic", "sacred"}
        if found and ("religious" in parent.kinds or found[1].levels[0].name == parent.levels[0].name):
            start += found[0]
        elif is_religious or (is_title(word) and not ("federal" in word.marks and word.languages[:1] == ("en",))):
            start += 1
        else:
            break
    end = len(words) - 2 if len(words) - 2 > unit.head >= 0 and lexicon.is_affiliation(words[-2:]) else len(words)
    for index in range(max(unit.head + 1, len(words) - _LONGEST_TERRITORY, 1), len(words)):
        if (named := read_territory(words[index:], lexicon)) and named.levels == parent.levels:
            end = min(end, index - (words[index - 1].code in c.PARTICLE and index - 1 > unit.head))
    return unit.with_words(words[start:end], lexicon) if (start, end) != (0, len(words)) else unit


def form_under_territory(parent: Draft, unit: Unit, context: Context) -> Draft:
    """A body under a territory or under one of its organs."""
    lexicon, kinds = context.lexicon, unit.kinds
    is_organ = "territory" not in parent.kinds or "absorbed" in parent.kinds
    own = without_affiliation(unit, parent, lexicon)
    if kinds & _MISSIONS:
        return _mission(parent, unit, own, context)
    level, numbered = division_levels(own, parent, lexicon)
    if is_organ and "desk" in kinds:
        return absorb(parent, level, "449").decide("desk", level.name)
    if "members" in kinds or (is_organ and "executive" in kinds and not parent.kinds & {"forces"}):
        return form_subordinate(parent, unit, context)
    if kinds & {"top", "executive"} and "local unit" in parent.kinds and own.head == len(own.words) - 1:
        draft = absorb(parent, level, "451").decide("top organ", level.name)
        draft.root = parent.levels
        draft.refer((Level(level.name, as_qualifier(parent.levels)),), "451")
        return draft
    if not (kinds & {"organ", "executive"} or (is_dependent(own, parent, context) and (is_organ or not own.is_bare))):
        return form_own(parent, unit, level, context).decide("no organ", unit.name(lexicon))
    seats = unit.places or context.seats
    level = Level(level.name, (seats[0].rak,)) if "regional" in kinds and seats and not parent.seats else level
    level = Level(level.name) if "regional" not in kinds and "branch" not in kinds and unit.places else level
    draft = attach(parent, own, level, keep_level="forces" in parent.kinds and bool(kinds & {"military", "executive"}))
    step = "military" if kinds & {"forces", "military"} else "organ" if "organ" in kinds else "division"
    draft.decide(step, level.name)
    if numbered:
        draft.refer((*draft.levels[:-1], numbered), "431")
    prefix, _, rest = level.name.partition("-")
    if rest and (power := named_area(prefix, lexicon)) and power.kind == "country" and power.levels != parent.levels:
        draft.refer((*power.levels, Level(rest, as_qualifier(parent.levels))), "452")
    if len(draft.levels) == len(parent.root or parent.levels) + 1:
        draft.refer((Level(level.name, (*as_qualifier(draft.levels[:-1]), *level.qualifier)),), "456")
        if own is not unit:
            names_territory = leading_territory([w for w in unit.words[: unit.head] if not is_title(w)], lexicon)
            qualifier = () if names_territory else as_qualifier(draft.levels[:-1])
            draft.refer((Level(unit.name(lexicon), (*qualifier, *level.qualifier)),), "456")
    return draft


def _mission(parent: Draft, unit: Unit, own: Unit, context: Context) -> Draft:
    """§§ 434, 453: an embassy takes the host state, a consulate its seat; a delegation keeps its whole name."""
    lexicon = context.lexicon
    name, host = split_host(own)
    if "delegation" in own.kinds:
        draft = attach(parent, own, Level(own.name(lexicon))).decide("delegation")
        if host and (receiver := read_unit(host, lexicon, governed=True)).words:
            sender = text_of(unit.words[: unit.head]) or parent.levels[0].name
            heading = receiver.known.heading if receiver.known else receiver.name(lexicon)
            draft.refer((Level(heading), Level(f"{sender} {text_of(name)}")), "434")
        return draft
    seats = unit.places or context.seats
    qualifier = (seats[0].rak,) if seats and "consulate" in own.kinds else host_state(host, seats, context)
    title = replace(own, words=name).name(lexicon)
    draft = parent.below((*parent.levels, Level(title, qualifier)), own.kinds).decide("mission")
    draft.refer((Level(title, (*as_qualifier(parent.levels), *qualifier)),), "456")
    if not qualifier:
        draft.doubt("host_unknown", title)
    spoken_in = lexicon.common.grammar(own.language).countries
    if spoken_in and parent.country and parent.country.lower() not in spoken_in:  # § 453 asks for the state's language
        draft.doubt("official_name", title)
    return draft


def split_host(unit: Unit) -> tuple[list[Token], list[Token]]:
    """A mission's own words, and those that name the state or body to which it is sent."""
    words, start = unit.words, unit.head + 1
    end = next((index for index in range(start, len(words)) if "address" in words[index].marks), None)
    if end is None:
        return words[:start], trimmed(words[start:])
    host = words[end + 1 :]
    return words[:start], host[1:] if host and host[0].code in c.ARTICLE + c.GENITIVE else host


def host_state(host: list[Token], seats: Sequence[Place], context: Context) -> tuple[str, ...]:
    """The state that the words or a hint name, or else that of the seat."""
    lexicon = context.lexicon
    names = [text_of(host), context.hints.place, *(lexicon.gazetteer.area_name(seat.country) for seat in seats[:1])]
    states = (named_area(name, lexicon) for name in names if name)
    return next((as_qualifier(state.levels) for state in states if state and state.kind == "country"), ())
