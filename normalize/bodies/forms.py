"""The forms in which a body's name arrives: a plain name, parallel names or a heading, each with its hints."""

from dataclasses import replace

from normalize.bodies.accounts import doubt_leftovers, doubt_lost_words
from normalize.bodies.asides import without_asides
from normalize.bodies.designations import preferred
from normalize.bodies.draft import Context, Draft
from normalize.bodies.governments import form_territory
from normalize.bodies.hierarchy import form_words
from normalize.bodies.hints import BodyHints
from normalize.bodies.lexicon import BodyLexicon, Token, split_at
from normalize.bodies.located import MOST_SEATS, hinted_seats
from normalize.bodies.qualifier import hinted_parts, town_in_name
from normalize.bodies.references import add_references
from normalize.bodies.result import Level, Levels, is_same_level, rak
from normalize.bodies.superiors import as_branch
from normalize.bodies.territories import Territory, read_levels
from normalize.bodies.unit import read_unit, trimmed
from normalize.bodies.universities import as_one_university
from normalize.grammar import classes as c
from normalize.lexicon.word import text_of

MOST_WORDS = 80
_MOST_NAMES = 8


def form_body(text: str, hints: BodyHints, lexicon: BodyLexicon) -> Draft:
    """The draft for a cleaned name."""
    if hints.kind == "not_body":
        return Draft().decide("hinted")
    context, name = Context(lexicon, hints, hinted_seats(hints.place, lexicon)), hints.official_name or text
    parent = _hinted_parent(name, context) if hints.parent else None
    draft = _form(name, context, parent)
    lacks_territory = "public" in draft.kinds and any(review.code == "parent_unknown" for review in draft.review)
    if lacks_territory and hints.place and not (parent or context.seats):  # the place is a state
        draft = _form(name, context, _form(hints.place, Context(lexicon, BodyHints()), None))
    if draft.levels and parent:
        _keep_parent(draft, parent.levels)
    if draft.levels and hints.qualifier:
        _add_qualifier(draft, hints.qualifier, lexicon)
    if draft.levels and hints.official_name:
        draft.settle("official_name", "parallel_names", "seat_unsure", "leftover", "words_left_out")
        for other in text.split(" = ")[:_MOST_NAMES]:
            _refer(draft, lexicon.words(other), context, "409")
    return draft


def _hinted_parent(name: str, context: Context) -> Draft:
    """The superior of the hint. The seat of a branch is not its own, and what has an organ may be a territory."""
    lexicon, text = context.lexicon, context.hints.parent
    words = lexicon.words(name)[:MOST_WORDS]
    unit = read_unit(words, lexicon)
    is_branch = as_branch(unit, lexicon).owns_place
    parent = _form(text, Context(lexicon, BodyHints(), () if is_branch else context.seats, True), None)
    if not parent.levels:
        parent = Draft((Level(text),))
    elif "organ" in unit.kinds and "district" in parent.kinds and len(parent.levels) == 1:  # Rhein-Sieg-Kreis
        parent = form_territory(Territory(read_levels(text), "district", "DE"), lexicon)
    if text in lexicon.places["divided"]:  # the hint is the heading of the undivided territory
        parent.settle("period")
    parent.kinds |= {"hinted"}
    return parent


def _keep_parent(draft: Draft, parent: Levels) -> None:
    """The hint is never dropped: a heading that was formed without it still names it as the superior."""
    stated = (*draft.levels, *draft.parent)
    if any(is_same_level(parent[0], level) for level in stated) or draft.levels[0].name.startswith(
        f"{parent[0].name}-"
    ):
        return
    if draft.parent:
        draft.doubt("parent_differs", rak(draft.parent), rak(parent))
    else:
        draft.parent = parent
        draft.refer((*parent, Level(draft.levels[0].name)), "429")
        draft.doubt("level_unsure", draft.levels[0].name)


def _form(text: str, context: Context, parent: Draft | None) -> Draft:
    words = context.lexicon.words(text)
    if len(words) > MOST_WORDS:
        draft = Draft((Level(text),)).decide("name", text)
        draft.doubt("too_long")
        return draft
    if levels := _as_heading(text, context.lexicon):
        return _under_hint(levels, context, parent) or _established(levels, context)
    parts = split_at(words, lambda word: word.code == c.EQUALS)
    names = [name for name in map(trimmed, parts) if name][:_MOST_NAMES] or [words]
    return _parallel(names, context, parent) if len(names) > 1 else _plain(names[0], context, parent)


def _plain(words: list[Token], context: Context, parent: Draft | None) -> Draft:
    """One name, with an account of all its words."""
    lexicon, steps = context.lexicon, Draft()
    words = as_one_university(without_asides(words, steps, lexicon), steps, lexicon)
    draft = form_words(words, context, parent)
    draft.decisions[:0] = steps.decisions
    if draft.levels:
        draft.references += steps.references
        kinds = draft.kinds - {"public", "religious", "seatless"}
        draft.other_names = {
            relation: name
            for relation, name in steps.other_names.items()  # a name of another kind may be that of the superior
            if parent or not draft.parent or read_unit(lexicon.words(name), lexicon).kinds == kinds
        }
        doubt_lost_words(words, draft)
        doubt_leftovers(
            draft.levels[len(parent.levels) if parent and draft.parent == draft.levels[:-1] else 0 :], draft, lexicon
        )
    return draft


