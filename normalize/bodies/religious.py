"""Religious communities, their units and their organs (§§ 462-477)."""

from dataclasses import replace

from normalize.bodies.basic import form_independent, form_known
from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Known
from normalize.bodies.missions import host_state, split_host
from normalize.bodies.organs import without_affiliation
from normalize.bodies.result import Level, as_qualifier, rak
from normalize.bodies.subordinate import absorb, attach, division_levels, form_own, form_subordinate, is_dependent
from normalize.bodies.territories import leading_territory, named_area
from normalize.bodies.towns import read_town, seats_text
from normalize.bodies.unit import Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.place import Place
from normalize.lexicon.word import shape_of, text_of

_UNITS = frozenset({"diocese", "parish", "congregation", "monastery", "church", "nunciature"})
_RELIGIOUS = frozenset({"religious"})
_LONGEST_ORDER = 3
_UNLISTED_SEE = Pattern("initials* capitalised", "Diocese [Moorfeld]")


def form_religious(unit: Unit, context: Context) -> Draft | None:
    """A religious body that the text names without a superior; None for any other body."""
    lexicon, kinds = context.lexicon, unit.kinds
    if draft := _of_order(unit, context):
        return draft
    if "nunciature" in kinds:
        return _nunciature(unit, context)
    if "diocese" in kinds:
        return _diocese(unit, context)
    if "parish" in kinds or ("congregation" in kinds and not ("town" in kinds and unit.is_bare)):
        return _parish(unit, context)
    if kinds & _UNITS:
        draft = form_independent(_with_saints(unit, lexicon) if "monastery" in kinds else unit, context)
        draft.kinds |= _RELIGIOUS | ({"large"} if "church" in kinds and len(draft.levels[0].qualifier) < 2 else set())
        return draft
    is_diocesan = unit.head >= 0 and lexicon.prefix(unit.words[unit.head], "diocesan") is not None
    if "clerical" in kinds or (
        "organ" in kinds and (is_diocesan or unit.marked("episcopal", "confession", "catholic", "papal"))
    ):
        return _lone_organ(unit, context)
    return None


