"""MARC-in-JSON: one record, an array of records, or one record on each line.

pymarc's reader for it holds the whole file, stops at a damaged record, and does not tell where a field lies.
"""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from normalize.catalogue.record import Field, Record
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax
from normalize.formats.stream import Blocks, cut, number_records

_RECORD = rb'\{\s*+(?:"[^"]{1,40}"\s*:\s*(?:"[^"]{0,200}"|[\w.]+)\s*,\s*){0,5}"(?:leader|fields)"\s*:'
_FIRST_FIELD = rb'"fields"\s*:\s*\[\s*\{\s*"\w{3}"\s*:'
START = re.compile(rb"(?:\s*+[/#`][^\r\n]*+)*+\s*+(\[)?\s*+(?=%s).{0,2000}?%s" % (_RECORD, _FIRST_FIELD), re.DOTALL)
"""A remark before the first record is damage, but must not hide the format."""
_BOUNDARY = re.compile(rb"(?=%s)" % _RECORD)
_FIELDS = re.compile(r'"fields"\s*:\s*\[')
_BETWEEN = " \t\r\n,[]\x1a"
_GAP = re.compile(r"[\s,]*")
_DECODER = json.JSONDecoder()


def _field(given: Any, span: tuple[int, int]) -> Field:
    match list(given.items()) if isinstance(given, dict) else None:
        case [(tag, str(text))]:
            return Field(tag, "", text, (), span)
        case [(tag, {"subfields": list(parts)} as data)] if all(isinstance(part, dict) for part in parts):
            subfields = tuple(pair for part in parts for pair in part.items())
            if all(isinstance(value, str) for _, value in subfields):
                return Field(tag, f"{data.get('ind1') or ' '}{data.get('ind2') or ' '}", "", subfields, span)
    raise RecordError(f"{json.dumps(given, ensure_ascii=False)[:40]!r} is not a field of MARC-in-JSON")


@dataclass(frozen=True)
class Json(Syntax):
    """An object with `leader` and `fields`. A piece is a record with the comma or bracket that follows it."""

    is_array: bool = False

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        return number_records(self._pieces(blocks), lambda data: not data or data.strip(_BETWEEN.encode()))

    def _pieces(self, blocks: Blocks) -> Iterator[Piece]:
        piece = Piece(0, 0, b"")
        for piece in cut(blocks, _BOUNDARY):
            yield piece
        if self.is_array and piece.data.rstrip(b" \t\r\n,").endswith(b"}"):
            yield Piece(0, piece.offset + len(piece.data), b"")  # no damaged record may show the loss

    def parse(self, data: bytes, encoding: str) -> Record:
        if not data:
            raise RecordError("the file is cut off before its closing ]")
        text = decode(data, encoding)
        try:
            whole, end = _DECODER.raw_decode(text)
        except (ValueError, RecursionError) as error:
            raise RecordError(f"it is not valid JSON ({error})") from None
        if rest := text[end:].strip(_BETWEEN):
            raise RecordError(f"it is followed by {rest[:40]!r}, which is no record")
        opening = _FIELDS.search(text)
        if not (opening and isinstance(whole, dict) and isinstance(whole.get("leader"), str)):
            raise RecordError('it lacks the "leader" or the "fields" of MARC-in-JSON')
        fields, done, offset, position = [], 0, 0, opening.end()
        while (gap := _GAP.match(text, position)) and text[gap.end()] != "]":
            given, position = _DECODER.raw_decode(text, gap.end())
            start = offset + len(text[done : gap.end()].encode(encoding))
            done, offset = position, start + len(text[gap.end() : position].encode(encoding))
            fields.append(_field(given, (start, offset)))
        return Record("marc", whole["leader"], fields, encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        was = decode(old, encoding)
        subfields = [{code: value} for code, value in field.subfields]
        value = {field.tag: json.loads(was)[field.tag] | {"subfields": subfields}}
        margins = re.findall(r"(\r?\n[ \t]*)", was)
        text = json.dumps(
            value,
            ensure_ascii=was.isascii(),
            indent=margins[0].removeprefix(margins[-1]) if margins else None,
            separators=("," if margins or '": ' not in was else ", ", ": " if '": ' in was else ":"),
        )
        return encode(text.replace("\n", margins[-1]) if margins else text, encoding)
