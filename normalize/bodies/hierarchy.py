"""Form the heading of the lowest body of a text, level by level from the highest."""

from dataclasses import replace
from itertools import pairwise

from normalize.bodies.accounts import account_for
from normalize.bodies.basic import form_independent, no_body
from normalize.bodies.chain import Chain, read_chain
from normalize.bodies.designations import (
    abbreviates,
    are_designations,
    form_designations,
    is_second_name,
    may_name_one_body,
    split_initials,
)
from normalize.bodies.draft import Context, Draft
from normalize.bodies.governments import form_occupying, form_territory
from normalize.bodies.hints import BodyHints
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.located import with_hinted_seat
from normalize.bodies.occupation import read_occupation
from normalize.bodies.omissions import as_level
from normalize.bodies.organs import form_lone_organ, form_under_territory
from normalize.bodies.religious import form_religious, form_under_church
from normalize.bodies.result import Level, is_same_level, rak
from normalize.bodies.subordinate import form_shared, form_subordinate
from normalize.bodies.superiors import DEPENDENT, as_branch
from normalize.bodies.territories import Territory, of_town
from normalize.bodies.towns import is_evident, resolve_town
from normalize.bodies.unit import Unit, read_unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.word import text_of
from normalize.text.fold import bare

_NEED_A_PARENT = frozenset({"division", "executive", "members"})
_LONGEST_QUARTER = 3


def form_words(words: list[Token], context: Context, parent: Draft | None = None) -> Draft:
    """The body that the words name; `parent` is the superior from a hint."""
    lexicon = context.lexicon
    words, initials = split_initials(trimmed(words), lexicon)
    chain = read_chain(words, lexicon)
    units = [unit for unit in chain.units if unit.words]
    if not units:
        return Draft((Level(text_of(words)),)).decide("name", text_of(words))
    may_be_one_body = len(units) == 2 and not chain.connected and context.hints.kind != "division"
    has_second_name = len(units) > 1 and is_second_name(units[0], units[1], words, lexicon)
    has_second_name = has_second_name and not (parent and _is_hinted(units[0], parent, context))
    if may_be_one_body and (has_second_name or are_designations(*units)) and words[0] is units[0].given[0]:
        first = with_hinted_seat(units[0], context) if has_second_name else units[0]
        draft = form_designations(first, with_hinted_seat(units[1], context), words, context)
    elif has_second_name and len(units) > 2:
        top = replace(units[0], seats=units[0].seats or units[1].seats)
        draft = _form_chain(chain._replace(units=[top, *units[2:]]), words, context, parent)
        draft.note("first name", top.name(lexicon), text_of(units[1].given))
        draft.doubt("level_unsure", units[1].name(lexicon))
    else:
        draft = _form_chain(chain._replace(units=units), words, context, parent)
    if initials:
        draft.refer((Level(initials),), "409")
        draft.note("own initials", initials)
    account_for(units, draft, lexicon)
    return draft