def _with_saints(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """§ 464: St. is written out."""
    words = []
    for word in unit.words:
        short, hyphen, rest = word.text.partition("-")
        marks = lexicon.token(short).marks if short else {}
        long = marks.get(f"saint {unit.language}") or marks.get("saint")
        words.append(lexicon.token(word.raw.replace(word.text, long + hyphen + rest)) if long else word)
    return replace(unit, words=words)


def _diocese(unit: Unit, context: Context) -> Draft:
    """§ 463: the places at the end of the name, or the town of a leading adjective, are the qualifier."""
    lexicon, words, places = context.lexicon, unit.words, unit.places or list(context.seats)
    found = leading_territory(words[: unit.head], lexicon)
    ends_in_see = not unit.places and _UNLISTED_SEE.fullmatch(shape_of(words), unit.head + 1)
    if found and found[1].town:
        words, places = words[found[0] :], [found[1].town]
    elif ends_in_see and not named_area(words[-1].text, lexicon):
        words, places = words[:-1], [lexicon.gazetteer.resolve(words[-1].text)]
    if len(places) == 1 and not places[0].population and all(map(lexicon.gazetteer.about, places[0].rak.split("-"))):
        places = [lexicon.gazetteer.resolve(name) for name in places[0].rak.split("-")]
    name = unit.with_words(words, lexicon).name(lexicon)
    usual = words[0].marks.get("usual") if len(words) == 1 else None
    draft = _named_unit(usual or name, places, unit.kinds).decide("diocese")
    if usual:  # one body, whether the source says Bistum or Diözese
        draft.refer((Level(name, draft.levels[0].qualifier),), "462")
        draft.told.append(words[0].text)
    if found and found[1].town:
        draft.refer((Level(unit.name(lexicon)),), "462")
        draft.told.append(text_of(unit.words[: found[0]]))
    if not places and unit.head == len(words) - 1 and not found:
        draft.doubt("seat_unknown", unit.name(lexicon))
    return draft


def _named_unit(name: str, places: list[Place], kinds: frozenset[str]) -> Draft:
    qualifier = (seats_text(places),) if places else ()
    draft = Draft((Level(name, qualifier),), kinds | _RELIGIOUS, tuple(places), places[0].country if places else "")
    for place in places[:2]:
        if place.doubt:
            draft.doubt("place_" + place.doubt, place.rak)
    return draft


def _parish(unit: Unit, context: Context) -> Draft:
    """§ 464: a Catholic parish is a Pfarrei, in Austria a Pfarre, with its patron and without `katholisch`."""
    lexicon = context.lexicon
    given, unit = unit.name(lexicon), _with_saints(unit, lexicon)
    noun, seats = unit.words[unit.head], unit.places or list(context.seats)
    is_catholic_parish = unit.marked("catholic") and ("parochial" in unit.kinds or unit.marked("saint"))
    if ("parish" in unit.kinds or is_catholic_parish) and not unit.marked("confession"):
        names = lexicon.lists["parish"]
        usual = names.get(seats[0].country.lower(), "") if seats and unit.language == "de" else ""
        is_standard = unit.language != "de" or (noun.text in names.values() and not usual)
        standard = noun if is_standard else lexicon.token(usual or next(iter(names.values())))
        before = [word for word in unit.words[: unit.head] if "catholic" not in word.marks]
        after = [word for word in unit.words[unit.head + 1 :] if "catholic" not in word.marks]
        patron = noun.text[: noun.head] if "-" in noun.text else ""
        unit = unit.with_words([*before, lexicon.token(f" {patron}{standard.text}"), *after], lexicon)
    draft = form_independent(unit, replace(context, hints=context.hints._replace(kind="local")))
    draft.told.append(given)
    draft.kinds |= _RELIGIOUS
    if any("saint" in word.marks and word.text.endswith(".") for word in unit.words):  # Hl. has several long forms
        draft.doubt("official_name", draft.levels[0].name)
    draft.refer((Level(given, draft.levels[0].qualifier),), "462")
    return draft.decide("parish", draft.levels[0].name)


def _nunciature(unit: Unit, context: Context) -> Draft:
    """§ 471."""
    lexicon, noun = context.lexicon, unit.words[unit.head]
    known = lexicon.known(noun.text)
    host = split_host(unit)[1] or (lexicon.words(rak(unit.region.levels)) if unit.region else [])
    level = Level(known.heading if known else noun.text, host_state(host, unit.places or context.seats, context))
    church = form_known(lexicon.catholic)
    draft = church.below((*church.levels, level), unit.kinds).decide("nunciature")
    draft.refer((level,), "473")
    draft.told.append(text_of(unit.given if level.qualifier else unit.words[: unit.head + 1]))
    if not level.qualifier:
        draft.doubt("host_unknown", level.name)
    return draft


def _order(text: str, lexicon: BodyLexicon) -> Known | None:
    known = lexicon.known(text)
    return known if known and known.kind == "order" else None


def _of_order(unit: Unit, context: Context) -> Draft | None:
    """§§ 465, 466: a province or congregation under its order; a group of its members as the order."""
    lexicon, words = context.lexicon, unit.words
    if "province" in unit.kinds:
        noun = words[unit.head]
        if order := _order(noun.text[: noun.head], lexicon):
            short = lexicon.token(" " + noun.text[noun.head :].capitalize())
            own = unit.with_words([*words[: unit.head], short, *words[unit.head + 1 :]], lexicon)
            draft = form_under_church(form_known(order), own, context)
            draft.refer((Level(unit.name(lexicon)),), "466")
            draft.told.append(noun.text)
            return draft
        if unit.head and (order := _order(text_of(words[: unit.head]), lexicon)):
            return form_under_church(
                form_known(order, text_of(words[: unit.head])), unit.with_words(words[unit.head :], lexicon), context
            )
    for end in range(1, min(len(words) - 1, _LONGEST_ORDER + 1)):
        if words[end].code in c.PARTICLE and (order := _order(text_of(words[:end]), lexicon)):
            rest = words[end + 1 :]
            if named_area(text_of(rest), lexicon) or read_town(rest, lexicon) or len(rest) == 1:
                draft = form_known(order, text_of(words))
                if not named_area(text_of(rest), lexicon):
                    draft.doubt("official_name", text_of(words))
                return draft
    return None


def _lone_organ(unit: Unit, context: Context) -> Draft:
    """§§ 467, 470: an organ whose title and seat tell its diocese or parish."""
    lexicon, words = context.lexicon, unit.words
    seats = unit.places or list(context.seats)
    is_latin_phrase = words[0].languages == ("la",) and len(words) > 2
    if "curial" in unit.kinds and is_latin_phrase and not unit.marked("sacred", "papal"):
        draft = form_independent(unit, context)
        draft.doubt("parent_unknown", unit.name(lexicon))
        return draft
    if "curial" in unit.kinds or unit.marked("papal"):
        return form_under_church(form_known(lexicon.catholic), unit, context)
    if "parochial" in unit.kinds and seats and not unit.marked("confession"):
        noun = lexicon.token(next(iter(lexicon.lists["parish"].values())))
        parish = _parish(unit.with_words([noun, *words[unit.head + 1 :]], lexicon), context)
        return form_under_church(parish, unit.with_words(words[: unit.head + 1], lexicon), context)
    title = unit.marked("episcopal")
    name = title.marks["episcopal"] if title else lexicon.prefix(words[unit.head], "diocesan")
    is_diocesan = name or (unit.language == "de" and "clerical" in unit.kinds)
    if not seats or unit.marked("confession") or not is_diocesan:
        draft = Draft((Level(unit.name(lexicon), tuple(seat.rak for seat in seats[:1])),), unit.kinds | _RELIGIOUS)
        draft.doubt("parent_unknown", unit.name(lexicon))
        return draft.decide("name", unit.name(lexicon))
    plain, higher = min(names := lexicon.lists["diocesan"].values(), key=len), max(names, key=len)
    is_higher = not title and seats[0].rak in lexicon.places["archdiocese"]
    diocese = _named_unit(higher if is_higher else name or plain, seats, frozenset({"diocese"})).decide("diocese")
    if not name:
        diocese.doubt("parent_inferred", rak(diocese.levels))
    return form_under_church(diocese, unit, context)


def form_under_church(parent: Draft, unit: Unit, context: Context) -> Draft:
    """A body under a religious community, one of its units or one of its organs."""
    lexicon, kinds = context.lexicon, unit.kinds
    if kinds & _UNITS and (own_draft := form_religious(unit, context)):
        own_draft.parent = own_draft.parent or parent.levels
        own_draft.told += parent.told
        return own_draft
    own = without_affiliation(unit, parent, lexicon)
    level, _ = division_levels(own, parent, lexicon)
    if "order" in parent.kinds and "province" in kinds:
        return _province(parent, unit, context)
    level = level if "branch" in kinds else Level(level.name)
    is_organ = bool(parent.root)
    if is_organ and "desk" in kinds:
        return absorb(parent, level, "468").decide("desk", level.name)
    if "members" in kinds or (is_organ and "executive" in kinds):
        return form_subordinate(parent, unit, context)
    if kinds & {"top", "executive"} and "large" not in parent.kinds:
        draft = absorb(parent, level, "470").decide("church top", level.name)
        draft.root = parent.levels
    elif kinds & {"organ", "executive"} or (is_dependent(own, parent, context) and (is_organ or not own.is_bare)):
        step = "church organ" if kinds & {"organ", "executive"} else "division"
        draft = attach(parent, own, level).decide(step, level.name)
        if len(draft.levels) > 2:
            return draft
    else:
        return form_own(parent, unit, level, context).decide("no organ", unit.name(lexicon))
    qualifier = () if "catholic" in parent.kinds else as_qualifier(parent.root or parent.levels)
    for name in (unit.name(lexicon), level.name):
        draft.refer((Level(name, qualifier),), "473")
    return draft


def _province(order: Draft, unit: Unit, context: Context) -> Draft:
    """§ 466."""
    seats = unit.places or list(context.seats)
    is_named = len(unit.words) > 1
    level = Level(unit.name(context.lexicon), () if is_named else tuple(seat.rak for seat in seats[:1]))
    return order.below((*order.levels, level), unit.kinds).decide("province")
