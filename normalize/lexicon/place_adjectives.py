"""The towns that a German adjective in -er may come from."""

from collections.abc import Iterator

from normalize.lexicon.place import Place

_SHORTEST_STEM = 3
_WELL_KNOWN, _LONG_WORD = 10_000, 9


def town_keys(key: str) -> Iterator[str]:
    """The keys to try for the key of an adjective, the regular one first. Keys have no umlauts to undo."""
    stem = key.removesuffix("er")
    if stem == key or len(stem) < _SHORTEST_STEM:
        return
    yield stem  # Salzburger
    yield stem + "en"  # Bremer
    yield stem + "e"  # Karlsruher
    if stem[-1] in "nl":
        yield f"{stem[:-1]}e{stem[-1]}"  # Dresdner, Basler
    if stem.endswith("staedt"):
        yield stem.removesuffix("aedt") + "adt"  # Darmstaedter
    if stem.endswith("haeus"):
        yield stem.removesuffix("haeus") + "hausen"  # Nordhaeuser


def is_plausible(key: str, town: Place) -> bool:
    """Whether a word with a changed stem means the town. A short one that fits only a village is a surname."""
    return town.curated or town.population >= _WELL_KNOWN or len(key) >= _LONG_WORD
