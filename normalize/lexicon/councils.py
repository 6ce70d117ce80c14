"""The closed list of ecumenical councils (§ 472)."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS
from normalize.text.fold import fold

_COLUMNS = ("word", "rak", "gnd", "number", "year", "place", "gnd_place")


class Council(NamedTuple):
    """One council's heading in both codings."""

    rak: str
    gnd: str
    number: str
    year: str
    place: str
    gnd_place: str


def read_councils(folders: Sequence[Path]) -> dict[str, list[Council]]:
    """The councils by each of their folded names; users' entries come first."""
    councils: dict[str, list[Council]] = {}
    for folder in (*reversed(folders), LEXICONS):
        if (path := folder / "common" / "councils.tsv").is_file():
            for _, (names, *cells) in read_table(path, _COLUMNS, required=3):
                council = Council(*cells)
                for name in {fold(name) for name in (*names.split("|"), council.rak, council.gnd)}:
                    councils.setdefault(name, []).append(council)
    return councils
