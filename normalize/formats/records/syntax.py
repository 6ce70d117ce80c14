"""What a syntax for records can do, and what the syntaxes share."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import ClassVar

from normalize.catalogue.record import Field, Record, Subfields, safe
from normalize.formats.charsets.codec import decode
from normalize.formats.charsets.detect import CODE_PAGES, guess
from normalize.formats.entry import Piece, RecordError
from normalize.formats.stream import Blocks

_LINE = re.compile(rb"[^\r\n]+")
_GAP = re.compile(rb"(?:\r\n|[\r\n])[ \t]*\Z")


class Syntax(ABC):
    """One way of writing records as bytes."""

    encodings: ClassVar[tuple[str, ...]] = CODE_PAGES
    """What a record may be in if it is not in UTF-8."""
    head: ClassVar[bytes] = b""
    tail: ClassVar[bytes] = b""

    @abstractmethod
    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        """The records of a file and what lies between them; joined, they are the file."""

    @abstractmethod
    def parse(self, data: bytes, encoding: str) -> Record:
        """Read one record, or raise `RecordError`."""

    @abstractmethod
    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        """A field's bytes. `old` are those of the field that it replaces, whose style it follows."""

    def dump(self, record: Record) -> bytes:
        """A new record's bytes: unless a syntax has another way, a line for each field and an empty one."""
        return b"".join(self.dump_field(field, record.encoding) + b"\n" for field in record.fields) + b"\n"

    def patch(self, data: bytes, record: Record, changes: Mapping[int, Field]) -> bytes:
        """The record's bytes with the fields at these indexes replaced, and nothing else touched."""
        for index in sorted(changes, key=lambda index: record.fields[index].span, reverse=True):
            start, end = record.fields[index].span
            data = data[:start] + self.dump_field(changes[index], record.encoding, data[start:end]) + data[end:]
        return data

    def insert(self, data: bytes, record: Record, after: int, field: Field) -> bytes:
        """The record's bytes with a further field of plain text, set apart as the field at `after` is."""
        start, end = record.fields[after].span
        gap = _GAP.search(data, 0, start)
        new = self.dump_like(field, record.encoding, data[start:end])
        return self.patch(data[:end] + (gap[0] if gap else b"") + new + data[end:], record, {})

    def dump_like(self, field: Field, encoding: str, other: bytes) -> bytes:
        """A new field's bytes, in the style of another field."""
        return self.dump_field(field, encoding)

    def declared(self, data: bytes) -> str | None:
        """The encoding that a record claims to have."""
        return None

    def sniff(self, data: bytes, declared: str | None) -> str:
        """The encoding of one or more records that are not all ASCII."""
        return guess(data, self.encodings, declared)


def split_subfields(text: str, mark: str = "\x1f") -> tuple[str, Subfields]:
    """The text before the first subfield, and the subfields."""
    lead, *parts = text.split(mark)
    return lead, tuple((part[0], part[1:]) for part in parts if part)


def join_subfields(field: Field, mark: str = "\x1f") -> str:
    """Undo `split_subfields`."""
    return safe(field.text) + "".join(mark + code + safe(value) for code, value in field.subfields)


def lines_of(data: bytes, encoding: str) -> Iterator[tuple[str, tuple[int, int]]]:
    """A record's lines that are not empty, each with its span."""
    for match in _LINE.finditer(data):
        if match[0].strip(b" \t\x1a"):
            yield decode(match[0], encoding), match.span()


def not_a_field(text: str) -> RecordError:
    """The error for a line or stretch that should be a field."""
    return RecordError(f"{text[:40]!r} is not a field")
