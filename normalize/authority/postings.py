"""An inverted index that gives, for one name, the few records worth comparing."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from heapq import nlargest

from normalize.authority.blocking import name_keys, word_keys
from normalize.authority.compare import Crowds
from normalize.authority.likeness import acronyms_of
from normalize.authority.profile import Profile
from normalize.authority.spelling import SHORTEST_MISTYPED, spelling

_MOST = 40
"""How many records are compared by their words, and how many by their occasion."""
_LONG = 300
"""A word of more records is looked up only within the year or number."""
_MOST_KEYS = 16
_NONE: frozenset[int] = frozenset()


class Postings:
    """The profiles' positions by word, whole name, number, year and place."""

    def __init__(self, profiles: Sequence[Profile]) -> None:
        lists: defaultdict[Hashable, list[int]] = defaultdict(list)
        for position, profile in enumerate(profiles):
            for key in (*_name_keys(profile), *(key for keys in _occasion_keys(profile) for key in keys)):
                lists[key].append(position)
        # Most words are rare, and a set takes four times the room of a tuple.
        self._postings = {key: frozenset(found) if len(found) > 8 else tuple(found) for key, found in lists.items()}
        self.crowds = Crowds(profiles)

    def find(self, profile: Profile) -> set[int]:
        """Those that share most of the rare words and of the occasion, and those of the very occasion."""
        numbers, years, places = map(self._union, _occasion_keys(profile))
        meanings = spelling().meanings
        keys = {*_name_keys(profile), *(meanings.get(stem, stem)[:6] for stem in profile.page if profile.is_unsure)}
        known = sorted((len(self._postings[key]), key) for key in keys if key in self._postings)[:_MOST_KEYS]
        votes: Counter[int] = Counter()
        for rank, (count, key) in enumerate(known):
            found = self._postings[key]
            if count > _LONG:
                narrow = (years or numbers).intersection(found)
                found = narrow | votes.keys() & found if narrow or rank else tuple(sorted(found)[:_LONG])
            votes.update(found)
            if key[0] == "=":
                votes.update(found)

        def promise(position: int) -> tuple[int, int]:
            agreeing = 3 * (position in years) + 3 * (position in numbers) + 2 * (position in places)
            return 2 * votes[position] + agreeing, -position

        chosen = set(nlargest(_MOST, votes, key=promise))
        parts = [part for part in (numbers, years, places) if part]
        if len(parts) == 3 or (len(parts) == 2 and (any(map(acronyms_of, profile.names)) or len(chosen) < _MOST)):
            chosen.update(nlargest(_MOST, frozenset.intersection(*parts), key=promise))
        return chosen

    def _union(self, keys: Sequence[Hashable]) -> frozenset[int]:
        found = [frozenset(self._postings[key]) for key in keys if key in self._postings]
        return found[0] if len(found) == 1 else _NONE.union(*found)


def _name_keys(profile: Profile) -> list[str]:
    scope = profile.occasion.scope
    whole = (f"={scope == 'series'} {key}" for key in name_keys(profile))
    long = [stem for stem in profile.names[0].theme if len(stem) >= SHORTEST_MISTYPED]
    halves = (key for stem in long for key in (stem[:4] + "-", "-" + stem[-5:]))  # a typing error spoils only one
    return list({*word_keys(profile), *whole, *halves})


def _occasion_keys(profile: Profile) -> tuple[list[Hashable], ...]:
    occasion = profile.occasion
    return (
        [("number", number) for number in occasion.numbers[:1]],
        [("year", year) for year in occasion.years[:5]],
        [("place", key) for venue in occasion.venues for key in venue.ids],
    )
