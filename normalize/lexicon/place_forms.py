"""The RAK and GND forms of towns that no curated table lists."""

from collections.abc import Callable, Sequence

from normalize.lexicon.place import ALWAYS_WITH_STATE, Place
from normalize.lexicon.place_areas import AreaTable
from normalize.lexicon.place_index import GERMAN_SPEAKING, Match
from normalize.lexicon.place_spelling import Spelling


def name_parts(name: str, country: str, spelling: Spelling) -> tuple[str, str]:
    """§§ 442, 447: the name without Bad, and the river or region that a German name ends in."""
    return spelling.split(spelling.without_spa(name)) if country in GERMAN_SPEAKING else (name, "")


class Forms:
    """Derives forms from GeoNames names; `find` gives the towns of a name, the likeliest first."""

    def __init__(self, spelling: Spelling, areas: AreaTable, find: Callable[[str], Sequence[Match]]) -> None:
        self._spelling = spelling
        self._areas = areas
        self._find = find

    def of(self, town: Place) -> Place:
        """The town with its forms. Namesakes whose forms would be the same count as the likeliest of them."""
        if town.curated:
            return town
        formed = self._derive(town)
        for match in self._find(town.gnd):
            other = match.place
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
        rak = f"{base}, {addition.partition(')')[0]}" if addition else base
        stands_alone = self._stands_alone(town, name)
        gnd = name if stands_alone else f"{name}, {self._area(town)}"
        if not (stands_alone if rak == name else self._stands_alone(town, rak)):
            rak = f"{rak}, {self._area(town)}"
        return Place(rak, gnd, *town[2:])

    def _stands_alone(self, town: Place, name: str) -> bool:
        if town.country in ALWAYS_WITH_STATE:
            return False
        for match in self._find(name):
            if match.place.curated or not self._areas.is_rather_area(name, match.place):
                return match.place.id == town.id
        return False

    def _area(self, town: Place) -> str:
        return self._areas.name(town.country, town.region) or self._areas.name(town.country) or town.country
