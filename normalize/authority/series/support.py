"""Whether the numbers, years and places of two series bear out a link between their names."""

from normalize.authority.series import limits
from normalize.authority.series.evidence import Evidence, Kind
from normalize.authority.series.named import Named
from normalize.authority.series.signatures import is_replaced
from normalize.authority.series.timeline import Fit
from normalize.authority.series.traits import (
    are_one_kind,
    has_nested_attributes,
    has_one_organiser,
    has_one_scope,
    has_one_seat,
    has_two_acronyms,
    is_bodys,
    is_one_frame,
    only_term_differs,
    share_a_term,
)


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
    if not (fit.step or fit.met):
        are_counted = bool(one.timeline.counts and other.timeline.counts)
        has_one_wording = set(one.signature.name.attributes) == set(other.signature.name.attributes)
        if has_two_acronyms(one, other) or (are_counted and not has_one_wording):
            return False
    if is_one_frame(one, other):
        return fit.clashes <= limits.TOLERATED * bool(fit.step or fit.met) and bool(fit.is_near or fit.step)
    if fit.clashes:
        return False
    is_akin = has_nested_attributes(one, other) and has_one_scope(one, other)
    takes_turns = not fit.shared and fit.is_near and only_term_differs(one, other)
    return fit.step == 1 or takes_turns or (is_akin and bool(fit.step or (fit.met and share_a_term(one, other))))


def _keeps_its_acronym(share: float, fit: Fit) -> bool:
    """Workshops of one year may all name their host in brackets, and many series have the same initials."""
    if fit.clashes or (fit.shared and (share < limits.CONTINUES or fit.met < fit.shared)):
        return False
    needed = limits.LEAST_SHARE if fit.step else limits.CONTINUES_WITH_SIGN
    return fit.step == 1 or (bool(fit.step or fit.is_near) and share > needed)


def _continues(share: float, one: Named, other: Named, fit: Fit) -> bool:
    """§ 485,1: the one name counts on where the other stops. The more else agrees, the less the names need to."""
    if fit.clashes or fit.shared or not fit.step or has_two_acronyms(one, other):
        return False
    is_replacement = is_replaced(one.signature.theme, other.signature.theme)
    in_one_town, by_one_body = bool(one.town) and one.town == other.town, has_one_organiser(one, other)
    is_local = in_one_town or by_one_body
    if fit.step > 1:
        is_paced = is_local or max(one.length, other.length) > 1
        return is_paced and share > limits.CONTINUES_AFTER_GAP and share_a_term(one, other) and not is_replacement
    is_high = fit.number >= limits.HIGH_NUMBER
    is_seamless = fit.pause <= max(limits.USUAL_PACES) and has_one_seat(one, other) and are_one_kind(one, other)
    if (is_high and (by_one_body or is_seamless)) or (by_one_body and in_one_town and fit.number > 2):
        return True  # whatever the names
    if is_replacement and not (is_local or share_a_term(one, other)):
        return False
    has_sign = is_local or (is_high and (not is_replacement or min(one.length, other.length) > 1))
    return share > (limits.CONTINUES_WITH_SIGN if has_sign else limits.CONTINUES)


def _is_short_form(score: float, one: Named, other: Named, fit: Fit) -> bool:
    """An acronym that the long name does not state, or states for a body, needs a congress or a count in common."""
    is_backed = bool(fit.met or fit.step)
    if fit.clashes > limits.TOLERATED * is_backed:
        return False
    ours, theirs = one.signature, other.signature
    if ours.is_satellite != theirs.is_satellite and fit.shared and (score < 1 or (ours.acronym and theirs.acronym)):
        return False  # a workshop and its host
    if not is_backed and any(is_bodys(a, b) for a, b in ((one, other), (other, one))):
        return False
    may_be_body = not (one.has_heading and other.has_heading) or (ours.acronym and theirs.acronym)
    frames = {(name.terms[0], name.attributes) for name in (ours.name, theirs.name) if name.terms}
    if may_be_body and len(frames) > 1 and not (ours.first_parts or theirs.first_parts):  # a body holds many meetings
        return bool(fit.step or (fit.met and has_nested_attributes(one, other)))
    if fit.met or (score >= 1 and (fit.step or fit.is_near or "-" not in ours.acronym + theirs.acronym)):
        return True
    return not has_two_acronyms(one, other) and bool(fit.step or (score >= limits.SPELLS_ALONE and fit.is_near))
