"""CSV and TSV."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from itertools import islice
from typing import IO

from normalize.formats.charsets.codec import decode
from normalize.formats.entry import Entry, Layout, Mention, Piece, RecordError, Source
from normalize.formats.stream import look_ahead
from normalize.formats.tables.header import (
    SEARCH_ROWS,
    find_header,
    header_score,
    is_known,
    numbered_header,
    read_header,
    remarks_on,
)
from normalize.formats.writer import Answer, TableWriter, Write, cell_text, framed, to_utf8

DELIMITERS = "\t,;|"
_STATED_DELIMITER = re.compile(rb'"?sep=([,;|])"?')
_FORMULA = re.compile(r"'*(?![-+]?[\d.,]*\Z)[-=+@\t\r]")
_FORMULA_STARTS = frozenset("'-=+@\t\r")
_MAX_LINES = 200
"""The most lines that one row may span."""


def guard(cell: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return "'" + cell if _FORMULA.match(cell) else cell


def unguard(cell: str) -> str:
    """Undo `guard`."""
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell, 1) else cell


def split_row(text: str, delimiter: str) -> list[str]:
    """The cells of one row."""
    text = text.rstrip("\r\n")
    if '"' in text:
        try:
            return next(csv.reader([text], delimiter=delimiter, strict=True))
        except csv.Error as error:
            # A program that knows no quoting writes `"Wald im Wandel" : Tagung` as it is.
            if "field limit" in str(error) or (text.count('"') % 2 and delimiter != "\t"):
                raise RecordError(f"a quotation mark is not closed, or a cell is too long ({error})") from None
    return text.split(delimiter)


def sample_rows(lines: Iterable[Piece], delimiter: str) -> list[list[str]]:
    """The first rows of a table, read leniently."""
    rows = []
    for piece in islice(_join_lines(iter(lines), delimiter), SEARCH_ROWS):
        text = piece.data[:20_000].decode("utf-8", "replace")
        try:
            rows.append(split_row(text, delimiter))
        except RecordError:
            rows.append(text.rstrip("\r\n").split(delimiter))
    return rows


def _join_lines(lines: Iterator[Piece], delimiter: str) -> Iterator[Piece]:
    """Rows that are not empty. A quotation mark that is never closed spoils its own line only."""
    empty = f' \t\r\n"{delimiter}'.encode()
    waiting: deque[Piece] = deque()

    def continuation(first: Piece) -> Iterator[str]:
        yield first.data.decode("latin-1")
        for index in range(_MAX_LINES):
            if index == len(waiting):
                waiting.extend(islice(lines, 1))
            if index == len(waiting) or waiting[index].state != "whole":
                return
            yield waiting[index].data.decode("latin-1")

    while line := waiting.popleft() if waiting else next(lines, None):
        if line.state == "whole" and line.data.count(b'"') % 2:
            reader = csv.reader(continuation(line), delimiter=delimiter, strict=True)
            try:
                next(reader)
                more = [waiting.popleft().data for _ in range(reader.line_num - 1)]
                line = line._replace(data=b"".join([line.data, *more]))
            except csv.Error:
                pass
        if line.data.strip(empty) or line.state != "whole":
            yield line


@dataclass(frozen=True)
class _Decoder:
    keys: tuple[str, ...]
    delimiter: str

    def __call__(self, piece: Piece) -> Entry:
        width = len(self.keys)
        try:
            text = decode(piece.data)
            cells = split_row(text, self.delimiter)
        except RecordError as error:
            text = piece.data.decode("utf-8", "backslashreplace")
            return self._damaged(piece, text.rstrip("\r\n").split(self.delimiter), str(error))
        if len(cells) != width:
            if not "".join(cells[width:]).strip():
                cells = (cells + [""] * width)[:width]
            elif width == 1:
                cells = [text.rstrip("\r\n")]
            else:
                problem = f"it has {len(cells)} cells, but the header has {width}"
                return self._damaged(piece, cells, f"{problem}; a cell with {self.delimiter!r} needs quotation marks")
        if "'" in text:
            cells = [unguard(cell) for cell in cells]
        return Entry([Mention(dict(zip(self.keys, cells)))], None, cells)  # noqa: B905

    def _damaged(self, piece: Piece, cells: list[str], error: str) -> Entry:
        last = len(self.keys) - 1
        cells = [*(cells + [""] * last)[:last], self.delimiter.join(cells[last:])]
        return Entry([Mention(dict(zip(self.keys, cells, strict=True)))], error, cells, piece.data)


def best_delimiter(lines: Sequence[Piece], column: str | None, delimiters: str = DELIMITERS) -> str:
    """The delimiter that gives the best header, or else the most regular rows."""

    def rank(delimiter: str) -> tuple[int, int, int]:
        rows = sample_rows(lines, delimiter)
        if (index := find_header(rows, column)) is not None:
            return header_score(rows[index], column), len(rows[index]), delimiter == ","
        widths = [len(row) for row in rows if len(row) > 1]
        return 0, max(map(widths.count, widths), default=0), delimiter != ","

    return max(delimiters, key=rank)


def read(lines: Iterator[Piece], column: str | None, delimiters: str = DELIMITERS) -> Source:
    """Open a table, given its lines in UTF-8."""
    first, lines = look_ahead(lines, 10 * SEARCH_ROWS)
    if first and (stated := _STATED_DELIMITER.fullmatch(first[0].data.strip())):
        first, lines, delimiters = first[1:], islice(lines, 1, None), stated[1].decode()
    delimiter = best_delimiter(first, column, delimiters)
    rows, pieces = sample_rows(first, delimiter), _join_lines(lines, delimiter)
    index = find_header(rows, column)
    if not rows or (index is None and column is None and _is_list(rows, delimiter)):
        header = read_header(["name"], None)
    elif index is None:
        header = numbered_header(rows, column)
    else:
        titles = [unguard(title) for title in rows[index]]
        while not titles[-1].strip() and not any("".join(row[len(titles) - 1 :]).strip() for row in rows[index:]):
            titles.pop()
        header = read_header(titles, column)
        pieces = islice(pieces, index + 1, None)
    name = "tsv" if delimiter == "\t" else "csv"
    decoder, remarks = _Decoder(header.keys, delimiter), remarks_on(index, column) if rows else ()
    return Source(Layout(name, decoder, header.titles, remarks=remarks, keys=header.keys), pieces)


def _is_list(rows: Sequence[Sequence[str]], delimiter: str) -> bool:
    """Whether the delimiter is only punctuation, which in a name is nearly always followed by a blank."""
    tabular = [any(delimiter == "\t" or not cell.startswith(" ") for cell in row[1:]) for row in rows]
    return not tabular[0] and not is_known(rows[0][0]) and 2 * sum(tabular) < len(rows)


def render_rows(rows: Iterable[Sequence[str]], delimiter: str = ",") -> bytes:
    """Rows as RFC 4180 has them, in UTF-8, with formulas guarded."""
    lines = []
    for row in rows:  # twice as fast as `csv.writer`, which looks at each character in turn
        cells = []
        for cell in row:
            if cell:
                if cell[0] in _FORMULA_STARTS:
                    cell = guard(cell)
                if delimiter in cell or '"' in cell or "\n" in cell or "\r" in cell:
                    cell = '"' + cell.replace('"', '""') + '"'
            cells.append(cell)
        lines.append(delimiter.join(cells) + "\r\n")
    return to_utf8("".join(lines))


@dataclass(frozen=True)
class DelimitedWriter(TableWriter):
    """Results as CSV or TSV."""

    delimiter: str

    def render(self, answers: Sequence[Answer]) -> bytes:
        rows: Iterable[list[str]] = map(self.cells, self.translated(answers))
        if any(part.unit == "row" for part in self.layout.parts()):  # the cells of a workbook
            rows = ([cell_text(cell) for cell in row] for row in rows)
        return render_rows(rows, self.delimiter)

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        return framed(file, render_rows([self.titles()], self.delimiter))
