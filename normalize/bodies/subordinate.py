"""Bodies under other bodies (§§ 426-439)."""

from dataclasses import replace

from normalize.bodies.basic import form_independent
from normalize.bodies.compounds import hyphenated
from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import Level, Levels, as_qualifier, rak
from normalize.bodies.seats import has_topic
from normalize.bodies.towns import seats_text
from normalize.bodies.unit import Unit, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.word import text_of

_NUMERALS = one_of("numeral digit_date day_month")
_LONGEST_NUMBER = 3
_EXPRESS = frozenset({"division", "committee", "organ", "executive"})
"""The kinds of noun that express subordination (§ 430,b and c)."""


def is_dependent(unit: Unit, parent: Draft, context: Context) -> bool:
    """§§ 429, 430: whether the name expresses subordination, or is no sufficient name by itself."""
    if context.hints.kind in ("division", "organ", "local", "supralocal", "firm"):
        return context.hints.kind in ("division", "organ")
    if unit.kinds & _EXPRESS:
        return True
    noun = parent.levels[-1].name.rpartition(" ")[2].casefold()
    is_one_word = unit.is_bare and unit.words[0].key.startswith(noun)
    if unit.is_bare or unit.head < 0:
        return not is_one_word if unit.is_bare else not (unit.known or unit.legal)
    return "territory" not in parent.kinds and _is_generic(unit, context.lexicon)


def _is_generic(unit: Unit, lexicon: BodyLexicon) -> bool:
    """§ 430,a: one word that says only what the body does, such as Schulungszentrum."""
    word = unit.words[0]
    names_its_owner = any(lexicon.prefix(word, kind) is not None for kind in ("owner", "provincial", "federal"))
    is_part = len(unit.words) == 1 and bool(unit.kinds & {"part", "service"}) and "firm" not in unit.kinds
    return is_part and "-" not in word.text and not names_its_owner


def division_levels(unit: Unit, parent: Draft, lexicon: BodyLexicon) -> tuple[Level, Level | None]:
    """§§ 431, 438: a division's level, and that with its number if it also has a subject."""
    words, head = unit.words, unit.head
    start, end = head + 1, head + 1
    while 0 < end < len(words) and end - start < _LONGEST_NUMBER and _counts(unit, end):
        end += 1
    if end == start and head > 0 and words[0].code in c.ANY_ORDINAL:
        start, end = 0, 1
    number = " ".join(map(_plain_number, words[start:end]))
    is_elsewhere = unit.places and parent.seats and unit.places[0].id != parent.seats[0].id
    places = (seats_text(unit.places),) if unit.places and (unit.owns_place or is_elsewhere) else ()
    parent.told.append(text_of(words[start:end]))
    if unit.seats and unit.seats.joint == "mark":  # § 438: only namesakes take their seat
        parent.told.append(unit.seats.typed)
    if not number:
        return Level(unit.name(lexicon), places), None
    after = max(head + 1, end)
    noun, subject = words[end if start == 0 else 0 : head + 1], trimmed(words[after:])
    numbered = Level(unit.with_words(noun, lexicon).name(lexicon), (*places, number))
    if not subject:
        return numbered, None
    spaced = lexicon.token(" " + subject[0].text)
    return Level(unit.with_words([*noun, spaced, *subject[1:]], lexicon).name(lexicon), places), numbered


def _counts(unit: Unit, index: int) -> bool:
    word, after = unit.words[index], unit.words[index + 1 : index + 2]
    is_letter = len(word.text) == 1 and word.text.isupper() and bool(after) and after[0].code in _NUMERALS
    return word.code in _NUMERALS or is_letter


def _plain_number(word: Token) -> str:
    if word.code in c.ANY_ORDINAL + c.SMALL_NUMBER:
        return str(word.value)
    return " ".join(part.lstrip("0") or "0" for part in word.text.split(".") if part)


def attach(parent: Draft, unit: Unit, level: Level, *, keep_level: bool = False) -> Draft:
    """§§ 432, 449, 468: under the nearest level that stands on its own, unless the one between is needed."""
    between = parent.full or parent.levels
    is_vague = (len(level.name.split()) == 1 and not unit.words[unit.head].head) or _names_no_subject(unit)
    is_branch_of_unit = "branch" in unit.kinds and not parent.kinds & {"branch", "absorbed"}  # other units have theirs
    if not parent.root or keep_level or is_branch_of_unit or "fixed levels" in parent.kinds or is_vague:
        draft = parent.below((*between, level), unit.kinds)
        draft.parent = draft.levels[:-1]
        if parent.root:
            draft.note("level kept", draft.levels[-2].name)
        return draft
    draft = parent.below((*parent.root, level), unit.kinds)
    draft.note("passed over", between[-1].name)
    draft.refer((*between, level), "432")
    may_recur = "committee" in unit.kinds and len(unit.words) == 1 and not unit.kinds & {"organ", "branch"}
    if "hinted" in parent.kinds or may_recur:  # Prüfungsausschuss
        draft.doubt("level_unsure", level.name)
    return draft


def _names_no_subject(unit: Unit) -> bool:
    """§§ 432, 449: any ministry or faculty may have a Wissenschaftlicher Beirat."""
    *before, noun = unit.words
    is_plain = "unspecific" in noun.marks or ("committee" in noun.kinds and not noun.head)
    return is_plain and all("unspecific" in word.marks for word in before)


