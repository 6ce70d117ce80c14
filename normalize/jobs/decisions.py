"""A cataloguer's decisions: the corrections and pairs that the HTML report downloads, and lists of pairs."""

import csv
import io
import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from normalize.authority.dedupe.nodes import Pair
from normalize.catalogue.headings import Heading
from normalize.engine import FilePath
from normalize.errors import InputError
from normalize.formats.advice import without_options
from normalize.formats.entry import Entry, FormatError, Layout, ReadOptions
from normalize.formats.reading import open_source
from normalize.formats.tables.delimited import guard
from normalize.hints import HINT_NAMES, checked_name, plain, read_hints
from normalize.result import Review
from normalize.rows import NO_RECORD, CorrectedRow, as_handle, handle

KEY = ("row", "record", "text")
"""What names a row: its id, or else its name and hints. Among rows that share these, its record and its text."""
_PAIRS = {"same_as": True, "different_from": False}
MATCH = "match"
"""The column that names a row's record in the authority file."""
_PREFERRED = "preferred"
COLUMNS = (*KEY, "checked", "name", *HINT_NAMES, *_PAIRS, MATCH, _PREFERRED)
PAIR_COLUMNS = ("left", "right", "decision")
_DECISIONS = {"same": True, "different": False}
_STATED = ("number", "year", "place", "organiser")
_WANTED = "it must be a table with the column row, as the HTML report downloads it"


class Correction(NamedTuple):
    """What one line says about a row."""

    position: str
    record: str
    text: str
    values: dict[str, str]
    is_checked: bool

    def still_open(self, doubts: list[Review]) -> list[Review]:
        """A checked row is no longer in doubt, and a cataloguer who corrects one knows that the text differs."""
        if self.is_checked:
            return [doubt for doubt in doubts if doubt.code == "record_unknown"]  # a doubt about the decision itself
        return [doubt for doubt in doubts if doubt.code != "hint_differs"]

    def apply(self, row: Mapping[str, Any]) -> CorrectedRow:
        """The row with the hints."""
        return corrected(row, self.values)


def corrected(row: Mapping[str, Any], values: Mapping[str, str]) -> CorrectedRow:
    """A row with hints. A new `name` is kept as a heading's is, and its parts take the place of the row's."""
    changed = CorrectedRow(row)
    changed.given, changed.correction = row, values
    if values.get("name"):
        for key in _STATED:
            changed.pop(key, None)
        values = {**values, "name": Heading(values["name"]).text}
    changed.update({key: value for key, value in values.items() if key not in (MATCH, _PREFERRED)})
    return changed


class Decisions:
    """The lines of a decisions file. Raises `InputError`, naming the line, if one cannot be read."""

    def __init__(self, path: Path) -> None:
        self.lines: list[dict[str, str]] = []
        """The filled cells of each line, so that the next report can carry them on."""
        self.pairs: list[Pair] = []
        self._corrections: defaultdict[str, list[Correction]] = defaultdict(list)
        self._unknown: dict[str, str] = {}
        for position, line in _lines(path):
            self._unknown |= {key: position for key in line if key not in COLUMNS and key not in self._unknown}
            try:
                self._add(position, {key: cell for key, cell in line.items() if key in COLUMNS})
            except InputError as error:
                raise InputError(f"{position}: {error}") from None

    def _add(self, position: str, line: dict[str, str]) -> None:
        row, record, text = (as_handle(line.get(key, "")) for key in KEY)
        values, is_checked = read_line(line)
        self.lines.append(line | {key: value for key, value in zip(KEY, (row, record, text), strict=True) if value})
        self.pairs += [Pair(row, as_handle(line[key]), same, position) for key, same in _PAIRS.items() if key in line]
        if values or is_checked:
            if rival := next((one for one in self._corrections[row] if one[1:3] == (record, text)), None):
                raise InputError(f"the row {row!r} is corrected twice; see {rival.position}")
            self._corrections[row].append(Correction(position, record, text, values, is_checked))

    def find(self, row: Mapping[str, Any]) -> Correction | None:
        """The correction of a row. One that names its record or text goes before one that does not."""
        if not (named := self._corrections.get(handle(row))):
            return None
        _, record, text = key_of(row)
        fitting = [one for one in named if one.record in ("", record) and one.text in ("", text)]
        return max(fitting, key=lambda one: (bool(one.record), bool(one.text)), default=None)

    def passed_over(self, used: set[str]) -> list[str]:
        """A warning for each unknown column, and for each correction whose position is not among the `used`."""
        unused = [one.position for named in self._corrections.values() for one in named if one.position not in used]
        columns = [f"{position}: the unknown column {key!r} is passed over" for key, position in self._unknown.items()]
        return columns + [f"{position}: passed over, because no row of the input fits it" for position in unused]


