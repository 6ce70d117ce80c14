"""The gazetteer: from a place as it is typed to its RAK and GND forms (§§ 440-447)."""

import re
import unicodedata
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from normalize.lexicon.place import Area, Place, TownName
from normalize.lexicon.place_adjectives import is_plausible, town_keys
from normalize.lexicon.place_areas import AreaTable
from normalize.lexicon.place_files import place_files, read_adjectives, read_words
from normalize.lexicon.place_forms import ALWAYS_WITH_STATE, Forms
from normalize.lexicon.place_index import GERMAN_SPEAKING, NO_ADJECTIVE, WORD, Match, TownIndex
from normalize.lexicon.place_spelling import Spelling
from normalize.resources import LEXICONS

_CACHE_SIZE = 8192
_CITY, _FEW_NAMESAKES = 100_000, 5  # a bare Neustadt is in doubt, though one is the largest
_VILLAGE = 10_000  # a smaller town overseas is seldom named without its state; an unlisted namesake may be meant
_MOST_PARTS = 8
_LONG_ADJECTIVE = 8  # Tübinger is frequent because of Tübingen; Hager is not because of Hagen
_CURATED, _CURATED_WORD = TownName(True, 0, False, False), TownName(True, 0, True, False)
_SEPARATORS = re.compile(r"[,()<>]")


