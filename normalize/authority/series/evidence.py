"""What speaks for two names being those of one series."""

from enum import IntEnum
from typing import NamedTuple

from normalize.authority.series import limits
from normalize.authority.series.acronyms import spelt_share
from normalize.authority.series.named import Named
from normalize.authority.series.signatures import Signatures, Stem, are_opposed, is_replaced, is_same
from normalize.authority.series.strands import is_one_body
from normalize.authority.series.timeline import Fit


class Kind(IntEnum):
    """The kinds of link, in the order in which they are made. An acronym waits until the long names are together."""

    SAME_THEME = 0
    SAME_ACRONYM = 1
    CONTINUED = 2
    SHORTENED = 3
    JOINT = 4


class Evidence(NamedTuple):
    """What two names have in common, whatever their numbers and years."""

    kind: Kind
    score: float


def evidence_for(one: Named, other: Named, signatures: Signatures) -> Evidence | None:
    """The best link that the names allow. `holds` then asks the numbers and years."""
    ours, theirs = one.signature, other.signature
    if one.setting != other.setting or are_opposed(ours.name, theirs.name):
        return None
    if score := max(_shortens(one, other), _shortens(other, one)):
        is_joint = "-" in ours.acronym + theirs.acronym and ours.acronym != theirs.acronym
        return Evidence(Kind.JOINT if is_joint else Kind.SHORTENED, score)
    if ours.acronym or theirs.acronym:
        return None
    if _is_one_theme(one, other):
        return Evidence(Kind.SAME_THEME, _is_one_frame(one, other) + (ours.name.attributes == theirs.name.attributes))
    share = _likeness(one, other, signatures)
    if one.leading & other.acronyms or other.leading & one.acronyms:
        return Evidence(Kind.SAME_ACRONYM, share)
    if share >= limits.LEAST_SHARE or _has_one_organiser(one, other) or _has_one_seat(one, other):
        return Evidence(Kind.CONTINUED, share)
    return None


def joint_edition(one: Named, other: Named) -> Evidence | None:
    """`Joint Workshop on Peat and Bog Ecology` is an edition of the `Workshop on Peat`."""
    for joint, own in ((one, other), (other, one)):
        is_first = any(is_same(part, own.signature.theme) for part in joint.signature.first_parts)
        if (
            is_first
            and one.setting == other.setting
            and _share_a_term(one, other)
            and joint.is_joint
            and not own.is_joint
        ):
            return Evidence(Kind.JOINT, limits.SPELLS_ALONE)
    return None


def holds(evidence: Evidence, one: Named, other: Named, fit: Fit) -> bool:
    """Whether the congresses of the two series, as `fit` compares them, bear the link out."""
    if evidence.kind == Kind.SAME_THEME:
        return _keeps_its_theme(one, other, fit)
    if evidence.kind == Kind.SAME_ACRONYM:
        return _keeps_its_acronym(evidence.score, fit)
    if evidence.kind == Kind.CONTINUED:
        return _continues(evidence.score, one, other, fit)
    return _is_short_form(evidence.score, one, other, fit)


def _keeps_its_theme(one: Named, other: Named, fit: Fit) -> bool:
    """Another term or attribute may mark another series on the theme, so it needs numbers that count on."""
    if _is_one_frame(one, other):
        return fit.clashes <= limits.TOLERATED * bool(fit.step or fit.met) and bool(fit.is_near or fit.step)
    if fit.clashes:
        return False
    is_akin = _has_nested_attributes(one, other) and _has_one_scope(one, other)
    takes_turns = not fit.shared and fit.is_near and _only_term_differs(one, other)
    return fit.step == 1 or takes_turns or (is_akin and bool(fit.step or (fit.met and _share_a_term(one, other))))


def _keeps_its_acronym(share: float, fit: Fit) -> bool:
    """Workshops of one year may all name their host in brackets."""
    if fit.clashes or (fit.shared and (share < limits.CONTINUES or fit.met < fit.shared)):
        return False
    return bool(fit.step) or (fit.is_near and share >= limits.CONTINUES_WITH_SIGN)


def _continues(share: float, one: Named, other: Named, fit: Fit) -> bool:
    """§ 485,1: the one name counts on where the other stops. The more else agrees, the less the names need to."""
    if fit.clashes or fit.shared or not fit.step:
        return False
    if fit.step > 1:
        return share > limits.CONTINUES_AFTER_GAP and _share_a_term(one, other)
    is_high, in_one_town = fit.number >= limits.HIGH_NUMBER, bool(one.town) and one.town == other.town
    has_one_organiser = _has_one_organiser(one, other)
    if (has_one_organiser and (is_high or (in_one_town and fit.number > 2))) or (is_high and _has_one_seat(one, other)):
        return True
    return share > (limits.CONTINUES_WITH_SIGN if is_high or in_one_town or has_one_organiser else limits.CONTINUES)


