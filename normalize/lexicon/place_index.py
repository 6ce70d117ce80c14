"""Finding towns by name, in the curated tables and in the index built from GeoNames."""

import mmap
from pathlib import Path
from typing import NamedTuple

import marisa_trie

from normalize.errors import LexiconError
from normalize.lexicon.place import Place
from normalize.lexicon.place_areas import check_country
from normalize.lexicon.place_spelling import Spelling
from normalize.lexicon.tables import read_table

COLUMNS = ("rak", "country", "gnd", "names", "region", "id")
GERMAN_SPEAKING = frozenset(("DE", "AT", "CH", "LI"))
CACHE_SIZE = 8192

# The index is a set of strings. A name is filed as `KEY tab MARK ID`, a town as `TOWN ID tab FIELDS`, an everyday
# word as `WORD KEY` and a word that is no town adjective as `NO_ADJECTIVE KEY`.
TOWN, WORD, NO_ADJECTIVE = "\x01", "\x02", "\x03"
OWN_NAME, OTHER_NAME = "=", "~"

# How far the population of a town counts when the name is only one of GeoNames' alternates.
_ALTERNATE_WEIGHT = 0.05
# What may begin one of the `names` of a curated town: a name that means it although another town bears it, and
# another form that the GND may have.
_USUAL_NAME, _GND_FORM = "!", "="
_USER, _USUAL, _CURATED, _PLAIN = 3, 2, 1, 0


class Match(NamedTuple):
    """A town found under a name. An uncurated place still has its GeoNames name for both forms."""

    tier: int
    weight: float
    place: Place
    is_own: bool = False
    """Whether GeoNames files it under its own name here."""
    is_usual: bool = False
    """Whether a table says that the name means this town, whichever other town bears it."""

    @property
    def is_listed(self) -> bool:
        """Whether a curated table gives it this name."""
        return self.tier > _PLAIN

    @property
    def is_users(self) -> bool:
        """Whether a user's table gives it this name."""
        return self.tier == _USER

    def is_rivalled_by(self, other: "Match") -> bool:
        """Whether a namesake that ranks lower is about as likely to be meant."""
        return self.tier == other.tier <= _CURATED and other.weight * 2 >= self.weight