def read_line(line: Mapping[str, str]) -> tuple[dict[str, str], bool]:
    """What a line changes in its row, and whether the row is checked. Raises `InputError` if it cannot be read."""
    if not as_handle(line.get("row", "")):
        raise InputError("the column row is empty; it holds the id of a row, or else its name")
    values = {key: line[key] for key in ("name", *HINT_NAMES) if key in line}
    read_hints(values)
    if record_id := as_handle(line.get(MATCH, "")):
        values[MATCH] = NO_RECORD if record_id.lower() == NO_RECORD else record_id
    checked_name(values.get("name", ""))
    if _is_yes(line, _PREFERRED):
        values[_PREFERRED] = "yes"
    return values, _is_yes(line, "checked")


def _is_yes(line: Mapping[str, str], column: str) -> bool:
    try:
        return bool(read_hints({"series": line.get(column)}).series)
    except InputError:
        raise InputError(f"{column} must be yes, no or empty, not {line[column][:40]!r}") from None


def subject_of(line: Mapping[str, str]) -> list[str]:
    """What a line of one decision is about: its two rows, or else the cells of `KEY`."""
    other = next((line[key] for key in _PAIRS if key in line), None)
    return [line.get(key, "") for key in KEY] if other is None else sorted([line.get("row", ""), other])


def as_file(lines: Iterable[Mapping[str, str]]) -> bytes:
    """The decisions file of these lines, which Excel too opens as UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *([guard(line.get(key, "")) for key in COLUMNS] for line in lines)])
    return text.getvalue().encode("utf-8-sig", "backslashreplace")


def key_of(row: Mapping[str, Any]) -> tuple[str, str, str]:
    """The cells of `KEY` for a row, as it was before any correction."""
    given = row.given if isinstance(row, CorrectedRow) else row
    record, text = (as_handle("" if given.get(key) is None else str(given[key])) for key in ("record", "name"))
    return handle(given), record, text


@contextmanager
def _table(path: os.PathLike[str], column: str, wanted: str) -> Iterator[tuple[Layout, Iterator[tuple[str, Entry]]]]:
    """A table that has this column, and its entries with their positions. Any damage raises `InputError`."""
    name = os.fspath(path)

    def entries() -> Iterator[tuple[str, Entry]]:
        for piece, entry in source.entries():
            position = f"{name}, {source.layout.position(piece)}"
            if entry.error:
                raise InputError(f"{position}: {entry.error}")
            yield position, entry

    try:
        with open(path, "rb") as file, open_source(file, name, ReadOptions(column=column)) as source:
            yield source.layout, entries()
    except FormatError as error:
        raise InputError(f"{name}: {wanted if '--column' in str(error) else without_options(str(error))}") from None


def _lines(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    with _table(path, KEY[0], _WANTED) as (layout, entries):
        titles = [title.strip().lower() for title in layout.columns]
        if layout.format == "jsonl" or KEY[0] not in titles:
            raise FormatError(_WANTED)
        if twice := [title for title in COLUMNS if titles.count(title) > 1]:
            raise FormatError(f"the column {twice[0]!r} stands twice")
        for position, entry in entries:
            cells = ("" if cell is None else str(cell).strip() for cell in entry.cells or ())
            yield position, {title: cell for title, cell in zip(titles, cells, strict=False) if title and cell}


def read_pairs(given: Iterable[Sequence[object]] | FilePath) -> list[Pair]:
    """The decided pairs of a table, or of triples. A pair whose decision is empty is passed over."""
    if isinstance(given, str | os.PathLike):
        numbered = _triples(Path(given).expanduser())
    else:
        numbered = ((f"pair {number}", cells) for number, cells in enumerate(given, 1))
    pairs = []
    for position, cells in numbered:
        if isinstance(cells, str) or len(cells) != len(PAIR_COLUMNS):
            raise InputError(f"{position}: a pair needs {', '.join(PAIR_COLUMNS)}")
        left, right, decision = ("" if plain(cell) is None else as_handle(str(cell)) for cell in cells)
        if not decision:
            continue
        if decision.lower() not in _DECISIONS:
            raise InputError(f"{position}: the decision must be same, different or empty, not {decision!r}")
        if not (left and right):
            raise InputError(f"{position}: left and right must each name a row")
        pairs.append(Pair(left, right, _DECISIONS[decision.lower()], position))
    return pairs


def _triples(path: os.PathLike[str]) -> Iterator[tuple[str, Sequence[object]]]:
    wanted = f"it must be a table with the columns {', '.join(PAIR_COLUMNS)}"
    with _table(path, PAIR_COLUMNS[0], wanted) as (_, entries):
        for position, entry in entries:
            row = {key.strip().lower(): value for key, value in entry.mentions[0].row.items()}
            if not row.keys() >= set(PAIR_COLUMNS[1:]):
                raise InputError(f"{position}: {wanted}")
            yield position, (row["name"], row["right"], row["decision"])
