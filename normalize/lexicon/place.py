"""What the gazetteer knows of a place."""

from typing import NamedTuple

ALWAYS_WITH_STATE = frozenset(("US", "CA", "AU"))
"""§ 447: the countries whose towns take their state or province even without a namesake."""


class Place(NamedTuple):
    """A town, or a site such as Dagstuhl that catalogues treat as one."""

    rak: str
    """The form for the qualifier: `Frankfurt, Main`, `Roma`, `Coral Gables, Fla.`."""
    gnd: str
    """The GND's form: `Frankfurt am Main`, `Rom`, `Coral Gables, Fla.`."""
    id: str = ""
    """The same for every name of one place; empty for an unknown place, which is kept as typed."""
    country: str = ""
    """ISO 3166-1 alpha-2."""
    region: str = ""
    """The code of its state or province."""
    population: int = 0
    curated: bool = False
    """Whether the forms come from the curated table."""
    doubt: str = ""
    """Empty, or why the reading is unsure: `unknown`, `ambiguous` (namesakes) or `form` (own-language form unsure)."""


class TownName(NamedTuple):
    """What speaks for and against taking a name for the likeliest of its towns."""

    curated: bool
    population: int
    """0 for a curated town."""
    is_word: bool
    """Whether it is also an everyday word, a forename or a common surname."""
    is_rather_area: bool
    """China and Texas are villages too; Singapore and Salzburg are towns first."""


class Area(NamedTuple):
    """A country, a state or province, or a region that is no Gebietskörperschaft (Bodensee, Middle East)."""

    kind: str
    """`country`, `state` or `region`."""
    name: str
    """The RAK form."""
    country: str = ""
    region: str = ""
