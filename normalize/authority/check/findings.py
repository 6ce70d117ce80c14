"""What `check()` reports, and what it keeps of each record for the checks between records."""

from typing import NamedTuple


class Finding(NamedTuple):
    """A fault in a record. The attributes are the JSON keys."""

    id: str
    field: str
    code: str
    message: str
    position: str


class Fault(NamedTuple):
    """A finding that does not know its record yet."""

    field: str
    code: str
    message: str


class Form(NamedTuple):
    """A heading or reference, with the field that holds it."""

    field: str
    text: str


class Relation(NamedTuple):
    """A link to another record."""

    field: str
    kind: str
    """MAB2's indicator of fields 850 to 892, or `parent`."""
    text: str
    id: str


class Outline(NamedTuple):
    """A record's names and links, and the faults that it shows by itself."""

    position: str
    ids: tuple[str, ...]
    """The first is the one that findings name."""
    heading: Form
    faults: tuple[Fault, ...]
    references: tuple[Form, ...] = ()
    relations: tuple[Relation, ...] = ()
    places: tuple[str, ...] = ()
    """The places of its qualifier, as they stand there."""
    kind: str = ""
    """The code of field 066."""
    status: str = ""
    redirect: Form = Form("", "")

    @property
    def id(self) -> str:
        """Empty if the record has none."""
        return self.ids[0] if self.ids else ""