def _form_chain(chain: Chain, words: list[Token], context: Context, parent: Draft | None) -> Draft:
    units = chain.units
    while parent and len(units) > 1 and _yields_to_hint(units[0], parent, context):
        units = units[1:]
    top = parent.kinds if parent else units[0].kinds | ({"public"} if units[0].territory else set())
    may_be_branch = (parent or len(units) > 1) and not top & {"public", "organ", "religious", "church", "diocese"}
    last = with_hinted_seat(as_branch(units[-1], context.lexicon) if may_be_branch else units[-1], context)
    units = [*units[:-1], last]
    if len(units) == 1 and not parent and (refusal := no_body(last, context)):
        return refusal
    is_of_branch = last.owns_place and not (last.seats and last.seats.actual)
    above = Context(context.lexicon, BodyHints(), () if is_of_branch else context.seats, is_lent=True)
    if len(units) > 1 and not context.seats and last.places and not last.owns_place:
        above = replace(above, seats=tuple(last.places), is_lent=False)
    if len(units) > 1 and units[0].places and context.hints.place:
        units[0] = _with_namesake(units[0], context)
        above = replace(above, seats=())
    draft = parent
    for unit in units:
        own = context if unit is last else above
        if draft and not (draft.seats or own.seats) and units[0].places:  # the superior had no use for its place
            own = replace(own, seats=tuple(units[0].places))
        if draft and chain.others and unit is units[1 - (parent is not None) if len(units) > 1 else 0]:
            parents = [draft, *(_form_top(other, above) for other in chain.others if other.words)]
            whole = replace(unit, words=words, head=-1).name(context.lexicon) if words[0] is unit.given[0] else ""
            draft = form_shared(parents, unit, whole, own)
        else:
            draft = _form_below(draft, unit, own) if draft else _form_top(unit, own)
    assert draft is not None
    for upper, lower in pairwise(units) if not context.hints.kind else ():
        is_entry = lower is last and len(draft.levels) == 1
        if (is_entry or draft.levels[0].name == lower.name(context.lexicon)) and may_name_one_body(upper, lower, words):
            draft.doubt("level_unsure", draft.levels[0].name)
    is_named_with = len(draft.levels) > 1 or (chain.others and "-" in words[0].text)
    if chain.connected and is_named_with and "absorbed" not in draft.kinds and "members" not in last.kinds:
        draft.refer((_joined_name(words, last, context),), "430")
    if len(units) > 1 and units[0].is_initials and "branch" in last.kinds and draft.levels[-1].qualifier:
        draft.refer((Level(text_of(units[0].words), draft.levels[-1].qualifier),), "416")
    return draft


def _with_namesake(top: Unit, context: Context) -> Unit:
    """The superior's town as the hint `place` has it, if both have one name."""
    hinted = with_hinted_seat(top, context)
    return hinted if hinted.seats and hinted.seats.is_sure and not hinted.seats.actual else top


def _joined_name(words: list[Token], last: Unit, context: Context) -> Level:
    """§ 430: the name with that of its superior, as the source joins them."""
    whole = read_unit(words, context.lexicon)
    is_set_off = whole.seats is not None and whole.seats.joint == "mark"
    kept = whole.words if is_set_off else words[: len(words) - len(whole.legal)]
    named = replace(whole, language=last.language).with_words(kept[kept[0].code == c.ARTICLE :], context.lexicon)
    return Level(named.name(context.lexicon), (whole.places[0].rak,) if is_set_off else ())


def _yields_to_hint(unit: Unit, parent: Draft, context: Context) -> bool:
    """Whether the hint stands for the text's highest body. If that is another body, it is a doubt."""
    typed = text_of(unit.given)
    if not _is_hinted(unit, parent, context):
        if unit.kinds & (DEPENDENT | {"part"}):  # a level between the two
            return False
        parent.doubt("parent_differs", typed, rak(parent.levels))
    parent.told.append(typed)
    return True


def _is_hinted(unit: Unit, parent: Draft, context: Context) -> bool:
    """Whether the unit is the body of the hint `parent`."""
    lexicon, typed = context.lexicon, text_of(unit.given)
    names = {bare(level.name) for level in parent.levels} | {bare(rak(levels)) for levels, _ in parent.references}
    own = _shortened(_form_top(unit, Context(lexicon, BodyHints())).levels[-1], lexicon)
    is_same = any(is_same_level(own, _shortened(level, lexicon)) for level in parent.full or parent.levels)
    is_short = unit.is_initials and abbreviates(typed, lexicon.words(parent.levels[0].name))
    is_named = not unit.seats and (bare(typed) in names or (unit.is_bare and unit.kinds <= parent.kinds))
    return is_same or is_short or is_named


