"""A user's decisions on pairs of rows: must-link and never-link."""

import os
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from normalize.authority.profile import as_handle
from normalize.errors import InputError
from normalize.formats.entry import FormatError, ReadOptions
from normalize.formats.reading import open_source

COLUMNS = ("left", "right", "decision")
_DECISIONS = {"same": True, "different": False}


class Pair(NamedTuple):
    """Two rows, each named by its id or else by its name."""

    left: str
    right: str
    is_same: bool
    position: str


def read_pairs(given: Iterable[Sequence[object]] | os.PathLike[str]) -> list[Pair]:
    """The decided pairs of a table, or of triples. A pair whose decision is empty is passed over."""
    if isinstance(given, str):
        raise TypeError("pairs must be a list of (left, right, decision), or a pathlib.Path")
    numbered = _table(given) if isinstance(given, os.PathLike) else ((f"pair {n}", c) for n, c in enumerate(given, 1))
    pairs = []
    for position, cells in numbered:
        if isinstance(cells, str) or len(cells) != len(COLUMNS):
            raise InputError(f"{position}: a pair needs {', '.join(COLUMNS)}")
        left, right, decision = ("" if cell is None else as_handle(str(cell)) for cell in cells)
        if not decision:
            continue
        if decision.lower() not in _DECISIONS:
            raise InputError(f"{position}: the decision must be same, different or empty, not {decision!r}")
        if not (left and right):
            raise InputError(f"{position}: left and right must each name a row")
        pairs.append(Pair(left, right, _DECISIONS[decision.lower()], position))
    return pairs


def _table(path: os.PathLike[str]) -> Iterator[tuple[str, Sequence[object]]]:
    name, wanted = os.fspath(path), f"it must be a table with the columns {', '.join(COLUMNS)}"
    try:
        with open(path, "rb") as file, open_source(file, name, ReadOptions(column=COLUMNS[0])) as source:
            for piece, entry in source.entries():
                position = f"{name}, {source.layout.position(piece)}"
                if entry.error:
                    raise InputError(f"{position}: {entry.error}")
                row = {key.strip().lower(): value for key, value in entry.mentions[0].row.items()}
                if not row.keys() >= set(COLUMNS[1:]):
                    raise InputError(f"{position}: {wanted}")
                yield position, (row["name"], row["right"], row["decision"])
    except FormatError as error:
        raise InputError(f"{name}: {wanted if '--column' in str(error) else error}") from None
