"""Which readings of two rows to compare, and what keeps the rows apart under them."""

from normalize.authority import weights as w
from normalize.authority.comparison.likeness import are_opposed, likeness
from normalize.authority.comparison.occasion import CONFLICT, SAME, UNKNOWN, compare_places, conflict
from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.setting import compare_hosts, compare_labels, is_host_of


def aligned(one: Profile, other: Profile) -> tuple[Profile, Profile, bool]:
    """The two under the readings that fit each other best, and whether one of these is only an alternative.

    Pages that differ only in a wrapper such as `Proceedings of the` take one reading, however each was read.
    """
    if not (one.page or other.page):
        return one, other, False
    if one.wording and one.wording == other.wording:
        best = min(one, other, key=lambda profile: (profile.is_generic, profile.is_unsure, profile.names))
        return _read_as(one, best), _read_as(other, best), False
    one, other = _with_town(one, other), _with_town(other, one)
    if not (one.readings or other.readings):
        return one, other, False
    least = max(likeness(one.names[0], other.names[0]).score + w.COST_OF_REFERENCE, w.NEARLY_SAME)
    fitting = [
        (score, reading, page is one)
        for page, rival in ((one, other), (other, one))
        if not rival.is_generic and not (rival.page and rival.is_unsure and not rival.names[0].theme)
        for reading in page.readings
        if (score := likeness(reading.name, rival.names[0]).score) >= least
    ]
    if not fitting:
        return one, other, False
    _, reading, is_first = max(fitting)
    page = one if is_first else other
    occasion = page.occasion._replace(numbers=reading.numbers)
    page = page._replace(occasion=occasion, names=(reading.name,), organisers=(), is_generic=False)
    return (page, other, True) if is_first else (one, page, True)


def _read_as(profile: Profile, model: Profile) -> Profile:
    ours, theirs = profile.occasion, model.occasion
    scope = theirs.scope if ours.years == theirs.years else ours.scope
    return model._replace(occasion=ours._replace(scope=scope, numbers=theirs.numbers))


def _with_town(profile: Profile, other: Profile) -> Profile:
    """A page that names the other row's town too, as `4. Linzer Gespräche, Hallein` does, leaves its place open."""
    ours, theirs = profile.occasion, other.occasion
    is_one_date = profile.page and ours.numbers and (ours.numbers, ours.years) == (theirs.numbers, theirs.years)
    is_named = is_one_date and any(set(venue.names) <= set(profile.page) for venue in theirs.venues)
    if is_named and compare_places(ours, theirs) is CONFLICT:
        return profile._replace(occasion=ours._replace(is_open=True))
    return profile


def clash(one: Profile, other: Profile) -> str:
    """The field that keeps two aligned rows apart whatever else agrees, if any."""
    return conflict(one.occasion, other.occasion) or clash_of_settings(one, other)


def clash_of_settings(one: Profile, other: Profile) -> str:
    """`host` for a satellite and its host or for satellites of two hosts, `part` for two parts, or `acronym`."""
    ours, theirs = one.setting, other.setting
    if ours == theirs:
        return ""
    if ours.parts != theirs.parts:
        return "part"
    labels = compare_labels(ours, theirs)
    if labels is CONFLICT:
        return "acronym"
    numbers = one.occasion.numbers
    is_identified = labels is SAME or (numbers > (1,) and numbers == other.occasion.numbers and not ours.parts)
    if not is_identified and compare_hosts(ours, theirs) is CONFLICT:
        return "host"
    first, second = one.names[0], other.names[0]
    is_hosted = (is_host_of(first, theirs) and not ours.is_cued) or (is_host_of(second, ours) and not theirs.is_cued)
    return "host" if is_hosted and not ours.parts and likeness(first, second).score < w.NEEDS_NO_REFERENCE else ""


def compare_organisers(one: Profile, other: Profile) -> str:
    """§ 681: an insufficient name is the same only with the same organiser."""
    if not (one.organisers and other.organisers):
        return SAME if one.occasion.namesake and one.occasion.namesake == other.occasion.namesake else UNKNOWN
    for ours in one.organisers:
        for theirs in other.organisers:
            if likeness(ours, theirs).score > w.SAME_BODY and not are_opposed(ours, theirs):
                return SAME
    return CONFLICT
