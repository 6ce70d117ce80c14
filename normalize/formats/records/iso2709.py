"""MARC 21 in ISO 2709.

pymarc's reader stops at a wrong length and does not tell where a field lies, which `--update` needs.
"""

import re
from collections.abc import Iterator, Mapping

from normalize.catalogue.record import Field, Record
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.charsets.detect import is_utf8
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax, join_subfields, split_subfields
from normalize.formats.stream import Blocks, cut_terminated, number_records

LEADER_END = re.compile(rb"450[0 ](?<=\d{5}[a-z][a-z ].{3}22\d{5}.{3}450.)\w{3}\d{9}")
_DIRECTORY = re.compile(rb"(?:\w{3}\d{9})*\x1e")
_MAX_FIELD, _MAX_LENGTH = 9_999, 99_999


def _inner_leaders(data: bytes) -> list[int]:
    if data[:5] == b"%05d" % len(data.rstrip(b"\r\n")):
        return []
    return [match.start() - 20 for match in LEADER_END.finditer(data, 21)]


def _assemble(leader: bytes, fields: list[tuple[str, bytes]]) -> bytes:
    directory, offset = [], 0
    for tag, content in fields:
        if len(content) >= _MAX_FIELD:
            raise RecordError(
                f"field {tag} has {len(content):,} bytes, and ISO 2709 allows {_MAX_FIELD:,}; use MARCXML"
            )
        directory.append(b"%s%04d%05d" % (tag.encode(), len(content) + 1, offset))
        offset += len(content) + 1
    base = 25 + 12 * len(fields)
    if (length := base + offset + 1) > _MAX_LENGTH:
        raise RecordError(f"the record has {length:,} bytes, and ISO 2709 allows {_MAX_LENGTH:,}; use MARCXML")
    head = b"%05d%s%05d%s" % (length, leader[5:12], base, leader[17:24]) + b"".join(directory)
    return b"\x1e".join([head, *(content for _, content in fields), b"\x1d"])


class Iso2709(Syntax):
    """A leader, a directory, and the fields."""

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        return number_records(cut_terminated(blocks, _inner_leaders))

    def declared(self, data: bytes) -> str:
        return "utf-8" if data.lstrip(b"\r\n")[9:10] == b"a" else "marc8"

    def sniff(self, data: bytes, declared: str | None) -> str:
        return "utf-8" if declared == "utf-8" or is_utf8(data) else "marc8"

    def parse(self, data: bytes, encoding: str) -> Record:
        lead = len(data) - len(data.lstrip(b"\r\n"))
        data = data.strip(b"\r\n")
        if not (len(data) > 24 and data[:24].isascii() and data[:5].isdigit() and data[12:17].isdigit()):
            raise RecordError(f"{data[:24].decode('latin-1')!r} is not a MARC leader")
        if not data.endswith(b"\x1d"):
            raise RecordError("it is cut off")
        if int(data[:5]) != len(data):
            raise RecordError(f"its leader states {int(data[:5]):,} bytes, but it has {len(data):,}")
        base = int(data[12:17])
        if not _DIRECTORY.fullmatch(data, 24, base):
            raise RecordError("its directory is damaged")
        fields, covered = [], base + 1
        for entry in range(24, base - 1, 12):
            tag = data[entry : entry + 3].decode()
            start = base + int(data[entry + 7 : entry + 12])
            end = start + int(data[entry + 3 : entry + 7]) - 1
            if data.find(b"\x1e", start) != end or data[start - 1] != 0x1E:
                raise RecordError(f"field {tag} is not where the directory says")
            covered += end + 1 - start
            text, subfields = split_subfields(decode(data[start:end], encoding))
            indicators, text = (text, "") if subfields else ("", text)
            fields.append(Field(tag, indicators, text, subfields, (lead + start, lead + end)))
        if covered != len(data):
            raise RecordError("its directory does not list every field")
        return Record("marc", data[:24].decode(), fields, encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        return encode(field.indicators + join_subfields(field), encoding)

    def dump(self, record: Record) -> bytes:
        fields = [(field.tag, self.dump_field(field, record.encoding)) for field in record.fields]
        return _assemble(record.leader.encode(), fields)

    def patch(self, data: bytes, record: Record, changes: Mapping[int, Field]) -> bytes:
        fields = [
            (
                field.tag,
                self.dump_field(changes[index], record.encoding) if index in changes else data[slice(*field.span)],
            )
            for index, field in enumerate(record.fields)
        ]
        return _assemble(record.leader.encode(), fields) + data[len(data.rstrip(b"\r\n")) :]
