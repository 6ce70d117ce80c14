"""An inverted index that gives, for one name, the few records worth comparing."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from heapq import nlargest

from normalize.authority import weights as w
from normalize.authority.comparison.evidence import Crowds
from normalize.authority.comparison.likeness import acronyms_of
from normalize.authority.comparison.profile import Profile, name_keys, word_keys
from normalize.authority.comparison.spelling import SHORTEST_MISTYPED, spelling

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
        keys = {*_name_keys(profile), *spelling().keys(profile.page if profile.is_unsure else ())}
        known = sorted((len(self._postings[key]), key) for key in keys if key in self._postings)[: w.MOST_KEYS]
        votes: Counter[int] = Counter()
        for rank, (count, key) in enumerate(known):
            found = self._postings[key]
            if count > w.COMMON_WORD:
                narrow = (years or numbers).intersection(found)
                found = narrow | votes.keys() & found if narrow or rank else tuple(sorted(found)[: w.COMMON_WORD])
            votes.update(found)
            if key[0] == "=":
                votes.update(found)

        def promise(position: int) -> tuple[int, int]:
            dated = w.VOTES_OF_YEAR * (position in years) + w.VOTES_OF_NUMBER * (position in numbers)
            return w.VOTES_OF_WORD * votes[position] + dated + w.VOTES_OF_PLACE * (position in places), -position

        chosen = set(nlargest(w.MOST_COMPARED, votes, key=promise))
        parts = [part for part in (numbers, years, places) if part]
        if len(parts) == 3 or (
            len(parts) == 2 and (any(map(acronyms_of, profile.names)) or len(chosen) < w.MOST_COMPARED)
        ):
            chosen.update(nlargest(w.MOST_COMPARED, frozenset.intersection(*parts), key=promise))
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
        [("year", year) for year in occasion.years[: w.MOST_YEARS]],
        [("place", key) for venue in occasion.venues for key in venue.ids],
    )
