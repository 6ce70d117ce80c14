"""Opening a workbook: xlsx row by row with openpyxl, and ods, xls and xlsb whole with calamine."""

import re
import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, Any

from normalize.formats.entry import FormatError, Source
from normalize.formats.stream import BLOCK, Blocks, peek
from normalize.formats.tables import sheets
from normalize.formats.tables.sheets import Merge, Sheet

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_MAX_UNPACKED = 2**31
_ESCAPED = re.compile("_x(00[01][0-9A-F]|D[89A-F][0-9A-F]{2}|FFF[EF])_")
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)["']""")
_UNSAVED = re.compile(rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_OVERLAP = 2**14
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


@contextmanager
def read(blocks: Blocks, column: str | None) -> Iterator[Source]:
    """Open a workbook of any format."""
    head, blocks = peek(blocks)
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        path = Path(folder, "workbook")
        with path.open("wb") as copy:
            copy.writelines(blocks)
        kind = "xls" if head.startswith(_COMPOUND_FILE) else _kind_of_archive(path)
        path = path.rename(path.with_suffix(f".{kind}"))  # both libraries go by the suffix
        with _reading(kind):
            found = list(_xlsx_sheets(path, stack) if kind == "xlsx" else _other_sheets(path, kind))
        yield sheets.read(kind, found, column)


@contextmanager
def _reading(kind: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except BaseException as error:  # the libraries pass on whatever their parsers raise, even a panic of Rust
        name = type(error).__name__
        if getattr(error, "errno", None) or not (isinstance(error, Exception) or name == "PanicException"):
            raise
        if name == "PasswordError":
            raise FormatError("it is a workbook with a password; save a copy without one") from None
        raise FormatError(f"it is not a readable {kind} workbook ({error.__cause__ or error})") from None


def _kind_of_archive(path: Path) -> str:
    with _reading("xlsx or ods"), zipfile.ZipFile(path) as archive:
        names, size = archive.namelist(), sum(member.file_size for member in archive.infolist())
    if size > _MAX_UNPACKED:
        raise FormatError(f"it unpacks to more than {_MAX_UNPACKED // 2**30} GiB; save it as CSV")
    if "content.xml" in names:
        return "ods"
    if "word/document.xml" in names:
        raise FormatError("it is a Word document; save its list as text, or its table as a workbook")
    if "[Content_Types].xml" not in names:
        raise FormatError("it is a zip archive; unpack it, or pack the file with gzip")
    return "xlsb" if "xl/workbook.bin" in names else "xlsx"


def _xlsx_sheets(path: Path, stack: ExitStack) -> Iterator[Sheet]:
    import openpyxl

    file = stack.enter_context(path.open("rb"))
    workbook: Any = stack.enter_context(closing(openpyxl.load_workbook(file, read_only=True, data_only=True)))
    for sheet in workbook.worksheets:
        if sheet.sheet_state != "visible":
            yield Sheet(sheet.title, False)
            continue
        with sheet._get_source() as xml:
            merges, unsaved = _scan(xml)
        remarks = [f"formulas without a saved value, as in {unsaved}, are read as empty"] if unsaved else []
        yield Sheet(sheet.title, True, _xlsx_rows(sheet), merges, tuple(remarks))


def _scan(xml: IO[bytes]) -> tuple[list[Merge], str]:
    """The merged cells, which follow the rows in the file, and the first formula that was never calculated."""
    from openpyxl.utils import range_boundaries

    ranges: set[bytes] = set()
    text, unsaved = b"", ""
    for block in iter(partial(xml.read, BLOCK), b""):
        text = text[-_OVERLAP:] + block
        ranges.update(_MERGED.findall(text))
        if not unsaved and b"</f>" in text and (formula := _UNSAVED.search(text)):
            unsaved = formula[1].decode()
    corners: list[Any] = [range_boundaries(cells.decode()) for cells in sorted(ranges)]
    return [Merge(top - 1, left - 1, bottom - 1, right - 1) for left, top, right, bottom in corners], unsaved


def _xlsx_rows(sheet: Any) -> Iterator[list[Any]]:
    sheet.reset_dimensions()
    rows = iter(sheet.iter_rows(values_only=True))
    while True:
        with _reading("xlsx"):
            batch = list(islice(rows, 100))
        if not batch:
            return
        for row in batch:
            yield [_ESCAPED.sub(lambda match: chr(int(match[1], 16)), c) if isinstance(c, str) else c for c in row]


def _other_sheets(path: Path, kind: str) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    of_ods = _ods_merges(path) if kind == "ods" else {}
    with closing(CalamineWorkbook.from_path(str(path))) as workbook:
        if not workbook.sheet_names:
            raise ValueError("it has no sheet")
        for about in workbook.sheets_metadata:
            if about.visible != SheetVisibleEnum.Visible:
                yield Sheet(about.name, False)
            elif about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                merges = of_ods.get(about.name) or [
                    Merge(*one, *other) for one, other in sheet.merged_cell_ranges or ()
                ]
                yield Sheet(about.name, True, sheet.to_python(skip_empty_area=False), merges)


def _ods_merges(path: Path) -> dict[str, list[Merge]]:
    """The merged cells of each sheet, which calamine does not give for this format."""
    from defusedxml.ElementTree import iterparse

    def count(element: Any, what: str) -> int:
        return int(element.get(f"{_TABLE}number-{what}", 1))

    found: dict[str, list[Merge]] = {}
    merges: list[Merge] = []
    top = 0
    with zipfile.ZipFile(path) as archive, archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if element.tag == f"{_TABLE}table":
                found[element.get(f"{_TABLE}name")], merges, top = merges, [], 0
            elif element.tag == f"{_TABLE}table-row":
                left = 0
                for cell in element:
                    height, width = count(cell, "rows-spanned"), count(cell, "columns-spanned")
                    if height * width > 1:
                        merges.append(Merge(top, left, top + height - 1, left + width - 1))
                    left += count(cell, "columns-repeated")
                top += count(element, "rows-repeated")
                element.clear()
    return found
