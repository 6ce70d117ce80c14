"""Choose the pairs worth comparing, so that the work grows with the rows and not with their square.

Rows are first parted by year, since no link crosses a year. Each part is a block that a worker can take alone. Within
it a row meets those that share its whole name, one of its rarest words, its initials, or its number and place.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.evidence import Crowds, Evidence, Weighing, weigh
from normalize.authority.comparison.likeness import acronyms_of
from normalize.authority.comparison.model import shipped
from normalize.authority.comparison.occasion import conflict
from normalize.authority.comparison.profile import Profile, name_keys, word_keys
from normalize.authority.comparison.readings import aligned
from normalize.authority.comparison.spelling import SHORTEST_MISTYPED, spelling

_LONGEST_WORD = 40
_BLOCK_SIZE = 2000

Edge = tuple[int, int, Evidence]


class Block(NamedTuple):
    """Profiles with their numbers. Only pairs with one of the first `seekers` are compared."""

    nodes: list[int]
    profiles: list[Profile]
    seekers: int
    quiet: frozenset[str]
    """Those of its towns that the file has in hardly any other year."""


def blocks(profiles: Sequence[Profile]) -> Iterator[list[Block]]:
    """The blocks, in lists that are worth a worker's while. A row without a year seeks among those of its number."""
    by_year: defaultdict[int, list[int]] = defaultdict(list)
    yearless: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
    dated: defaultdict[tuple[int, ...], list[int]] = defaultdict(list)
    for node, profile in enumerate(profiles):
        scope, numbers, years = profile.occasion[:3]
        for year in years[: w.MOST_YEARS if scope == "single" else 1]:
            by_year[year].append(node)
        if numbers or not years:
            (dated if years else yearless)[numbers].append(node)
    parts = [(nodes, len(nodes)) for nodes in by_year.values()]
    parts += [(nodes + dated[numbers], len(nodes)) for numbers, nodes in yearless.items()]
    batch, size, quiet = [], 0, _quiet_towns(profiles)
    for nodes, seekers in parts:
        members = [profiles[node] for node in nodes]
        batch.append(Block(nodes, members, seekers, quiet.intersection(map(_town, members))))
        if (size := size + len(nodes)) >= _BLOCK_SIZE:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _town(profile: Profile) -> str:
    return profile.occasion.venues[0].ids[0] if profile.occasion.venues else ""


def _quiet_towns(profiles: Sequence[Profile]) -> frozenset[str]:
    """Two rows of such a town and one year hardly meet there by chance. A small file cannot tell."""
    years: defaultdict[str, set[tuple[int, ...]]] = defaultdict(set)
    for profile in profiles:
        if profile.occasion.venues and not profile.occasion.venues[0].is_busy:
            years[_town(profile)].add(profile.occasion.years)
    towns = years if len(years) >= w.QUIET_FILE else {}
    return frozenset(town for town, found in towns.items() if len(found) <= w.QUIET_YEARS)


def candidates(block: Block, crowds: Crowds) -> Iterator[tuple[int, int]]:
    """The pairs of a block, as positions in it, each once."""
    profiles = block.profiles
    keys = [word_keys(profile) for profile in profiles]
    by_word: defaultdict[str, list[int]] = defaultdict(list)
    groups: defaultdict[Hashable, list[int]] = defaultdict(list)
    for index, profile in enumerate(profiles):
        for key in keys[index].union(spelling().keys(profile.page)):
            by_word[key].append(index)
        for key in name_keys(profile).union(reading.name.letters for reading in profile.readings):
            groups[key].append(index)
        if parts := profile.setting.parts:
            for key in (*profile.setting.marks, profile.setting.host.letters):
                groups[f"{parts} {key}"].append(index)
        if profile.wording:
            groups[str(profile.wording)].append(index)
        if (town := _town(profile)) in block.quiet:
            groups[town, None].append(index)
        for venue in profile.occasion.venues if crowds[profile] <= w.MANY else ():
            groups[venue.ids[0], profile.occasion.numbers].append(index)
    pairs: set[tuple[int, int]] = set()
    for shared, members in groups.items():
        if len(members) > 1 and (len(members) <= w.CROWD or isinstance(shared, str)):
            pairs.update(_within(members, profiles))
    narrowed: dict[str, dict[Hashable, list[int]]] = {}
    for index, profile in enumerate(profiles):
        rarest = sorted([(len(by_word[key]), key) for key in keys[index]])
        for rank, (count, key) in enumerate([entry for entry in rarest if entry[0] > 1][: w.RAREST_WORDS]):
            if count <= w.CROWD:
                pairs.update([(other, index) if other < index else (index, other) for other in by_word[key]])
            elif rank == 0 and rarest[0][0] > w.CROWD:  # a name of common words only
                if key not in narrowed:
                    narrowed[key] = _by_occasion(by_word[key], profiles)
                pairs.update(_near(index, profile, narrowed[key], w.CROWD))
    pairs.update(_by_initials(profiles))
    pairs.update(_by_slip(profiles))
    return (pair for pair in pairs if pair[0] != pair[1] and pair[0] < block.seekers)


