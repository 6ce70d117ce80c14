"""An authority record, free of any format."""

import re
from typing import Literal, NamedTuple

from normalize.catalogue.identifiers import Ids as Ids
from normalize.catalogue.identifiers import Number
from normalize.catalogue.record import Subfields

Status = Literal["", "deleted", "redirected", "split", "obsolete"]
"""`split`: a part of what it stood for now has another record. `obsolete`: it is kept, but must not be used."""

_BARRED = "!!!gesperrt!!!"
"""The GND puts this before the name of a record that is to be deleted."""
_IN_WORDS = re.compile(r"[^\W\dX]{2}")
_OWN_QUALIFIER = re.compile(r"[<‹]|\([^()]*\d{4}|, \d{4}(?:,|\Z)")


class Heading(NamedTuple):
    """A name with its parts in the GND's coding, and its RAK form. A reader gives what its record has."""

    name: str
    units: tuple[str, ...] = ()
    """Subordinate units: `Jahrestagung` under a society."""
    qualifier: str | None = None
    """What tells namesakes apart."""
    number: str | None = None
    year: str | None = None
    places: tuple[str, ...] = ()
    rak: str = ""
    code: str = ""
    """A variant's GND code: `abku` for an abbreviation."""
    body: bool = False
    """Whether it names a corporate body, not a congress."""
    non_sort: str = ""
    """The beginning of the name that does not count in filing."""
    script: str = ""
    """An ISO 15924 code: `Cyrl`."""
    language: str = ""
    remark: str = ""
    sections: tuple[str, ...] = ()
    """Subordinate units that follow number, year and place: `Sektion Donau` of a congress."""
    exact: Subfields = ()
    """All that follows the name, in PICA's codes, if the other attributes cannot tell which unit a part belongs to."""
    subdivisions: Subfields = ()
    """`$x` and `$z`, which narrow what the name means."""
    notes: Subfields = ()
    """Further remarks, the time of validity and the like, in PICA's codes."""
    territory: bool = False
    """Whether the body is a territory, which the GND holds as a place."""

    def marked(self, text: str) -> str:
        """The name or the RAK form, with the non-sort marks of MARC 21 and MAB2."""
        if not (self.non_sort and text.startswith(self.non_sort)):
            return text
        return f"\x98{self.non_sort}\x9c{text.removeprefix(self.non_sort)}"

    @property
    def details(self) -> tuple[object, ...]:
        """The parts that follow the name."""
        return self.qualifier, self.number, self.year, self.places

    def joined(self, separator: str) -> str:
        """The parts that follow the name, in one text."""
        parts = (self.qualifier, self.number and self.number.rstrip("."), self.year, "; ".join(self.places))
        return separator.join(filter(None, parts))

    @property
    def wording(self) -> tuple[object, ...]:
        """What tells it from another name in the GND."""
        return self.name, self.units, self.joined(" : "), self.sections, self.subdivisions

    @property
    def in_brackets(self) -> str:
        """Its parts as they are, in RAK's punctuation."""
        details = f" <{self.joined(', ')}>" if self.is_qualified else ""
        return " / ".join([" / ".join([self.name, *self.units]) + details, *self.sections])

    @property
    def label(self) -> str:
        """As the GND shows it: `Moorverein. Tagung (3. : 1976 : Wien)`."""
        levels, addition = [self.name, *self.units], self.qualifier
        if self.units and addition:
            levels[0], addition = f"{self.name} ({addition})", None
        details = " : ".join(filter(None, (addition, self.number, self.year, "; ".join(self.places))))
        name = ". ".join([*(level.removesuffix(".") for level in levels[:-1]), levels[-1]])
        return ". ".join([f"{name} ({details})" if details else name, *self.sections])

    @property
    def is_qualified(self) -> bool:
        """Whether any part follows the name."""
        return any(self.details)

    @property
    def is_parsed(self) -> bool:
        """False if the name still holds a qualifier, as when a whole heading was put into one subfield."""
        return self.is_qualified or bool(self.units) or not _OWN_QUALIFIER.search(self.name)

    @property
    def text(self) -> str:
        """The heading for `normalize()`: in RAK form, or else in subfield form. Of a subordinate one, the last unit."""
        if self.rak:
            return self.rak
        if not self.is_parsed:
            return self.name
        if self.sections:
            return self._replace(name=(self.name, *self.units)[-1], units=()).in_brackets
        name, place = (self.name, *self.units)[-1], "; ".join(self.places)
        parts = {"a": name, "g": self.qualifier, "n": self.number, "d": self.year, "c": place}
        if not any("$" in value for value in parts.values() if value):
            return "".join(f"${code}{value}" for code, value in parts.items() if value)
        details = " : ".join(filter(None, list(parts.values())[1:]))
        return f"{name} ({details})" if details else name


class Link(NamedTuple):
    """A relation to another record."""

    relation: str
    """A GND code: `vorg` earlier name, `nach` later name, `obpa` part of, `adue` parent body, `vera` organiser."""
    heading: Heading
    ids: Ids = Ids()
    indicator: str = ""
    """That of MAB2 850, which tells more relations apart than the GND's codes."""


class OldHeading(NamedTuple):
    """The heading in a predecessor of the GND, as field 913 keeps it."""

    text: str
    id: str = ""
    source: str = "gkd"
    indicator: str = "a"


