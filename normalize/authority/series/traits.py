"""What two names have in common beside their theme: term, attributes, organiser, town and acronym."""

from itertools import product

from normalize.authority.series import limits
from normalize.authority.series.named import Named
from normalize.authority.series.strands import is_one_body


def is_one_frame(one: Named, other: Named) -> bool:
    """Whether nothing around the theme tells of two series, as `European` or another term may."""
    ours, theirs = one.signature.name, other.signature.name
    is_long = min(len(one.signature.head), len(other.signature.head)) > 1 and one.has_heading | other.has_heading
    is_nested = set(ours.attributes) == set(theirs.attributes) or (is_long and has_nested_attributes(one, other))
    is_one_term = ours.terms[:1] == theirs.terms[:1] or (is_long and not (ours.terms and theirs.terms))
    return is_nested and is_one_term and has_one_scope(one, other)


def only_term_differs(one: Named, other: Named) -> bool:
    """`Meeting` for `Conference`, beside a theme that is long enough to be one series' own."""
    ours, theirs = one.signature, other.signature
    is_long = min(len(ours.head), len(theirs.head)) >= limits.LONG_THEME
    is_one_kind = ours.is_satellite == theirs.is_satellite and ours.name.is_exhibition == theirs.name.is_exhibition
    return (
        is_long
        and is_one_kind
        and set(ours.name.attributes) == set(theirs.name.attributes)
        and has_one_scope(one, other)
    )


def has_one_scope(one: Named, other: Named) -> bool:
    """The same regions, and no two organisers (§ 483,3)."""
    has_two = one.organiser and other.organiser and not is_one_body(one.organiser, other.organiser)
    return not has_two and set(one.signature.name.regions) == set(other.signature.name.regions)


def has_nested_attributes(one: Named, other: Named) -> bool:
    """Whether the one name only adds attributes, such as International, to the other."""
    first, second = set(one.signature.name.attributes), set(other.signature.name.attributes)
    return first <= second or second <= first


def has_one_seat(one: Named, other: Named) -> bool:
    """Whether both have met several times, and always in the same town."""
    return bool(one.town) and one.town == other.town and min(one.length, other.length) >= limits.SETTLED


def are_one_kind(one: Named, other: Named) -> bool:
    """Two congresses, or two events under one term; a fair and a race have only their town in common."""
    ours, theirs = one.signature.name, other.signature.name
    are_congresses = all(name.terms and not name.is_exhibition for name in (ours, theirs))
    return are_congresses or share_a_term(one, other)


def has_two_acronyms(one: Named, other: Named) -> bool:
    """An acronym may grow with the name."""
    pairs = list(product(*(name.acronyms | {name.signature.acronym} - {""} for name in (one, other))))
    return bool(pairs) and not any(ours in theirs or theirs in ours for ours, theirs in pairs)


def is_bodys(short: Named, other: Named) -> bool:
    """Whether the acronym is an organiser's, and the other name is no body's."""
    is_organiser = short.signature.acronym and short.organiser and not short.has_heading
    names_no_body = other.has_heading and not any(stem.is_body for stem in other.signature.theme)
    return bool(is_organiser) and names_no_body and short.signature.acronym != other.signature.acronym


def share_a_term(one: Named, other: Named) -> bool:
    """Whether both are a Tagung, or both a Workshop."""
    return not set(one.signature.name.terms).isdisjoint(other.signature.name.terms)


def has_one_organiser(one: Named, other: Named) -> bool:
    """Whether both have the same organiser, and one that holds few other series."""
    if one.has_busy_organiser or other.has_busy_organiser:
        return False
    return bool(one.organiser and other.organiser and is_one_body(one.organiser, other.organiser))