class Gazetteer:
    """Towns and areas. The `places/*.tsv` of `folders` add to the shipped tables and win over them."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        spelling = self._spelling = Spelling(LEXICONS / "places" / "affixes.tsv")
        rising = [LEXICONS, *map(Path, folders)]
        self._key = spelling.key
        self._areas = AreaTable([*place_files(rising[::-1], "areas"), LEXICONS / "generated" / "areas.tsv"], spelling)
        self._index = TownIndex(LEXICONS / "generated" / "places.marisa", spelling)
        for number, folder in enumerate(rising):
            for path in place_files([folder], "towns"):
                self._index.add_table(path, user=number > 0)
        self._words = frozenset(read_words(place_files(rising, "words"), spelling))
        self._adjectives = dict(read_adjectives(place_files(rising, "adjectives"), spelling))
        self._find = lru_cache(_CACHE_SIZE)(self._index.find)
        self._curated = lru_cache(_CACHE_SIZE)(self._index.find_curated)
        self._form = lru_cache(_CACHE_SIZE)(Forms(spelling, self._areas, self._find).of)
        self._towns = lru_cache(_CACHE_SIZE)(self._towns_of_key)
        self.areas = lru_cache(_CACHE_SIZE)(self._areas.find)
        """The countries, states and regions of a name. A short code counts only in capitals or with a full stop."""
        self.area_name = self._areas.name
        """The RAK form of a country, or of one of its states, by their codes."""
        self.about = lru_cache(_CACHE_SIZE)(self._about)
        """What a name may mean, or None if no town has it. It spares the work of forming every namesake."""
        self._locate = lru_cache(_CACHE_SIZE)(self._locate_uncached)
        self._resolve = lru_cache(_CACHE_SIZE)(self._resolve_uncached)

    def towns(self, text: str) -> tuple[Place, ...]:
        """All towns of exactly that name, the likeliest venue of a congress first."""
        key = self._key(text)
        return self._towns(key) if self._index.has(key) else ()

    def _about(self, text: str) -> TownName | None:
        key = self._key(text)
        if self._index.is_curated(key):
            return _CURATED_WORD if key in self._words else _CURATED
        if not self._index.has(key):
            return None
        best = self._find(key)[0].place
        return TownName(best.curated, best.population, self.is_word(text), not best.curated and bool(self.areas(text)))

    def is_word(self, text: str) -> bool:
        """Whether a town's name is also an everyday word, a forename or a common surname."""
        key = self._key(text)
        if key in self._words:
            return True
        return not self._index.is_curated(key) and self._index.is_marked(WORD, key)

    def locate(self, town: str, areas: Sequence[str] = ()) -> Place:
        """The town, told from its namesakes by the areas that follow it. An unknown town is kept as typed."""
        return self._locate(town, tuple(areas))

    def resolve(self, text: str) -> Place:
        """One whole place statement, as it stands in a heading or a hint. Its RAK form resolves to itself."""
        return self._resolve(text)

    def from_adjective(self, text: str) -> Place | None:
        """The town of a German adjective such as Salzburger or Bad Sodener."""
        key = self._key(text)
        if key in self._adjectives:
            return self.resolve(self._adjectives[key]) if self._adjectives[key] else None
        for number, town_key in enumerate(town_keys(key)):
            for town in self._towns(town_key) if self._index.has(town_key) else ():
                is_curated = town.curated and self._index.is_curated(town_key)
                if is_curated and number == 0:
                    return town
                is_word = self._index.is_marked(NO_ADJECTIVE, key) and not (is_curated and len(key) >= _LONG_ADJECTIVE)
                if town.country in GERMAN_SPEAKING and not is_word:
                    return town if number == 0 or is_plausible(key, town) else None
        return None

    def _towns_of_key(self, key: str) -> tuple[Place, ...]:
        return tuple(dict.fromkeys(self._form(match.place) for match in self._find(key)))

    def _locate_uncached(self, town: str, areas: tuple[str, ...]) -> Place:
        if place := self._only_curated(town, areas):
            return place
        town = _tidy(town)
        areas = tuple(filter(None, map(_tidy, areas)))
        if place := self._known(town, areas):
            return place
        if _SEPARATORS.search(town):
            return self.resolve(", ".join((town, *areas)))
        return self._settled(self._unlisted(town, [area for area in areas if self.areas(area)]))

    def _only_curated(self, town: str, areas: tuple[str, ...]) -> Place | None:
        """The common case, without a look at lesser namesakes: one curated town fits its name and country."""
        key = self._key(town)
        if not (self._index.is_curated(key) and all(map(self._is_state_or_country, areas))):
            return None
        matches = self._within(self._curated(key), areas)
        is_longer_name = areas and self._index.is_curated(f"{key} {areas[0].lower()}")
        return matches[0].place if len(matches) == 1 and not is_longer_name else None

    def _resolve_uncached(self, text: str) -> Place:
        return self._settled(self._read(text))

    def _settled(self, place: Place) -> Place:
        """Read a form that no table holds again until it stays the same."""
        for _ in range(_MOST_PARTS):
            again = place if place.curated else self._read(place.rak)
            if again.rak == place.gnd and again.id != place.id:
                return again._replace(doubt=place.doubt or again.doubt)
            if again.rak == place.rak:
                break
            place = again
        return place

    def _read(self, text: str) -> Place:
        text = _tidy(text)
        town, *additions = [part for part in map(_tidy, _SEPARATORS.split(text)) if part] or [text]
        if place := self._by_form(text, town):
            return place
        if len(additions) > _MOST_PARTS:
            return Place(text, text, doubt="unknown")
        if additions and (place := self._known(" ".join((town, *additions)), ())):
            return self._with_addition(place, town, additions)
        place = self._known(town, additions)
        if place and all(self._is_implied(addition, place) for addition in additions):
            return place
        if not (place or additions):
            base, addition = self._spelling.split(town)
            place = self._known(base, [addition]) if addition else None
            if place and self._is_implied(addition, place):
                return place
            if place and self.areas(addition):
                return self._unlisted(base, [addition])._replace(gnd=text)
        return self._unlisted(town, additions)

    def _with_addition(self, place: Place, town: str, additions: Sequence[str]) -> Place:
        """§ 447: a cataloguer's river or region stays where a derived form lacks it."""
        if place.curated or place.country not in GERMAN_SPEAKING or len(additions) > 1:
            return place
        if self._is_state_or_country(additions[0]) or self._abbreviates(additions[0], place):
            return place
        return place._replace(rak=f"{town}, {additions[0]}", gnd=f"{town}, {additions[0]}")

    def _by_form(self, text: str, town: str) -> Place | None:
        """The town whose RAK or GND form is exactly this text, which has an addition."""
        if town == text:
            return None
        namesakes = self.towns(town) + self.towns(text) + self.towns(text.rpartition(", ")[0])
        fitting = [place for place in namesakes if text in (place.rak, place.gnd)]
        return max(fitting, key=lambda place: (place.rak == text, place.gnd == text), default=None)

    def _known(self, town: str, areas: Sequence[str]) -> Place | None:
        """The likeliest town of that name that the areas allow."""
        if areas and self._index.has(key := self._key(f"{town} {areas[0]}")):
            matches = self._within(self._find(key), areas[1:])
            if matches and (matches[0].place.curated or not self._is_state_or_country(areas[0])):
                return self._form(matches[0].place)
        matches = self._within(self._namesakes(town), areas)
        if not matches:
            return None
        for area in areas:
            if not self._is_state_or_country(area):
                matches = [match for match in matches if self._abbreviates(area, self._form(match.place))] or matches
        first = self._as_spelt(town, matches)
        place = self._form(first.place)
        rivals = (match for match in matches if first.is_rivalled_by(match))
        is_common = place.country in GERMAN_SPEAKING and "," in place.rak and first.place.population < _CITY
        is_common = is_common and sum(match.place.country == place.country for match in matches) > _FEW_NAMESAKES
        is_guess = not (areas or place.curated) and place.country in ALWAYS_WITH_STATE and place.population < _VILLAGE
        if is_guess:
            return place._replace(doubt="ambiguous")
        if first is matches[0] and (is_common or any(self._form(rival.place).id != place.id for rival in rivals)):
            return place._replace(doubt="ambiguous")
        return place

    def _namesakes(self, town: str) -> list[Match]:
        """The towns of that name or, for a spa that is listed without its title, of the name without it."""
        matches = self._find(self._key(town))
        if matches or (short := self._spelling.without_spa(town)) == town:
            return matches
        return [match for match in self._find(self._key(short)) if match.place.country in GERMAN_SPEAKING]

    def _as_spelt(self, town: str, matches: list[Match]) -> Match:
        """The first match, unless the name is to the letter the RAK form of another curated town."""
        return next((match for match in matches if match.place.curated and match.place.rak == town), matches[0])

    def _within(self, matches: list[Match], areas: Sequence[str]) -> list[Match]:
        for area in areas:
            if readings := self.areas(area):
                matches = [match for match in matches if self._areas.holds(readings, match.place)]
        return matches

    def _is_state_or_country(self, text: str) -> bool:
        return bool([area for area in self.areas(text) if area.kind != "region"])

    def _abbreviates(self, addition: str, place: Place) -> bool:
        """Whether the addition is the place's own, in full or cut short: Westf for `Münster, Westfalen`."""
        key = self._key(addition)
        owns = (*place.rak.split(", ")[1:], self._spelling.split(place.gnd)[1])
        return bool(key) and any(self._key(own).startswith(key) for own in owns)

    def _is_implied(self, addition: str, place: Place) -> bool:
        """Whether the addition says no more than the place's form does."""
        if self._is_state_or_country(addition) or self._abbreviates(addition, place):
            return True
        is_settled = place.country not in GERMAN_SPEAKING or (place.curated and "," not in place.rak)
        return is_settled and bool(self.areas(addition))

    def _unlisted(self, town: str, additions: Sequence[str]) -> Place:
        """A place in a form that no table holds: as typed, less its country, with its state as § 447 writes it."""
        area = self._narrowest(additions)
        kept = [addition for addition in additions if not self._is_state_or_country(addition)]
        namesakes = self._namesakes(town)
        possible = self._within(namesakes, additions)
        if area and ((area.region and area.country in ALWAYS_WITH_STATE) or (namesakes and not possible)):
            kept.append(area.name)
        text = ", ".join((town, *kept))
        if len(possible) == 1 and kept:
            return Place(text, text, *self._form(possible[0].place)[2:6])
        district = None if namesakes else self._district(town, text, additions)
        return district or Place(text, text, "", *(area[2:] if area else ("", "")), 0, False, "unknown")

    def _narrowest(self, additions: Sequence[str]) -> Area | None:
        """The first state or else country, in the reading that agrees with the other additions."""
        readings = [[area for area in self.areas(addition) if area.kind != "region"] for addition in additions]
        agreeing = [
            area
            for areas in readings
            for area in areas
            if all(any(area.country == other.country for other in others) for others in readings if others)
        ]
        areas = agreeing or [area for areas in readings for area in areas]
        return next((area for area in areas if area.kind == "state"), areas[0] if areas else None)

    def _district(self, name: str, text: str, additions: Sequence[str]) -> Place | None:
        """§ 443: a district stays joined to its town by a hyphen."""
        head = name
        while "-" in head[1:] and head.count("-") <= _MOST_PARTS:
            head = head.rpartition("-")[0]
            for _, _, town in self._within(self._find(self._key(head)), additions):
                if town.country in GERMAN_SPEAKING and name[len(head) + 1 :].lstrip()[:1].isupper():
                    district_id = f"{town.id}/{self._key(name[len(head) :])}"
                    return Place(text, text, district_id, town.country, town.region)
        return None


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())
