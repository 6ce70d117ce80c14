"""An authority record, free of any format."""

import re
from typing import Literal, NamedTuple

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

    @property
    def details(self) -> tuple[object, ...]:
        """The parts that follow the name."""
        return self.qualifier, self.number, self.year, self.places

    def joined(self, separator: str) -> str:
        """The parts that follow the name, in one text."""
        parts = (self.qualifier, self.number and self.number.rstrip("."), self.year, "; ".join(self.places))
        return separator.join(filter(None, parts))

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
        name, place = (self.name, *self.units)[-1], "; ".join(self.places)
        parts = {"a": name, "g": self.qualifier, "n": self.number, "d": self.year, "c": place}
        if not any("$" in value for value in parts.values() if value):
            return "".join(f"${code}{value}" for code, value in parts.items() if value)
        details = " : ".join(filter(None, list(parts.values())[1:]))
        return f"{name} ({details})" if details else name


class Ids(NamedTuple):
    """A record's identifiers; each may be empty."""

    local: str = ""
    """MARC and MAB2 001, PICA+ 003@."""
    gnd: str = ""
    gkd: str = ""
    agency: str = ""
    """Who gave the local one: `DE-101`."""

    @property
    def best(self) -> str:
        """The most widely known one."""
        return self.gnd or self.gkd or self.local


class Link(NamedTuple):
    """A relation to another record."""

    relation: str
    """A GND code: `vorg` earlier name, `nach` later name, `obpa` part of, `adue` parent body, `vera` organiser."""
    heading: Heading
    ids: Ids = Ids()


class OldHeading(NamedTuple):
    """The heading in a predecessor of the GND, as field 913 keeps it."""

    text: str
    id: str = ""
    source: str = "gkd"
    indicator: str = "a"


class Authority(NamedTuple):
    """What the authority-record writers take, and the readers give."""

    heading: Heading
    ids: Ids = Ids()
    series: bool = False
    variants: tuple[Heading, ...] = ()
    links: tuple[Link, ...] = ()
    venues: tuple[str, ...] = ()
    """Every place in its GND form, for 551; the heading may name fewer."""
    old: tuple[OldHeading, ...] = ()
    status: Literal["", "deleted", "redirected"] = ""
    redirect: Ids = Ids()
    """The record that a redirected one leads to."""
    body_type: str = ""
    """A body's code in MAB2 066: `f` firm, `g` territorial body or its organ, `k` religious body."""
    countries: tuple[str, ...] = ()
    """A body's ISO 3166 codes, for MAB2 036a."""

    @property
    def entity_code(self) -> str:
        """The GND's code for what the record describes."""
        if self.heading.body:
            return "kio" if self.body_type == "g" else "kiz"
        return "vif" if self.series else "vie"


class TitleHeading(NamedTuple):
    """A congress heading in a title record."""

    field: int
    """The index of its field."""
    heading: Heading
    ids: Ids = Ids()
    """Of the authority record that it links to."""
    maybe_body: bool = False
