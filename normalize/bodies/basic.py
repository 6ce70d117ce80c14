"""The basic rules for a body that is entered on its own (§§ 401-405), and what is no body (§ 631)."""

from dataclasses import replace
from itertools import dropwhile

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Known, Token, split_at
from normalize.bodies.qualifier import form_qualifier, is_firm, town_in_name
from normalize.bodies.references import add_references, is_title
from normalize.bodies.result import Level
from normalize.bodies.seats import read_town
from normalize.bodies.territories import in_genitive, leading_territory, read_levels
from normalize.bodies.unit import NO_BODY, Unit, read_unit, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.word import shape_of, text_of
from normalize.text.inflect import adjective_stem, nominative_ending

_CLOSING_NUMBER = Pattern("[capitalised any_body venue] [roman small_number] end", "Städtisches [Gymnasium II]")
_JOINTS = one_of("and dash comma stop plus")
_WORDS_OF_A_PERSON = (2, 3)
_KNOWN_KINDS = {
    "short": {"large"}, "international": {"large"}, "order": {"religious", "order"},
    "catholic": {"religious", "large", "catholic"},
}  # fmt: skip


def form_known(known: Known, typed: str = "") -> Draft:
    """§§ 401, 462, 465: a body whose heading the lexicon has."""
    draft = Draft(read_levels(known.heading), frozenset(_KNOWN_KINDS.get(known.kind, ())))
    draft.decide({"short": "short", "order": "order", "catholic": "church"}.get(known.kind, "official"), known.heading)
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
            return draft
    draft = Draft(kinds=unit.kinds | ({"firm"} if is_firm(unit, context) else set()))
    others: list[tuple[str, str]] = []
    unit = _without_article(unit, draft, others, lexicon)
    unit = _without_honour(unit, draft, others, lexicon)
    unit = _without_legal_form(unit, draft, others, lexicon)
    unit, number = _without_number(unit, draft, lexicon)
    unit = _with_second_place(unit, lexicon)
    draft.decide("name", name := unit.name(lexicon))
    if standard := _university(unit, context):
        others.append((name, "409"))
        found = leading_territory(unit.words[: unit.head], lexicon)
        if found and found[1].town and not context.seats and not unit.places:
            context = replace(context, seats=(found[1].town,))
        unit = unit.with_words(lexicon.words(standard), lexicon)
    qualifier = form_qualifier(unit, number, context, draft)
    if standard:
        draft.decide("university", name := standard)
    draft.levels = (Level(name, qualifier),)
    for other, rule in others:
        draft.refer((Level(other, qualifier),), rule)
    add_references(unit, draft.levels[0], context, draft)
    _refer_from_owner(unit, draft, lexicon)
    if unit.is_initials and not unit.legal:
        draft.doubt("official_name", name)
    elif not (draft.kinds or unit.legal or draft.seats or context.hints.kind or context.hints.qualifier):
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


def _without_article(unit: Unit, draft: Draft, others: list[tuple[str, str]], lexicon: BodyLexicon) -> Unit:
    """§ 403: a leading article goes, unless the adjectives after it would have to change."""
    article, *rest = unit.words
    is_german = "de" in article.particle_in and (unit.language == "de" or len(article.particle_in) == 1)
    is_article = article.code == c.ARTICLE or (article.code == c.GENITIVE and is_german) or article.key in ("a", "an")
    if not rest or not is_article or (unit.language and unit.language not in article.particle_in):
        return unit
    if read_town(unit.words[:2], lexicon) or rest[0].code in _JOINTS or (len(article.text) == 1 and unit.head < 0):
        return unit
    shorter = unit.with_words(rest, lexicon)
    noun = unit.words[unit.head].body if unit.head >= 0 else None
    grammar = lexicon.common.grammar("de")
    if is_german and not (article.text.islower() or (noun and noun.is_oblique)):
        gender = noun.gender if noun and noun.gender else {"r": "m", "s": "n"}.get(article.key[-1], "f")
        ending = nominative_ending(grammar.nominative, gender, False)
        changed = _with_endings(rest, ending, lexicon)
        if changed != text_of(rest):
            draft.note("article kept", article.text)
            others.append((changed, "411"))
            return unit
    shorter.governed = is_german
    draft.note("article", article.text)
    return shorter


