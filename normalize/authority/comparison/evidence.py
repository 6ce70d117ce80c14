"""Compare two rows: the more of number, year and place agree, the less the names must."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.likeness import are_opposed, likeness
from normalize.authority.comparison.occasion import (
    CONFLICT,
    SAME,
    UNKNOWN,
    Occasion,
    compare_numbers,
    compare_places,
    compare_years,
    conflict,
)
from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.words import Name
from normalize.authority.weights import Likeness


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
        name = min(name, w.OTHER_EVENT)
    if name.kind == "similar" and _differ_in_figures(one.names[0], other.names[0]):
        name = min(name, w.CONTRAST)
    agreeing = (number, year, place).count(SAME)
    is_on_page = name.kind == "title page" and name.score > w.CONVINCING
    if clash := conflict(ours, theirs):
        is_slip = clash in ("number", "place") and agreeing == 2 and name.score >= w.NEARLY_SAME
        score = w.SLIP if is_slip else name.score * (w.IF_CONFLICT + w.IF_CONFLICT_PER_PART * agreeing)
        organiser = CONFLICT if clash == "qualifier" else organiser
    elif organiser is CONFLICT:
        score = w.IF_OTHER_ORGANISER * name.score
    elif ours.scope != "series" and SAME not in (number, year):
        score = w.IF_NOTHING_DATES * name.score
    elif (one.is_generic or other.is_generic) and agreeing < 3 and not is_on_page:
        score = name.score * (w.IF_GENERIC_TWO_PARTS if agreeing == 2 else w.IF_GENERIC)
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
    needed = w.NEEDED[0 if occasion.scope == "series" else agreeing]
    if agreeing == 3 and (crowd > w.FEW or occasion.numbers == (1,)):
        needed = w.STRONG if crowd > w.MANY else w.NEEDED_IF_COMMON
    if alike >= needed:
        top = 1.0 if occasion.scope == "series" else w.TOP + w.TOP_PER_PART * agreeing
        return w.LINK + (top - w.LINK) * (alike - needed) / (1 - needed)
    if agreeing == 3 and crowd <= w.MANY and (alike or crowd <= w.FEW):
        return w.NEAR + w.IF_ONLY_OCCASION * alike * (w.LINK - w.NEAR) / needed
    return w.JUST_SHORT * alike / needed if alike >= w.NEAR_SHARE * needed else w.IF_UNLIKE * alike


def compare_names(one: Profile, other: Profile, *, numbered: bool = False) -> Likeness:
    """The best agreement among names, references and title pages."""
    first, second = one.names[0], other.names[0]
    best = likeness(first, second)
    if first.theme and first.letters == second.letters and best.score < w.STRONG:
        # Thomas Mann and Heinrich Mann: that both have a reference without the forename proves nothing.
        is_named = any(
            name.text == rival.text for names, rival in ((one.names, second), (other.names, first)) for name in names
        )
        return w.NAMED_AS_REFERENCE if is_named else best
    if best.score < w.NEEDS_NO_REFERENCE:
        for ours in one.names:
            for theirs in other.names:
                if (ours is not first or theirs is not second) and _says_enough(ours, theirs):
                    found = likeness(ours, theirs)
                    if (score := found.score - w.COST_OF_REFERENCE) > best.score:
                        best = Likeness(score, "reference" if found.score > w.NEARLY_SAME else found.kind)
    if best.score < w.CONVINCING:
        backed = numbered or best.score > 0
        best = max(best, _on_page(one, second, backed), _on_page(other, first, backed))
    if w.CONTRAST.score < best.score < 1 and best.kind != "reference" and are_opposed(first, second):
        return w.CONTRAST
    if best.kind == "reference" and likeness(first, second).score and are_opposed(first, second):
        return w.CONTRAST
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
        return w.DIFFERENT
    words = (*name.theme, *name.extras) if len(name.theme) < w.FEW_WORDS else name.theme
    missing = sum(stem not in profile.page for stem in words)
    if not words or missing > len(words) // w.WORDS_PER_MISSING:
        return w.DIFFERENT
    has_term = all(term in profile.page for term in name.terms)
    if name.theme and name.initials and has_term and all(stem in profile.page for stem in name.theme + name.extras):
        return Likeness(w.WHOLE_ON_PAGE, "title page")
    if len(words) > w.FEW_WORDS and (has_term or profile.is_unsure or name.is_exhibition):
        return Likeness(w.WHOLE_ON_PAGE if len(words) > w.SOME_WORDS and not missing else w.MOST_ON_PAGE, "title page")
    is_named = has_term and (profile.is_unsure or not name.theme or not name.terms)
    return Likeness(w.NAMED_ON_PAGE if is_named else w.WORDS_ON_PAGE, "title page")


def compare_organisers(one: Profile, other: Profile) -> str:
    """§ 681: an insufficient name is the same only with the same organiser."""
    if not (one.organisers and other.organisers):
        return SAME if one.occasion.namesake and one.occasion.namesake == other.occasion.namesake else UNKNOWN
    for ours in one.organisers:
        for theirs in other.organisers:
            if likeness(ours, theirs).score > w.SAME_BODY and not are_opposed(ours, theirs):
                return SAME
    return CONFLICT
