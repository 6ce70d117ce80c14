"""For one name, the few records worth comparing. The work is bounded, however many records are alike."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice, product

from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.spelling import spelling
from normalize.authority.match.keys import (
    ANY_ACRONYM,
    ANY_NAME,
    UNSTATED,
    VERY_NAME,
    WORD,
    Facets,
    facets_of,
    hashed,
    is_acronym,
    weighted_keys,
)
from normalize.authority.match.store import Store

_MOST_ASKED, _MOST_KEYS, _MOST_COMMON_KEYS = 500, 16, 6
_MOST_READ = 30
"""Of a common key, within one year, number and place."""
_MOST_COMPARED, _MOST_SIBLINGS = 16, 4
"""Records that may be the congress, and those of another year or number."""
_LEAST_SHARE = 0.6
"""Of the votes for the most promising record, the share that another needs."""
_VOTES_OF_WORD, _VOTES_OF_YEAR, _VOTES_OF_NUMBER, _VOTES_OF_PLACE = 2, 3, 3, 2

_Posting = tuple[int, int, int, int]
"""Position, year, number and place."""
_Filter = tuple[int | None, ...]
"""Year, number and place; None allows any."""
_QUERIES = {
    (year, number, place): "SELECT position, year, number, place FROM common "
    + ("INDEXED BY by_number " if not year and number else "INDEXED BY by_place " if year and place > number else "")
    + f"WHERE key = ?{' AND year = ?' * year}{' AND number = ?' * number}{' AND place = ?' * place} LIMIT {_MOST_READ}"
    for year, number, place in product((False, True), repeat=3)
}


def crowd(store: Store, profile: Profile) -> int:
    """How many different numbers the file has in a congress's town and year."""
    years, _, places = facets_of(profile)
    query = "SELECT count FROM crowds WHERE year = ? AND place = ?"
    found = store.rows(query, ((*years, UNSTATED)[0], places[0])) if places else ()
    return int(found[0][0]) if found else 0


def worth_comparing(store: Store, profile: Profile, is_crowded: bool) -> set[int]:
    """The positions of those that share most of the rare words and of the occasion, and of the very occasion."""
    facets = facets_of(profile)
    on_page = spelling().keys(profile.page if profile.is_unsure else ())
    weights = dict.fromkeys(map(hashed, on_page), WORD) | weighted_keys(profile)
    votes: Counter[int] = Counter()
    postings: set[_Posting] = set()
    is_found, common = False, 0
    for key, found in _known(store, weights):
        if is_found and weights[key] == WORD:  # only a record of the same theme can be a rival
            break
        if found is None and (common := common + 1) <= _MOST_COMMON_KEYS:
            found = _near(store, key, facets, with_siblings=weights[key] > WORD)
        postings.update(found or ())
        votes.update([*{posting[0] for posting in found or ()}] * weights[key])
        if weights[key] == VERY_NAME and not profile.is_unsure:
            is_found = bool(_with_all(found or (), facets))
    chosen = _best(postings, votes, facets)
    if sum(map(bool, facets)) > 1 and not is_found:
        # Names without a shared word: in a crowd, only an acronym and its long form can be one.
        is_open = is_acronym(profile) or not (is_crowded or (len(chosen) >= _MOST_COMPARED and not all(facets)))
        chosen.update(_of_occasion(store, ANY_NAME if is_open else ANY_ACRONYM, facets))
    return chosen


def _known(store: Store, weights: dict[int, int]) -> Iterator[tuple[int, list[_Posting] | None]]:
    """The keys that the file has, the weightiest and rarest first. Only a rare one comes with its postings."""
    keys = sorted(weights, key=weights.__getitem__, reverse=True)[:_MOST_ASKED]
    query = f"SELECT count, key, postings FROM keys WHERE key IN ({','.join('?' * len(keys))})"
    known = sorted(store.rows(query, keys), key=lambda row: (-weights[row[1]], row[:2]))
    for _, key, text in known[:_MOST_KEYS]:
        values = iter(store.parsed(f"[{text}]") if text else ())
        yield key, list(zip(values, values, values, values, strict=False)) or None


def _with_all(postings: Iterable[_Posting], facets: Facets) -> set[int]:
    """The positions of those that have every part of the occasion. That of a series has no year and no number."""
    wanted = [(slot, part) for slot, part in enumerate(facets, 1) if part]
    if not (facets.years or facets.numbers):
        wanted += [(1, (UNSTATED,)), (2, (UNSTATED,))]
    for slot, part in wanted:
        postings = [one for one in postings if one[slot] in part]
    return {one[0] for one in postings}


def _of_occasion(store: Store, key: int, facets: Facets) -> list[int]:
    """Those of a key that met on this very occasion."""
    for _, found in _known(store, {key: WORD}):
        exact = product(*(part or (None,) for part in facets))
        postings = found or [posting for wanted in exact for posting in _read(store, key, wanted)]
        return sorted(_with_all(postings, facets))[:_MOST_READ]
    return []


def _read(store: Store, key: int, wanted: _Filter) -> list[_Posting]:
    year, number, place = wanted
    query = _QUERIES[year is not None, number is not None, place is not None]
    return store.rows(query, [key, *(value for value in wanted if value is not None)])


def _near(store: Store, key: int, facets: Facets, *, with_siblings: bool) -> list[_Posting]:
    """Those whose year and number do not conflict. Where they are many, those of the place are read as well."""
    years, numbers, places = facets
    filters: list[tuple[int | None, int | None]]
    if years and numbers:
        filters = [*product(years, (*numbers, UNSTATED)), (UNSTATED, numbers[0])]
    else:
        filters = [*product(years or (None,), numbers or (None,))] if years or numbers else [(UNSTATED, UNSTATED)]
    found = []
    for year, number in filters:
        found += (read := _read(store, key, (year, number, None)))
        for place in (*places, UNSTATED) if len(read) == _MOST_READ else ():
            found += _read(store, key, (year, number, place))
    if with_siblings and years and numbers and places:  # all may agree but the number
        found += _read(store, key, (years[0], None, places[0]))
    return found or (_read(store, key, (None, None, None)) if with_siblings else [])


def _best(postings: set[_Posting], votes: Counter[int], facets: Facets) -> set[int]:
    years, numbers, places = facets
    fitting, siblings = [], []
    for position, year, number, place in postings:
        has_year, has_number = year in years, number in numbers
        promise = _VOTES_OF_WORD * votes[position] + _VOTES_OF_PLACE * (place in places)
        promise += _VOTES_OF_YEAR * has_year + _VOTES_OF_NUMBER * has_number
        is_other = (years and not has_year and year != UNSTATED) or (numbers and not has_number and number != UNSTATED)
        if is_other or (year == number == UNSTATED) == bool(years or numbers):
            siblings.append((-promise, position))
        else:
            fitting.append((-promise, position))
    least = _LEAST_SHARE * min(fitting, default=(0, 0))[0]
    likely = dict.fromkeys(position for promise, position in sorted(fitting) if promise <= least)
    others = dict.fromkeys(position for _, position in sorted(siblings))
    return {*islice(likely, _MOST_COMPARED), *islice(others, _MOST_SIBLINGS)}
