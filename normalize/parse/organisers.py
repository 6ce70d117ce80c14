"""Find the organisers that a cue introduces: `veranstaltet vom`, `organized by`."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.bodies import body_at
from normalize.parse.candidate import Candidate, Range
from normalize.parse.source import Source

_MOST = 5
_BODY_NEXT = Pattern(
    """[not isbd_mark]* isbd_mark open_square? (edited_by [preposition colon]? [article genitive]?)?
       before([word adjective]{0,4} body)""",
    "Jahrestagung [1988 / hrsg. vom] Deutschen Moorverein",
)
_NEXT_BODY = Pattern(
    "and [preposition article genitive]{1,2} before([proper formal initials]{0,5} [any_body initials])",
    "Tagung der Moorgesellschaft [und des] Torfvereins",
)


def find_organisers(source: Source, known: Range) -> list[Range]:
    """The body that follows the name, if any, and then those after a cue."""
    shape = source.shape
    found = [known] if known[1] else []
    cue = shape.find(c.ORGANISED_BY)
    while cue >= 0 and len(found) < _MOST:
        start, end = body_at(source, cue + 1)
        if end > start:
            found.append((start, end))
        cue = shape.find(c.ORGANISED_BY, max(end, cue + 1))
    return [part for body in found for part in _listed(source, *body)]


def find_responsible_body(source: Source, chosen: Candidate) -> list[Range]:
    """The body that the next statement begins with: `Jahrestagung 1988 / Deutscher Moorverein`."""
    found = _BODY_NEXT.match(source.shape, chosen.head[1]) if chosen.term >= 0 else None
    start, end = body_at(source, found.end()) if found else (0, 0)
    is_body = any(word.body and word.body.kind == "body" for word in source.words[start:end])
    return [(start, end)] if is_body and end - start > 1 else []


def _listed(source: Source, start: int, end: int) -> list[Range]:
    """`der Gesellschaft A und des Vereins B` are two."""
    bodies: list[Range] = []
    for joint in _NEXT_BODY.finditer(source.shape, start):
        if joint.start() > end or len(bodies) == _MOST:
            break
        bodies.append((start, joint.start()))
        start, end = body_at(source, joint.end())
    return [(first, last) for first, last in (*bodies, (start, end)) if last > first]
