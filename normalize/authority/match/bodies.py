"""Which corporate body of the authority file a name means.

Bodies have no number, year and place to back a likeness, so only a whole name counts, with all its levels and its
Ordnungshilfe. `Universität <Graz> / Bibliothek` and `Universität Graz. Bibliothek` are one name.
"""

import re
from collections.abc import Iterable, Iterator

from normalize.authority.comparison.evidence import Evidence
from normalize.authority.comparison.occasion import UNKNOWN
from normalize.authority.match.keys import letters
from normalize.authority.match.results import Candidate, Found, doubt
from normalize.authority.match.store import Store, Target
from normalize.bodies.result import BodyResult

_QUALIFIER = re.compile(r" ?(?:<[^<>]*>|\([^()]*\))")
_HEADING, _VARIANT, _BARE = "h", "v", "b"
"""A record is filed under its heading, its variants, and its heading without the Ordnungshilfe."""
_SAME, _BY_VARIANT, _MAYBE = 1.0, 0.95, 0.7
_MOST_READ = 20


def body_keys(headings: Iterable[str], variants: Iterable[str]) -> tuple[str, ...]:
    """The keys of a record. Its `headings` are the present one and that which the GKD had."""
    keys = [_VARIANT + letters(text) for text in variants]
    for text in headings:
        keys += [_HEADING + letters(text), *[_BARE + _bare(text)] * bool(_QUALIFIER.search(text))]
    return tuple(key for key in dict.fromkeys(keys) if key[1:])


def _bare(text: str) -> str:
    return letters(_QUALIFIER.sub("", text))


def _forms(result: BodyResult, typed: str) -> list[str]:
    """The heading with the RAK and the GND form of its seats, and the name as it was typed.

    A unit that RAK enters under its own name (§ 430) is sought under its parent too, where the GND may have it.
    """
    under_parent = [one.heading for one in result.references if one.heading.startswith(f"{result.parent} / ")]
    forms = []
    for text in (result.heading or "", *under_parent):
        forms.append(text)
        for rak, gnd in result._details.gnd_places.items():
            text = re.sub(rf"(?<=[< ]){re.escape(rak)}(?=[^<>]*>)", gnd.replace("\\", ""), text)
        forms.append(text)
    return list(dict.fromkeys(filter(None, [*forms, typed])))


def _sought(forms: list[str]) -> Iterator[tuple[str, float, str]]:
    """Each key with its score and the kind of agreement. Initials alone stand for many bodies."""
    for text in forms:
        yield _HEADING + letters(text), _SAME, "same"
        yield _VARIANT + letters(text), _BY_VARIANT if " " in text or text[1:].islower() else _MAYBE, "reference"
    for text in forms:
        yield _BARE + letters(text), _MAYBE, "part"
        if _QUALIFIER.search(text):
            yield _HEADING + _bare(text), _MAYBE, "part"


def seek_body(store: Store, result: BodyResult, typed: str, limit: int) -> Found:
    """The record for a body, and up to `limit` candidates. `typed` is its whole name as given, or empty."""
    best: dict[str, tuple[float, str, int, Target]] = {}
    gone = []
    for key, score, kind in sorted(_sought(_forms(result, typed)), key=lambda one: -one[1]):
        query = "SELECT position, id FROM bodies JOIN entries USING (position) WHERE key = ? LIMIT ?"
        for position, identifier in store.rows(query, (key, _MOST_READ)):
            if not (target := store.follow(identifier)).is_gone:
                best.setdefault(
                    target.id, (score, kind, position if target.position is None else target.position, target)
                )
            elif score > _MAYBE:
                gone.append(doubt("record_deleted", identifier))
    ranked = sorted(best.values(), key=lambda one: (-one[0], one[3].id))
    if not ranked:
        return Found(None, [], gone[:1])
    candidates = [
        Candidate(target.id, store.label(position), score, Evidence(score, kind, *[UNKNOWN] * 4))
        for score, kind, position, target in ranked[: max(limit, 1)]
    ]
    (top, _, position, target), shown = ranked[0], candidates[: max(limit, 0)]
    if len(alike := [one[3].id for one in ranked if one[0] == top]) > 1:
        return Found(None, shown, [doubt("match_ambiguous", ", ".join(alike[:5]))])
    if top == _MAYBE:
        return Found(None, shown, [*gone[:1], doubt("near_miss", f"{candidates[0].heading} ({target.id})")])
    return Found(target.id, shown, [doubt("record_split", target.id)] * (target.status == "split"), position)
