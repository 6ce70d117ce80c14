"""Excel workbooks."""

import datetime
import pickle
import re
import shutil
import tempfile
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from itertools import islice
from typing import IO, Any

from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, Source
from normalize.formats.stream import Blocks, look_ahead
from normalize.formats.tables.header import SEARCH_ROWS, describe, find_header, numbered_header, read_header
from normalize.formats.writer import Answer, TableWriter, Write

MAX_ROWS = 1_048_576
_MAX_UNPACKED = 2**31
_EPOCH = (1980, 1, 1, 0, 0, 0)
_ESCAPED = re.compile("_x(00[01][0-9A-F]|D[89A-F][0-9A-F]{2}|FFF[EF])_")
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def cell_text(value: object) -> str:
    """A cell's value as text: a year is `1971`, not `1971.0`."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    return "" if value is None else str(value)


@dataclass(frozen=True)
class _Decoder:
    keys: tuple[str, ...]

    def __call__(self, piece: Piece) -> Entry:
        width = len(self.keys)
        cells = (piece.data + [None] * width)[:width]
        error = None
        if len(piece.data) > width:
            error = f"it has {len(piece.data)} cells, but the header has {width}"
            cells[-1] = " | ".join(map(cell_text, piece.data[width - 1 :]))
        return Entry([Mention(dict(zip(self.keys, map(cell_text, cells), strict=True)))], error, cells)


@contextmanager
def _reading() -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except OSError as error:
        if error.errno:
            raise
        raise FormatError(f"it is not an xlsx workbook ({error})") from None
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise FormatError(f"it is not a readable xlsx workbook ({error.__cause__ or error})") from None


def _rows(sheet: Any) -> Iterator[Piece]:
    sheet.reset_dimensions()
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with _reading():
            batch = list(islice(rows, 100))
        if not batch:
            return
        for number, row in batch:
            cells = [_ESCAPED.sub(lambda match: chr(int(match[1], 16)), c) if isinstance(c, str) else c for c in row]
            while cells and not cell_text(cells[-1]).strip():
                cells.pop()
            if cells:
                yield Piece(number, 0, cells)


@contextmanager
def read(blocks: Blocks, column: str | None) -> Iterator[Source]:
    """Open the first sheet that has a column of names, and the further sheets with the same header."""
    import openpyxl

    with tempfile.TemporaryFile() as copy:
        copy.writelines(blocks)
        with _reading():
            if sum(member.file_size for member in zipfile.ZipFile(copy).infolist()) > _MAX_UNPACKED:
                raise ValueError(f"it unpacks to more than {_MAX_UNPACKED // 2**30} GiB; save it as CSV")
            workbook = openpyxl.load_workbook(copy, read_only=True, data_only=True)
        try:
            yield _source(workbook, column)
        finally:
            workbook.close()


def _source(workbook: Any, column: str | None) -> Source:
    sheets = []
    for sheet in workbook.worksheets:
        first, pieces = look_ahead(_rows(sheet), SEARCH_ROWS)
        if texts := [[cell_text(cell) for cell in piece.data] for piece in first]:
            sheets.append((sheet.title, texts, find_header(texts, column), pieces))
    if not sheets:
        return Source(Layout("xlsx", _Decoder(("name",)), unit="row"), iter(()))
    chosen = next((sheet for sheet in sheets if sheet[2] is not None), sheets[0])
    _, texts, index, pieces = chosen
    if index is None:
        header, used = numbered_header(texts, column), [chosen]
    else:
        width = max(map(len, texts[index:]))
        header = read_header((texts[index] + [""] * width)[:width], column)
        used = [sheet for sheet in sheets if sheet[2] is not None and sheet[1][sheet[2]] == texts[index]]
    pieces = (piece for _, _, top, rows in used for piece in islice(rows, 0 if top is None else top + 1, None))
    unread = [f"not the sheet {sheet[0]!r}, which has another header" for sheet in sheets if sheet not in used]
    remark = ", ".join(filter(None, [describe(header, index), *unread]))
    return Source(Layout("xlsx", _Decoder(header.keys), header.titles, "row", remark=remark), pieces)


class _TimelessZip(zipfile.ZipFile):
    """Leaves the clock out of the archive, so that equal results give equal bytes."""

    def open(self, name: Any, *args: Any, **kwargs: Any) -> IO[bytes]:
        name.date_time = _EPOCH
        return super().open(name, *args, **kwargs)


@dataclass(frozen=True)
class XlsxWriter(TableWriter):
    """Results as a workbook. Rows beyond a sheet's capacity go on in a further sheet."""

    def render(self, answers: Sequence[Answer]) -> bytes:
        return pickle.dumps([self.cells(answer) for answer in answers])

    @contextmanager
    def open(self, file: IO[bytes]) -> Iterator[Write]:
        from openpyxl import Workbook
        from openpyxl.writer.excel import ExcelWriter

        workbook = Workbook(write_only=True)
        workbook.properties.created = workbook.properties.modified = datetime.datetime(*_EPOCH)
        sheet, filled = self._add_sheet(workbook), 1

        def write(batch: bytes) -> None:
            nonlocal sheet, filled
            for row in pickle.loads(batch):
                if filled == MAX_ROWS:
                    sheet, filled = self._add_sheet(workbook), 1
                sheet.append([_cell(sheet, value) for value in row])
                filled += 1

        try:
            yield write
            with tempfile.TemporaryFile() as packed:  # a zip writer seeks, which a pipe cannot
                with _TimelessZip(packed, "w", zipfile.ZIP_DEFLATED) as archive:
                    ExcelWriter(workbook, archive).write_data()
                packed.seek(0)
                shutil.copyfileobj(packed, file)
        except BaseException:
            for unfinished in workbook.worksheets:
                with suppress(Exception):
                    unfinished.close()
            raise

    def _add_sheet(self, workbook: Any) -> Any:
        sheet = workbook.create_sheet(f"Results {len(workbook.worksheets) + 1}")
        sheet.freeze_panes = "A2"
        sheet.append([_cell(sheet, title) for title in self.titles()])
        return sheet


def _cell(sheet: Any, value: object) -> object:
    if not isinstance(value, str):
        return value
    text = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", value)
    if not text.startswith(("=", "#")):
        return text or None
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"  # openpyxl would make it a formula or an error value
    return cell
