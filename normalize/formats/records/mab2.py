"""MAB2 in its band and diskette formats."""

import re
from collections.abc import Iterator, Mapping

from normalize.catalogue.record import Field, Record
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.charsets.detect import CODE_PAGES
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax, join_subfields, lines_of, not_a_field, split_subfields
from normalize.formats.stream import Blocks, cut_terminated, group_lines, has_content, number_records

LABEL = re.compile(rb"M2\.0(?<=[\d -]{5}[a-z]M2\.0)\d{7}")
_FIELD = re.compile(r"([0-9A-Z]{3})([^\x00-\x1f])(.*)", re.DOTALL)
_CHARSET = re.compile(rb"[\x1e\r\n]030 ...([dui])")
_CHARSETS = {b"d": "iso5426", b"u": "utf-8", b"i": "cp850"}
_DOLLAR_SUBFIELD = re.compile(r"\$[a-z0-9]")


def _inner_labels(data: bytes) -> list[int]:
    starts = (match.start() - 6 for match in LABEL.finditer(data, 24))
    return [start for start in starts if b"LDR" not in data[start - 6 : start]]


def _field(text: str, span: tuple[int, int], *, dollars: bool = False) -> Field:
    if not (match := _FIELD.fullmatch(text.ljust(4))):
        raise not_a_field(text)
    mark = "$" if dollars and _DOLLAR_SUBFIELD.match(match[3]) else "\x1f"
    return Field(match[1], match[2], *split_subfields(match[3], mark), span)


def _label(text: str) -> str:
    if len(text) != 24 or text[6:9] != "M2." or not text.isascii():
        raise RecordError(f"{text[:40]!r} is not a MAB2 label")
    return text


def _with_length(label: str, length: int) -> bytes:
    return b"%05d%s" % (min(length, 99_999), label[5:].encode())


class _Mab2(Syntax):
    encodings = ("iso5426", *CODE_PAGES)

    def declared(self, data: bytes) -> str | None:
        return _CHARSETS[match[1]] if (match := _CHARSET.search(data)) else None

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        return encode(
            field.tag + field.indicators + join_subfields(field, "$" if old[4:5] == b"$" else "\x1f"), encoding
        )


class Band(_Mab2):
    """A label, and fields that end in 0x1E. The label's length is often wrong, so it is not checked."""

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        return number_records(cut_terminated(blocks, _inner_labels))

    def parse(self, data: bytes, encoding: str) -> Record:
        start = len(data) - len(data.lstrip(b"\r\n")) + 24
        label = _label(data[start - 24 : start].decode("latin-1"))
        body = data[start:].rstrip(b"\r\n")
        if not body.endswith(b"\x1d"):
            raise RecordError("it is cut off")
        fields = []
        for part in body[:-1].split(b"\x1e"):
            if part:
                fields.append(_field(decode(part, encoding), (start, start + len(part))))
            start += len(part) + 1
        return Record("mab2", label, fields, encoding)

    def dump(self, record: Record) -> bytes:
        body = b"".join(self.dump_field(field, record.encoding) + b"\x1e" for field in record.fields) + b"\x1d"
        return _with_length(record.leader, 24 + len(body)) + body + b"\n"

    def insert(self, data: bytes, record: Record, after: int, field: Field) -> bytes:
        end = record.fields[after].span[1]
        return self.patch(data[:end] + b"\x1e" + self.dump_field(field, record.encoding) + data[end:], record, {})

    def patch(self, data: bytes, record: Record, changes: Mapping[int, Field]) -> bytes:
        data = super().patch(data, record, changes).lstrip(b"\r\n")
        return _with_length(record.leader, len(data.rstrip(b"\r\n"))) + data[24:]


class Diskette(_Mab2):
    """`### ` and the label, then a line for each field."""

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        def begins(line: bytes, previous: bytes) -> bool:
            starts = line.startswith(b"###") or (has_content(line) and not has_content(previous))
            return starts and (line.startswith(b"001") or not line[:3].isdigit())

        return number_records(group_lines(blocks, begins))

    def parse(self, data: bytes, encoding: str) -> Record:
        (first, _), *lines = list(lines_of(data, encoding)) or [("", (0, 0))]
        label = _label(first.removeprefix("### ").rstrip())
        return Record("mab2", label, [_field(text, span, dollars=True) for text, span in lines], encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        if _DOLLAR_SUBFIELD.match(field.text):  # it would be read as a subfield
            field = field._replace(text="", subfields=(("a", field.text), *field.subfields))
        return super().dump_field(field, encoding, old)

    def dump(self, record: Record) -> bytes:
        body = super().dump(record)
        return b"### " + _with_length(record.leader, 24 + len(body)) + b"\n" + body
