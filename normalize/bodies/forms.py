"""The forms in which a body's name arrives: a plain name, parallel names or a heading, each with its hints."""

from dataclasses import replace

from normalize.bodies.designations import preferred
from normalize.bodies.draft import Context, Draft
from normalize.bodies.hierarchy import form_words
from normalize.bodies.hints import BodyHints
from normalize.bodies.lexicon import BodyLexicon, Token, split_at
from normalize.bodies.qualifier import hinted_parts, town_in_name
from normalize.bodies.references import add_references
from normalize.bodies.result import Level, Levels
from normalize.bodies.territories import named_area, read_levels
from normalize.bodies.unit import read_unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.word import text_of

MOST_WORDS = 80
_MOST_NAMES = 8
_MOST_SEATS = 3


def form_body(text: str, hints: BodyHints, lexicon: BodyLexicon) -> Draft:
    """The draft for a cleaned name."""
    if hints.kind == "not_body":
        return Draft().decide("hinted")
    seats = _hinted_seats(hints.place, lexicon)
    context, plain = Context(lexicon, hints, seats), Context(lexicon, BodyHints(), seats)
    parent = None
    if hints.parent:
        parent = _form(hints.parent, plain, None)
        parent = parent if parent.levels else Draft((Level(hints.parent),))
    draft = _form(hints.official_name or text, context, parent)
    lacks_territory = "public" in draft.kinds and any(review.code == "parent_unknown" for review in draft.review)
    if lacks_territory and hints.place and not (parent or seats):  # the place is a state
        draft = _form(hints.official_name or text, context, _form(hints.place, plain, None))
    if draft.levels and hints.qualifier:
        _add_qualifier(draft, hints.qualifier, lexicon)
    if draft.levels and hints.official_name:
        draft.settle("official_name", "parallel_names", "seat_unsure")
        for other in text.split(" = ")[:_MOST_NAMES]:
            _refer(draft, lexicon.words(other), context, "409")
    return draft


def _hinted_seats(text: str, lexicon: BodyLexicon) -> tuple[Place, ...]:
    """The towns of the hint `place`; none if it names a state."""
    area, about = named_area(text, lexicon), lexicon.gazetteer.about(text)
    if area and not (about and about.curated):
        return ()
    return tuple(lexicon.gazetteer.resolve(name) for name in text.split(";")[:_MOST_SEATS] if name.strip())


def _form(text: str, context: Context, parent: Draft | None) -> Draft:
    words = context.lexicon.words(text)
    if len(words) > MOST_WORDS:
        draft = Draft((Level(text),)).decide("name", text)
        draft.doubt("too_long")
        return draft
    if levels := _as_heading(text, context.lexicon):
        return _established(levels, context)
    parts = split_at(words, lambda word: word.code == c.EQUALS)
    names = [name for name in map(trimmed, parts) if name][:_MOST_NAMES] or [words]
    return _parallel(names, context, parent) if len(names) > 1 else form_words(names[0], context, parent)


def _parallel(names: list[list[Token]], context: Context, parent: Draft | None) -> Draft:
    """§ 406: one name gives the heading, and the others references."""
    choice = Draft()
    units = [read_unit(name, context.lexicon) for name in names]
    best = preferred(units, choice, context.lexicon)
    seats = context.seats or next((tuple(unit.places) for unit in (units[best], *units) if unit.places), ())
    draft = form_words(names[best], replace(context, seats=seats), parent)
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
    seats = tuple(place for place in map(lexicon.gazetteer.resolve, stated[:_MOST_SEATS]) if place.id)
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