def _under_hint(levels: Levels, context: Context, parent: Draft | None) -> Draft | None:
    """A heading of one level that belongs under the hinted superior: `Kreisgruppe <Celle>`."""
    if parent is None or len(levels) > 1:
        return None
    draft = form_words(context.lexicon.words(levels[0].name), context, replace(parent, review=[*parent.review]))
    if len(draft.levels) < 2:
        return None
    draft.levels = (*draft.levels[:-1], levels[0])
    draft.review = [*parent.review]
    return draft


def _parallel(names: list[list[Token]], context: Context, parent: Draft | None) -> Draft:
    """§ 406: one name gives the heading, and the others references."""
    choice = Draft()
    units = [read_unit(name, context.lexicon) for name in names]
    best = preferred(units, choice, context.lexicon)
    seats = context.seats or next((tuple(unit.places) for unit in (units[best], *units) if unit.places), ())
    draft = _plain(names[best], replace(context, seats=seats), parent)
    if draft.levels:
        draft.review += choice.review
        draft.decide("parallel", text_of(names[best]))
        for name in names[:best] + names[best + 1 :]:
            _refer(draft, name, context, "411")
    return draft


def _as_heading(text: str, lexicon: BodyLexicon) -> Levels:
    """The levels of a text that has a qualifier, or that has levels of which the rules would keep the first."""
    levels = read_levels(text) if " / " in text or text.endswith((">", "›")) else ()
    if not levels or any(level.qualifier for level in levels):
        return levels
    top = form_words(lexicon.words(levels[0].name), Context(lexicon, BodyHints()))
    return levels if len(levels) > 1 and top.levels == levels[:1] else ()


def _established(levels: Levels, context: Context) -> Draft:
    """A heading is kept, save that a seat in the GND's form gets that of § 418: Milano for Mailand."""
    top, lexicon = levels[0], context.lexicon
    stated = top.qualifier[0].split("; ") if top.qualifier else []
    seats = tuple(place for place in map(lexicon.gazetteer.resolve, stated[:MOST_SEATS]) if place.id)
    words = lexicon.words(top.name)
    read = form_words(words, Context(lexicon, BodyHints(), seats))
    if stated and "territory" not in read.kinds and stated == [seat.gnd for seat in seats if seat.curated]:
        top = Level(top.name, ("; ".join(seat.rak for seat in seats),))
    levels = (top, *levels[1:])
    draft = Draft(levels, read.kinds, read.seats or seats, read.country, parent=levels[:-1])
    if len(levels) > 1:
        draft.root = levels[:1]
        draft.kinds = read_unit(lexicon.words(levels[-1].name), lexicon).kinds | (read.kinds & {"public", "religious"})
        draft.kinds |= {"fixed levels"}
    elif "territory" not in read.kinds and (unit := read_unit(words, lexicon)).words:
        add_references(replace(unit, seats=None).with_words(unit.given, lexicon), top, context, draft)
    return draft.decide("established")


def _refer(draft: Draft, words: list[Token], context: Context, rule: str) -> None:
    """§§ 409, 416, 425: another name of the body, with the heading's qualifier unless it holds the seat."""
    lexicon = context.lexicon
    unit = read_unit(words, lexicon) if len(words) <= MOST_WORDS else None
    if unit is None or not unit.words:
        return
    if unit.territory:
        draft.refer((Level(text_of(unit.given)),), rule)
        return
    unit = unit.with_words(unit.words[unit.words[0].code == c.ARTICLE and len(unit.words) > 1 :], lexicon)
    holds_seat = bool(draft.seats) and town_in_name(unit, draft.seats, lexicon) is not None
    is_plain = unit.is_initials or holds_seat or len(draft.levels) > 1 or "territory" in draft.kinds
    level = Level(unit.name(lexicon), () if is_plain else draft.levels[0].qualifier)
    draft.refer((level,), rule)
    if unit.head >= 0 and len(draft.levels) == 1:
        add_references(replace(unit, seats=None), level, context, draft)


def _add_qualifier(draft: Draft, text: str, lexicon: BodyLexicon) -> None:
    """§§ 412, 415, 425: the hint follows the seat, in the heading and in the references that have its qualifier."""
    *above, (name, old) = draft.levels
    new = (*old, *hinted_parts(text, old, lexicon))
    draft.levels = (*above, Level(name, new))
    draft.references = [
        ((*levels[:-1], Level(levels[-1].name, new)), rule)
        if len(levels) == len(draft.levels) and levels[-1].qualifier == old and not levels[-1].name.isupper()
        else (levels, rule)
        for levels, rule in draft.references
    ]
    draft.settle("number_unsure")
    draft.note("qualifier", text)
