"""From a whole place statement, with its rivers, states and countries, to its RAK and GND forms."""

import re
import unicodedata
from collections.abc import Sequence

from normalize.lexicon.place import ALWAYS_WITH_STATE, Area, Place
from normalize.lexicon.place_index import GERMAN_SPEAKING, TownIndex
from normalize.lexicon.place_likeness import ALTERNATE, MARKED, likeness
from normalize.lexicon.place_namesakes import Namesakes
from normalize.lexicon.place_spelling import Spelling

_MOST_PARTS = 8
_LONGEST_AREA = 3
_SEPARATORS = re.compile(r"[,()<>]")
_BETWEEN_PARTS = re.compile(r" [-–/] | |/")
_LAST_PART = re.compile(r"(?:, ?| ?[(<])([^,()<>]+)[)>]?$")


class Statements:
    """Reads place statements."""

    def __init__(self, index: TownIndex, towns: Namesakes, spelling: Spelling) -> None:
        self._index, self._towns, self._spelling, self._key = index, towns, spelling, towns.key

    def locate(self, town: str, *areas: str) -> Place:
        """A town with the areas that follow it on a page."""
        if place := self._towns.only_curated(town, areas):
            return place._replace(gnd=town) if self._index.is_gnd_form(town, place.id) else place
        town = _tidy(town)
        areas = tuple(filter(None, map(_tidy, areas)))
        text = ", ".join((town, *areas))
        place = self._towns.known(town, areas)
        if not place and _SEPARATORS.search(town):
            return self.resolve(text)
        if not place:
            return self._settled(self._unlisted(town, [area for area in areas if self._towns.areas(area)]))
        rivers = [area for area in areas if not self._towns.is_state_or_country(area)]
        rivers = rivers if place.country in GERMAN_SPEAKING and not place.curated else []
        return self._with_gnd(place, [", ".join((town, *rivers)), ", ".join((town, *place.rak.split(", ")[1:])), text])

    def resolve(self, text: str) -> Place:
        """A statement as it stands in a heading or a hint."""
        text = _tidy(text)
        place = self._settled(self._read(text))
        if place.gnd == text:
            return place
        return self._with_gnd(place, [self._without_country(text), text])

    def take_apart(self, text: str) -> list[str]:
        """A known town and the states or countries that it lies in, with no comma between them: `Vienna Austria`."""
        words = _BETWEEN_PARTS.split(text)
        town, hyphen, country = text.rpartition("-")
        if hyphen and len(words) == 1 and self._is_country(country):
            words = [town, country]
        areas: list[str] = []
        while 1 < len(words) <= _MOST_PARTS and len(areas) < 2:
            ends = (" ".join(words[cut:]) for cut in range(max(len(words) - _LONGEST_AREA, 1), len(words)))
            area = next((end for end in map(self._as_area, ends) if end), "")
            if not area:
                break
            areas.insert(0, area)
            words = words[: -area.count(" ") - 1]
            if self._towns.within(self._towns.of(town := " ".join(words)), areas):
                return [town, *areas]
        return []

    def _as_area(self, text: str) -> str:
        """The text as a state or country, or nothing. Some databases write the codes of countries as `Uk`."""
        if self._towns.is_state_or_country(text):
            return text
        return text.upper() if text.istitle() and len(text) < 4 and self._is_country(text.upper()) else ""

    def _is_country(self, text: str) -> bool:
        areas = self._towns.areas(text)
        return bool(areas) and areas[0].kind == "country"

    def _without_country(self, text: str) -> str:
        if not _SEPARATORS.search(text) and (parts := self.take_apart(text)):
            return ", ".join([parts[0], *(part for part in parts[1:] if not self._is_country(part))])
        last = _LAST_PART.search(text)
        return text[: last.start()] if last and last.start() and self._is_country(last[1]) else text

    def _with_gnd(self, place: Place, typed: list[str]) -> Place:
        """Without a curated form, the GND form is the first of the `typed` forms that still means this place."""
        text = typed[0]
        name = _SEPARATORS.split(text)[0].strip()
        if place.curated and not self._says_more(text, place):
            return place._replace(gnd=text) if self._index.is_gnd_form(text, place.id) else place
        if text == place.gnd or (place.id and (text.islower() or text.isupper())):
            return place
        state = place.rak.rpartition(", ")[2] if place.country in ALWAYS_WITH_STATE and "," in place.rak else ""
        if state and (not place.doubt or self._key(typed[-1]) != self._key(name)):
            typed = [f"{name}, {state}"] if self._key(name) in self._spelling.keys(place.rak.partition(",")[0]) else []
        for form in dict.fromkeys(typed):
            if form == place.gnd:
                break
            is_one_name = not _SEPARATORS.search(form)
            again = (self._towns.known(form, ()) if is_one_name else None) or self._settled(self._read(form))
            if again.id == place.id and (place.id or again.rak == place.rak):
                return place._replace(gnd=form)
        return place

    def _says_more(self, text: str, place: Place) -> bool:
        """Whether a German town is typed with a region in brackets that its curated forms do not know."""
        if not text.endswith(")") or place.country not in GERMAN_SPEAKING or place.rak != place.gnd:
            return False
        addition = self._spelling.split(text)[1]
        return not (self._index.is_curated(self._key(text)) or self._towns.is_state_or_country(addition))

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
        place = self._towns.known(" ".join((town, *additions)), ()) if additions else None
        if place and place.id and not (place.doubt == "form" and place.rak.startswith(f"{town} {additions[0]}")):
            return self._with_addition(place, town, additions)
        place = self._towns.known(town, additions)
        if place and all(self._is_implied(addition, place) for addition in additions):
            return self._with_region(place, town, additions)
        if not (place or additions):
            base, addition = self._spelling.split(town)
            place = self._towns.known(base, [addition]) if addition else None
            if place and self._is_implied(addition, place):
                return place
            if place and self._towns.areas(addition):
                return self._unlisted(base, [addition])._replace(gnd=text)
            if parts := self.take_apart(town):
                return self._read(", ".join(parts))
        return self._unlisted(town, additions)

    def _with_addition(self, place: Place, town: str, additions: Sequence[str]) -> Place:
        """§ 447: a cataloguer's river or region stays where a derived form lacks it."""
        if place.curated or place.country not in GERMAN_SPEAKING or len(additions) > 1:
            return place
        if self._towns.is_state_or_country(additions[0]) or self._towns.abbreviates(additions[0], place):
            return place
        return place._replace(rak=f"{town}, {additions[0]}", gnd=f"{town}, {additions[0]}")

    def _with_region(self, place: Place, town: str, additions: Sequence[str]) -> Place:
        """A name that stays as typed keeps what tells it from its namesakes."""
        if not additions or place.doubt != "form" or place.rak != town:
            return place
        text = ", ".join((town, *(each for each in additions if not self._is_country(each))))
        return place._replace(rak=text, gnd=text)

    def _by_form(self, text: str, town: str) -> Place | None:
        """The town whose RAK or GND form is exactly this text, which has an addition."""
        if town == text:
            return None
        rest, _, last = text.rpartition(", ")
        areas = [last] if self._towns.is_state_or_country(last) else []
        fitting = []
        for key in dict.fromkeys(map(self._key, (town, text, rest))):
            matches = self._towns.find(key)
            near = self._towns.within(matches, areas)  # forming every namesake would take long
            places = [self._towns.form(match.place) for match in matches if match.place.curated or match in near]
            fitting += [place for place in places if text in (place.rak, place.gnd)]
        return max(fitting, key=lambda place: (place.rak == text, place.gnd == text), default=None)

    def _is_implied(self, addition: str, place: Place) -> bool:
        """Whether the addition says no more than the place's form does."""
        if self._towns.is_state_or_country(addition) or self._towns.abbreviates(addition, place):
            return True
        is_settled = place.country not in GERMAN_SPEAKING or (place.curated and "," not in place.rak)
        return is_settled and bool(self._towns.areas(addition))

    def _unlisted(self, town: str, additions: Sequence[str]) -> Place:
        """A place in a form that no table holds: as typed, less its country, with its state as § 447 writes it."""
        area = self._narrowest(additions)
        kept = [addition for addition in additions if not self._towns.is_state_or_country(addition)]
        namesakes = self._towns.of(town)
        possible = self._towns.within(namesakes, additions)
        if area and ((area.region and area.country in ALWAYS_WITH_STATE) or (namesakes and not possible)):
            kept.append(area.name)
        text = ", ".join((town, *kept))
        if len(possible) == 1 and kept and likeness(town, possible[0], self._spelling) not in (ALTERNATE, MARKED):
            return Place(text, text, *self._towns.form(possible[0].place)[2:6])
        district = None if namesakes else self._district(town, text, additions)
        return district or Place(text, text, "", *(area[2:] if area else ("", "")), 0, False, "unknown")

    def _narrowest(self, additions: Sequence[str]) -> Area | None:
        """The first state or else country, in the reading that agrees with the other additions."""
        readings = [[area for area in self._towns.areas(addition) if area.kind != "region"] for addition in additions]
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
            for match in self._towns.within(self._towns.find(self._key(head)), additions):
                town = match.place
                if town.country in GERMAN_SPEAKING and name[len(head) + 1 :].lstrip()[:1].isupper():
                    district_id = f"{town.id}/{self._key(name[len(head) :])}"
                    return Place(text, text, district_id, town.country, town.region)
        return None


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())
