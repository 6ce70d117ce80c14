"""Which rows belong to one series: by name (§ 485,3), by `series_id`, or by a like name that counts on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import combinations

from normalize.authority import weights as w
from normalize.authority.collection import Item
from normalize.authority.comparison.evidence import compare_names
from normalize.authority.comparison.likeness import acronyms_of, likeness
from normalize.authority.comparison.occasion import SAME, compare_places
from normalize.authority.comparison.profile import word_keys
from normalize.authority.comparison.words import Name, Words
from normalize.authority.series.numbering import counts, is_one_numbering


@dataclass
class Strand:
    """The rows of one series that have one name."""

    key: str
    items: dict[int, Item]
    series_id: str = ""
    needs_qualifier: str = ""
    """The organiser that would tell it from its namesakes (§ 483,3)."""
    is_inferred: bool = False
    family: list["Strand"] = field(default_factory=list, repr=False, compare=False)
    """All strands of its series; they share this list."""


def group(items: Mapping[int, Item], words: Words) -> list[list[Strand]]:
    """The series, each as its strands. Nothing depends on the order of the rows."""
    by_name: defaultdict[str, dict[int, Item]] = defaultdict(dict)
    for row, item in sorted(items.items(), key=lambda entry: (entry[1].label, entry[1].handle)):
        key = name_key(item, words)
        by_name[f"{key}|{row}" if item.profile.is_generic and not item.series_id else key][row] = item
    strands = [strand for key, found in by_name.items() for strand in _strands(key, found, words)]
    by_id: dict[str, Strand] = {}
    for strand in strands:
        strand.family = [strand]
        if strand.series_id:
            _join(by_id.setdefault(strand.series_id, strand), strand)
    for one, other in _continuations(strands):
        if one.family is not other.family and _may_join(one.family, other.family):
            _join(one, other)
            one.is_inferred = other.is_inferred = True
    return list({id(strand.family): strand.family for strand in strands}.values())


def name_key(item: Item, words: Words) -> str:
    """The name is read again without its place, which belongs to it wherever the congress meets."""
    occasion = item.profile.occasion
    return f"{words.name(item.full_name).key}|{occasion.namesake}" + (occasion.unit and f"/{occasion.unit}")


def _strands(key: str, items: dict[int, Item], words: Words) -> Iterator[Strand]:
    """Rows without a `series_id` go with those of their name that have one, unless there are several."""
    by_id: defaultdict[str, dict[int, Item]] = defaultdict(dict)
    for row, item in items.items():
        by_id[item.series_id][row] = item
    rest = by_id.pop("", {})
    found = [Strand(key, rows, series_id) for series_id, rows in by_id.items()]
    if len(found) == 1 and is_one_numbering(counts(items.values())):
        found[0].items.update(rest)
    elif rest:
        found += [Strand(key, rows) for rows in _by_organiser(rest, words)]
    for strand in found if len(found) > 1 else ():
        organisers = [item.organiser for item in strand.items.values() if item.organiser]
        strand.needs_qualifier = min(organisers, default="?")
    yield from found


def _by_organiser(items: dict[int, Item], words: Words) -> list[dict[int, Item]]:
    """§ 483,3: one name under several organisers is several series, unless the numbers run through them all."""
    organisers = sorted({item.organiser for item in items.values()} - {""})
    numbering = counts(items.values())
    is_numbered = {item.organiser for item in items.values() if item.profile.occasion.numbers} >= set(organisers)
    if not 1 < len(organisers) <= w.MOST_ORGANISERS or (is_numbered and is_one_numbering(numbering)):
        return [items]
    bodies: list[Name] = []
    body_of = {}
    for name in map(words.name, organisers):
        body = next((body for body in bodies if likeness(body, name).score > w.SAME_SERIES_BODY), name)
        if body is name:
            bodies.append(name)
        body_of[name.text] = body.text
    if len(bodies) == 1:
        return [items]
    parts: dict[str, dict[int, Item]] = {body.text: {} for body in bodies}
    for row, item in items.items():
        if item.organiser:
            parts[body_of[item.organiser]][row] = item
    known = {body: found for body, rows in parts.items() if (found := counts(rows.values()))}
    for row, item in items.items():
        if not item.organiser:
            own = counts([item])
            fitting = [body for body, found in known.items() if own and is_one_numbering(found | own)]
            parts.setdefault(fitting[0] if len(fitting) == 1 else "", {})[row] = item
    return list(parts.values())


def _continuations(strands: list[Strand]) -> list[tuple[Strand, Strand]]:
    """Pairs in which one name takes up the count where the other leaves off, and no third does as well."""
    ends: list[tuple[int, Item]] = []
    starts: defaultdict[tuple[int, object], list[tuple[int, Item]]] = defaultdict(list)
    for index, strand in enumerate(strands):
        singles = {number: item for item in strand.items.values() for number, _ in counts([item]) if item.has_heading}
        for number, item in singles.items():
            if number + 1 not in singles:
                ends.append((index, item))
            if number - 1 not in singles:
                for key in _keys(item):
                    starts[number, key].append((index, item))
    scores: dict[tuple[int, int, int], float] = {}
    for index, item in ends:
        number = item.profile.occasion.numbers[0]
        found = (starts.get((number + 1, key), ()) for key in _keys(item))
        for other, later in {entry[0]: entry[1] for some in found if len(some) <= w.CROWD for entry in some}.items():
            if other != index and (score := _continues(item, later)):
                scores[index, other, number] = score
    rivals: defaultdict[tuple[int, int, int], list[float]] = defaultdict(list)
    for (one, other, number), score in scores.items():
        rivals[0, one, number].append(score)
        rivals[1, other, number].append(score)
    return [
        (strands[one], strands[other])
        for (one, other, number), score in sorted(scores.items(), key=lambda entry: (-entry[1], entry[0]))
        if all(sum(rival >= score for rival in rivals[side]) == 1 for side in ((0, one, number), (1, other, number)))
    ]


def _keys(item: Item) -> set[object]:
    """Words, and the first letters that a name shares with its acronym."""
    first = item.profile.names[0]
    return {*word_keys(item.profile), *((text[:1].lower(),) for text in (first.text, *acronyms_of(first)))}


def _continues(earlier: Item, later: Item) -> float:
    """The likeness of the names, if it is enough; else 0."""
    ours, theirs = earlier.profile.occasion, later.profile.occasion
    is_other = ours.namesake != theirs.namesake or ours.unit != theirs.unit
    if is_other or not 0 <= theirs.years[0] - ours.years[0] <= w.LONGEST_PAUSE:
        return 0.0
    score, kind = compare_names(earlier.profile._replace(page=()), later.profile._replace(page=()))
    if kind == "acronym" and score < w.INITIALS:
        return 0.0
    return score if score >= (w.CONTINUES_IN_ONE_TOWN if compare_places(ours, theirs) is SAME else w.CONTINUES) else 0.0


def _may_join(ours: list[Strand], theirs: list[Strand]) -> bool:
    """Two series that have a number in common ran side by side."""
    if len({strand.series_id for strand in ours + theirs} - {""}) > 1:
        return False
    if any(one.key == other.key for one, other in combinations(ours + theirs, 2)):
        return False
    first, second = (counts(item for strand in family for item in strand.items.values()) for family in (ours, theirs))
    return first.isdisjoint(second) and is_one_numbering(first | second)


def _join(one: Strand, other: Strand) -> None:
    if one.family is not other.family:
        moved = other.family
        one.family += moved
        for strand in moved:
            strand.family = one.family
