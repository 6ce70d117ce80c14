"""How alike two names are, whatever their number, year and place."""

import re

from rapidfuzz.fuzz import ratio

from normalize.authority import weights as w
from normalize.authority.comparison.acronyms import acronym_likeness
from normalize.authority.comparison.spelling import is_mistyped, spelling
from normalize.authority.comparison.words import Name
from normalize.authority.weights import Likeness

_SUBTITLE = re.compile(r"\W*?[-–:.,;(\"„“]")


def likeness(one: Name, other: Name) -> Likeness:
    """The best reading of two names as forms of one."""
    if one.text == other.text:
        return w.IDENTICAL
    best = _by_words(one, other) if one.theme and other.theme else _without_theme(one, other)
    if best.score < w.CONVINCING:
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
        return _same_theme(one, other, w.SAME_WORD)
    ours, theirs = _credits(one, other), _credits(other, one)
    if (least := min(ours + theirs)) >= w.COGNATE:
        return _same_theme(one, other, least)
    if len(ours) != len(theirs) and is_mistyped(one.letters, other.letters):
        return _same_theme(one, other, w.MISTYPED)
    if not any(ours) and not any(theirs):
        return w.FAINT if _share_initials(one, other) else _unread(one, other)
    if min(ours) >= w.COGNATE or min(theirs) >= w.COGNATE:
        shared = min(sum(credit >= w.COGNATE for credit in credits) for credits in (ours, theirs))
        inner, outer = (one, other) if min(ours) >= w.COGNATE else (other, one)
        return Likeness(_part(inner, outer, shared), "part")
    share = (sum(ours) + sum(theirs)) / (len(ours) + len(theirs))
    is_long, words = min(len(ours), len(theirs)) > w.SOME_WORDS, min(sum(ours), sum(theirs))
    if share < w.KINDRED_SHARE and is_long and ratio(one.letters, other.letters) > w.KINDRED_RATIO:
        return w.KINDRED  # as in two kindred languages
    if in_two_languages(one, other):
        share = max(share, w.LEAST_SHARE, w.RAISED_SHARE * (share >= w.TRANSLATED_SHARE and words > w.TRANSLATED_WORDS))
    elif one.terms and one.terms == other.terms and ours.count(0) and theirs.count(0):
        if share < w.FRAME_SHARE:
            return Likeness(min(w.CONTRAST.score, share), "similar")
    elif share >= w.LARGE_SHARE and words > w.SOME_WORDS:
        share = max(share, w.RAISED_SHARE)
    return Likeness(round(w.OVERLAP_BASE + w.OVERLAP_GAIN * share if share >= w.LEAST_SHARE else share, 3), "similar")


def own_words(one: Name, other: Name) -> list[str]:
    """The words of one theme that have no counterpart in the other name."""
    if not other.theme:
        return [stem for stem in one.theme if stem not in other.extras and stem not in other.regions]
    return [stem for stem, credit in zip(one.theme, _credits(one, other), strict=True) if not credit]


def shared_letters(one: Name, other: Name) -> float:
    """The share of the shorter theme's runs of three letters that the other has too, as kindred words do."""
    ours, theirs = ({name.letters[at : at + 3] for at in range(len(name.letters) - 2)} for name in (one, other))
    return len(ours & theirs) / max(min(len(ours), len(theirs)), w.KEY_LETTERS)


def in_two_languages(one: Name, other: Name) -> bool:
    """Whether their known words are of different languages."""
    return bool(one.languages and other.languages) and set(one.languages).isdisjoint(other.languages)


def is_understood(name: Name) -> bool:
    """Whether the dictionary has every word of its theme, so that a translation would have been seen."""
    meanings = spelling().meanings
    return bool(name.theme) and all(stem in meanings for stem in name.theme)


def _unread(one: Name, other: Name) -> Likeness:
    """Names in two languages that are built alike may be one, unless their words are known to mean other things."""
    short, long = sorted((len(one.theme), len(other.theme)))
    if not in_two_languages(one, other) or long > 2 * short + 1 or one.is_exhibition != other.is_exhibition:
        return w.DIFFERENT
    if is_understood(one) or is_understood(other):
        return w.DIFFERENT
    is_built_alike = bool(one.attributes) == bool(other.attributes) and bool(one.regions) == bool(other.regions)
    return w.BUILT_ALIKE if is_built_alike else w.DIFFERENT