class Period(NamedTuple):
    """A date, or the two ends of a span."""

    ends: tuple[str, ...]
    relation: str = "datv"
    is_approximate: bool = False
    notes: Subfields = ()
    """Remarks and the like, in PICA's codes."""

    @classmethod
    def read(cls, text: str, relation: str = "datv", notes: Subfields = ()) -> "Period":
        """From `1970`, `1972-1973`, `03.05.2018-05.05.2018` or `ca. 1970`."""
        is_approximate = bool(_IN_WORDS.search(text))
        ends = text.split("-") if text.count("-") == 1 and not is_approximate else [text]
        return cls(tuple(end.strip() for end in ends), relation, is_approximate, notes)

    @property
    def text(self) -> str:
        """As MARC writes it, which has no subfield for an approximate date."""
        text = "-".join(self.ends)
        return f"ca. {text}" if self.is_approximate and not _IN_WORDS.search(text) else text


class Upkeep(NamedTuple):
    """Who answers for a GND record, and how far it can be trusted. The defaults are those of a machine's record."""

    level: str = "7"
    creator: str = ""
    """The ISIL of the library that made it."""
    editor: str = ""
    """The ISIL of the editorial office."""
    language: str = "ger"
    rules: str = ""
    subject_rules: str = ""
    stocks: tuple[str, ...] = ("f",)
    """The parts of the GND that it belongs to: `f` descriptive and `s` subject cataloguing."""
    uses: tuple[str, ...] = ()
    fixed: str = ""
    """MARC's 008, with the date on which the record was made."""


class Authority(NamedTuple):
    """What the authority-record writers take, and the readers give."""

    heading: Heading
    ids: Ids = Ids()
    series: bool = False
    variants: tuple[Heading, ...] = ()
    links: tuple[Link, ...] = ()
    venues: tuple[Link, ...] = ()
    """Every place in its GND form, for 551; the heading may name fewer."""
    old: tuple[OldHeading, ...] = ()
    status: Status = ""
    redirect: Ids = Ids()
    """The record that a redirected one leads to."""
    body_type: str = ""
    """A body's code in MAB2 066: `f` firm, `g` territorial body or its organ, `k` religious body."""
    countries: tuple[str, ...] = ()
    """A body's ISO 3166 codes, for MAB2 036a."""
    areas: tuple[str, ...] = ()
    """The GND's country codes: `XA-DE-BY`."""
    dates: tuple[Period, ...] = ()
    former: tuple[Number, ...] = ()
    """The numbers that it had before, and those of the records that were merged into it."""
    upkeep: Upkeep = Upkeep()
    other_fields: tuple[str, ...] = ()
    """The fields, by their tags, and the subfields that were in the record, but have no place here."""
    origin: str = ""
    """The schema of the record that it is converted from."""
    doubts: tuple[str, ...] = ()
    """What the report says of a record that is written."""
    search_words: tuple[str, ...] = ()
    """For MAB2 895."""

    def as_read(self) -> "Authority":
        """With what the GND's records say in passing: their last GKD number, and a bar in the name."""
        numbers = [number for number in self.former if number.source == "gkd"]
        last = min(numbers, key=lambda number: (number.value != self.ids.gnd, number.remark != "zg"), default=None)
        read = self._replace(ids=self.ids._replace(gkd=self.ids.gkd or (last.value if last else "")))
        if not self.heading.name.lower().startswith(_BARRED):
            return read
        name = self.heading.name[len(_BARRED) :].strip()
        return read._replace(heading=self.heading._replace(name=name), status=self.status or "deleted")

    @property
    def former_numbers(self) -> tuple[Number, ...]:
        """For the GND, the GKD number is a former one too."""
        is_listed = not self.ids.gkd or any(number[:2] == ("gkd", self.ids.gkd) for number in self.former)
        return self.former if is_listed else (Number("gkd", self.ids.gkd), *self.former)

    @property
    def area_codes(self) -> tuple[str, ...]:
        """The GND demands one, and has `ZZ` for an unknown country."""
        return self.areas or ("ZZ",)

    @property
    def periods(self) -> tuple[Period, ...]:
        """The dates that the record gave, or else the years of the heading."""
        return self.dates or tuple(Period.read(span) for span in (self.heading.year or "").split(";") if span.strip())

    @property
    def gnd_variants(self) -> tuple[Heading, ...]:
        """Names that differ only in their RAK form are one name in the GND."""
        first: dict[tuple[object, ...], Heading] = {}
        for name in (self.heading, *self.variants):
            first.setdefault(name.wording, name)
        return tuple(first.values())[1:]

    @property
    def record_type(self) -> str:
        """The GND's letter for a place, a body or a congress."""
        return "g" if self.heading.territory else "b" if self.heading.body else "f"

    @property
    def entity_code(self) -> str:
        """The GND's code for what the record describes."""
        if self.heading.territory:
            return "gik"
        if self.heading.body:
            return "kio" if self.body_type == "g" else "kiz"
        return "vif" if self.series else "vie"


class TitleHeading(NamedTuple):
    """A congress heading in a field of a record."""

    field: int
    """The index of its field."""
    heading: Heading
    ids: Ids = Ids()
    """Of the authority record that it links to, or stands in."""
    maybe_body: bool = False
    is_rda: bool = False
    """Whether its record says that it follows RDA."""
