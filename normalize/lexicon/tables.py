"""The table format that all lexicon files share."""

import codecs
import csv
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

from normalize.errors import LexiconError


def bad_line(path: Path, line: int, problem: str) -> LexiconError:
    """The error for one line of a lexicon file."""
    return LexiconError(f"{path}, line {line}: {problem}")


def read_table(path: Path, columns: Sequence[str], required: int = 1) -> Iterator[tuple[int, list[str]]]:
    """Yield the line number and the cells of each entry, in the order of `columns`.

    The first `required` columns must be filled; the file may leave out or reorder the others.
    """
    lines = (
        (number, line)
        for number, line in enumerate(_decode(path).splitlines(), 1)
        if line[:1].isalpha() or (line.strip("\t;, ") and not line.lstrip('"').startswith("#"))
    )
    number, header = next(lines, (0, ""))
    if not header:
        return
    separator = next((mark for mark in "\t;," if mark in header), "\t")
    names = [name.lower() for name in _cells(header.rstrip(separator), separator)]
    if set(names) - set(columns) or set(columns[:required]) - set(names):
        raise bad_line(path, number, f"the header must name the columns {', '.join(columns)}; found {header!r}")
    order = [names.index(column) if column in names else len(names) for column in columns]
    width, blanks = len(names), [""] * (len(names) + len(columns))
    is_in_order = names == list(columns[:width])
    for number, line in lines:
        cells = _cells(line, separator)
        if len(cells) > width and any(cells[width:]):
            raise bad_line(path, number, f"{len(cells)} cells, but the header names {width} columns")
        cells += blanks
        cells = cells[: len(columns)] if is_in_order else [cells[index] for index in order]
        if not all(cells[:required]):
            raise bad_line(path, number, f"the column {columns[cells.index('')]!r} is empty")
        yield number, cells


def _cells(line: str, separator: str) -> list[str]:
    cells = next(csv.reader([line], delimiter=separator)) if '"' in line else line.split(separator)
    return list(map(str.strip, cells))


def _decode(path: Path) -> str:
    """Read a file as an editor or a spreadsheet saved it: UTF-8, UTF-16 with a BOM, or cp1252."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise LexiconError(f"{path}: {error.strerror}") from error
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        try:
            text = data.decode("cp1252")
        except UnicodeDecodeError as error:
            raise bad_line(path, data.count(b"\n", 0, error.start) + 1, "not readable; save it as UTF-8") from error
    return unicodedata.normalize("NFC", text)
