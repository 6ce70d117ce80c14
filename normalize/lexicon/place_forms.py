"""The RAK and GND forms of towns that no curated table lists."""

from collections.abc import Callable, Sequence

from normalize.lexicon.place import Place
from normalize.lexicon.place_areas import AreaTable
from normalize.lexicon.place_index import GERMAN_SPEAKING, Match
from normalize.lexicon.place_spelling import Spelling

ALWAYS_WITH_STATE = frozenset(("US", "CA", "AU"))
"""§ 447: the countries whose towns take their state or province even without a namesake."""


def name_parts(name: str, country: str, spelling: Spelling) -> tuple[str, str]:
    """§§ 442, 447: the name without Bad, and the river or region that a German name ends in."""
    return spelling.split(spelling.without_spa(name)) if country in GERMAN_SPEAKING else (name, "")


class Forms:
    """Derives forms from GeoNames names; `find` gives the towns of a key, the likeliest first."""

    def __init__(self, spelling: Spelling, areas: AreaTable, find: Callable[[str], Sequence[Match]]) -> None:
        self._spelling = spelling
        self._areas = areas
        self._find = find

    def of(self, town: Place) -> Place:
        """The town with its forms. Namesakes whose forms would be the same count as the likeliest of them."""
        if town.curated:
            return town
        formed = self._derive(town)
        for _, _, other in self._find(self._spelling.key(town.gnd)):
            if other.id == town.id:
                break
            if other.curated:
                if formed.gnd in (other.gnd, other.rak):
                    return other
            elif other.gnd == town.gnd and other.country == town.country:
                twin = self._derive(other)
                if twin.gnd == formed.gnd:
                    return twin
        return formed

    def _derive(self, town: Place) -> Place:
        """§ 446: only the best known of several namesakes goes without an addition."""
        name = town.gnd
        base, addition = name_parts(name, town.country, self._spelling)
        rak = f"{base}, {addition}" if addition else base
        gnd = name if self._stands_alone(town, name) else f"{name}, {self._area(town)}"
        if not self._stands_alone(town, rak):
            rak = f"{rak}, {self._area(town)}"
        return Place(rak, gnd, *town[2:])

    def _stands_alone(self, town: Place, name: str) -> bool:
        return town.country not in ALWAYS_WITH_STATE and self._find(self._spelling.key(name))[0].place.id == town.id

    def _area(self, town: Place) -> str:
        return self._areas.name(town.country, town.region) or self._areas.name(town.country) or town.country