def _shortened(level: Level, lexicon: BodyLexicon) -> Level:
    """The level for a comparison: its letters, with the short legal form."""
    words = lexicon.words(level.name.replace("-", " "))
    return Level("".join(bare(word.marks.get("legal") or word.text) for word in words), level.qualifier)


def _form_top(unit: Unit, context: Context) -> Draft:
    lexicon, kind = context.lexicon, context.hints.kind
    if kind == "territory" and not unit.territory:
        return form_territory(of_town(resolve_town(text_of(unit.given), lexicon)), lexicon, text_of(unit.given))
    if unit.territory and kind in ("", "territory"):
        draft, town = form_territory(unit.territory, lexicon, text_of(unit.given)), unit.territory.town
        if town and len(unit.words) == 1 and not kind and not is_evident(unit.words, town, lexicon):
            draft.doubt("town_or_body", text_of(unit.words))
        return draft
    if kind in ("", "organ") and (occupation := read_occupation(unit.given, lexicon)):
        return form_occupying(occupation, None, context)
    if "organ" in unit.kinds or kind == "organ":
        unit = as_level(unit, lexicon)
    if kind in ("", "organ") and not unit.known and (religious := form_religious(unit, context)):
        return religious
    is_public = "organ" in unit.kinds and not unit.legal and not unit.known
    is_public = is_public and not any("international" in word.roles for word in unit.words[: unit.head])
    if unit.head >= 0 and (kind == "organ" or (is_public and not kind)):
        draft = form_lone_organ(unit, context)
        if len(draft.levels) > 1 or "absorbed" in draft.kinds or "seated" not in unit.kinds:
            return draft
    draft = form_independent(unit, context)
    is_dependent = unit.kinds & _NEED_A_PARENT or unit.kinds >= {"seated", "committee"}
    if kind == "division" or (is_dependent and not kind and not unit.known):
        draft.doubt("parent_unknown", draft.levels[0].name)
    return draft


def _form_below(parent: Draft, unit: Unit, context: Context) -> Draft:
    if unit.kinds & DEPENDENT:
        unit = as_level(unit, context.lexicon)
    occupation = read_occupation(unit.given, context.lexicon) if "territory" in parent.kinds else None
    if occupation and (not occupation.power or occupation.power.country != parent.country):
        return form_occupying(occupation, parent, context)
    if (unit.head < 0 or "quarter" in unit.kinds) and "territory" in parent.kinds and not unit.legal:
        return _part_of_town(parent, unit, context)
    if "religious" in parent.kinds:
        return form_under_church(parent, unit, context)
    if "public" in parent.kinds:
        return form_under_territory(parent, unit, context)
    return form_subordinate(parent, unit, context)


def _part_of_town(parent: Draft, unit: Unit, context: Context) -> Draft:
    """§ 443: a place whose superior is a town is a part of it. A word for a task, such as Stadtplanung, is an organ."""
    lexicon, kind = context.lexicon, context.hints.kind
    words = unit.given[len(unit.given) > 1 and "quarter" in unit.given[0].kinds :]
    typed, is_titled = text_of(words), len(words) < len(unit.given)
    is_place = is_titled or kind == "territory" or unit.territory is not None or lexicon.ends_in(words[-1], "ending")
    is_task = len(words) > _LONGEST_QUARTER or any(
        word.code in c.PARTICLE or lexicon.is_abstract(word) for word in words
    )
    if not parent.seats or kind not in ("", "territory") or (is_task and not is_place):
        if unit.territory:
            return form_territory(unit.territory, lexicon, typed)
        draft = form_under_territory(parent, unit, context)
        if not kind:
            draft.doubt("kind_unknown", typed)
        return draft
    town = parent.levels[0].name
    quarter = Territory((Level(f"{town}-{typed.removeprefix(town + '-')}"),), "quarter", parent.country)
    draft = form_territory(quarter, lexicon)
    draft.refer((Level(typed),), "443")
    if not is_place:
        draft.doubt("town_or_body", typed)
    return draft
