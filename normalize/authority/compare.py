"""Compare two rows: the more of number, year and place agree, the less the names must."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from normalize.authority.likeness import CONTRAST, DIFFERENT, Likeness, are_opposed, likeness
from normalize.authority.occasion import (
    CONFLICT,
    SAME,
    UNKNOWN,
    Occasion,
    compare_numbers,
    compare_places,
    compare_years,
    conflict,
)
from normalize.authority.profile import Profile
from normalize.authority.words import Name

LINK, NEAR = 0.8, 0.6
"""The scores from which two rows are one congress, and from which they are worth a look."""
STRONG = 0.7
"""The likeness of names that needs no number to back it."""

FEW, MANY = 3, 8
"""Steps in how many different numbers one town and year has; see `Crowds`."""

_NEEDED = {3: 0.3, 2: STRONG, 1: 0.88, 0: 0.94}
"""The likeness that names need, by how many parts of the qualifier agree."""
_NEEDED_IF_COMMON = 0.4
"""The number 1, or any number in a busy town, proves less."""
_NEAR_SHARE = 0.72
_SAME_BODY = 0.8


class Evidence(NamedTuple):
    """Why two rows are, or are not, one congress. The attributes are the JSON keys."""

    score: float
    """From 0 to 1; from 0.8 on they are one congress."""
    name: str
    number: str
    year: str
    place: str
    organiser: str


def compare(one: Profile, other: Profile, crowd: int = 0) -> Evidence:
    """The evidence, field by field. The order of the two does not matter."""
    ours, theirs = one.occasion, other.occasion
    number, year, place = compare_numbers(ours, theirs), compare_years(ours, theirs), compare_places(ours, theirs)
    name, organiser = compare_names(one, other, numbered=number is SAME), compare_organisers(one, other)
    if (one.organisers or other.organisers) and not _is_one_kind_of_meeting(one.names[0], other.names[0]):
        name = min(name, Likeness(0.6, "similar"))
    if name.kind == "similar" and _differ_in_figures(one.names[0], other.names[0]):
        name = min(name, CONTRAST)
    agreeing = (number, year, place).count(SAME)
    if clash := conflict(ours, theirs):
        is_slip = clash in ("number", "place") and agreeing == 2 and name.score >= 0.9
        score = 0.65 if is_slip else name.score * (0.4 + 0.05 * agreeing)
        organiser = CONFLICT if clash == "qualifier" else organiser
    elif organiser is CONFLICT:
        score = 0.3 * name.score
    elif ours.scope != "series" and SAME not in (number, year):
        score = 0.55 * name.score  # the 11th congress, and that of 1990
    elif (one.is_generic or other.is_generic) and agreeing < 3 and not (name.kind == "title page" and name.score > 0.8):
        score = name.score * (0.7 if agreeing == 2 else 0.5)
    else:
        score = _score(name.score, agreeing, ours, crowd)
    return Evidence(round(score, 3), name.kind, number, year, place, organiser)


class Crowds:
    """Where many congresses met in one town and year, two of them may well have the same number by chance."""

    def __init__(self, profiles: Iterable[Profile]) -> None:
        self._numbers: defaultdict[Hashable, set[tuple[int, ...]]] = defaultdict(set)
        for profile in profiles:
            self._numbers[_town_and_year(profile)].add(profile.occasion.numbers)

    def __getitem__(self, profile: Profile) -> int:
        """How many different numbers there are in its town and year."""
        return len(self._numbers.get(_town_and_year(profile), ())) if profile.occasion.venues else 0


def _town_and_year(profile: Profile) -> Hashable:
    occasion = profile.occasion
    return occasion.years[:1], occasion.venues[0].ids if occasion.venues else ()


def _score(alike: float, agreeing: int, occasion: Occasion, crowd: int) -> float:
    """Put the likeness that this many agreeing parts need at `LINK`; more agreeing parts reach higher."""
    needed = _NEEDED[0 if occasion.scope == "series" else agreeing]
    if agreeing == 3 and (crowd > FEW or occasion.numbers == (1,)):
        needed = STRONG if crowd > MANY else _NEEDED_IF_COMMON
    if alike >= needed:
        top = 1.0 if occasion.scope == "series" else 0.85 + 0.05 * agreeing
        return LINK + (top - LINK) * (alike - needed) / (1 - needed)
    if agreeing == 3 and crowd <= MANY and (alike or crowd <= FEW):
        return NEAR + 0.5 * alike * (LINK - NEAR) / needed
    return (LINK - 0.01) * alike / needed if alike >= _NEAR_SHARE * needed else 0.7 * alike


def compare_names(one: Profile, other: Profile, *, numbered: bool = False) -> Likeness:
    """The best agreement among names, references and title pages."""
    first, second = one.names[0], other.names[0]
    best = likeness(first, second)
    if first.theme and first.letters == second.letters and best.score < STRONG:
        # Thomas Mann and Heinrich Mann: that both have a reference without the forename proves nothing.
        is_named = any(
            name.text == rival.text for names, rival in ((one.names, second), (other.names, first)) for name in names
        )
        return Likeness(0.96, "reference") if is_named else best
    if best.score < 0.95:
        for ours in one.names:
            for theirs in other.names:
                if (ours is not first or theirs is not second) and _says_enough(ours, theirs):
                    found = likeness(ours, theirs)
                    if found.score - 0.04 > best.score:
                        best = Likeness(found.score - 0.04, "reference" if found.score > 0.9 else found.kind)
    if best.score < 0.8:
        backed = numbered or best.score > 0
        best = max(best, _on_page(one, second, backed), _on_page(other, first, backed))
    if CONTRAST.score < best.score < 1 and best.kind != "reference" and are_opposed(first, second):
        return CONTRAST
    if best.kind == "reference" and likeness(first, second).score and are_opposed(first, second):
        return CONTRAST
    return best


def _is_one_kind_of_meeting(one: Name, other: Name) -> bool:
    """A body holds many meetings, and only term and attributes tell its Jahrestagung from its Fachtagung."""
    ours, theirs = set(one.attributes), set(other.attributes)
    return (not (one.terms and other.terms) or one.terms[0] == other.terms[0]) and (ours <= theirs or theirs <= ours)


def _differ_in_figures(one: Name, other: Name) -> bool:
    """Part 1 and part 2, or 50 and 100 years of something."""
    ours, theirs = ({word for word in name.extras if word.isdecimal()} for name in (one, other))
    return bool(ours and theirs) and ours.isdisjoint(theirs)


def _says_enough(one: Name, other: Name) -> bool:
    return all(name.theme or name.extras or name.regions for name in (one, other))


def _on_page(profile: Profile, name: Name, backed: bool) -> Likeness:
    """A title page holds every word of the other name. Pages also name other congresses, so more must speak for it."""
    if not profile.page or not (backed or profile.is_unsure):
        return DIFFERENT
    words = (*name.theme, *name.extras) if len(name.theme) < 2 else name.theme
    missing = sum(stem not in profile.page for stem in words)
    if not words or missing > len(words) // 5:
        return DIFFERENT
    has_term = all(term in profile.page for term in name.terms)
    if name.theme and name.initials and has_term and all(stem in profile.page for stem in name.theme + name.extras):
        return Likeness(0.89, "title page")
    if len(words) > 2 and (has_term or profile.is_unsure or name.is_exhibition):
        return Likeness(0.89 if len(words) > 3 and not missing else 0.78, "title page")
    is_named = has_term and (profile.is_unsure or not name.theme or not name.terms)
    return Likeness(0.72 if is_named else 0.5, "title page")


def compare_organisers(one: Profile, other: Profile) -> str:
    """§ 681: an insufficient name is the same only with the same organiser."""
    if not (one.organisers and other.organisers):
        return SAME if one.occasion.namesake and one.occasion.namesake == other.occasion.namesake else UNKNOWN
    for ours in one.organisers:
        for theirs in other.organisers:
            if likeness(ours, theirs).score > _SAME_BODY and not are_opposed(ours, theirs):
                return SAME
    return CONFLICT
