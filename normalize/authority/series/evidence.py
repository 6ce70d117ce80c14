"""What speaks for two names being those of one series."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from normalize.authority.series import limits
from normalize.authority.series.acronyms import acronym_in, spelt_share
from normalize.authority.series.signatures import Signature, Signatures, Stem, are_opposed, is_same
from normalize.authority.series.strands import Strand, is_one_body
from normalize.authority.series.timeline import Fit, Timeline
from normalize.authority.series.titles import Title

SAME_THEME, SAME_ACRONYM, CONTINUED, SHORTENED = 4, 3, 2, 1
"""The kinds of link, in the order in which they are made. A bare acronym waits until the long names are together."""
_MOST_ACRONYMS = 6


@dataclass(eq=False, slots=True)
class Named:
    """A strand with all that is compared of it."""

    strand: Strand
    signature: Signature
    timeline: Timeline
    acronyms: frozenset[str]
    """Those that its rows give as their own."""
    organiser: Signature | None
    town: tuple[str, ...]
    has_heading: bool
    setting: tuple[str, str]
    """Its namesake's qualifier and its unit."""

    @property
    def leading(self) -> frozenset[str]:
        """Its acronyms, and the word before its term, which may be one however it is capitalised."""
        return self.acronyms | {self.signature.label} - {""}


class Evidence(NamedTuple):
    """The stronger sorts last."""

    kind: int
    score: float


def named(strand: Strand, titles: Mapping[int, Title], signatures: Signatures) -> Named:
    """An acronym outside brackets is the name's own only if it spells it: it may be a host's."""
    first = next(iter(strand.items.values()))
    pages = [titles[row] for row in strand.items if row in titles]
    text = first.full_name
    if first.profile.is_generic and pages:
        text = f"{pages[0].subject} {text}"
    signature = signatures.read(text)
    organisers = sorted({item.organiser for item in strand.items.values()} - {""})
    mentioned = {found for page in pages for found in page.mentioned}
    acronyms = {found for page in pages for found in page.acronyms}
    acronyms |= {found for found in _some(mentioned) if spelt_share(found, signature.spelling) >= limits.SPELLS}
    variants = {one for item in strand.items.values() if item.was_heading for one in item.variants if " " not in one}
    acronyms.update(map(acronym_in, variants))
    timeline, occasion = Timeline(strand.items.values()), first.profile.occasion
    organiser = signatures.read(organisers[0]) if len(organisers) == 1 else None
    setting = occasion.namesake, occasion.unit
    own = frozenset(_some(acronyms - {""}))
    return Named(strand, signature, timeline, own, organiser, timeline.town, first.has_heading, setting)


def _some(texts: Iterable[str]) -> list[str]:
    return sorted(texts)[:_MOST_ACRONYMS]


def kind_of_link(one: Named, other: Named, signatures: Signatures) -> Evidence | None:
    """What the names alone allow. `holds` then asks the numbers and years."""
    ours, theirs = one.signature, other.signature
    if one.setting != other.setting or are_opposed(ours.name, theirs.name):
        return None
    if _is_one_theme(one, other):
        return Evidence(SAME_THEME, _is_one_frame(one, other) + (ours.name.attributes == theirs.name.attributes))
    if ours.acronym or theirs.acronym:
        if score := max(_shortens(one, other), _shortens(other, one)):
            return Evidence(SHORTENED, score)
    shares = signatures.shares(ours.theme, theirs.theme)
    share = sum(shares) / 2
    if one.leading & other.acronyms or other.leading & one.acronyms:
        return Evidence(SAME_ACRONYM, round(share, 2))
    if max(shares) == 1:
        share += limits.EASED_BY_PART
    return (
        Evidence(CONTINUED, round(share, 2)) if share >= limits.LEAST_SHARE or _has_one_organiser(one, other) else None
    )


def holds(evidence: Evidence, one: Named, other: Named, fit: Fit) -> bool:
    """Whether the congresses of the two series, as `fit` compares them, bear the link out."""
    is_near = fit.pause <= limits.LONGEST_PAUSE
    if evidence.kind == SAME_THEME:
        if _is_one_frame(one, other):
            return fit.clashes <= limits.TOLERATED * bool(fit.step or fit.met) and bool(is_near or fit.step)
        return not fit.clashes and bool(fit.step or (fit.met and _share_a_term(one, other)))
    if evidence.kind == SAME_ACRONYM:
        is_alike = evidence.score >= limits.LEAST_SHARE and fit.shared == fit.met
        return not fit.clashes and ((is_alike and is_near) or bool(fit.step and not fit.shared))
    if evidence.kind == SHORTENED:
        is_backed = bool(fit.met or fit.step)
        is_plain = evidence.score >= 1 or (evidence.score >= limits.SPELLS_ALONE and is_near)
        return fit.clashes <= limits.TOLERATED * is_backed and (is_backed or is_plain)
    return _continues(evidence.score, one, other, fit)


def _continues(share: float, one: Named, other: Named, fit: Fit) -> bool:
    """§ 485,1: the one name counts on where the other stops. The more else agrees, the less the names need to."""
    if fit.clashes or fit.shared or not fit.step:
        return False
    if not (one.has_heading or other.has_heading):  # § 681: bodies of like names are still two bodies
        return fit.step == 1 and share >= limits.CONTINUES and not _has_one_organiser(one, other)
    is_high, in_one_town = fit.number >= limits.HIGH_NUMBER, bool(one.town) and one.town == other.town
    has_one_organiser = _has_one_organiser(one, other)
    if fit.step == 1 and has_one_organiser and (is_high or (in_one_town and fit.number > 2)):
        return True
    signs = is_high + in_one_town + has_one_organiser
    needed = limits.CONTINUES if fit.step == 1 else limits.CONTINUES_AFTER_GAP
    return share >= max(needed - limits.EASED_BY_SIGN * bool(signs) * (fit.step == 1), limits.LEAST_SHARE) + 0.01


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
    first, second = set(ours.attributes), set(theirs.attributes)
    if one.organiser and other.organiser and not is_one_body(one.organiser, other.organiser):
        return False
    is_long = min(len(one.signature.head), len(other.signature.head)) > 1 and one.has_heading | other.has_heading
    is_nested = first == second or (is_long and (first < second or second < first))
    is_one_term = ours.terms[:1] == theirs.terms[:1] or (is_long and not (ours.terms and theirs.terms))
    return is_nested and is_one_term and set(ours.regions) == set(theirs.regions)


def _share_a_term(one: Named, other: Named) -> bool:
    return not set(one.signature.name.terms).isdisjoint(other.signature.name.terms)


def _has_one_organiser(one: Named, other: Named) -> bool:
    return bool(one.organiser and other.organiser and is_one_body(one.organiser, other.organiser))


def _shortens(short: Named, long: Named) -> float:
    """From 1 if the long name gives the acronym as its own; below, the share of it that the acronym spells.

    The acronym of a joint edition, such as `JEP-TALN`, stands for each of its parts.
    """
    acronym, signature = short.signature.acronym, long.signature
    if not acronym or (short.signature.is_satellite and not signature.is_satellite):
        return 0.0
    parts = {acronym, *acronym.split("-")}
    if signature.acronym:
        return float(signature.acronym in parts and signature.is_satellite == short.signature.is_satellite)
    share = max(spelt_share(part, signature.spelling) if len(part) > 2 else 0.0 for part in parts)
    if any(not parts.isdisjoint({own, own.partition("-")[0]}) for own in long.acronyms):
        return 1 + round(share, 2)
    return min(round(share, 2), 0.99) if share >= limits.SPELLS else 0.0
