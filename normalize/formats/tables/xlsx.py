"""Writing Excel workbooks."""

import datetime
import pickle
import re
import shutil
import tempfile
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import IO, Any

from normalize.formats.writer import Answer, TableWriter, Write

MAX_ROWS = 1_048_576
_EPOCH = (1980, 1, 1, 0, 0, 0)
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


class _TimelessZip(zipfile.ZipFile):
    """Leaves the clock out of the archive, so that equal results give equal bytes."""

    def open(self, name: Any, *args: Any, **kwargs: Any) -> IO[bytes]:
        name.date_time = _EPOCH
        return super().open(name, *args, **kwargs)


@dataclass(frozen=True)
class XlsxWriter(TableWriter):
    """Results as a workbook. Rows beyond a sheet's capacity go on in a further sheet."""

    def render(self, answers: Sequence[Answer]) -> bytes:
        return pickle.dumps([self.cells(answer) for answer in self.translated(answers)])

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
