"""The pairs of names that are worth comparing."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import product

from normalize.authority.series import limits
from normalize.authority.series.acronyms import initials_of
from normalize.authority.series.named import Named
from normalize.authority.series.signatures import Signatures, Stem, keys_of

_FEWEST_INITIALS = 4
_LEADING_WORDS = 5


def candidates(names: Sequence[Named], signatures: Signatures) -> list[tuple[int, int]]:
    """A crowd costs no more than a few names.

    Under a theme or an acronym, each meets the longest series only. A word and a number that many have say too little.
    """
    filed: defaultdict[Hashable, list[int]] = defaultdict(list)
    shorts = {key for one in names if one.signature.acronym for key in (*_acronyms(one), *_occasions(one))}
    for index in sorted(range(len(names)), key=lambda index: -names[index].length):
        for key in _filed_under(names[index], signatures, shorts):
            if len(filed[key]) <= limits.NEIGHBOURS:
                filed[key].append(index)
    pairs: set[tuple[int, int]] = set()
    for index, one in enumerate(names):
        named = (filed.get(key, []) for key in _sought(one))
        due = (filed.get(key, []) for key in _due(one, signatures))
        others = {other for found in named for other in (found[: limits.OF_A_CROWD] if _is_crowd(found) else found)}
        others.update(other for found in due if not _is_crowd(found) for other in found)
        pairs.update((min(index, other), max(index, other)) for other in others - {index})
    return sorted(pairs)


def _is_crowd(found: list[int]) -> bool:
    return len(found) > limits.NEIGHBOURS


def _filed_under(one: Named, signatures: Signatures, shorts: set[Hashable]) -> set[Hashable]:
    """`shorts` is all that the acronyms of the file seek."""
    keys = {*_acronyms(one), *_themes(one), one.signature.label} - {""}
    keys.update((sign, number) for sign in _signs(one, signatures) for number in _ends(one, -1))
    if shorts:
        keys.update(key for key in (*initials_of(one.signature.spelling), *_occasions(one)) if key in shorts)
    return keys


def _sought(one: Named) -> set[Hashable]:
    keys = {*_acronyms(one), *_themes(one), *(frozenset(keys_of(part)) for part in one.signature.first_parts)}
    return keys.union(_occasions(one)) if one.signature.acronym else keys


def _due(one: Named, signatures: Signatures) -> Iterator[Hashable]:
    """The keys of the names that could continue it."""
    numbers = {number + step for number in _ends(one, 1) for step in range(1, limits.LONGEST_STEP + 1)}
    return product(_signs(one, signatures), numbers)


def _acronyms(one: Named) -> set[Hashable]:
    acronyms = {one.signature.acronym, *one.acronyms} - {""}
    return {*acronyms, *(part for acronym in acronyms for part in acronym.split("-"))}


def _themes(one: Named) -> Iterator[Hashable]:
    """The theme with and without subtitle and acronyms; its initials, which survive words that are shortened."""
    signature = one.signature
    themes: list[Sequence[Stem]] = [signature.theme, signature.head, [s for s in signature.theme if not s.acronym]]
    for theme in filter(None, themes):
        yield frozenset(keys_of(theme))
        yield ("".join(stem.stem for stem in theme),)
        if len(initials := "".join(stem.acronym or stem.initial for stem in theme)) >= _FEWEST_INITIALS:
            yield (initials,)
    if not signature.theme and signature.name.regions:
        yield frozenset(signature.name.regions)


def _signs(one: Named, signatures: Signatures) -> list[Hashable]:
    """What a name may share with the one that continues it: a word, the organiser, the town."""
    signs: list[Hashable] = [*signatures.rarest(one.signature)]
    if one.organiser and not one.has_busy_organiser:
        signs.append((one.organiser.name.key,))
    if one.town and one.length >= limits.SETTLED:
        signs.append(one.town)
    return signs


def _ends(one: Named, direction: int) -> list[int]:
    """The numbers at which its runs begin (-1) or end (1)."""
    numbers = {number for number, _ in one.timeline.counts}
    return [number for number in numbers if number + direction not in numbers]


def _occasions(one: Named) -> Iterator[Hashable]:
    """Its years with their towns, and its numbers, under each letter with which its acronym may begin."""
    letters = {part[0] for part in one.signature.acronym.split("-") if part}
    steps = (-1, 0, 1) if letters else (0,)
    for letter in letters or {word[0] for word, _ in one.signature.spelling[:_LEADING_WORDS]}:
        yield from ((letter, "number", number + step) for number, _ in one.timeline.counts for step in steps)
        for year, occasions in one.timeline.occasions.items():
            yield from ((letter, year, venue.ids) for occasion in occasions for venue in occasion.venues[:1])