def absorb(parent: Draft, level: Level, rule: str = "") -> Draft:
    """A body that counts as its superior, with a reference if a rule asks for one. Bodies under it need its level."""
    full = (*parent.levels, level)
    return replace(parent, kinds=parent.kinds | {"absorbed"}, full=full, references=[(full, rule)] if rule else [])


def form_subordinate(parent: Draft, unit: Unit, context: Context) -> Draft:
    """A body under a society, a university, a firm or a division of one."""
    lexicon, kinds, name = context.lexicon, unit.kinds, unit.name(context.lexicon)
    if "members" in kinds:
        return parent.decide("members", name)
    level, numbered = division_levels(unit, parent, lexicon)
    if "executive" in kinds and context.hints.kind != "division" and not has_topic(unit.words[unit.head :]):
        if "large" in parent.kinds:
            return attach(parent, unit, level).decide("large", name)
        return absorb(parent, level).decide("executive", name)
    if "collection" in kinds and not context.hints.kind:
        return _collection(parent, unit, level)
    if not is_dependent(unit, parent, context):
        return form_own(parent, unit, level, context).decide("independent", name)
    is_nameless = len(unit.words) == 1 and unit.owns_place and not level.qualifier
    places = unit.places if level.qualifier else context.seats if is_nameless else ()
    level = Level(level.name, (seats_text(places),)) if is_nameless and places else level
    draft = attach(parent, unit, level).decide("division", name)
    for place in places[:2]:
        if place.doubt:
            draft.doubt("place_" + place.doubt, place.rak)
    if is_nameless and "branch" in kinds and not places and not context.hints.qualifier:
        draft.doubt("seat_unknown", name)
    if not (unit.is_bare or context.hints.kind or kinds & _EXPRESS) and unit.head >= 0:
        draft.doubt("level_unsure", name)
    if numbered:
        draft.refer((*draft.levels[:-1], numbered), "431")
    if "committee" in kinds and not unit.is_bare and not level.qualifier:
        draft.refer((Level(level.name, _own_qualifier(unit, parent)),), "430")
    if unit.head < 0 and not context.hints.kind:
        draft.doubt("kind_unknown", name)
    return draft


def _own_qualifier(unit: Unit, parent: Draft) -> tuple[str, ...]:
    """§§ 413, 415, 439: the seat of a bound superior, and its name too where the division's has no subject."""
    top: Levels = parent.root or parent.levels
    if "branch" in unit.kinds:  # § 416,b: many bodies have a Landesverband Hessen
        return as_qualifier(top)
    if not parent.seats:
        return ()
    seat = seats_text(parent.seats)
    is_vague = unit.head == len(unit.words) - 1 and unit.language == "de"
    return (seat, *(part for part in as_qualifier(top) if part != seat)) if is_vague else (seat,)


def form_own(parent: Draft, unit: Unit, level: Level, context: Context) -> Draft:
    """§§ 429, 457, 474: a subordinate body on its own, with a reference from its superior."""
    shares_seat = not (unit.places or context.seats)
    draft = form_independent(unit, replace(context, seats=parent.seats) if shares_seat else context)
    if draft.kinds & {"group", "club"} and shares_seat:
        draft.settle("local_unsure")
    is_evident = unit.known or unit.legal or (unit.kinds & {"seated", "university"} and "service" not in unit.kinds)
    if "hinted" in parent.kinds and not (is_evident or context.hints.kind):
        draft.doubt("level_unsure", draft.levels[0].name)
    draft.told += parent.told
    draft.review += [review for review in parent.review if review.code in ("parent_differs", "words_left_out")]
    if (joined := hyphenated(unit, replace(context, seats=draft.seats))) is not unit:
        level = Level(joined.name(context.lexicon))
    draft.parent = parent.levels
    draft.country = draft.country or parent.country
    draft.refer((*(parent.root or parent.levels), Level(draft.levels[0].name if unit.known else level.name)), "429")
    if parent.root:
        draft.refer((*parent.levels, Level(level.name)), "429")
    return draft


def _collection(parent: Draft, unit: Unit, level: Level) -> Draft:
    """§ 437."""
    if len(unit.words) == 1 and "-" not in unit.words[0].text:
        return parent.decide("collection", level.name)
    draft = attach(parent, unit, level, keep_level=True).decide("named collection", level.name)
    draft.refer((Level(level.name, tuple(place.rak for place in parent.seats[:1])),), "437")
    return draft


def form_shared(parents: list[Draft], unit: Unit, whole: str, context: Context) -> Draft:
    """§§ 433, 434: a body under several others."""
    lexicon = context.lexicon
    level, _ = division_levels(unit, parents[0], lexicon)
    is_joint = unit.marked("joint") is not None
    is_vague = unit.is_bare and not is_joint
    if not is_joint and ("division" in unit.kinds or (is_vague and not whole)):
        draft = attach(parents[0], unit, level).decide("first parent", level.name)
        parents = parents[1:]
    elif is_vague or is_joint:
        name = Unit(unit.given, unit.given, unit.language).name(lexicon) if is_joint else whole
        draft = Draft((Level(name),), unit.kinds).decide("several parents", level.name)
        if unit.kinds & {"seated", "organ"} and context.seats:
            draft.levels = (Level(name, (context.seats[0].rak,)),)
        elif unit.kinds & {"seated", "organ"}:
            draft.doubt("seat_unknown", level.name)
    else:
        draft = form_independent(unit, context).decide("several parents", level.name)
    for parent in parents:
        draft.told += [*parent.told, rak(parent.levels)]
        draft.refer((*parent.levels, level), draft.rule)
    return draft
