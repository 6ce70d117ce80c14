"""The limits within which the model may link two rows. Its cases are too few to teach it these."""

from normalize.authority import weights as w
from normalize.authority.comparison.features import Agreement, unshared
from normalize.authority.comparison.likeness import acronyms_of, in_two_languages, is_understood
from normalize.authority.comparison.occasion import SAME
from normalize.authority.comparison.profile import Profile
from normalize.authority.comparison.setting import are_parts, compare_labels
from normalize.authority.comparison.spelling import spelling


def may_link(one: Profile, other: Profile, agreed: Agreement) -> bool:
    """What no weight can make up for."""
    agreeing = agreed.number + agreed.year + agreed.place
    if agreeing == 2 and one.page and other.page and not agreed.place and one.occasion.numbers == (1,):
        agreeing = 1  # every year has many first workshops
    is_flagged = agreed.is_alternative or any(profile.page and profile.is_unsure for profile in (one, other))
    if agreed.name.kind == "contrast" or agreed.name.score < (w.LEAST_IF_FLAGGED if is_flagged else w.LEAST)[agreeing]:
        return False
    if agreed.name.score < w.STRONG and _read_as_two(one, other, agreed):
        return False
    if agreeing < 3 and agreed.name.kind == "part" and _is_for_another_audience(one, other):
        return False
    if agreeing > 1:
        return True
    if not agreed.year and agreed.name.score < w.SAME_SERIES:
        return False
    if not (one.page and other.page):
        return True
    # Series of like names count alike, so a bare number does not tie one page to the date of another.
    return bool(one.occasion.years) == bool(other.occasion.years) and not _say_other_things(one, other)


def _is_for_another_audience(one: Profile, other: Profile) -> bool:
    """The congress of the nurses meets beside that of the doctors, in one town and year."""
    return not spelling().audiences.isdisjoint([*unshared(one, other), *unshared(other, one)])


def _say_other_things(one: Profile, other: Profile) -> bool:
    """Two pages whose names may agree only because each was cut short, or of which one names a country."""
    is_spelt_out = one.names[0].theme or other.names[0].theme  # a bare acronym may be the host's
    if (is_spelt_out and compare_labels(one.setting, other.setting) is SAME) or are_parts(one.setting, other.setting):
        return False
    if one.names[0].regions != other.names[0].regions:
        return True
    ours, theirs = ({stem for stem in profile.page if stem.isalpha()} for profile in (one, other))
    return min(len(ours - theirs), len(theirs - ours)) >= w.FEW_WORDS


def _read_as_two(one: Profile, other: Profile, agreed: Agreement) -> bool:
    """Weak names need a reason to differ: two languages, an acronym, or a name without a theme.

    Siblings may even count alike: the 3rd workshop on this, and the 3rd on that.
    """
    first, second, name = one.names[0], other.names[0], agreed.name
    is_whole = agreed.number and agreed.year and agreed.place
    if name in (w.DIFFERENT, w.FAINT, w.BUILT_ALIKE) and (not is_whole or agreed.crowd > w.FEW):
        return True
    if any(acronyms_of(form) or not form.theme for form in (first, second)):
        return False
    if in_two_languages(first, second):
        return not name.score and (is_understood(first) or is_understood(second))
    is_one_frame = first.terms and first.terms == second.terms and unshared(one, other) and unshared(other, one)
    return not (is_whole and name.score) or bool(is_one_frame)
