"""From a row to the result for a corporate body."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import Any

from normalize.bodies.designations import preferred
from normalize.bodies.draft import Context, Draft
from normalize.bodies.hierarchy import form_words
from normalize.bodies.hints import BodyHints, read_hints
from normalize.bodies.lexicon import BodyLexicon, Token, bare, text_of
from normalize.bodies.qualifier import hinted_parts
from normalize.bodies.references import add_references
from normalize.bodies.result import BodyDetails, BodyResult, Level, Levels, rak
from normalize.bodies.territories import named_area, read_levels
from normalize.bodies.unit import find_head, read_unit, trimmed
from normalize.errors import InputError
from normalize.hints import checked_name
from normalize.lexicon.classify import Lexicon
from normalize.messages import REFERENCE
from normalize.result import Decision, Reference, Result
from normalize.text.clean import clean

_MOST_WORDS = 80
_MOST_NAMES = 8
_MOST_SEATS = 3
_ORGANISERS = 20_000
_IS_HEADING = re.compile(r"\S ?[<‹][^<>‹›]+[>›](?: /|$)|\S / \S")


class Bodies:
    """Holds the body tables. `congress` is asked about names that hold a congress term."""

    def __init__(self, lexicon: Lexicon, folders: Sequence[Path], congress: Callable[[str], Result]) -> None:
        self._lexicon = BodyLexicon(lexicon, folders)
        self._congress = congress
        self.organiser = lru_cache(_ORGANISERS)(self._organiser)
        """The heading of a congress's organiser, and whether anything about it is in doubt."""

    def body(self, name: str, **hints: Any) -> BodyResult:
        """The result for one name. Raises `InputError` for a bad name or hint."""
        if unknown := hints.keys() - {"id", *BodyHints._fields}:
            raise InputError(f"unknown hint {min(unknown)!r}; the hints are {', '.join(BodyHints._fields)}")
        return self.body_row({"name": name, **hints})

    def body_row(self, row: Mapping[str, Any]) -> BodyResult:
        """Like `body`, for a row with `name` and hints. Its other keys are kept in the result's `input`."""
        text, hints = clean(checked_name(row.get("name")))[0], read_hints(row)
        if not any(map(str.isalnum, text)):
            raise InputError("the name has no letter or digit" if text else "the name is empty")
        if not (hints.kind or hints.parent or hints.official_name) and (event := self._event(text)):
            return _of_congress(event, row)
        return _render(self._draft(text, hints), row)

    def _organiser(self, name: str) -> tuple[str | None, bool]:
        text = clean(name)[0]
        draft = self._draft(text, BodyHints()) if any(map(str.isalnum, text)) else Draft()
        return rak(draft.levels) or None, bool(draft.review)

    def _event(self, text: str) -> Result | None:
        """§§ 679-682: a name whose noun is a congress term is judged as a congress."""
        words = self._lexicon.words(text)[:_MOST_WORDS]
        head = find_head(words, self._lexicon)
        terms = [index for index, word in enumerate(words) if word.term and not word.kinds and not word.marks]
        first = next((index for index, word in enumerate(words) if index and word.code in "gtil,"), len(words))
        if (
            not terms
            or terms[0] > first
            or 0 <= head < terms[0] - 1
            or any("legal" in w.marks or "registered" in w.marks for w in words)
        ):
            return None
        if head >= 0 and not (words[head].languages[:1] == ("en",) and head < terms[0]):
            return None
        result = self._congress(text)
        return (
            result if result.verdict != "not_congress" and any(span.kind == "term" for span in result.spans) else None
        )

    def _draft(self, text: str, hints: BodyHints) -> Draft:
        if hints.kind == "not_body":
            return Draft().decide("hinted")
        lexicon = self._lexicon
        names = [name for name in hints.place.split(";")[:_MOST_SEATS] if name.strip()]
        region = named_area(hints.place, lexicon) if hints.place and not lexicon.gazetteer.towns(hints.place) else None
        region = region or next(
            (area for name in names if (area := named_area(name, lexicon)) and area.kind == "country"), None
        )
        seats = () if region else tuple(lexicon.gazetteer.resolve(name[:200]) for name in names)
        context = Context(lexicon, hints, seats)
        parent = None
        if any(map(str.isalnum, hints.parent)):
            parent = self._form(hints.parent, Context(lexicon, BodyHints(), seats), None)
            parent = parent if parent.levels else Draft(read_levels(hints.parent))
        official = hints.official_name if any(map(str.isalnum, hints.official_name)) else ""
        draft = self._form(official or text, context, parent if parent and parent.levels else None)
        if region and not parent and any(review.code == "parent_unknown" for review in draft.review):
            if "public" in draft.kinds:
                draft = self._form(
                    official or text, context, self._form(hints.place, Context(lexicon, BodyHints()), None)
                )
        if not draft.levels:
            return draft
        if hints.qualifier:
            _add_qualifier(draft, hints.qualifier, lexicon)
        if official:
            draft.settle("official_name", "parallel_names", "seat_unsure")
            for other in text.split(" = ")[:_MOST_NAMES]:
                self._refer(draft, other, context, "409")
        return draft

    def _form(self, text: str, context: Context, parent: Draft | None) -> Draft:
        words = self._lexicon.words(text)
        if len(words) > _MOST_WORDS:
            draft = Draft((Level(text),)).decide("name", text)
            draft.doubt("too_long")
            return draft
        if _IS_HEADING.search(text) and read_levels(text):
            return self._established(read_levels(text), context)
        names = [name for name in map(trimmed, _split_parallel(words)) if name][:_MOST_NAMES] or [words]
        if len(names) == 1:
            return form_words(names[0], context, parent)
        choice = Draft()
        units = [read_unit(name, self._lexicon) for name in names]
        best = preferred(units, choice, self._lexicon)
        seats = context.seats or next((tuple(unit.places) for unit in (units[best], *units) if unit.places), ())
        draft = form_words(names[best], replace(context, seats=seats), parent)
        if draft.levels:
            draft.review += choice.review
            draft.decide("parallel", text_of(names[best]))
            for name in names[:best] + names[best + 1 :]:
                self._refer(draft, text_of(name), context, "411")
        return draft

    def _established(self, levels: Levels, context: Context) -> Draft:
        """A heading is kept. Its first level is read again, to learn what kind of body it is."""
        top, lexicon = levels[0], self._lexicon
        stated = top.qualifier[0].split("; ") if top.qualifier else []
        places = (lexicon.gazetteer.resolve(name[:200]) for name in stated[:_MOST_SEATS])
        seats = tuple(place for place in places if place.id)
        read = form_words(lexicon.words(top.name), Context(lexicon, BodyHints(), seats))
        draft = Draft(
            levels, read.kinds, read.seats or seats, read.country, levels[:-1], levels[:1] if levels[1:] else ()
        )
        if len(levels) > 1:
            last = read_unit(lexicon.words(levels[-1].name), lexicon)
            draft.kinds = last.kinds | (read.kinds & {"public", "religious"})
        elif "territory" not in read.kinds and (unit := read_unit(lexicon.words(top.name), lexicon)).words:
            add_references(unit.with_words(unit.given, lexicon), top, context, draft)
        return draft.decide("established")

    def _refer(self, draft: Draft, name: str, context: Context, rule: str) -> None:
        """§§ 409, 416, 425: another name of the body, with the heading's qualifier."""
        words = self._lexicon.words(name)
        unit = read_unit(words, self._lexicon) if len(words) <= _MOST_WORDS else None
        if unit is None or not unit.words:
            return
        unit = unit.with_words(unit.words[unit.words[0].code == "a" and len(unit.words) > 1 :], self._lexicon)
        holds_seat = any(word.code == "G" or word.text.endswith("er") for word in unit.words[:1]) and draft.seats
        holds_seat = holds_seat and any(bare(seat.rak)[:3] == unit.words[0].bare[:3] for seat in draft.seats)
        is_plain = unit.is_initials or holds_seat or len(draft.levels) > 1 or "territory" in draft.kinds
        level = Level(
            text_of(unit.given) if unit.territory else unit.name(self._lexicon),
            () if is_plain else draft.levels[0].qualifier,
        )
        draft.refer((level,), rule)
        if unit.head >= 0 and len(draft.levels) == 1:
            add_references(replace(unit, seats=None), level, context, draft)


