"""How alike two names are, whatever their number, year and place."""

import re
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from normalize.authority.acronyms import acronym_likeness
from normalize.authority.spelling import COGNATE, MISTYPED, SAME, TRANSLATED, is_mistyped, spelling
from normalize.authority.words import Name


class Likeness(NamedTuple):
    """A score from 0 to 1, and the kind of agreement that earned it."""

    score: float
    kind: str


DIFFERENT = Likeness(0.0, "different")
CONTRAST = Likeness(0.2, "contrast")
"""Names that share much, but differ as those of two congresses do."""
_SUBTITLE = re.compile(r"\W*?[-–:.,;(\"„“]")


def likeness(one: Name, other: Name) -> Likeness:
    """The best reading of two names as forms of one."""
    if one.text == other.text:
        return Likeness(1.0, "same")
    best = _by_words(one, other) if one.theme and other.theme else _without_theme(one, other)
    if best.score < 0.8:
        best = max(best, _by_acronym(one, other), _by_acronym(other, one))
    return best


def are_opposed(one: Name, other: Name) -> bool:
    """Spring against autumn, German against Austrian, organic against inorganic."""
    if one.sides and other.sides:
        ours, theirs = set(one.sides) - set(other.sides), set(other.sides) - set(one.sides)
        if {contrast for contrast, _ in ours} & {contrast for contrast, _ in theirs}:
            return True
    if one.regions and other.regions and one.terms == other.terms and set(one.regions).isdisjoint(other.regions):
        return True
    negates = spelling().negates
    own = [stem for stem in other.theme if stem not in one.theme]
    return any(negates(stem, rival) for stem in one.theme if stem not in other.theme for rival in own)


def _by_words(one: Name, other: Name) -> Likeness:
    if one.letters == other.letters:
        return _same_theme(one, other, SAME)
    ours, theirs = _credits(one, other), _credits(other, one)
    if (least := min(ours + theirs)) >= COGNATE:
        return _same_theme(one, other, least)
    if len(ours) != len(theirs) and is_mistyped(one.letters, other.letters):
        return _same_theme(one, other, MISTYPED)
    if not any(ours) and not any(theirs):
        return Likeness(0.3, "similar") if _share_initials(one, other) else _unread(one, other)
    if min(ours) >= COGNATE or min(theirs) >= COGNATE:
        shared = min(sum(credit >= COGNATE for credit in credits) for credits in (ours, theirs))
        return _part(one, other, shared) if min(ours) >= COGNATE else _part(other, one, shared)
    share = (sum(ours) + sum(theirs)) / (len(ours) + len(theirs))
    if share < 0.4 and min(len(ours), len(theirs)) > 3 and ratio(one.letters, other.letters) > 75:
        return Likeness(0.5, "spelling")  # as in two kindred languages
    if _in_two_languages(one, other):
        share = max(share, 0.25, 0.85 * (share >= 0.5 and min(sum(ours), sum(theirs)) > 1.5))
    elif one.terms and one.terms == other.terms and ours.count(0) and theirs.count(0):
        if share < 0.7:
            return Likeness(min(CONTRAST.score, share), "similar")  # one frame, filled with two themes
    elif share >= 0.6 and min(sum(ours), sum(theirs)) > 3:
        share = max(share, 0.85)
    return Likeness(round(0.2 + 0.6 * share if share >= 0.25 else share, 3), "similar")


def _in_two_languages(one: Name, other: Name) -> bool:
    return bool(one.languages and other.languages) and set(one.languages).isdisjoint(other.languages)


def _unread(one: Name, other: Name) -> Likeness:
    """Names in two languages that are built alike may be one, unless their words are known to mean other things."""
    short, long = sorted((len(one.theme), len(other.theme)))
    if not _in_two_languages(one, other) or long > 2 * short + 1 or one.is_exhibition != other.is_exhibition:
        return DIFFERENT
    meanings = spelling().meanings
    if any(all(stem in meanings for stem in name.theme) for name in (one, other)):
        return DIFFERENT
    is_built_alike = bool(one.attributes) == bool(other.attributes) and bool(one.regions) == bool(other.regions)
    return Likeness(0.3, "other language") if is_built_alike else DIFFERENT


def _credits(one: Name, other: Name) -> list[float]:
    """For each word of one theme, what its best counterpart in the other name counts for."""
    alike, credits = spelling().likeness, []
    for stem in one.theme:
        if stem in other.theme or stem in other.extras or stem in other.regions:
            credits.append(SAME)
        elif any(stem.startswith(short) for short in other.abbreviated) or (
            stem in one.abbreviated and any(long.startswith(stem) for long in other.theme)
        ):
            credits.append(MISTYPED)
        else:
            credits.append(max([alike(stem, rival) for rival in other.theme]))
    return credits


