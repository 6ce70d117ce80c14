"""The towns that a German adjective in -er may come from."""

from collections.abc import Iterator

_SHORTEST_STEM = 3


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
