"""The basic rules for a body that is entered on its own (§§ 401-405), and what is no body (§ 631)."""

from dataclasses import replace
from itertools import dropwhile

from normalize.bodies.compounds import hyphenated
from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Known, Token, split_at
from normalize.bodies.omissions import without_article, without_legal_form, without_number
from normalize.bodies.qualifier import form_qualifier, is_firm, town_in_name
from normalize.bodies.references import add_references
from normalize.bodies.result import Level
from normalize.bodies.territories import leading_territory, read_levels
from normalize.bodies.unit import NO_BODY, Unit, read_unit
from normalize.bodies.universities import among_namesakes, standard_name
from normalize.grammar import classes as c
from normalize.lexicon.word import shape_of, text_of

_WORDS_OF_A_PERSON = (2, 3)
_KNOWN_KINDS = {
    "short": {"large"}, "international": {"large"}, "order": {"religious", "order"},
    "catholic": {"religious", "large", "catholic"},
}  # fmt: skip


def form_known(known: Known, typed: str = "") -> Draft:
    """§§ 401, 462, 465: a body whose heading the lexicon has."""
    draft = Draft(read_levels(known.heading), frozenset(_KNOWN_KINDS.get(known.kind, ())))
    draft.decide({"short": "short", "order": "order", "catholic": "church"}.get(known.kind, "official"), known.heading)
    draft.told.append(typed)
    for name in (typed or known.heading, *known.names[: known.kind == "short"]):
        draft.refer((Level(name),), "409")
    return draft


def form_independent(unit: Unit, context: Context) -> Draft:
    """Name, qualifier and references."""
    lexicon = context.lexicon
    if unit.known:
        draft = form_known(unit.known, text_of(unit.words))
        if unit.seats and unit.seats.joint != "mark":  # a local branch, whose name is not stated
            draft.doubt("official_name", text_of(unit.given))
        return draft
    if unit.is_initials and not unit.legal and (long := _long_form(unit.words[0], lexicon)):
        expanded = read_unit(lexicon.words(long), lexicon)
        expanded.seats = unit.seats
        if not expanded.is_initials:
            draft = form_independent(expanded, context)
            draft.refer((Level(unit.words[0].text),), "409")
            draft.note("own initials", unit.words[0].text)
            return draft
    draft = Draft(kinds=unit.kinds | ({"firm"} if is_firm(unit, context) else set()))
    others: list[tuple[str, str]] = []
    unit = without_article(unit, draft, others, lexicon)
    unit = without_legal_form(unit, draft, others, lexicon)
    unit, number = without_number(unit, draft, lexicon)
    unit = _with_second_place(unit, lexicon)
    if (joined := hyphenated(unit, context)) is not unit:
        others.append((unit.name(lexicon), "409"))
        draft.note("hyphens", next(word.text for word in joined.words if word not in unit.words))
        unit = joined
    if "firm" in draft.kinds and not context.hints.kind:
        context = replace(context, hints=context.hints._replace(kind="firm"))
    draft.decide("name", name := unit.name(lexicon))
    if standard := standard_name(unit, context):
        others.append((name, "409"))
        found = leading_territory(unit.words[: unit.head], lexicon)
        if found and found[1].town and not context.seats and not unit.places:
            context = replace(context, seats=(found[1].town,))
        unit = unit.with_words(lexicon.words(standard), lexicon)
    qualifier = form_qualifier(unit, number, context, draft)
    draft.levels = (Level(name, qualifier),)
    if standard:
        draft.levels = (Level(standard, among_namesakes(name, standard, qualifier, lexicon)),)
        draft.decide("university", standard)
    for other, rule in others:
        draft.refer((Level(other, qualifier),), rule)
    add_references(unit, draft.levels[0], context, draft)
    _refer_from_owner(unit, draft, lexicon)
    if unit.is_initials and not unit.legal:
        draft.doubt("official_name", name)
    elif not (
        draft.kinds - NO_BODY - {"seatless"}
        or unit.legal
        or draft.seats
        or context.hints.kind
        or context.hints.qualifier
    ):
        draft.doubt("kind_unknown", name)
    return draft


def _with_second_place(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """§ 413: a name that holds another town gets no qualifier, so a closing town stays in it."""
    if not unit.seats or unit.seats.joint or unit.legal or unit.words[0] is not unit.given[0]:
        return unit
    town = town_in_name(unit, unit.places, lexicon)
    if town is None or town.id == unit.places[0].id:
        return unit
    return replace(unit, words=unit.given, seats=None)


def _refer_from_owner(unit: Unit, draft: Draft, lexicon: BodyLexicon) -> None:
    """§§ 429, 457, 477: a reference from the university, state or diocese that the name itself shows."""
    if unit.head < 0:
        return
    first, rest = unit.words[0], unit.with_words(unit.words[1:], lexicon)
    seat = tuple(place.rak for place in draft.seats[:1])
    if "episcopal" in first.marks and seat and unit.head:
        is_higher = seat[0] in lexicon.places["archdiocese"]
        diocese = max(lexicon.lists["diocesan"].values(), key=len) if is_higher else first.marks["episcopal"]
        draft.refer((Level(diocese, seat), Level(rest.name(lexicon))), "477")
    elif "official" in unit.kinds and (found := leading_territory(unit.words[: unit.head], lexicon)):
        if found[0] == 1 and not found[1].town:
            draft.refer((*found[1].levels, Level(rest.name(lexicon))), "457")
    elif "part" in unit.kinds and len(unit.words) == 1 and seat and (owner := lexicon.prefix(first, "owner")):
        draft.refer((Level(owner, seat), Level(unit.name(lexicon))), "429")


def _long_form(word: Token, lexicon: BodyLexicon) -> str:
    return next((entry.value for entry in lexicon.common.vocabulary.lookup(word.key) if entry.kind == "body"), "")


def no_body(unit: Unit, context: Context) -> Draft | None:
    """§ 631: projects, periodicals, buildings and persons are no bodies, unless an organisation goes by the name."""
    if context.hints.kind or unit.legal or unit.known or unit.territory:
        return None
    words, draft = unit.words, Draft()
    is_building = "building" in unit.kinds and not unit.marked("confession", "catholic")
    if "church" in unit.kinds:
        is_building = is_building and bool(unit.marked("saint") or len(words) == 1)
    begins_with_activity = any(word.term and word.term.kind == "activity" for word in words[:2])
    is_activity = "activity" in unit.kinds or (unit.head < 0 and begins_with_activity)
    if is_activity or is_building:
        draft.decide("activity" if is_activity else "building", text_of(unit.given))
    elif unit.head < 0 and not (unit.seats or context.seats) and _are_persons(words):
        draft.decide("person", text_of(words))
    else:
        return None
    draft.doubt("maybe_body", text_of(unit.given))
    return draft


def _are_persons(words: list[Token]) -> bool:
    """Whether each name of a list is forenames and a surname, which may be a forename too."""
    names = split_at(words, lambda word: word.code in c.AND + c.COMMA and "forenames" not in word.roles)
    surnames = (shape_of([*dropwhile(lambda word: "forenames" in word.roles, name)]) for name in names)
    return all(len(name) in _WORDS_OF_A_PERSON for name in names) and set(surnames) <= {"", c.CAPITALISED, c.MONTH}
