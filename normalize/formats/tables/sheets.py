"""The sheets of a workbook as their user sees them, whatever the file format."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, NamedTuple

from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, Source
from normalize.formats.joining import joined
from normalize.formats.stream import look_ahead
from normalize.formats.tables.header import SEARCH_ROWS, find_header, numbered_header, read_header, remarks_on
from normalize.formats.writer import cell_text

_DAY_ZERO = datetime.date(1899, 12, 30).toordinal()
_LIKELY_YEARS = range(1800, 2100)


class Merge(NamedTuple):
    """Merged cells. Rows and columns count from 0, and the ends belong to it."""

    top: int
    left: int
    bottom: int
    right: int


class Sheet(NamedTuple):
    """A sheet as its file stores it."""

    title: str
    is_visible: bool
    rows: Iterable[Sequence[Any]] = ()
    """All from the first, also the empty ones."""
    merges: Iterable[Merge] = ()
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class _Decoder:
    keys: tuple[str, ...]

    def __call__(self, piece: Piece) -> Entry:
        width = len(self.keys)
        cells = (piece.data + [None] * width)[:width]
        error = _year_shown_as_date(cells[self.keys.index("year")]) if "year" in self.keys else None
        if len(piece.data) > width:
            error = f"it has {len(piece.data)} cells, but the header has {width}"
            cells[-1] = " | ".join(map(cell_text, piece.data[width - 1 :]))
        return Entry([Mention(dict(zip(self.keys, map(cell_text, cells), strict=True)))], error, cells)


def _year_shown_as_date(cell: object) -> str | None:
    """A spreadsheet counts days from 1900, so 1971 in a cell that is formatted as a date is 24 May 1905."""
    if isinstance(cell, datetime.date) and (number := cell.toordinal() - _DAY_ZERO) in _LIKELY_YEARS:
        return f"the year is the date {cell_text(cell)}, which may be the number {number}; format the cell as a number"
    return None


def _pieces(sheet: Sheet) -> Iterator[Piece]:
    """The rows that have a value of their own. A merged cell's value holds for each of its rows."""
    beginning = defaultdict(list)
    for merge in sheet.merges:
        beginning[merge.top].append(merge)
    reaching: list[tuple[Merge, Any]] = []
    for index, row in enumerate(sheet.rows):
        cells = list(row)
        reaching = [(merge, value) for merge, value in reaching if merge.bottom >= index]
        reaching += [(merge, cells[merge.left]) for merge in beginning.get(index, ()) if merge.left < len(cells)]
        for merge, _ in reaching:  # a covered cell may still hold what it showed before
            covered = slice(merge.left + (merge.top == index), merge.right + 1)
            cells[covered] = [None] * len(cells[covered])
        if not any(cell_text(cell).strip() for cell in cells):
            continue
        for merge, value in reaching:
            cells += [None] * (merge.left + 1 - len(cells))
            cells[merge.left] = value
        while not cell_text(cells[-1]).strip():
            cells.pop()
        yield Piece(index + 1, 0, cells)


class _Table(NamedTuple):
    sheet: Sheet
    texts: list[list[str]]
    """The first rows."""
    header: int | None
    pieces: Iterator[Piece]

    def source(self, kind: str, column: str | None) -> Source:
        if self.header is None:
            header = numbered_header(self.texts, column)
        else:
            width = max(map(len, self.texts[self.header :]))
            header = read_header((self.texts[self.header] + [""] * width)[:width], column)
        remarks = (*remarks_on(self.header, column), *self.sheet.remarks)
        layout = Layout(kind, _Decoder(header.keys), header.titles, "row", remarks=remarks, keys=header.keys)
        return Source(layout, islice(self.pieces, 0 if self.header is None else self.header + 1, None))


def read(kind: str, sheets: Iterable[Sheet], column: str | None) -> Source:
    """The visible sheets that have a column of names, each by its own header. If none has a header, all are lists."""
    tables, unread = [], []
    for sheet in sheets:
        first, pieces = look_ahead(_pieces(sheet), SEARCH_ROWS)
        if not sheet.is_visible:
            unread.append(f"the hidden sheet {sheet.title!r} is not read")
        elif texts := [[cell_text(cell) for cell in piece.data] for piece in first]:
            tables.append(_Table(sheet, texts, find_header(texts, column), pieces))
        else:
            unread += [f"sheet {sheet.title!r}: {remark}" for remark in sheet.remarks]
    if column is not None and column.isdecimal():
        chosen = [table for table in tables if max(map(len, table.texts)) >= int(column)]
    else:
        chosen = [table for table in tables if table.header is not None]
    labelled = []
    for table in tables:
        label = f"sheet {table.sheet.title!r}"
        if chosen and not any(table is one for one in chosen):
            unread.append(f"the {label} is not read, as it has no column of names")
            continue
        try:
            labelled.append((label, table.source(kind, column)))
        except FormatError as error:
            raise FormatError(f"{label}: {error}" if len(tables) > 1 else str(error)) from None
    layout, pieces = joined(labelled) if labelled else (Layout(kind, _Decoder(("name",)), unit="row"), iter(()))
    return Source(replace(layout, remarks=(*layout.remarks, *unread)), pieces)
