"""What speaks for two names being those of one series."""

from enum import IntEnum
from typing import NamedTuple

from normalize.authority.series import limits
from normalize.authority.series.acronyms import spelt_share
from normalize.authority.series.named import Named
from normalize.authority.series.signatures import Signatures, Stem, are_opposed, has_own_word, is_replaced, is_same
from normalize.authority.series.traits import (
    has_one_organiser,
    has_one_seat,
    is_one_frame,
    share_a_term,
)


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
        return Evidence(Kind.SAME_THEME, is_one_frame(one, other) + (ours.name.attributes == theirs.name.attributes))
    share = _likeness(one, other, signatures)
    if one.leading & other.acronyms or other.leading & one.acronyms:
        return Evidence(Kind.SAME_ACRONYM, share)
    if share >= limits.LEAST_SHARE or has_one_organiser(one, other) or has_one_seat(one, other):
        return Evidence(Kind.CONTINUED, share)
    return None


def joint_edition(one: Named, other: Named) -> Evidence | None:
    """`Joint Workshop on Peat and Bog Ecology` is an edition of the `Workshop on Peat`."""
    for joint, own in ((one, other), (other, one)):
        is_first = any(is_same(part, own.signature.theme) for part in joint.signature.first_parts)
        if (
            is_first
            and one.setting == other.setting
            and share_a_term(one, other)
            and joint.is_joint
            and not own.is_joint
        ):
            return Evidence(Kind.JOINT, limits.SPELLS_ALONE)
    return None


def _likeness(one: Named, other: Named, signatures: Signatures) -> float:
    """The share of their words. A name that grows is more alike than one in which a word takes another's place."""
    ours, theirs = one.signature, other.signature
    shares = signatures.shares(ours.theme, theirs.theme)
    share = sum(shares) / 2 + limits.EASED_BY_PART * (max(shares) == 1)
    is_for_region = any(
        b.name.regions and not a.name.regions and has_own_word(a.theme, b.theme)
        for a, b in ((ours, theirs), (theirs, ours))
    )
    is_other_body = not (one.has_heading or other.has_heading) and is_replaced(ours.theme, theirs.theme)
    is_weak = is_for_region or is_other_body or not signatures.is_telling(ours.theme, theirs.theme)
    return round(min(share, limits.CONTINUES_WITH_SIGN) if is_weak else share, 2)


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
    shortest = 2 if share_a_term(short, long) else 3
    share = round(max(spelt_share(part, signature.spelling) * (len(part) >= shortest) for part in parts), 2)
    is_spelt = share >= limits.SPELLS
    own_parts = [set(own.split("-")) for own in long.acronyms]
    if signature.label in parts or any(own <= parts or parts <= own for own in own_parts):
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
