"""§ 480,1,a: a place is left out of the name unless it is a fixed part of it."""

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.occasion import Occasion
from normalize.parse.source import Source
from normalize.rules.draft import Draft
from normalize.rules.name import Name, find_place, leave_out_place


def settle_leading_place(draft: Draft, name: Name, hints: Hints, lexicon: Lexicon) -> None:
    """A leading town stays if the congress is numbered, periodic or a series; a name without a year is a series."""
    find_place(name, lexicon)
    place = name.place
    if (
        place is None
        or place.town is None
        or name.term == len(name.words)
        or hints.place_is_fixed
        or hints.place_is_theme
    ):
        return
    recurs = draft.number or hints.number or hints.series or "frequency" in name.left_out
    is_single = not recurs and (draft.year or hints.year)
    is_elsewhere = draft.places and draft.places[0].id != place.town.id
    if (hints.place_is_fixed is False or (is_single and not is_elsewhere)) and leave_out_place(name):
        is_before_term = all(word.code in "AG" for word in name.before_term())
        if not (is_before_term or draft.places or hints.place_is_fixed is False):
            draft.doubt("place_fixed", place.town.rak)
        draft.places = draft.places or [place.town]


def keep_following_place(
    draft: Draft, source: Source, chosen: Candidate, name: Name, occasion: Occasion, hints: Hints
) -> bool:
    """A town right after the term stays on a hint, or if a festival or a series is insufficient without it."""
    mention = occasion.places[0]
    if name.theme or hints.place_is_fixed is False:
        return False
    if not hints.place_is_fixed:
        term = name.words[name.term] if name.term < len(name.words) else None
        is_bare = term is not None and term.stem != "theme" and all(word.code in "AG" for word in name.before_term())
        if not is_bare or name.organisers:
            return False
        draft.doubt("place_fixed", mention.place.rak)
        is_dated = draft.year or draft.number or hints.year or hints.number
        if term is None or term.term is None or term.stem == "formal":
            return False
        if term.term.kind != "event" and (is_dated or term.term.kind not in ("congress", "exhibition")):
            return False
    name.theme = " " + source.slice(mention.start, mention.end)
    if not (draft.year or draft.number or hints.year or hints.number):
        draft.places = []
    return True


def place_from_name(draft: Draft, name: Name) -> None:
    """A leading town adjective gives the place when a number or year is known and no other place is stated."""
    place = name.place
    if place and place.town and (place.kind == "town adjective" or place.is_well_known):
        draft.places = [place.town]
        draft.steps.append(("place from name", place.town.rak))
        if place.kind == "town":
            draft.doubt("place_inferred", place.town.rak)