def _occasion_keys(profile: Profile) -> list[Hashable]:
    occasion = profile.occasion
    return [*(venue.ids[0] for venue in occasion.venues), *occasion.numbers[:1]]


def _by_occasion(members: Sequence[int], profiles: Sequence[Profile]) -> dict[Hashable, list[int]]:
    groups: dict[Hashable, list[int]] = {}
    for member in members:
        for key in _occasion_keys(profiles[member]):
            groups.setdefault(key, []).append(member)
    return groups


def _near(index: int, profile: Profile, groups: dict[Hashable, list[int]], most: int) -> set[tuple[int, int]]:
    found = (groups.get(key, ()) for key in _occasion_keys(profile))
    return {(min(index, other), max(index, other)) for group in found if len(group) <= most for other in group}


def _within(members: list[int], profiles: Sequence[Profile]) -> Iterator[tuple[int, int]]:
    """All pairs of a small group. In a large one, each row with its neighbours by number and by place."""
    if len(members) <= w.CROWD:
        yield from ((one, other) for start, one in enumerate(members) for other in members[start + 1 :])
        return
    for order in (lambda row: profiles[row].occasion, lambda row: profiles[row].occasion[3:]):
        ordered = sorted(members, key=order)
        for start, one in enumerate(ordered):
            yield from ((min(one, other), max(one, other)) for other in ordered[start + 1 : start + w.NEIGHBOURS])


def _by_initials(profiles: Sequence[Profile]) -> Iterator[tuple[int, int]]:
    """An acronym shares no word with its long name, so it meets the rows of its place or number."""
    short = [index for index, profile in enumerate(profiles) if any(map(acronyms_of, profile.names[:2]))]
    groups = _by_occasion(range(len(profiles)), profiles) if short else {}
    for index in short:
        yield from _near(index, profiles[index], groups, w.ACRONYM_CROWD)


def _by_slip(profiles: Sequence[Profile]) -> Iterator[tuple[int, int]]:
    """Words one typing error apart become equal when a letter is dropped from one of them, or from each."""
    rows: defaultdict[str, list[int]] = defaultdict(list)
    for index, profile in enumerate(profiles):
        for stem in profile.names[0].theme:
            rows[stem].append(index)
    first: dict[str, str] = {}
    for stem, ours in rows.items():
        if SHORTEST_MISTYPED <= len(stem) <= _LONGEST_WORD:
            keys = [stem, *[stem[:cut] + stem[cut + 1 :] for cut in range(2, len(stem))]]
            for rival in {first.setdefault(key, stem) for key in keys} - {stem}:
                if len(ours) * len(rows[rival]) <= w.CROWD**2:
                    yield from ((min(one, other), max(one, other)) for one in ours for other in rows[rival])


def _conflict_however_read(one: Profile, other: Profile) -> bool:
    if not conflict(one.occasion, other.occasion):
        return False
    one, other, _ = aligned(one, other)
    return not (one.page or other.page) or bool(conflict(one.occasion, other.occasion))


def weighings(block: Block) -> Iterator[tuple[int, int, Weighing]]:
    """The pairs of nodes that may be links or near misses."""
    nodes, profiles = block.nodes, block.profiles
    crowds = Crowds(profiles)
    for first, second in candidates(block, crowds):
        one, other = profiles[first], profiles[second]
        if one.names[0].letters != other.names[0].letters and _conflict_however_read(one, other):
            continue
        is_quiet = _town(one) in block.quiet and _town(other) in block.quiet
        weighing = weigh(one, other, max(crowds[one], crowds[other]), is_quiet)
        yield min(nodes[first], nodes[second]), max(nodes[first], nodes[second]), weighing


def compare_blocks(batch: list[Block]) -> list[Edge]:
    """The links and near misses within each block."""
    model = shipped()
    edges = ((one, other, weighing.scored(model)) for block in batch for one, other, weighing in weighings(block))
    return [edge for edge in edges if edge[2].score >= w.NEAR]
