"""Which of the towns under one key a typed name means."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from normalize.lexicon import place_likeness as fits
from normalize.lexicon.place import ALWAYS_WITH_STATE, Area, Place
from normalize.lexicon.place_areas import AreaTable
from normalize.lexicon.place_forms import Forms
from normalize.lexicon.place_index import CACHE_SIZE, GERMAN_SPEAKING, Match, TownIndex
from normalize.lexicon.place_spelling import Spelling

_FEW_NAMESAKES = 5  # a bare Neustadt is in doubt, though one is the largest
_TOWN = 3_000
_BRITISH_CITY, _FAR_SMALLER = 45_000, 12
_VILLAGE = 10_000  # a smaller town overseas is seldom named without its state; an unlisted namesake may be meant


class Namesakes:
    """Chooses a town by the spelling of its name, by the areas that follow it, and by its standing."""

    def __init__(self, index: TownIndex, table: AreaTable, spelling: Spelling) -> None:
        self._index, self._table, self._spelling = index, table, spelling
        self.key: Callable[[str], str] = lru_cache(CACHE_SIZE)(spelling.key)
        self.areas: Callable[[str], tuple[Area, ...]] = lru_cache(CACHE_SIZE)(table.find)
        self.find: Callable[[str], list[Match]] = lru_cache(CACHE_SIZE)(index.find)
        self.form: Callable[[Place], Place] = lru_cache(CACHE_SIZE)(Forms(spelling, table, self.ranked).of)
        self._curated: Callable[[str], list[Match]] = lru_cache(CACHE_SIZE)(index.find_curated)

    def ranked(self, name: str) -> list[Match]:
        """The towns of a name; first the one that it means by itself."""
        matches = self.find(self.key(name))
        if len(matches) < 2 or (first := self._meant(name, matches, False)) is matches[0]:
            return matches
        return [first, *(match for match in matches if match is not first)]

    def only_curated(self, town: str, areas: Sequence[str]) -> Place | None:
        """The common case, without a look at lesser namesakes: one curated town fits its name and country."""
        key = self.key(town)
        if not self._index.is_curated(key):
            return None
        matches = self._curated(key)
        for area in areas:
            readings = self.areas(area)
            if not (readings and (readings[0].kind != "region" or self.is_state_or_country(area))):
                return None
            matches = [match for match in matches if self._table.holds(readings, match.place)]
        if len(matches) == 1 and not areas and matches[0].place.country in ALWAYS_WITH_STATE:
            return None
        if len(matches) != 1 or (areas and self._index.is_curated(f"{key} {self.key(areas[0])}")):
            return None
        place = matches[0].place
        is_plain = place.rak.startswith(town) or (areas and town.isascii() and place.country not in GERMAN_SPEAKING)
        return place if is_plain else None

    def known(self, town: str, areas: Sequence[str]) -> Place | None:
        """The likeliest town of that name that the areas allow."""
        if areas and (matches := self.find(self.key(name := f"{town} {areas[0]}"))):
            matches = self.within(matches, areas[1:])
            if matches and (matches[0].place.curated or not self.is_state_or_country(areas[0])):
                match = self._meant(name, matches, True)
                if fits.likeness(name, match, self._spelling) not in (fits.ALTERNATE, fits.MARKED):
                    return self.form(match.place)
        matches = self.within(self.of(town), areas)
        if not matches:
            return None
        for area in areas:
            if not self.is_state_or_country(area):
                matches = [match for match in matches if self.abbreviates(area, self.form(match.place))] or matches
        first = self._meant(town, matches, bool(areas))
        if not (areas or first.place.curated) and self._table.is_rather_area(town, first.place):
            own = (match for match in matches if not self._table.is_rather_area(town, match.place))
            return next((self.form(match.place) for match in own), Place(town, town, doubt="unknown"))
        if len(matches) > 1 and len(areas) == 1 and self._may_mean_another(areas[0], first, matches):
            return Place(f"{town}, {areas[0]}", f"{town}, {areas[0]}", doubt="ambiguous")
        place = self._as_spelt(town, first, any(self.areas(area) for area in areas))
        is_unsure = place.doubt != "form" and self._is_ambiguous(town, first, matches, bool(areas))
        return place._replace(doubt="ambiguous") if is_unsure else place

    def of(self, town: str) -> list[Match]:
        """The towns of that name or, for a spa that is listed without its title, the only town of the rest."""
        matches = self.find(self.key(town))
        if matches or (short := self._spelling.without_spa(town)) == town:
            return matches
        matches = [match for match in self.find(self.key(short)) if match.place.country in GERMAN_SPEAKING]
        return matches if len(matches) == 1 and not matches[0].place.curated else []

    def within(self, matches: list[Match], areas: Sequence[str]) -> list[Match]:
        """The towns that may lie in all of the areas."""
        for area in areas:
            if readings := self.areas(area):
                matches = [match for match in matches if self._table.holds(readings, match.place)]
        return matches

    def is_state_or_country(self, text: str) -> bool:
        """Whether the text names a Gebietskörperschaft."""
        return bool([area for area in self.areas(text) if area.kind != "region"])

    def abbreviates(self, addition: str, place: Place) -> bool:
        """Whether the addition is the place's own, in full or cut short: Westf for `Münster, Westfalen`."""
        key = self.key(addition)
        owns = [self.key(own) for own in (*place.rak.split(", ")[1:], self._spelling.split(place.gnd)[1])]
        if "." not in addition and self.areas(addition):  # Rheinland is not short for Rheinland-Pfalz
            return key in owns
        return bool(key) and any(own.startswith(key) for own in owns)

    def _meant(self, town: str, matches: list[Match], is_located: bool) -> Match:
        """The first match, unless the name is only like that town's and is another's own."""
        first = matches[0]
        if len(matches) == 1:
            return first
        for match in matches:
            is_form = match.place.curated and match.place.rak == town
            if is_form and (match is first or not first.is_usual):
                return match
        fit = fits.likeness(town, first, self._spelling)
        if fit == fits.SAME and not self._differs_in_writing(town, first):
            return first
        others = [match for match in matches[1:] if fits.displaces(match, first, fit, is_located)]
        for match in others:
            if fits.bears_name(town, match, self._spelling):
                return match
        if fit in (fits.ALTERNATE, fits.MARKED):
            return next((match for match in others if match.is_own), first)
        return first

    def _differs_in_writing(self, town: str, match: Match) -> bool:
        """Sankt Alban and Saint-Alban share a key, and so do Saint-Louis and `St. Louis, Mo.`."""
        place = match.place
        if place.curated:
            return "-" in town and "-" not in place.rak and place.country in ALWAYS_WITH_STATE
        return town != place.gnd and not town.isalpha() and self.key(town) == self.key(place.gnd)

    def _may_mean_another(self, area: str, first: Match, matches: list[Match]) -> bool:
        """`Hamm (Eifel)`: a region is added to tell a village from the well-known town, which needs none."""
        place = first.place
        if not (place.curated and place.country in GERMAN_SPEAKING) or "," in place.rak:
            return False
        is_region = bool(self.areas(area)) and not self.is_state_or_country(area)
        return is_region and any(match.is_own and match.place.country == place.country for match in matches[1:])

    def _as_spelt(self, town: str, match: Match, is_located: bool) -> Place:
        """The town's forms if the spelling surely means it. Else the name stays as typed, and is flagged."""
        place, fit = self.form(match.place), fits.likeness(town, match, self._spelling)
        if fit not in (fits.UNMARKED, fits.MARKED, fits.ALTERNATE):
            return place
        is_confirmed = is_located and place.country not in GERMAN_SPEAKING  # there, many villages are unlisted
        is_large = place.curated or place.population >= fits.KNOWN_WITHOUT_ACCENTS
        is_exonym = fit == fits.ALTERNATE and place.population >= fits.CITY and place.country not in GERMAN_SPEAKING
        if is_confirmed or is_exonym or (fit == fits.UNMARKED and is_large):
            return place
        is_district = "-" in town and town.endswith(f"-{place.rak.partition(',')[0]}")  # § 443: Hamburg-Harburg
        return place._replace(rak=town, gnd=town, curated=False, doubt="" if is_district else "form")

    def _is_ambiguous(self, town: str, first: Match, matches: list[Match], is_located: bool) -> bool:
        place, likeliest = self.form(first.place), matches[0]
        lacks_state = not (is_located or place.curated) and place.country in ALWAYS_WITH_STATE
        if lacks_state and place.population < (fits.CITY if len(matches) > 1 else _VILLAGE):
            return True
        if len(matches) == 1:
            return False
        if not is_located and place.country in ALWAYS_WITH_STATE and self._has_british_namesake(town, place, matches):
            return True
        if first is not likeliest:
            return not (place.curated and place.rak == town) and self._is_contested(town, first, matches)
        has_addition = place.country in GERMAN_SPEAKING and "," in place.rak and first.place.population < fits.CITY
        if has_addition and sum(match.place.country == place.country for match in matches) > _FEW_NAMESAKES:
            return True
        if first.is_listed and fits.likeness(town, first, self._spelling) == fits.GND_FORM:
            homes = (match for match in matches[1:] if match.place.country in GERMAN_SPEAKING and match.weight >= _TOWN)
            if any(fits.bears_name(town, match, self._spelling) for match in homes):
                return True
        return self._is_rivalled(town, first, matches)

    def _has_british_namesake(self, town: str, place: Place, matches: list[Match]) -> bool:
        """British title pages name Lincoln or Perth without a country."""
        return (
            any(
                match.place.country == "GB"
                and match.place.population >= min(place.population / _FAR_SMALLER, _BRITISH_CITY)
                and match.place.population >= _VILLAGE
                and fits.bears_name(town, match, self._spelling)
                for match in matches
            )
            and not matches[0].is_usual
        )

    def _is_contested(self, town: str, first: Match, matches: list[Match]) -> bool:
        """Whether a town that won by its spelling has passed over a far better known one, or has a rival."""
        other = matches[0]
        if other.is_listed or self._is_rivalled(town, first, matches):
            return True
        is_alternate = fits.likeness(town, other, self._spelling) == fits.ALTERNATE
        return not is_alternate and other.place.population > first.place.population * fits.FAR_LARGER

    def _is_rivalled(self, town: str, first: Match, matches: list[Match]) -> bool:
        """Whether a namesake of like standing fits the spelling as well."""
        own_id = self.form(first.place).id
        rivals = [match for match in matches if match is not first and first.is_rivalled_by(match)]
        if rivals and fits.bears_name(town, first, self._spelling):
            close = (fits.SAME, fits.LISTED, fits.GND_FORM)
            rivals = [match for match in rivals if fits.likeness(town, match, self._spelling) in close]
        return any(self.form(rival.place).id != own_id for rival in rivals)
