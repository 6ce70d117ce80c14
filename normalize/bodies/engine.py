"""From a row to the result for a corporate body."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from normalize.bodies.changes import with_history
from normalize.bodies.draft import Draft
from normalize.bodies.forms import MOST_WORDS, form_body
from normalize.bodies.hints import BodyHints, read_hints
from normalize.bodies.lexicon import BodyLexicon
from normalize.bodies.messages import DOUBTS
from normalize.bodies.result import BodyDetails, BodyResult, Levels, rak
from normalize.bodies.unit import find_head
from normalize.errors import InputError
from normalize.grammar.patterns import one_of
from normalize.hints import checked_name
from normalize.lexicon.classify import Lexicon
from normalize.messages import REFERENCE
from normalize.result import Decision, Reference, Result, Review
from normalize.text.clean import clean

_ORGANISERS = 4096
_ENDS_NOUN_PHRASE = one_of("theme_link locative comma")


class Bodies:
    """Holds the body tables. `congress` is asked about names that hold a congress term."""

    def __init__(self, lexicon: Lexicon, folders: Sequence[Path], congress: Callable[[str], Result]) -> None:
        self._lexicon = BodyLexicon(lexicon, folders)
        self._congress = congress
        self.organiser = lru_cache(_ORGANISERS)(self._organiser)
        """The heading of a congress's organiser, and the codes of the doubts about it."""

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
        event = None if hints.kind or hints.parent or hints.official_name else self._event(text)
        if event:
            return with_history(_of_congress(event, row), hints, self.body_row, self._lexicon)
        draft = form_body(text, hints, self._lexicon)
        hints = hints._replace(
            earlier_name=hints.earlier_name or draft.other_names.get("earlier", ""),
            later_name=hints.later_name or draft.other_names.get("later", ""),
        )
        return with_history(_render(draft, row), hints, self.body_row, self._lexicon)

    def _organiser(self, name: str) -> tuple[str | None, frozenset[str]]:
        text = clean(name)[0]
        draft = form_body(text, BodyHints(), self._lexicon) if any(map(str.isalnum, text)) else Draft()
        return rak(draft.levels) or None, frozenset(review.code for review in draft.review)

    def _event(self, text: str) -> Result | None:
        """§§ 679-682: a name whose noun is a congress term is judged as a congress."""
        words = self._lexicon.words(text)[:MOST_WORDS]
        end = next((index for index, word in enumerate(words) if index and word.code in _ENDS_NOUN_PHRASE), len(words))
        term = next((i for i, word in enumerate(words[:end]) if word.term and not (word.kinds or word.marks)), None)
        if term is None or any(word.marks.keys() & {"legal", "registered"} for word in words):
            return None
        head = find_head(words, self._lexicon)
        if head >= 0 and not (head == term - 1 and words[head].languages[:1] == ("en",)):  # Library Conference
            return None
        result = self._congress(text)
        has_term = any(span.kind == "term" for span in result.spans)
        return result if has_term and result.verdict != "not_congress" else None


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
    verdict, review = "congress" if result.heading else "not_body", [*result.review]
    if not (result.heading or result.number or result.year):  # a standing conference is a body
        review.append(Review("maybe_body", DOUBTS["maybe_body"].format(result.input["name"])))
    return BodyResult(
        row, verdict, result.rule, result.heading, None, result.references, review, result.decisions, details
    )