class TownIndex:
    """All towns by the keys of their names."""

    def __init__(self, path: Path, spelling: Spelling) -> None:
        self._spelling = spelling
        self._trie = marisa_trie.Trie()
        try:
            with path.open("rb") as file:  # marisa's own mmap cannot open every path on Windows
                self._memory = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
            self._trie.map(self._memory)
        except (OSError, RuntimeError, ValueError) as error:
            raise LexiconError(f"{path}: the index of towns is missing or damaged") from error
        self._rows: list[tuple[int, Place]] = []
        self._by_key: dict[str, list[int]] = {}
        self._by_id: dict[str, int] = {}
        self._usual: set[tuple[str, int]] = set()
        self._gnd_forms: dict[str, int] = {}

    def add_table(self, path: Path, *, user: bool) -> None:
        """Add curated towns. A user's row replaces the forms of the town that it names."""
        for line, (rak, country, gnd, names, region, town_id) in read_table(path, COLUMNS):
            if country:
                check_country(path, line, country)
            rak, gnd = " ".join(rak.split()), " ".join((gnd or rak).split())
            marked = names.split("|") if _USUAL_NAME in names or _GND_FORM in names else []
            names = "|".join([name.lstrip(_USUAL_NAME + _GND_FORM) for name in marked]) if marked else names
            keys = self._keys(rak, gnd, names, country)
            town_id = town_id or self._identify(rak, gnd, country, region)
            tier = _USER if user else _CURATED if "," in rak else _USUAL
            row = (tier, Place(rak, gnd, town_id, country, region, curated=True))
            number = self._row_to_replace(row[1], keys) if user else None
            if number is None:
                number = len(self._rows)
                self._rows.append(row)
            self._rows[number] = row
            self._by_id.setdefault(town_id, number)
            for key in keys:
                self._by_key.setdefault(key, []).append(number)
            for name in marked:
                if name.startswith(_USUAL_NAME):
                    self._usual.add((self._spelling.key(name[1:]), number))
                elif name.startswith(_GND_FORM):
                    self._gnd_forms[name[1:]] = number

    def _keys(self, rak: str, gnd: str, names: str, country: str) -> set[str]:
        base, _, addition = rak.partition(", ")
        spellings = {rak, gnd, base, gnd.partition(", ")[0], *names.split("|")}
        if country in GERMAN_SPEAKING and gnd != base:
            short, long_addition = self._spelling.split(gnd)
            spellings.add(self._spelling.without_spa(gnd))
            if self._spelling.without_spa(short) == base:  # a bare Freiburg is not Fribourg
                spellings.add(short)
            if addition := long_addition or addition:
                spellings |= {f"{name} {end}" for name in (base, short) for end in (addition, addition[0])}
        return {key for name in spellings if name for key in self._spelling.keys(name) if key}

    def _identify(self, rak: str, gnd: str, country: str, region: str) -> str:
        """The id of the known town that a row without an id means, or a new one."""
        for name in (rak, gnd):
            for place in [match.place for match in self.find(self._spelling.key(name))]:
                if country in ("", place.country) and region in ("", place.region):
                    return place.id
        return f"{country}-{self._spelling.key(rak)}".lower().replace(" ", "-").lstrip("-")

    def _row_to_replace(self, place: Place, keys: set[str]) -> int | None:
        """The shipped row of this town and, if it has had several names, of this name."""
        numbers = {number for key in keys for number in self._by_key.get(key, ())}
        same = [number for number in numbers if self._rows[number][1].id == place.id]
        number = min(same, default=self._by_id.get(place.id))
        return None if number is None or self._rows[number][0] == _USER else number

    def is_curated(self, key: str) -> bool:
        """Whether a curated town is filed under the key."""
        return key in self._by_key

    def is_gnd_form(self, text: str, town_id: str) -> bool:
        """Whether the text is a further GND form of the town, and no user has settled on one."""
        number = self._gnd_forms.get(text)
        if number is None:
            return False
        tier, place = self._rows[number]
        return place.id == town_id and tier != _USER

    def is_marked(self, mark: str, key: str) -> bool:
        """Whether the index marks the key as a `WORD` or as `NO_ADJECTIVE`."""
        return mark + key in self._trie

    def find(self, key: str) -> list[Match]:
        """The towns filed under a key, the likeliest first."""
        entries = self._trie.keys(key + "\t") if key >= " " else []
        if not entries and key not in self._by_key:
            return []
        matches = {match.place.id: match for match in self.find_curated(key)}
        for entry in entries:
            is_own, town_id = entry[len(key) + 1] == OWN_NAME, entry[len(key) + 2 :]
            if town_id not in matches:
                place = self._curated(self._by_id[town_id]) if town_id in self._by_id else self._record(town_id)
                matches[town_id] = Match(_PLAIN, place.population * (1 if is_own else _ALTERNATE_WEIGHT), place, is_own)
        found = list(matches.values())
        if len(found) > 1:
            found.sort(key=lambda match: (-match.tier, -match.weight, match.place.id))
        return found

    def find_curated(self, key: str) -> list[Match]:
        """The towns that a curated table files under the key."""
        numbers = self._by_key.get(key, [])
        if len(numbers) == 1:
            return [self._listed(key, numbers[0])]
        matches: dict[str, Match] = {}
        for number in numbers:
            match = self._listed(key, number)
            matches.setdefault(match.place.id, match)
        return list(matches.values())

    def _listed(self, key: str, number: int) -> Match:
        place = self._curated(number)
        return Match(self._rows[number][0], place.population, place, False, (key, number) in self._usual)

    def _curated(self, number: int) -> Place:
        row = self._rows[number][1]
        _, population, _, country, region = self._fields(row.id)
        return Place(row.rak, row.gnd, row.id, row.country or country, row.region or region, int(population), True)

    def _record(self, town_id: str) -> Place:
        name, population, doubt, country, region = self._fields(town_id)
        return Place(name, name, town_id, country, region, int(population), False, doubt)

    def _fields(self, town_id: str) -> list[str]:
        """Name, population, doubt, country and region. A site that GeoNames lacks has none."""
        entries: list[str] = self._trie.keys(f"{TOWN}{town_id}\t")
        return entries[0].split("\t")[1:] if entries else ["", "0", "", "", ""]
