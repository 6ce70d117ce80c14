"""Countries, states and regions."""

from collections.abc import Iterable
from pathlib import Path

from normalize.lexicon.place import ALWAYS_WITH_STATE, Area, Place
from normalize.lexicon.place_spelling import Spelling
from normalize.lexicon.tables import bad_line, read_table

COLUMNS = ("name", "kind", "country", "region", "names")
_KINDS = ("country", "state", "region")
_ABBREVIATION = 4


def check_country(path: Path, line: int, code: str) -> None:
    """Raise `LexiconError` unless `code` has the shape of an ISO 3166-1 alpha-2 code."""
    if not (len(code) == 2 and code.isascii() and code.isalpha() and code.isupper()):
        raise bad_line(path, line, f"the country must be two capital letters, such as DE; found {code!r}")


class AreaTable:
    """The areas of some files, each of which wins over those after it."""

    def __init__(self, paths: Iterable[Path], spelling: Spelling) -> None:
        self._key = spelling.key
        self._keys = spelling.keys
        self._by_name: dict[str, tuple[Area, ...]] = {}
        self._by_code: dict[str, tuple[Area, ...]] = {}
        self._units: dict[tuple[str, str], Area] = {}
        self._countries: dict[Area, list[str]] = {}
        for path in paths:
            for line, (name, kind, country, region, names) in read_table(path, COLUMNS, 2):
                countries = country.split("|") if country else []
                if kind not in _KINDS:
                    raise bad_line(path, line, f"the kind must be one of {', '.join(_KINDS)}; found {kind!r}")
                for code in countries if kind == "region" else country.split("|"):
                    check_country(path, line, code)
                own = "" if kind == "region" and len(countries) != 1 else countries[0]
                self._add(Area(kind, name, own, region), countries, names)

    def _add(self, area: Area, countries: list[str], names: str) -> None:
        spellings = [area.name, *filter(None, names.split("|"))]
        if area.kind == "country" or (area.kind == "state" and area.region):
            area = self._units.setdefault((area.country, area.region), area)
        self._countries.setdefault(area, countries)
        for name in spellings:
            for key in self._keys(name):
                table = self._by_name
                if len(key) < 6 and _is_code(name, code := key.replace(" ", "")):
                    table, key = self._by_code, code
                known = table.get(key, ())
                if area not in known:
                    table[key] = (*known, area)

    def find(self, text: str) -> tuple[Area, ...]:
        """The areas of that name. A code counts only in capitals or with a full stop."""
        key = self._key(text)
        found = self._by_name.get(key, ())
        if len(key) < 6 and (text.isupper() or ("." in text and not text.islower())):
            return self._by_code.get(key.replace(" ", ""), ()) + found
        return found

    def holds(self, areas: Iterable[Area], place: Place) -> bool:
        """Whether the place may lie in one of the areas."""
        for area in areas:
            countries = self._countries[area]
            if (place.country in countries or not countries) and (
                area.region in ("", place.region) or not place.region or place.region in area.region.split("|")
            ):
                return True
        return False

    def is_rather_area(self, name: str, town: Place) -> bool:
        """Peru and Maine are not the villages of those names; Glarus is its canton's town, and Alta no Alberta."""
        areas = self._by_name.get(key := self._key(name), ())
        if not areas or (len(key) <= _ABBREVIATION and areas[0].kind == "state" and len(areas[0].name) > len(key)):
            return False
        is_overseas = town.country in ALWAYS_WITH_STATE
        return not any(area.country == town.country and (not is_overseas or self.holds([area], town)) for area in areas)

    def name(self, country: str, region: str = "") -> str:
        """The RAK form of a country or of one of its states; empty if it is not listed."""
        area = self._units.get((country, region))
        return area.name if area else ""


def _is_code(name: str, letters: str) -> bool:
    return len(letters) <= 3 and (name.isupper() or "." in name)
