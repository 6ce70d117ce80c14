"""Opening any input: its format is told from its content."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath
from typing import IO

from normalize.formats.charsets.detect import as_utf8, check_encoding, narrow
from normalize.formats.entry import FormatError, Piece, ReadOptions, Source
from normalize.formats.names import RECORD_INPUTS, WORKBOOKS, format_of_suffix
from normalize.formats.stream import Blocks, cut_lines, look_ahead, peek, read_blocks
from normalize.formats.tables import delimited, jsonl, text
from normalize.formats.tables.header import SEARCH_ROWS, WEAK, find_header, header_score

_UNREADABLE = {
    b"%PDF-": "a PDF document, not a list of names",
    b"BZh91AY": "packed with bzip2; unpack it, or pack it with gzip",
    b"\xfd7zXZ": "packed with xz; unpack it, or pack it with gzip",
}
_JSON_DOCUMENT = re.compile(rb'\s*(?:\[\s*[{"].*[\]}"]\s*[,\]]|\[\s*\{\s*[\r\n]|\{\s*[\r\n])')
_JSON_LINE = re.compile(rb'\s*\{\s*["}]')


@contextmanager
def open_source(file: IO[bytes], name: str = "", options: ReadOptions = ReadOptions()) -> Iterator[Source]:  # noqa: B008
    """Read a file in any format. Its `name` only helps to tell a table from a plain list."""
    from normalize.formats import unread

    encoding = check_encoding(options.encoding) if options.encoding else None
    head, blocks = peek(read_blocks(file))
    unread.refuse_archive(head)
    for magic, what in _UNREADABLE.items():
        if head.startswith(magic):
            raise FormatError(f"it is {what}")
    if options.format in WORKBOOKS or head.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from normalize.formats.tables import workbooks

        with workbooks.read(blocks, options.column) as source:
            yield source
        return
    blocks, encoding = narrow(blocks, encoding)
    head, blocks = peek(blocks)
    options = options._replace(encoding=encoding)
    if options.format is None or options.format in RECORD_INPUTS:
        from normalize.formats.records import files

        if found := files.read(head, blocks, options):
            yield found
            return
    if options.format is None:
        unread.refuse_text(head)
    if options.format is None and head.count(0) > 1 + len(head) // 500:
        raise FormatError("it is binary data in no known format; if it is text, name --from and --encoding")
    yield _read_lines(blocks, format_of_suffix(PurePath(name)), options)


def _read_lines(blocks: Blocks, suffix: str | None, options: ReadOptions) -> Source:
    guessed: list[str] = []
    first, lines = look_ahead(cut_lines(as_utf8(blocks, options.encoding, guessed.append)), 10 * SEARCH_ROWS)
    layout, pieces = _source_of_lines(first, lines, suffix, options)
    return Source(replace(layout, remarks=(*guessed, *layout.remarks)), pieces)


def _source_of_lines(first: list[Piece], lines: Iterator[Piece], suffix: str | None, options: ReadOptions) -> Source:
    if options.format in (None, "jsonl") and _JSON_DOCUMENT.match(b"".join(line.data[:2000] for line in first[:3])):
        objects = [line for line in first[:3] if _JSON_LINE.match(line.data) and line.data.rstrip().endswith(b"}")]
        if not objects or first[0].data.strip() == b"[":
            raise FormatError("it is one JSON document; JSON Lines has one object on each line (try: jq -c '.[]')")
    match options.format or _line_format(first, suffix, options.column):
        case "jsonl":
            return jsonl.read(lines, options.column)
        case "text" if options.column is not None:
            raise FormatError("--column is for tables, and --from text reads each whole line as a name")
        case "text":
            return text.read(lines)
    return delimited.read(lines, options.column, "\t" if options.format == "tsv" else delimited.DELIMITERS)


def _line_format(first: list[Piece], suffix: str | None, column: str | None) -> str:
    filled = [line for line in first if line.data.strip()]
    objects = sum(bool(_JSON_LINE.match(line.data)) for line in filled)
    if (objects and 2 * objects >= len(filled)) or (suffix == "jsonl" and (objects or not filled)):
        return "jsonl"
    if column is not None or suffix in ("csv", "tsv"):
        return "csv"
    delimiter = delimited.best_delimiter(first, None)
    rows = delimited.sample_rows(first, delimiter)
    index = find_header(rows, None)
    if index is not None and (len(rows[index]) > 1 or (index == 0 and header_score(rows[0], None) > WEAK)):
        return "csv"
    # In a name a blank follows each comma and semicolon; in a table it does not.
    tabular = [row for row in rows if any(cell and not cell.startswith(" ") for cell in row[1:]) and row[0].strip()]
    return "csv" if len(rows) > 1 and len(tabular) == len(rows) and len(set(map(len, rows))) == 1 else "text"
