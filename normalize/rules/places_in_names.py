"""Place names and their adjectives at the beginning of a name (§ 480, Anlage 3)."""

from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.place import Place
from normalize.lexicon.word import Word, text_of

_BEGINS_NO_PLACE = c.FORMAL + c.FREQUENCY + c.TERM
_ENDS_PLACE = c.TOWN_WORD + c.INITIALS
_LONGEST = 3
_WELL_KNOWN = 20_000


class LeadingPlace(NamedTuple):
    """A place that the first words of a name stand for."""

    length: int
    kind: str
    """`town adjective`, `town`, `state` or `region`."""
    town: Place | None = None

    @property
    def is_well_known(self) -> bool:
        """Whether it is a town that few would take for a person."""
        return self.town is not None and (self.town.curated or self.town.population >= _WELL_KNOWN)


def leading_place(words: list[Word], lexicon: Lexicon) -> LeadingPlace | None:
    """The place that begins the words before a term; the longest reading wins."""
    if not words or words[0].code in _BEGINS_NO_PLACE:
        return None
    gazetteer = lexicon.gazetteer
    for length in range(min(len(words), _LONGEST), 0, -1):
        last = words[length - 1]
        if last.code not in _ENDS_PLACE or (last.code == c.INITIALS and length > 1):
            continue
        text = text_of(words[:length])
        if last.code == c.GEOGRAPHIC and length == 1:
            return _listed_adjective(last, lexicon)
        areas = gazetteer.areas(text) if last.code != c.INITIALS or len(text) > 2 else ()
        about = gazetteer.about(text) if last.code != c.INITIALS else None
        is_person = length == 1 and "forenames" in last.roles and len(words) > 1 and words[1].code == c.CAPITALISED
        if about and not (about.is_rather_area or about.is_word or is_person):
            return LeadingPlace(length, "town", gazetteer.locate(text))
        if areas:
            return LeadingPlace(length, "region" if areas[0].kind == "region" else "state")
        if text.endswith("er") and (town := gazetteer.from_adjective(text)):
            return LeadingPlace(length, "town adjective", town)
    return None


def _listed_adjective(word: Word, lexicon: Lexicon) -> LeadingPlace:
    if "town" in word.roles:
        place = next((entry.value for entry in lexicon.vocabulary.lookup(word.key) if entry.kind == "town"), "")
        return LeadingPlace(1, "town adjective", lexicon.gazetteer.resolve(place) if place else None)
    return LeadingPlace(1, "state" if "state" in word.roles else "region")