def _same_theme(one: Name, other: Name, credit: float) -> Likeness:
    """§ 485,3: what is left to differ is minor, but each difference costs a little."""
    if one.is_exhibition != other.is_exhibition and one.terms and other.terms:
        return Likeness(0.6, "similar")  # an exhibition and the conference that goes with it
    ours, theirs = set(one.extras) - set(other.extras), set(other.extras) - set(one.extras)
    if ours and theirs and one.terms == other.terms:
        return Likeness(0.6, "similar")  # Thomas Mann and Heinrich Mann, part 1 and part 2
    has_two_terms = one.terms and other.terms and set(one.terms).isdisjoint(other.terms)
    if has_two_terms and len(one.theme) == 1 == len(other.theme) and not _in_two_languages(one, other):
        return Likeness(0.66, "similar")  # Weintag and Weinfest
    score = 0.99 - 0.02 * (credit < SAME) - 0.02 * bool(ours or theirs)
    score -= 0.03 * (set(one.attributes) != set(other.attributes)) + 0.03 * (set(one.regions) != set(other.regions))
    if set(one.attributes) - set(other.attributes) and set(other.attributes) - set(one.attributes):
        score -= 0.09
    if set(one.terms) != set(other.terms):
        score -= 0.12 if one.terms and other.terms else 0.05
    if credit == TRANSLATED:
        return Likeness(round(score, 3), "translation")
    is_spelling = score >= 0.97 and not (ours or theirs) and one.text.count(" ") == other.text.count(" ")
    return Likeness(round(score, 3), "spelling" if is_spelling else "minor change")


def _part(short: Name, long: Name, shared: int) -> Likeness:
    """One theme lies within the other. A subtitle leaves the congress the same; a further word may not."""
    start = long.text.casefold().find(short.text.casefold())
    if start == 0 and _SUBTITLE.match(long.text, len(short.text)):
        return Likeness(0.82, "part")
    if short.terms and long.terms and set(short.terms).isdisjoint(long.terms):
        return Likeness(0.72 if shared > (1 if _in_two_languages(short, long) else 3) else 0.55, "part")
    if shared > 2:
        return Likeness(0.8, "part")
    if short.is_exhibition and long.is_exhibition and (shared > 1 or set(short.extras) & set(long.extras)):
        return Likeness(0.74, "part")
    if shared == 2:
        return Likeness(0.74 if start >= 0 or not short.terms else 0.66, "part")
    return Likeness(0.72 if start >= 0 and " " in short.text and short.terms else 0.55, "part")


def _without_theme(one: Name, other: Name) -> Likeness:
    """At least one name has only terms, attributes, places and initials."""
    ours, theirs = ({*name.theme, *name.regions, *name.extras} for name in (one, other))
    is_one_term = set(one.terms) & set(other.terms) or not (one.terms and other.terms) or _in_two_languages(one, other)
    if not (one.theme or other.theme) and (is_one_term or (one.extras and other.extras)):
        if ours == theirs and (ours or one.terms == other.terms):
            return Likeness(0.99, "spelling") if one.key == other.key else Likeness(0.72, "minor change")
        if (ours or theirs) and (ours <= theirs or theirs <= ours):
            return Likeness(0.72 if ours and theirs and one.terms == other.terms else 0.5, "part")
    if _share_initials(one, other):
        return Likeness(0.72 if ours <= theirs or theirs <= ours else 0.45, "acronym")
    bare, full = (one, other) if not one.theme else (other, one)
    if not set(bare.terms).isdisjoint(full.terms) and (ours <= theirs or theirs <= ours):
        return Likeness(0.45, "part")
    is_local = not (bare.initials or full.regions)  # Fuji Conference: nothing in it speaks against any theme
    return Likeness(0.3, "similar") if (is_local or ours & theirs) and set(one.terms) & set(other.terms) else DIFFERENT


def _share_initials(one: Name, other: Name) -> bool:
    stem, skeleton = spelling().stem, spelling().skeleton
    return any(
        letters in rival.initials or stem(skeleton(letters)) in rival.theme
        for name, rival in ((one, other), (other, one))
        for letters in name.initials
    )


def acronyms_of(name: Name) -> tuple[str, ...]:
    """The initials that a name consists of, but for a term; or its only word, which may be made of syllables."""
    if not name.theme:
        return name.initials
    return (name.text.lower(),) if name.text.isalpha() and name.text.isascii() and not name.terms else ()


def _by_acronym(short: Name, long: Name) -> Likeness:
    if not long.theme or not (acronyms := acronyms_of(short)):
        return DIFFERENT
    score = max(acronym_likeness(acronym, long.text) for acronym in acronyms)
    return Likeness(score, "acronym") if score else DIFFERENT
