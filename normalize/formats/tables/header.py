"""Finding a table's header, and what its columns hold."""

import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from normalize.formats.entry import FormatError
from normalize.hints import HINT_NAMES
from normalize.text.fold import fold

SEARCH_ROWS = 30
"""How far down a header is looked for."""
WEAK = 1
_TERM_RANK = 3


class Header(NamedTuple):
    """The columns of a table."""

    titles: tuple[str, ...]
    """As they stand in the file."""
    keys: tuple[str, ...]
    """The row key of each: `name`, `id`, a hint's name, or else its title."""


def _plain(title: str) -> str:
    return re.sub(r"[\W_]+", "", fold(title)) or title.strip()


@cache
def _known() -> dict[str, tuple[str, int]]:
    known = {_plain(hint): (hint, 1) for hint in HINT_NAMES}
    lines = Path(__file__).with_name("headers.tsv").read_text("utf-8").splitlines()
    for key, rank, titles in [line.split("\t") for line in lines if not line.startswith("#")][1:]:
        known.update({_plain(title): (key, int(rank)) for title in titles.split("|")})
    return known


def header_score(cells: Sequence[str], column: str | None) -> int:
    """How much a row is like a header: 0 without a column of names, `WEAK` if all it has is a word like `Tagung`."""
    titles = [_plain(cell) for cell in cells]
    found = [_known()[title] for title in titles if title in _known()]
    score = sum(WEAK if claim == ("name", _TERM_RANK) else 2 for claim in found)
    if column is not None and not column.isdecimal():
        return score + 2 if _plain(column) in titles else 0
    if score == WEAK and any(cell.startswith(" ") for cell in cells):  # `Tagung, Wien`
        return 0
    return score if column is not None or any(key == "name" for key, _ in found) else 0


def find_header(rows: Sequence[Sequence[str]], column: str | None) -> int | None:
    """The index of the row that is most like a header. A title above it has fewer known or filled cells."""
    ranks, widest = [], 0
    for index, row in enumerate(rows[:SEARCH_ROWS]):
        score, filled = header_score(row, column), sum(map(bool, row))
        if score > WEAK or (score and filled > widest):
            ranks.append((score, filled, -index))
        widest = max(widest, filled)
    return -max(ranks)[2] if ranks else None


def remarks_on(above: int | None, column: str | None) -> tuple[str, ...]:
    """What a user should know of a table with so many rows above its header, or with none."""
    if above is None:
        return () if column else ("no header is known, so each row is read as a name",)
    rows = f"{above} rows above the header are" if above > 1 else "row above the header is"
    return (f"the {rows} not read",) if above else ()


def is_known(title: str) -> bool:
    """Whether a title says what its column holds."""
    return _plain(title) in _known()


def looks_like_hint(title: str) -> bool:
    """Whether a title, or a word in it, suggests that its column holds a hint."""
    words = (_plain(title), *re.findall(r"[^\W_]+", fold(title)))
    return any(word in _lookalikes() or _known().get(word, ("",))[0] in HINT_NAMES for word in words)


@cache
def _lookalikes() -> frozenset[str]:
    lines = Path(__file__).with_name("lookalikes.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return frozenset(word for _, words in rows for word in words.split("|"))


def is_known_as(title: str, key: str) -> bool:
    """Whether a title is the key itself, in whatever spelling."""
    return _plain(title) == _plain(key)


def read_header(titles: Sequence[str], column: str | None) -> Header:
    """Give each column its key."""
    claims: dict[str, list[tuple[int, int]]] = {}
    for index, title in enumerate(titles):
        key, rank = _known().get(_plain(title), ("", 0))
        if column is not None and (
            str(index + 1) == column or (not column.isdecimal() and _plain(title) == _plain(column))
        ):
            key, rank = "name", -(title == column)
        elif column is not None and key == "name":
            continue
        if key:
            claims.setdefault(key, []).append((rank, index))
    if "name" not in claims:
        raise no_name_column(titles, column)
    rivals = [index for rank, index in claims["name"] if rank == min(claims["name"])[0]]
    if len(rivals) > 1:
        listed = " and ".join(f"{titles[index]!r} (number {index + 1})" for index in rivals)
        raise FormatError(f"the columns {listed} could each hold the names; choose one with --column")
    chosen = {min(claimants)[1]: key for key, claimants in claims.items()}
    keys, taken = [], set(chosen.values())
    for index, title in enumerate(titles):
        key = chosen.get(index) or title.strip() or f"column {index + 1}"
        while index not in chosen and key in taken:
            key = f"{key} ({index + 1})"
        keys.append(key)
        taken.add(key)
    return Header(tuple(titles), tuple(keys))


def numbered_header(rows: Sequence[Sequence[str]], column: str | None) -> Header:
    """The header of a table that has none. The names are in its only column, or in the one with the given number."""
    titles = [f"column {number + 1}" for number in range(max(map(len, rows)))]
    filled = {index for row in rows for index, cell in enumerate(row) if cell.strip()}
    if column is None and len(filled) == 1 and not is_known("".join(rows[0])):
        return read_header([*titles[: filled.pop()], "name"], None)
    if column is None or not column.isdecimal():
        raise no_name_column(max(rows[:5], key=lambda row: sum(map(bool, row))), column)
    return read_header(titles, column)


def no_name_column(titles: Sequence[str], column: str | None) -> FormatError:
    """The error for a table whose names cannot be found."""
    listed = ", ".join(repr(title[:40]) for title in titles[:12])
    if column is not None:
        return FormatError(f"--column: there is no column {column!r} among {listed}")
    return FormatError(
        f"cannot tell which column holds the names among {listed}; give its header with --column "
        "(its number, if the table has no header), or read each whole line as a name with --from text"
    )
