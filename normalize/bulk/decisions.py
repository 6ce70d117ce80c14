"""A cataloguer's decisions, as the HTML report downloads them: corrections of rows, and pairs of rows."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from normalize.authority.pairs import Pair
from normalize.authority.profile import as_handle, handle
from normalize.errors import InputError
from normalize.formats.authority import Heading
from normalize.formats.entry import CorrectedRow, FormatError, ReadOptions
from normalize.formats.reading import open_source
from normalize.hints import HINT_NAMES, checked_name, read_hints
from normalize.result import Result

KEY = ("row", "record", "text")
"""What names a row: its id, or else its name and hints. Among rows that share these, its record and its text."""
_PAIRS = {"same_as": True, "different_from": False}
COLUMNS = (*KEY, "checked", "name", *HINT_NAMES, *_PAIRS)
_STATED = ("number", "year", "place", "organiser")
_WANTED = "it must be a table with the column row, as the HTML report downloads it"


class Correction(NamedTuple):
    """What one line says about a row."""

    position: str
    record: str
    text: str
    values: dict[str, str]
    is_checked: bool

    def settle(self, result: Result) -> Result:
        """A row that has been checked is no longer in doubt."""
        return replace(result, review=[]) if self.is_checked else result

    def apply(self, row: Mapping[str, Any]) -> CorrectedRow:
        """The row with the hints."""
        return corrected(row, self.values)


def corrected(row: Mapping[str, Any], values: Mapping[str, str]) -> CorrectedRow:
    """A row with hints. A new `name` is kept as a heading's is, and its parts take the place of the row's."""
    changed = CorrectedRow(row)
    changed.given = row
    if values.get("name"):
        for key in _STATED:
            changed.pop(key, None)
        values = {**values, "name": Heading(values["name"]).text}
    changed.update(values)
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
        if not row:
            raise InputError("the column row is empty; it holds the id of a row, or else its name")
        self.lines.append(line | {key: value for key, value in zip(KEY, (row, record, text), strict=True) if value})
        self.pairs += [Pair(row, as_handle(line[key]), same, position) for key, same in _PAIRS.items() if key in line]
        values = {key: line[key] for key in ("name", *HINT_NAMES) if key in line}
        read_hints(values)
        checked_name(values.get("name", ""))
        try:
            is_checked = bool(read_hints({"series": line.get("checked")}).series)
        except InputError:
            raise InputError(f"checked must be yes, no or empty, not {line['checked'][:40]!r}") from None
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


def key_of(row: Mapping[str, Any]) -> tuple[str, str, str]:
    """The cells of `KEY` for a row, as it was before any correction."""
    given = row.given if isinstance(row, CorrectedRow) else row
    record, text = (as_handle("" if given.get(key) is None else str(given[key])) for key in ("record", "name"))
    return handle(given), record, text


def _lines(path: Path) -> Iterator[tuple[str, dict[str, str]]]:
    try:
        with path.open("rb") as file, open_source(file, str(path), ReadOptions(column=KEY[0])) as source:
            titles = [title.strip().lower() for title in source.layout.columns]
            if source.layout.format == "jsonl" or KEY[0] not in titles:
                raise FormatError(_WANTED)
            if twice := [title for title in COLUMNS if titles.count(title) > 1]:
                raise FormatError(f"the column {twice[0]!r} stands twice")
            for piece, entry in source.entries():
                position = f"{path}, {source.layout.position(piece)}"
                if entry.error:
                    raise InputError(f"{position}: {entry.error}")
                cells = ("" if cell is None else str(cell).strip() for cell in entry.cells or ())
                yield position, {title: cell for title, cell in zip(titles, cells, strict=False) if title and cell}
    except FormatError as error:
        raise InputError(f"{path}: {_WANTED if '--column' in str(error) else error}") from None
