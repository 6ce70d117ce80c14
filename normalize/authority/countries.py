"""The GND's codes and names of countries."""

from collections.abc import Iterable
from functools import cache

from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS

_MOST_COUNTRIES = 3
_INTERNATIONAL = "XP"
_OF_THE_GKD = {"IK": _INTERNATIONAL, "DX": "XA-DXDE", "AA": "XA-AAAT"}
"""The GKD's codes that ISO 3166 lacks: international bodies, Germany until 1945 and Austria until 1918."""


@cache
def _codes() -> dict[tuple[str, str], str]:
    table = read_table(LEXICONS / "authority" / "countries.tsv", ("code", "country", "region"), 2)
    return {(country, region): code for _, (code, country, region) in table}


def area_code(country: str, region: str = "") -> str:
    """`XA-DE-BY` for a state that the GND tells apart, else `XA-IT`; empty for an unknown country."""
    return _codes().get((country, region)) or _codes().get((country, "")) or _OF_THE_GKD.get(country, "")


@cache
def _german_names() -> dict[str, str]:
    table = read_table(LEXICONS / "authority" / "german-countries.tsv", ("country", "name"), 2)
    return {country: name for _, (country, name) in table}


def german_name(country: str) -> str:
    """The name that the GND gives a country; empty for an unknown one."""
    return _german_names().get(country, "")


def together(codes: Iterable[str]) -> tuple[str, ...]:
    """The codes of one record: each known one once, or `XP` for more than three countries."""
    known = tuple(code for code in dict.fromkeys(codes) if code not in ("", "ZZ"))
    return (_INTERNATIONAL,) if len({code[:5] for code in known}) > _MOST_COUNTRIES else known
