"""The keys under which a record is filed, and under which a name seeks it."""

from typing import NamedTuple
from zlib import crc32

from normalize.authority.comparison.likeness import acronyms_of
from normalize.authority.comparison.profile import Profile, name_keys, word_keys
from normalize.authority.comparison.spelling import SHORTEST_MISTYPED, plain, spelling
from normalize.text.fold import fold_umlauts

UNSTATED = -1
"""Stands for the year, number or place of a record that has none."""
WORD, THEME, VERY_NAME = 1, 2, 4
"""The votes of a key."""
_MOST_VALUES = 4
"""Of a span of years, and of the places that may be meant."""
_LARGEST = 2**31 - 1


def hashed(key: str) -> int:
    """A key in four bytes. Where two collide, a few more records are compared."""
    return crc32(key.encode("utf-8", "surrogatepass")) - 2**31


ANY_NAME, ANY_ACRONYM = hashed("* name"), hashed("* acronym")


class Facets(NamedTuple):
    """An occasion in figures."""

    years: tuple[int, ...]
    numbers: tuple[int, ...]
    places: tuple[int, ...]


def facets_of(profile: Profile) -> Facets:
    """What narrows the search among the records of a common word."""
    occasion = profile.occasion
    places = dict.fromkeys(hashed(key) >> 8 for venue in occasion.venues for key in venue.ids)
    return Facets(
        tuple(min(year, _LARGEST) for year in occasion.years[:_MOST_VALUES]),
        tuple(min(number, _LARGEST) for number in occasion.numbers[:1]),
        tuple(places)[:_MOST_VALUES],
    )


def weighted_keys(profile: Profile) -> dict[int, int]:
    """Each key of a profile's names with its votes."""
    occasion = profile.occasion
    long = [stem for stem in profile.names[0].theme if len(stem) >= SHORTEST_MISTYPED]
    halves = (key for stem in long for key in (stem[:4] + "-", "-" + stem[-5:]))  # a typing error spoils only one
    keys = dict.fromkeys(map(hashed, (*word_keys(profile), *halves)), WORD)
    keys.update((hashed(f"={occasion.scope == 'series'} {key}"), THEME) for key in name_keys(profile))
    whole = [profile.names[0].key, *(name.key for name in profile.organisers[:1]), occasion.namesake, occasion.unit]
    keys[hashed("==" + "\n".join(whole))] = VERY_NAME
    return keys


def is_acronym(profile: Profile) -> bool:
    """Whether it has a name that shares no word with its long form."""
    return any(map(acronyms_of, profile.names))


def letters(text: str) -> str:
    """A text without case, accents, blanks and punctuation."""
    return plain(fold_umlauts(text))


def spelling_key(name: str) -> str:
    """Equal for names that differ only in spelling: `Kongreß`, `Congress`."""
    return spelling().skeleton(name)