def _split_parallel(words: list[Token]) -> list[list[Token]]:
    names: list[list[Token]] = [[]]
    for word in words:
        if word.code == "=":
            names.append([])
        else:
            names[-1].append(word)
    return names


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


def _render(draft: Draft, row: Mapping[str, Any]) -> BodyResult:
    heading = rak(draft.levels)
    variants: dict[str, tuple[Levels, str]] = {}
    for levels, rule in draft.references if heading else ():
        if all(level.name for level in levels) and rak(levels).casefold() != heading.casefold():
            variants.setdefault(rak(levels), (levels, rule))
    references = [Reference(text, rule) for text, (_, rule) in variants.items()]
    decisions = [
        *dict.fromkeys(draft.decisions),
        *(Decision(rule, REFERENCE.format(text)) for text, rule in references),
    ]
    details = BodyDetails(
        draft.levels,
        tuple(levels for levels, _ in variants.values()),
        draft.parent,
        draft.kinds,
        draft.country,
        {seat.rak: seat.gnd for seat in draft.seats},
    )
    verdict, review = "body" if heading else "not_body", [*dict.fromkeys(draft.review)]
    return BodyResult(
        row, verdict, draft.rule, heading or None, rak(draft.parent) or None, references, review, decisions, details
    )


def _of_congress(result: Result, row: Mapping[str, Any]) -> BodyResult:
    """§ 631: a congress is a body only if its name is sufficient."""
    details = BodyDetails((), (), (), frozenset({"congress"}), "", {})
    verdict = "congress" if result.heading else "not_body"
    return BodyResult(
        row, verdict, result.rule, result.heading, None, result.references, result.review, result.decisions, details
    )
