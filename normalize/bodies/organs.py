"""The organs of territorial bodies (§§ 448-461)."""

from normalize.bodies.draft import Context, Draft
from normalize.bodies.governments import form_in_exile, form_territory
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.missions import MISSIONS, form_mission, sending_state
from normalize.bodies.references import is_title
from normalize.bodies.result import Level, as_qualifier, rak
from normalize.bodies.subordinate import absorb, attach, division_levels, form_own, form_subordinate, is_dependent
from normalize.bodies.territories import Territory, leading_territory, named_area, of_town, read_territory
from normalize.bodies.towns import read_town
from normalize.bodies.unit import Unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.word import text_of

_LONGEST_TERRITORY = 5
_OFFICES_OF_STATES = frozenset({"DE"})
"""The countries whose regional courts and offices belong to their states."""


def form_lone_organ(unit: Unit, context: Context) -> Draft:
    """§ 448: an organ whose territory is told by an adjective, by its last words, or by its seat."""
    lexicon, given = context.lexicon, unit.words
    before = [word for word in unit.words[: max(unit.head, 0)] if not is_title(word)]
    found = leading_territory(before, lexicon)
    territory, is_inferred = (found[1] if found else unit.region), False
    federal = next((word.marks["federal"] for word in unit.words if word.marks.get("federal")), "")
    territory = territory or (named_area(federal, lexicon) if federal else None)
    if unit.kinds & MISSIONS:
        territory, unit = (territory, unit) if territory else sending_state(unit, lexicon)
    elif not territory:
        territory, unit = _closing_territory(unit, lexicon)
        may_be_town = territory is not None and read_town(given[len(unit.words) :], lexicon) is not None
        is_inferred = may_be_town and lexicon.prefix(unit.words[unit.head], "provincial") is None
        is_of_a_region = any("region" in word.roles for word in before)  # Westfälisches Archivamt
        if not (territory or is_of_a_region) and (seats := unit.places or context.seats):
            territory, is_inferred = _territory_of_seat(unit, seats[0], lexicon)
    if territory is None:
        level = Level(unit.name(lexicon), tuple(seat.rak for seat in (unit.places or context.seats)[:1]))
        draft = Draft((level,), unit.kinds | {"public"}).decide("name", level.name)
        draft.doubt("parent_unknown", unit.name(lexicon))
        return draft
    parent = form_territory(territory, lexicon)
    parent.told.append(text_of([word for word in given if word not in unit.words or "federal" in word.marks]))
    if unit.seats and (is_inferred or ("eponymous" in unit.kinds and unit.seats.joint == "")):
        parent.told.append(unit.seats.typed)
    if is_inferred:
        parent.doubt("parent_inferred", rak(parent.levels))
    return form_under_territory(parent, unit, context)


def _closing_territory(unit: Unit, lexicon: BodyLexicon) -> tuple[Territory | None, Unit]:
    words = unit.words
    for start in range(max(unit.head + 1, len(words) - _LONGEST_TERRITORY, 1), len(words)):
        territory = named_area(text_of(words[start:]), lexicon) or read_territory(words[start:], lexicon)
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
        is_stated = "eponymous" in unit.kinds and unit.seats is not None and unit.seats.joint == ""
        return Territory((district,), "district", seat.country), not is_stated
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
    parent.told += [text_of(words[:start]), text_of(words[end:])]
    return unit.with_words(words[start:end], lexicon) if (start, end) != (0, len(words)) else unit


def _state_for_town(parent: Draft, unit: Unit, lexicon: BodyLexicon) -> Draft:
    """§ 447: a Landesregierung belongs to the state of Salzburg, not to the town of that name."""
    is_town = "territory" in parent.kinds and bool(parent.seats) and len(parent.levels) == 1
    if not (is_town and "organ" in unit.kinds) or lexicon.prefix(unit.words[unit.head], "provincial") is None:
        return parent
    state = named_area(rak(parent.levels), lexicon)
    if not state or state.levels == parent.levels or state.country != parent.country:
        return parent
    draft = form_territory(state, lexicon)
    draft.told, draft.review = parent.told, parent.review
    return draft


def form_under_territory(parent: Draft, unit: Unit, context: Context) -> Draft:
    """A body under a territory or under one of its organs."""
    lexicon, kinds = context.lexicon, unit.kinds
    parent = _state_for_town(parent, unit, lexicon)
    is_organ = "territory" not in parent.kinds or "absorbed" in parent.kinds
    own = without_affiliation(unit, parent, lexicon)
    if "exile" in kinds and not is_organ:
        return form_in_exile(parent, own, lexicon)
    if kinds & MISSIONS:
        return form_mission(parent, unit, own, context)
    level, numbered = division_levels(own, parent, lexicon)
    office = lexicon.token(parent.levels[-1].name).marks.get("office", "")
    if parent.root and own.is_bare and office.startswith(f"{level.name} "):  # § 450: one name, less the territory
        draft = parent.below((*parent.root, Level(office)), kinds).decide("organ", office)
        draft.parent = parent.root
        draft.refer((Level(office, as_qualifier(parent.root)),), "456")
        return draft
    if is_organ and "desk" in kinds:
        return absorb(parent, level, "449").decide("desk", level.name)
    if "members" in kinds or (is_organ and "executive" in kinds and not parent.kinds & {"forces"}):
        return form_subordinate(parent, unit, context)
    if kinds & {"top", "executive"} and "local unit" in parent.kinds and own.head == len(own.words) - 1:
        draft = absorb(parent, level, "451").decide("top organ", level.name)
        draft.root = parent.levels
        draft.refer((Level(level.name, as_qualifier(parent.levels)),), "451")
        return draft
    if "service" in kinds and not is_organ and context.hints.parent and not context.hints.kind:
        parent.doubt("level_unsure", level.name)  # § 650: an organ if it mainly administers
    elif not (kinds & {"organ", "executive"} or (is_dependent(own, parent, context) and (is_organ or not own.is_bare))):
        return form_own(parent, unit, level, context).decide("no organ", unit.name(lexicon))
    seats = unit.places or context.seats
    level = Level(level.name, (seats[0].rak,)) if "regional" in kinds and seats and not parent.seats else level
    if "regional" not in kinds and "branch" not in kinds and unit.seats:  # § 455: only namesakes take their seat
        level = Level(level.name)
        is_own_town = bool(parent.seats) and parent.seats[0].id == unit.places[0].id
        parent.told.append(unit.seats.typed if is_own_town else "")
    draft = attach(parent, own, level, keep_level="forces" in parent.kinds and bool(kinds & {"military", "executive"}))
    step = "military" if kinds & {"forces", "military"} else "organ" if "organ" in kinds else "division"
    draft.decide(step, level.name)
    if is_organ and own.is_bare and step == "organ":  # the two may be one name
        draft.doubt("level_unsure", level.name)
    if numbered:
        draft.refer((*draft.levels[:-1], numbered), "431")
    if len(draft.levels) == len(parent.root or parent.levels) + 1:
        draft.refer((Level(level.name, (*as_qualifier(draft.levels[:-1]), *level.qualifier)),), "456")
        if own is not unit:
            names_territory = leading_territory([w for w in unit.words[: unit.head] if not is_title(w)], lexicon)
            qualifier = () if names_territory else as_qualifier(draft.levels[:-1])
            draft.refer((Level(unit.name(lexicon), (*qualifier, *level.qualifier)),), "456")
    return draft
