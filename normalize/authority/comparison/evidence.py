"""Compare two rows: the more of number, year and place agree, the less the names must."""

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.features import Agreement, features
from normalize.authority.comparison.guards import may_link
from normalize.authority.comparison.likeness import are_opposed, likeness
from normalize.authority.comparison.model import Model, shipped
from normalize.authority.comparison.occasion import (
    CONFLICT,
    SAME,
    compare_numbers,
    compare_places,
    compare_years,
)
from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.readings import aligned, clash, compare_organisers
from normalize.authority.comparison.setting import are_parts, compare_hosts, compare_labels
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


class Weighing(NamedTuple):
    """Two rows as far as the rules decide. If there are `features`, the score is the most that the model may give."""

    evidence: Evidence
    features: dict[str, float] | None

    def scored(self, model: Model) -> Evidence:
        """The evidence with its final score."""
        if self.features is None:
            return self.evidence
        score = model.score(self.features)
        if score > w.NEAR and self.evidence.score < w.LINK:  # held below a link, but in its order
            score = w.NEAR + (score - w.NEAR) * (self.evidence.score - w.NEAR) / (1 - w.NEAR)
        return Evidence(round(score, 3), *self.evidence[1:])


def compare(one: Profile, other: Profile, crowd: int = 0, *, is_quiet: bool = False) -> Evidence:
    """The evidence, field by field. The order of the two does not matter. See `Agreement` for the rest."""
    return weigh(one, other, crowd, is_quiet).scored(shipped())


def weigh(one: Profile, other: Profile, crowd: int, is_quiet: bool) -> Weighing:
    """The rules settle conflicts, series and generic names. All else is left to the model."""
    one, other, is_alternative = aligned(one, other)
    ours, theirs = one.occasion, other.occasion
    number, year, place = compare_numbers(ours, theirs), compare_years(ours, theirs), compare_places(ours, theirs)
    name, organiser = _name_of_pair(one, other, number is SAME), compare_organisers(one, other)
    agreeing = (number, year, place).count(SAME)
    is_on_page = name.kind == "title page" and name.score > w.CONVINCING
    found = None
    if field := clash(one, other):
        is_slip = field in ("number", "place") and agreeing == 2 and name.score >= w.NEARLY_SAME
        is_slip = is_slip or (
            field in ("host", "acronym") and agreeing > 0 and name.score == 1 and not one.setting.parts
        )
        score = w.SLIP if is_slip else name.score * (w.IF_CONFLICT + w.IF_CONFLICT_PER_PART * agreeing)
        organiser = CONFLICT if field in ("qualifier", "host") else organiser
    elif organiser is CONFLICT and not are_parts(one.setting, other.setting):
        score = w.IF_OTHER_ORGANISER * name.score
    elif ours.scope != "series" and SAME not in (number, year):
        score = w.IF_NOTHING_DATES * name.score
    elif _is_generic(one, other) and agreeing < 3 and not is_on_page:
        score = name.score * (w.IF_GENERIC_TWO_PARTS if agreeing == 2 else w.IF_GENERIC)
    elif ours.scope == "series":
        score = _of_series(name.score)
    else:
        agreed = Agreement(name, number is SAME, year is SAME, place is SAME, crowd, is_quiet, is_alternative)
        score, found = 1.0 if may_link(one, other, agreed) else w.JUST_SHORT, features(one, other, agreed)
    kind = "other reading" if is_alternative else name.kind
    return Weighing(Evidence(round(score, 3), kind, number, year, place, organiser), found)


def _name_of_pair(one: Profile, other: Profile, numbered: bool) -> Likeness:
    name, first, second = compare_names(one, other, numbered=numbered), one.names[0], other.names[0]
    ours, theirs = one.setting, other.setting
    if are_parts(ours, theirs) and compare_hosts(ours, theirs) is SAME:
        return max(name, w.SAME_PART)
    if (one.organisers or other.organisers) and not _is_one_kind_of_meeting(first, second):
        name = min(name, w.OTHER_EVENT)
    if name.kind == "similar" and _differ_in_figures(first, second):
        name = min(name, w.CONTRAST)
    if (
        name.score >= (w.SHORT_PART if first.theme and second.theme else w.INITIALS)
        and compare_labels(ours, theirs) is SAME
    ):
        name = max(name, w.SAME_LABEL)
    return name


def _is_generic(one: Profile, other: Profile) -> bool:
    """A Doctoral Symposium is nothing without its host."""
    if one.setting.is_dependent or other.setting.is_dependent:
        return compare_hosts(one.setting, other.setting) is not SAME
    return one.is_generic or other.is_generic


def _of_series(alike: float) -> float:
    """With neither number nor year to go by, the names must be all but the same."""
    if alike >= w.SAME_SERIES:
        return w.LINK + (1 - w.LINK) * (alike - w.SAME_SERIES) / (1 - w.SAME_SERIES)
    return w.JUST_SHORT * alike / w.SAME_SERIES if alike >= w.NEAR_SHARE * w.SAME_SERIES else w.IF_UNLIKE * alike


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
                    if _is_spelt_out(ours, first, theirs) or _is_spelt_out(theirs, second, ours):
                        continue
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


def _is_spelt_out(short: Name, long: Name, rival: Name) -> bool:
    """Where a row gives the long name of its acronym, that the letters would also fit another name proves nothing."""
    return short is not long and not short.terms and len(short.theme) <= 1 < min(len(long.theme), len(rival.theme))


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
