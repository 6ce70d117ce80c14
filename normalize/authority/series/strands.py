"""The rows that have one name (§ 485,3), parted by `series_id` and by organiser (§ 483,3)."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from normalize.authority.collection import Item
from normalize.authority.comparison.words import Words
from normalize.authority.series import limits
from normalize.authority.series.acronyms import spelt_share
from normalize.authority.series.numbering import counts, is_one_numbering
from normalize.authority.series.signatures import Signature, Signatures, are_opposed, is_same
from normalize.authority.series.timeline import Timeline


@dataclass(eq=False, slots=True)
class Strand:
    """The rows of one series that have one name."""

    key: str
    items: dict[int, Item]
    series_id: str = ""
    needs_qualifier: str = ""
    """The organiser that would tell it from its namesakes (§ 483,3)."""
    is_inferred: bool = False


def strands_of(items: Mapping[int, Item], words: Words, signatures: Signatures) -> list[Strand]:
    """Their order does not depend on that of the rows."""
    by_name: defaultdict[str, dict[int, Item]] = defaultdict(dict)
    keys: dict[str, str] = {}
    for row, item in sorted(items.items(), key=lambda entry: (entry[1].label, entry[1].handle)):
        if item.full_name not in keys:  # it is read again without its place, which belongs to it wherever it meets
            keys[item.full_name] = words.name(item.full_name).key
        occasion = item.profile.occasion
        key = f"{keys[item.full_name]}|{occasion.namesake}/{occasion.unit}"
        by_name[f"{key}|{row}" if item.profile.is_generic and not item.series_id else key][row] = item
    return [strand for key, found in by_name.items() for strand in _strands(key, found, signatures)]


def is_one_body(one: Signature, other: Signature) -> bool:
    """Whether two organisers have the same words, or the one is the other's acronym."""
    if any(a.acronym and spelt_share(a.acronym, b.spelling) >= limits.SPELLS for a, b in ((one, other), (other, one))):
        return True
    return not are_opposed(one.name, other.name) and (one.name.key == other.name.key or is_same(one.theme, other.theme))


def _strands(key: str, items: dict[int, Item], signatures: Signatures) -> Iterator[Strand]:
    """Rows without a `series_id` go with those of their name that have one, unless there are several."""
    by_id: defaultdict[str, dict[int, Item]] = defaultdict(dict)
    for row, item in items.items():
        by_id[item.series_id][row] = item
    rest = by_id.pop("", {})
    found = [Strand(key, rows, series_id) for series_id, rows in by_id.items()]
    if len(found) == 1 and is_one_numbering(counts(items.values())):
        found[0].items.update(rest)
    elif rest:
        found += [Strand(key, rows) for rows in _by_organiser(rest, signatures)]
    for strand in found if len(found) > 1 else ():
        organisers = [item.organiser for item in strand.items.values() if item.organiser]
        strand.needs_qualifier = min(organisers, default="?")
    yield from found


def _by_organiser(items: dict[int, Item], signatures: Signatures) -> list[dict[int, Item]]:
    """§ 483,3: one name under several organisers is several series, unless the numbers run through them all."""
    organisers = sorted({item.organiser for item in items.values()} - {""})
    numbering = counts(items.values())
    is_numbered = {item.organiser for item in items.values() if item.profile.occasion.numbers} >= set(organisers)
    if not 1 < len(organisers) <= limits.MOST_ORGANISERS or (is_numbered and is_one_numbering(numbering)):
        return [items]
    bodies: list[Signature] = []
    body_of = {}
    for name in map(signatures.read, organisers):
        body = next((body for body in bodies if is_one_body(body, name)), name)
        if body is name:
            bodies.append(name)
        body_of[name.name.text] = body.name.text
    if len(bodies) == 1:
        return [items]
    parts: dict[str, dict[int, Item]] = {body.name.text: {} for body in bodies}
    for row, item in items.items():
        if item.organiser:
            parts[body_of[item.organiser]][row] = item
    known = {body: found for body, rows in parts.items() if (found := Timeline(rows.values())).counts}
    for row, item in items.items():
        if not item.organiser:
            own = Timeline([item])
            fitting = [body for body, found in known.items() if own.counts and not found.fit(own).clashes]
            parts.setdefault(fitting[0] if len(fitting) == 1 else "", {})[row] = item
    return list(parts.values())
