"""The gazetteer: from a place as it is typed to its RAK and GND forms (§§ 440-447)."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from normalize.lexicon.place import Place, TownName
from normalize.lexicon.place_adjectives import is_plausible, town_keys
from normalize.lexicon.place_areas import AreaTable
from normalize.lexicon.place_files import place_files, read_adjectives, read_publishers, read_words
from normalize.lexicon.place_index import CACHE_SIZE, GERMAN_SPEAKING, NO_ADJECTIVE, WORD, TownIndex
from normalize.lexicon.place_namesakes import Namesakes
from normalize.lexicon.place_spelling import Spelling
from normalize.lexicon.place_statements import Statements
from normalize.resources import LEXICONS

_LONG_ADJECTIVE = 8  # Tübinger is frequent because of Tübingen; Hager is not because of Hagen
_CURATED, _CURATED_WORD = TownName(True, 0, False, False), TownName(True, 0, True, False)


class Gazetteer:
    """Towns and areas. The `places/*.tsv` of `folders` add to the shipped tables and win over them."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        spelling = self._spelling = Spelling(LEXICONS / "places" / "affixes.tsv")
        rising = [LEXICONS, *map(Path, folders)]
        self._areas = AreaTable([*place_files(rising[::-1], "areas"), LEXICONS / "generated" / "areas.tsv"], spelling)
        self._index = TownIndex(LEXICONS / "generated" / "places.marisa", spelling)
        for number, folder in enumerate(rising):
            for path in place_files([folder], "towns"):
                self._index.add_table(path, user=number > 0)
        self._words = frozenset(read_words(place_files(rising, "words"), spelling))
        self._adjectives = dict(read_adjectives(place_files(rising, "adjectives"), spelling))
        self.publishers = dict(read_publishers(place_files(rising, "publishers")))
        """The case-folded words that show a publisher, each with its kind."""
        self.publisher_endings = tuple(word for word, kind in self.publishers.items() if kind == "ending")
        namesakes = Namesakes(self._index, self._areas, spelling)
        statements = Statements(self._index, namesakes, spelling)
        self._key, self._find, self._form = namesakes.key, namesakes.find, namesakes.form
        self._towns = lru_cache(CACHE_SIZE)(self._towns_of_key)
        self.areas = namesakes.areas
        """The countries, states and regions of a name. A short code counts only in capitals or with a full stop."""
        self.area_name = self._areas.name
        """The RAK form of a country, or of one of its states, by their codes."""
        self.about = lru_cache(CACHE_SIZE)(self._about)
        """What a name may mean, or None if no town has it. It spares the work of forming every namesake."""
        self._locate = lru_cache(CACHE_SIZE)(statements.locate)
        self._resolve = lru_cache(CACHE_SIZE)(statements.resolve)
        self.take_apart = lru_cache(CACHE_SIZE)(statements.take_apart)
        """A known town and its states or countries where no comma parts them, or an empty list."""

    def towns(self, text: str) -> tuple[Place, ...]:
        """All towns of exactly that name, the likeliest venue of a congress first."""
        return self._towns(self._key(text))

    def _about(self, text: str) -> TownName | None:
        key = self._spelling.key(text)
        if self._index.is_curated(key):
            return _CURATED_WORD if key in self._words else _CURATED
        if not (matches := self._find(key)):
            return None
        best = matches[0].place
        is_word = key in self._words or self._index.is_marked(WORD, key)
        return TownName(best.curated, best.population, is_word, not best.curated and bool(self.areas(text)))

    def is_word(self, text: str) -> bool:
        """Whether a town's name is also an everyday word, a forename or a common surname."""
        key = self._key(text)
        if key in self._words:
            return True
        return not self._index.is_curated(key) and self._index.is_marked(WORD, key)

    def locate(self, town: str, areas: Sequence[str] = ()) -> Place:
        """The town, told from its namesakes by the areas that follow it. An unknown town is kept as typed."""
        return self._locate(town, *areas)

    def resolve(self, text: str) -> Place:
        """One whole place statement, as it stands in a heading or a hint. Its RAK form resolves to itself."""
        return self._resolve(text)

    def from_adjective(self, text: str) -> Place | None:
        """The town of a German adjective such as Salzburger or Bad Sodener."""
        key = self._key(text)
        if key in self._adjectives:
            return self.resolve(self._adjectives[key]) if self._adjectives[key] else None
        for number, town_key in enumerate(town_keys(key)):
            for town in self._towns(town_key):
                is_curated = town.curated and self._index.is_curated(town_key)
                if is_curated and number == 0:
                    return town
                is_word = self._index.is_marked(NO_ADJECTIVE, key) and not (is_curated and len(key) >= _LONG_ADJECTIVE)
                if town.country in GERMAN_SPEAKING and not is_word:
                    return town if number == 0 or is_plausible(key, town) else None
        return None

    def _towns_of_key(self, key: str) -> tuple[Place, ...]:
        return tuple(dict.fromkeys(self._form(match.place) for match in self._find(key)))
