"""What the model weighs of two rows between which there is no conflict. Each value runs from 0 to 1."""

from math import log2
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.likeness import (
    acronyms_of,
    in_two_languages,
    is_understood,
    own_words,
    shared_letters,
)
from normalize.authority.comparison.profile import Profile
from normalize.authority.weights import Likeness

_BANDS = {"names: faint": (0.0, 0.3), "names: fair": (0.3, 0.6), "names: good": (0.6, 0.85), "names: same": (0.85, 1.0)}
_SMALL_DOUBT = 0.15
_LARGEST_CROWD = 4
"""As a power of two."""


class Agreement(NamedTuple):
    """What two rows share, and how telling that is in their file."""

    name: Likeness
    number: bool
    year: bool
    place: bool
    crowd: int
    """How many different numbers the file has in their town and year."""
    is_quiet: bool
    """Whether the file is large, and yet has their town in hardly any other year."""
    is_alternative: bool


def features(one: Profile, other: Profile, agreed: Agreement) -> dict[str, float]:
    """The order of the two does not matter."""
    alike = agreed.name.score
    found = {band: min(max((alike - low) / (high - low), 0.0), 1.0) for band, (low, high) in _BANDS.items()}
    found |= _of_occasion(one, other, agreed)
    found["always"] = 1.0
    found["by an alternative"] = agreed.is_alternative
    found["flagged"] = any(profile.page and profile.is_unsure for profile in (one, other)) * min(
        (1 - alike) / _SMALL_DOUBT, 1.0
    )
    if alike < w.NEEDS_NO_REFERENCE:
        found |= _of_unlike_names(one, other, agreed)
    return found


def _of_occasion(one: Profile, other: Profile, agreed: Agreement) -> dict[str, float]:
    met = agreed.year and agreed.place
    doubt = 1 - agreed.name.score
    return {
        "place": agreed.place,
        "number and year": agreed.number and agreed.year,
        "year and place": met,
        "no year": min(doubt / _SMALL_DOUBT, 1.0) * (not agreed.year),
        "first of its series": doubt * (agreed.number and one.occasion.numbers == (1,)),
        "crowded town": doubt * met * min(log2(max(agreed.crowd, 1)) / _LARGEST_CROWD, 1.0),
        "quiet town": doubt * (met and agreed.is_quiet),
    }


def unshared(one: Profile, other: Profile) -> list[str]:
    """The words of one row's theme that the other has neither in its name nor on its page."""
    return [stem for stem in own_words(one.names[0], other.names[0]) if stem not in other.page]


def _of_unlike_names(one: Profile, other: Profile, agreed: Agreement) -> dict[str, float]:
    """Whether the names differ as forms of one name do, or as the names of two congresses."""
    first, second = one.names[0], other.names[0]
    doubt = 1 - agreed.name.score
    ours, theirs = unshared(one, other), unshared(other, one)
    is_foreign = in_two_languages(first, second)
    is_known = is_understood(first) or is_understood(second)
    is_short = any(acronyms_of(name) and not name.terms for name in (first, second))
    are_rivals = bool(ours and theirs) and not is_short
    has_two_terms = bool(first.terms and second.terms) and set(first.terms).isdisjoint(second.terms)
    found = {
        "rival words": are_rivals and not is_foreign,
        "rival words that are known": are_rivals and is_known,
        "shared letters": shared_letters(first, second) if is_foreign else 0.0,
        "acronym that fits": agreed.name.kind == "acronym",
        "two terms": has_two_terms and not is_foreign,
        "two kinds of event": has_two_terms and first.is_exhibition != second.is_exhibition,
        "two pages": bool(one.page and other.page),
        "satellite": bool(one.setting.host.text or other.setting.host.text),
    }
    return {key: doubt * value for key, value in found.items()}
