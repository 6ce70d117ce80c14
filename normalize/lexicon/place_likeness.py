"""How closely a typed name fits a town that is filed under its key, and which of two towns it means."""

import re
from typing import Final

from normalize.lexicon.place import ALWAYS_WITH_STATE
from normalize.lexicon.place_index import GERMAN_SPEAKING, Match
from normalize.lexicon.place_spelling import Spelling
from normalize.text.fold import fold

SAME: Final = "same"  # its own name, also with or without Bad, a river or a last word
SPELT_OUT: Final = "spelt out"  # Moensheim for Mönsheim
UNMARKED: Final = "unmarked"  # Almeria for Almería
MARKED: Final = "marked"  # Allgäu for Allgau: a diacritic that the town lacks
GND_FORM: Final = "gnd form"  # Karlsbad for Karlovy Vary
LISTED: Final = "listed"  # another name in a curated table: Vienne for Wien
ALTERNATE: Final = "alternate"  # another name in GeoNames: Kasel for Kassel

KNOWN_WITHOUT_ACCENTS: Final = 20_000  # inhabitants
CITY: Final = 100_000
FAR_LARGER: Final = 10

_WORDS = re.compile(r"\w+")
_UMLAUTS = frozenset("äöü")


def likeness(text: str, match: Match, spelling: Spelling) -> str:
    """One of the constants above."""
    place = match.place
    name = place.rak.partition(", ")[0] if place.curated else place.gnd
    if text == name or match.is_usual:
        return SAME
    if match.is_listed and text == place.gnd and place.country not in GERMAN_SPEAKING:
        return GND_FORM
    typed = spelling.key(spelling.without_spa(text))
    for number, key in enumerate(spelling.keys(spelling.without_spa(name))):
        is_short_form = key.startswith(f"{typed} ") and not match.is_listed
        if typed == key or is_short_form or typed.startswith(f"{key} "):
            return SPELT_OUT if number else _by_diacritics(text, name, place.curated)
    if match.is_listed:
        is_form = text == place.gnd.partition(", ")[0] or text == spelling.split(place.gnd)[0]
        return GND_FORM if is_form else LISTED
    if spelling.key(spelling.split(text)[0]) == spelling.key(spelling.split(name)[0]) or match.is_own:
        return _by_diacritics(text, name, place.curated)
    return ALTERNATE


def _by_diacritics(text: str, name: str, is_curated: bool) -> str:
    """Transliterations of a well-known town differ in their accents, but an umlaut makes another name."""
    if ("'" in name) != ("'" in text or "’" in text) and not is_curated:
        return UNMARKED
    if text.isascii() and name.isascii():
        return SAME
    own = {fold(word): word for word in _WORDS.findall(name.casefold())}
    for word in _WORDS.findall(text.casefold()):
        if own.get(fold(word), word) != word:
            return UNMARKED if word.isascii() or (is_curated and _UMLAUTS.isdisjoint(word)) else MARKED
    return SAME


def bears_name(text: str, match: Match, spelling: Spelling) -> bool:
    """Whether the text is the town's own name to the letter, with or without its river."""
    place, typed = match.place, text.casefold()
    if place.curated:
        return typed == place.rak.partition(", ")[0].casefold()
    is_german = place.country in GERMAN_SPEAKING
    return typed == place.gnd.casefold() or (is_german and typed == spelling.split(place.gnd)[0].casefold())


def displaces(own: Match, first: Match, fit: str, is_located: bool) -> bool:
    """Whether a town that bears a name beats the likelier town that only fits it so."""
    place, other = own.place, first.place
    if first.is_users or fit == GND_FORM:
        return False
    if place.country in ALWAYS_WITH_STATE and not is_located:  # it would be named with its state
        return place.population > other.population or not (other.curated or other.population >= CITY)
    is_far_larger = other.population >= max(KNOWN_WITHOUT_ACCENTS, place.population * FAR_LARGER)
    is_famous = other.curated or (is_far_larger and place.population < KNOWN_WITHOUT_ACCENTS)
    is_plain = not place.curated and (place.gnd.isascii() or fit == SPELT_OUT)
    if is_famous and is_plain and fit in (UNMARKED, SPELT_OUT):  # Cadiz is Cádiz; Munster is a town
        return place.country in GERMAN_SPEAKING and other.country in GERMAN_SPEAKING and " " not in place.gnd
    return True
