"""The numbers of authority records, and the ways in which they are written."""

import re
from collections.abc import Iterable
from typing import NamedTuple

AGENCIES = {"gnd": "DE-588", "pnd": "DE-588a", "gkd": "DE-588b", "swd": "DE-588c", "dma": "DE-101c"}
"""MARC's prefix for the numbers of the GND and its predecessors, by their name in PICA."""
DNB = "DE-101"
GND_URI = "https://d-nb.info/gnd/"

_FILES = {agency: name for name, agency in AGENCIES.items()}
_URI = re.compile(r"d-nb\.info/gnd/([\dX-]+)", re.IGNORECASE)
_PREFIXED = re.compile(rf"(?:\(([^)]*)\)|({'|'.join(AGENCIES)})/)? *(.*)", re.DOTALL)
_HYPHENATED = re.compile(r"([0-9]{1,8})-([0-9X])")


class Number(NamedTuple):
    """A number with the file that gave it."""

    source: str
    """`gnd`, `gkd` or another key of `AGENCIES`; else a library's code, or empty."""
    value: str
    remark: str = ""
    """`zg` marks the last number that was valid in a predecessor of the GND."""

    @classmethod
    def read(cls, text: str, remark: str = "") -> "Number":
        """From `(DE-588)2-4`, `gnd/2-4`, the GND's URI, or a bare number. Any other URI has no value."""
        if uri := _URI.search(text):
            return cls("gnd", uri[1].upper(), remark)
        match = _PREFIXED.match(text.strip())
        assert match is not None
        source = match[2] or _FILES.get(match[1], match[1]) or ""
        return cls(source, "" if "://" in text else match[3], remark)

    @property
    def prefixed(self) -> str:
        """As MARC writes it."""
        return f"({AGENCIES.get(self.source, self.source)}){self.value}" if self.source and self.value else self.value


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

    @property
    def idn(self) -> str:
        """The local one, if PICA can link by it: it is neither a foreign one nor an older GND or GKD number."""
        is_number = "-" in self.local and self.local in (self.gnd, self.gkd)
        is_foreign = (self.agency and not self.agency.startswith("DE-")) or self.agency in _FILES
        return "" if is_number or is_foreign else self.local


def read_ids(values: Iterable[str]) -> Ids:
    """Identifiers from values in any form that `Number.read` takes. Of several local ones, the DNB's wins."""
    found: dict[str, str] = {}
    for source, value, _ in map(Number.read, values):
        if value:
            found.setdefault(source, value)
    gnd, gkd = found.pop("gnd", ""), found.pop("gkd", "")
    source = DNB if DNB in found else next(iter(found), "")
    return Ids(found.get(source, ""), gnd, gkd, AGENCIES.get(source, source))


def stated_ids(text: str) -> Ids:
    """What the `id` of a row is. A bare one is a GND number only if it has a hyphen and the right check digit."""
    if match := _HYPHENATED.fullmatch(text):
        total = sum(weight * int(digit) for weight, digit in enumerate(reversed(match[1]), 2))
        if "0123456789X"[total % 11] == match[2]:
            return Ids(gnd=text)
    ids = read_ids([text])
    return ids if ids.gnd or ids.gkd else Ids(text)