def _credits(one: Name, other: Name) -> list[float]:
    """For each word of one theme, what its best counterpart in the other name counts for."""
    alike, credits = spelling().likeness, []
    for stem in one.theme:
        if stem in other.theme or stem in other.extras or stem in other.regions:
            credits.append(w.SAME_WORD)
        elif any(stem.startswith(short) for short in other.abbreviated) or (
            stem in one.abbreviated and any(long.startswith(stem) for long in other.theme)
        ):
            credits.append(w.MISTYPED)
        else:
            credits.append(max([alike(stem, rival) for rival in other.theme]))
    return credits


def _same_theme(one: Name, other: Name, credit: float) -> Likeness:
    """§ 485,3: what is left to differ is minor, but each difference costs a little."""
    if one.is_exhibition != other.is_exhibition and one.terms and other.terms:
        return w.OTHER_EVENT
    ours, theirs = set(one.extras) - set(other.extras), set(other.extras) - set(one.extras)
    if ours and theirs and one.terms == other.terms:
        return w.OTHER_EVENT
    has_two_terms = one.terms and other.terms and set(one.terms).isdisjoint(other.terms)
    if has_two_terms and len(one.theme) == 1 == len(other.theme) and not in_two_languages(one, other):
        return w.ONE_WORD_TWO_TERMS
    score = w.SAME_THEME - w.COST_OF_SPELLING * (credit < w.SAME_WORD) - w.COST_OF_EXTRAS * bool(ours or theirs)
    first, second = set(one.attributes), set(other.attributes)
    score -= w.COST_OF_ATTRIBUTES * (first != second) + w.COST_OF_REGIONS * (set(one.regions) != set(other.regions))
    score -= w.COST_OF_MORE_ATTRIBUTES * (len(first ^ second) > 1 and (first < second or second < first))
    if first - second and second - first:
        score -= w.COST_OF_RIVAL_ATTRIBUTES
    if set(one.terms) != set(other.terms):
        score -= w.COST_OF_OTHER_TERM if one.terms and other.terms else w.COST_OF_MISSING_TERM
    if credit == w.TRANSLATED:
        return Likeness(round(score, 3), "translation")
    is_spelling = score >= w.ONLY_SPELLING and not (ours or theirs) and one.text.count(" ") == other.text.count(" ")
    return Likeness(round(score, 3), "spelling" if is_spelling else "minor change")


def _part(short: Name, long: Name, shared: int) -> float:
    """One theme lies within the other. A subtitle leaves the congress the same; a further word may not."""
    start = long.text.casefold().find(short.text.casefold())
    if start == 0 and _SUBTITLE.match(long.text, len(short.text)):
        return w.BEFORE_SUBTITLE
    if short.terms and long.terms and set(short.terms).isdisjoint(long.terms):
        return w.FAIR_PART if shared > (1 if in_two_languages(short, long) else w.SOME_WORDS) else w.SHORT_PART
    if shared > w.FEW_WORDS:
        return w.LONG_PART
    if short.is_exhibition and long.is_exhibition and (shared > 1 or set(short.extras) & set(long.extras)):
        return w.GOOD_PART
    if shared == w.FEW_WORDS:
        return w.GOOD_PART if start >= 0 or not short.terms else w.SCATTERED_PART
    return w.FAIR_PART if start >= 0 and " " in short.text and short.terms else w.SHORT_PART


def _without_theme(one: Name, other: Name) -> Likeness:
    """At least one name has only terms, attributes, places and initials."""
    ours, theirs = ({*name.theme, *name.regions, *name.extras} for name in (one, other))
    is_nested = ours <= theirs or theirs <= ours
    is_one_term = set(one.terms) & set(other.terms) or not (one.terms and other.terms) or in_two_languages(one, other)
    if not (one.theme or other.theme) and (is_one_term or (one.extras and other.extras)):
        if ours == theirs and (ours or one.terms == other.terms):
            return w.BARE_SAME if one.key == other.key else w.BARE_CHANGED
        if (ours or theirs) and is_nested:
            return w.BARE_PART if ours and theirs and one.terms == other.terms else w.BARE_LOOSE_PART
    if _share_initials(one, other):
        return w.SHARED_INITIALS if is_nested else w.ONLY_INITIALS
    bare, full = (one, other) if not one.theme else (other, one)
    if not set(bare.terms).isdisjoint(full.terms) and is_nested:
        return w.BARE_IN_THEME
    is_local = not (bare.initials or full.regions)  # Fuji Conference: nothing in it speaks against any theme
    return w.FAINT if (is_local or ours & theirs) and set(one.terms) & set(other.terms) else w.DIFFERENT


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
        return w.DIFFERENT
    score = max(acronym_likeness(acronym, long.text) for acronym in acronyms)
    return Likeness(score, "acronym") if score else w.DIFFERENT