def _is_short_form(score: float, one: Named, other: Named, fit: Fit) -> bool:
    """An acronym that the long name does not state, or states for a body, needs a congress or a count in common."""
    is_backed = bool(fit.met or fit.step)
    if fit.clashes > limits.TOLERATED * is_backed:
        return False
    ours, theirs = one.signature, other.signature
    if ours.is_satellite != theirs.is_satellite and fit.shared and (score < 1 or (ours.acronym and theirs.acronym)):
        return False  # a workshop and its host
    may_be_body = not (one.has_heading and other.has_heading) or (ours.acronym and theirs.acronym)
    if (
        may_be_body
        and ours.name.terms
        and theirs.name.terms
        and (ours.name.terms[-1:], ours.name.attributes) != (theirs.name.terms[-1:], theirs.name.attributes)
    ):
        return bool(fit.step or (fit.met and _has_nested_attributes(one, other)))
    return is_backed or score >= 1 or (score >= limits.SPELLS_ALONE and fit.is_near)


def _likeness(one: Named, other: Named, signatures: Signatures) -> float:
    """The share of their words. A name that grows is more alike than one in which a word takes another's place."""
    ours, theirs = one.signature, other.signature
    shares = signatures.shares(ours.theme, theirs.theme)
    share = sum(shares) / 2 + limits.EASED_BY_PART * (max(shares) == 1)
    lacks_region = [bool(b.name.regions and not a.name.regions) for a, b in ((ours, theirs), (theirs, ours))]
    is_for_region = any(
        lacks and own <= limits.CONTINUES_WITH_SIGN for lacks, own in zip(lacks_region, shares, strict=True)
    )
    is_other_body = not (one.has_heading or other.has_heading) and is_replaced(ours.theme, theirs.theme)
    return round(min(share, limits.CONTINUES_WITH_SIGN) if is_for_region or is_other_body else share, 2)


def _shortens(short: Named, long: Named) -> float:
    """From 1 if the long name states the acronym and spells it; below, how far it does the one or the other.

    The acronym of a joint edition, such as `IPC-WEC`, stands for each of its parts.
    """
    acronym, signature = short.signature.acronym, long.signature
    parts = {acronym, *acronym.split("-")}
    if not acronym or signature.acronym:
        return float(bool(acronym) and signature.acronym in parts)
    if short.signature.is_satellite and not signature.is_satellite:
        return 0.0
    shortest = 2 if _share_a_term(short, long) else 3
    share = round(max(spelt_share(part, signature.spelling) * (len(part) >= shortest) for part in parts), 2)
    is_spelt = share >= limits.SPELLS
    if any(own in parts or own.partition("-")[0] in parts for own in long.acronyms) or signature.label in parts:
        return 1 + share if is_spelt else limits.SPELLS_ALONE
    return min(share, 0.99) * is_spelt


def _is_one_theme(one: Named, other: Named) -> bool:
    """But for a subtitle (§ 485,2), or for the name's own acronym within it."""
    ours, theirs = one.signature, other.signature
    if not (ours.theme or theirs.theme):
        return bool(ours.name.regions) and ours.name.regions == theirs.name.regions
    own = one.acronyms | other.acronyms

    def without_own(theme: tuple[Stem, ...]) -> list[Stem]:
        return [stem for stem in theme if stem.acronym not in own]

    pairs = {(a, b) for a in (ours.theme, ours.head) for b in (theirs.theme, theirs.head)}
    return any(is_same(a, b) or (bool(own) and is_same(without_own(a), without_own(b))) for a, b in pairs)


def _is_one_frame(one: Named, other: Named) -> bool:
    """Whether nothing around the theme tells of two series, as `European` or another term may."""
    ours, theirs = one.signature.name, other.signature.name
    is_long = min(len(one.signature.head), len(other.signature.head)) > 1 and one.has_heading | other.has_heading
    is_nested = set(ours.attributes) == set(theirs.attributes) or (is_long and _has_nested_attributes(one, other))
    is_one_term = ours.terms[:1] == theirs.terms[:1] or (is_long and not (ours.terms and theirs.terms))
    return is_nested and is_one_term and _has_one_scope(one, other)


def _only_term_differs(one: Named, other: Named) -> bool:
    """`Meeting` for `Conference`, beside a theme that is long enough to be one series' own."""
    ours, theirs = one.signature, other.signature
    is_long = min(len(ours.head), len(theirs.head)) >= limits.LONG_THEME
    is_one_kind = ours.is_satellite == theirs.is_satellite and ours.name.is_exhibition == theirs.name.is_exhibition
    return (
        is_long
        and is_one_kind
        and set(ours.name.attributes) == set(theirs.name.attributes)
        and _has_one_scope(one, other)
    )


def _has_one_scope(one: Named, other: Named) -> bool:
    """The same regions, and no two organisers (§ 483,3)."""
    has_two = one.organiser and other.organiser and not is_one_body(one.organiser, other.organiser)
    return not has_two and set(one.signature.name.regions) == set(other.signature.name.regions)


def _has_nested_attributes(one: Named, other: Named) -> bool:
    first, second = set(one.signature.name.attributes), set(other.signature.name.attributes)
    return first <= second or second <= first


def _has_one_seat(one: Named, other: Named) -> bool:
    """Whether both have met several times, and always in the same town."""
    return bool(one.town) and one.town == other.town and min(one.length, other.length) >= limits.SETTLED


def _share_a_term(one: Named, other: Named) -> bool:
    return not set(one.signature.name.terms).isdisjoint(other.signature.name.terms)


def _has_one_organiser(one: Named, other: Named) -> bool:
    return bool(one.organiser and other.organiser and is_one_body(one.organiser, other.organiser))
