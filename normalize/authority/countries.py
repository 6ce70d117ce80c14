"""The GND's country codes."""

from collections.abc import Iterable
from functools import cache

from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS

_MOST_COUNTRIES = 3
_INTERNATIONAL = "XP"


@cache
def _codes() -> dict[tuple[str, str], str]:
    table = read_table(LEXICONS / "authority" / "countries.tsv", ("code", "country", "region"), 2)
    return {(country, region): code for _, (code, country, region) in table}


def area_code(country: str, region: str = "") -> str:
    """`XA-DE-BY` for a state that the GND tells apart, else `XA-IT`; empty for an unknown country."""
    return _codes().get((country, region)) or _codes().get((country, ""), "")


def together(codes: Iterable[str]) -> tuple[str, ...]:
    """The codes of one record: each known one once, or `XP` for more than three countries."""
    known = tuple(code for code in dict.fromkeys(codes) if code not in ("", "ZZ"))
    return (_INTERNATIONAL,) if len({code[:5] for code in known}) > _MOST_COUNTRIES else known