def _with_endings(words: list[Token], ending: str, lexicon: BodyLexicon) -> str:
    """The words with another ending on the adjectives that begin them."""
    grammar = lexicon.common.grammar("de")
    pieces = [word.raw for word in words]
    for index, word in enumerate(words):
        stem = adjective_stem(word.text, ("e", "en"))
        is_listed = "adjective" in word.marks or word.code in c.ADJECTIVE + c.WORD_ORDINAL
        if word.kinds or not stem or not (is_listed or (stem.endswith(grammar.adjectives) and index < len(words) - 1)):
            break
        pieces[index] = word.raw.replace(word.text, stem + ending)
    return "".join(pieces).strip()


def _without_honour(unit: Unit, draft: Draft, others: list[tuple[str, str]], lexicon: BodyLexicon) -> Unit:
    """§ 404: decorations go; § 411: a reference keeps one that stands first."""
    word = unit.marked("honour")
    start = unit.words.index(word) if word else -1
    if start < 0 or unit.head < 0:
        return unit
    end = len(unit.words) if start > unit.head else min(start + 2, unit.head)
    if start < unit.head:
        others.append((unit.name(lexicon), "411"))
    draft.note("honour", text_of(unit.words[start:end]))
    return unit.with_words(trimmed(unit.words[:start] + unit.words[end:]) or unit.words, lexicon)


def _without_legal_form(unit: Unit, draft: Draft, others: list[tuple[str, str]], lexicon: BodyLexicon) -> Unit:
    """§ 404: a legal form at either end goes, unless nothing else shows that it is a body."""
    first, *rest = unit.words
    if rest and first.marks.keys() & {"legal", "registered"}:
        draft.kinds |= {"firm"} if "legal" in first.marks else set()
        shorter = unit.with_words(rest, lexicon)
        shorter.legal = [first, *unit.legal]
        if shorter.kinds - NO_BODY and rest[0].code not in c.LINK + c.AND:
            draft.note("legal", first.text)
            others.append((unit.name(lexicon), "409"))
            return shorter
    if not unit.legal:
        return unit
    legal = text_of(trimmed(unit.legal))
    if unit.kinds - NO_BODY or unit.marked("partner", "initials") or "status" in unit.legal[-1].marks:
        draft.note("legal", legal)
        return unit
    draft.note("legal kept", legal)
    return unit.with_words(unit.words + unit.legal, lexicon)


def _without_number(unit: Unit, draft: Draft, lexicon: BodyLexicon) -> tuple[Unit, int]:
    """§§ 404, 415, 423: an institution's ordinal moves into the qualifier; a closing number gives a reference."""
    words = unit.words
    if len(words) < 2 or not unit.kinds & {"seated", "church", "congregation"} or "firm" in draft.kinds:
        return unit, 0
    if words[0].code in c.ANY_ORDINAL and words[0].value and "state" not in words[1].roles:
        draft.note("number", words[0].text)
        return unit.with_words(words[1:], lexicon), words[0].value
    if words[-1].value and _CLOSING_NUMBER.search(shape_of(words)) and not unit.marked("saint"):
        shorter = unit.with_words(words[:-1], lexicon)
        draft.note("number", words[-1].text)
        draft.doubt("number_unsure", words[-1].text)
        draft.refer((Level(shorter.name(lexicon), (str(words[-1].value),)),), "411")
        return shorter, 0
    return unit, 0


def _university(unit: Unit, context: Context) -> str | None:
    """§ 402: the standard name of a general or technical university in the German-speaking area."""
    lexicon, seats = context.lexicon, unit.places or context.seats
    if "university" not in unit.kinds or unit.language != "de":
        return None
    if seats and seats[0].country and seats[0].country not in GERMAN_SPEAKING:
        return None
    words = lexicon.words(unit.name(lexicon))
    head = next((index for index, word in enumerate(words) if "university" in word.kinds), None)
    if head is None:
        return None
    noun, before, after = lexicon.token(words[head].text.rpartition("-")[2] or "-"), words[:head], words[head + 1 :]
    technical = next((word for word in before if "technical" in word.marks), None)
    is_patron = all(word.code in c.CAPITALISED + c.DASH or "general" in word.marks for word in after)
    is_patron = is_patron or (after[0].code == c.GENITIVE and in_genitive(after[1:], lexicon) is not None)
    if not (is_patron and ("general" in noun.marks or ("college" in noun.marks and technical))):
        return None
    adjectives = lexicon.common.grammar("de").adjectives
    for word in before:
        stem = adjective_stem(word.key, ("e",)) or ""
        is_subject = stem.endswith(adjectives) or "adjective" in word.marks or word.code == c.FORMAL
        if is_subject and not (word is technical or word.code == c.GEOGRAPHIC or is_title(word)):
            return None
    return f"{technical.text} {noun.text}" if technical else noun.text
