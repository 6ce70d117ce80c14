"""The one record type under MARC 21, MAB2 and PICA, and what a syntax for it can do."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from typing import ClassVar, Literal, NamedTuple

from normalize.formats import charset, iso5426, marc8
from normalize.formats.entry import Piece, RecordError
from normalize.formats.stream import Blocks

Schema = Literal["marc", "mab2", "pica"]
Subfields = tuple[tuple[str, str], ...]

_UNSAFE = re.compile("[\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_LINE = re.compile(rb"[^\r\n]+")


class Field(NamedTuple):
    """A field with plain text, subfields, or (in MAB2) both."""

    tag: str
    indicators: str = ""
    """MARC has two, MAB2 one; in PICA this is the occurrence."""
    text: str = ""
    subfields: Subfields = ()
    span: tuple[int, int] = (0, 0)
    """Where its bytes lie in the record that it was read from."""
    alias: str = ""
    """The tag in the file, where that is another: PICA3 is read as PICA+."""

    def values(self, code: str) -> list[str]:
        """The values of one subfield."""
        return [value for found, value in self.subfields if found == code]

    def first(self, code: str) -> str:
        """The first value of a subfield, trimmed; empty if there is none."""
        return next((value.strip() for found, value in self.subfields if found == code), "")

    @property
    def content(self) -> str:
        """The plain text, which Aleph keeps in `$a`."""
        return self.text.strip() or self.first("a")


class Record(NamedTuple):
    """A library record. The `schema` says what its tags mean."""

    schema: Schema
    leader: str
    fields: list[Field]
    encoding: str = "utf-8"

    def all(self, *tags: str) -> list[Field]:
        """The fields with one of these tags, in order."""
        return [field for field in self.fields if field.tag in tags]

    def one(self, tag: str) -> Field:
        """The first field with this tag, or an empty one."""
        return next((field for field in self.fields if field.tag == tag), Field(tag))


def make_field(tag: str, indicators: str, *subfields: tuple[str, str | None]) -> Field:
    """A field of those subfields that have a value."""
    return Field(tag, indicators, "", tuple((code, value) for code, value in subfields if value))


class Syntax(ABC):
    """One way of writing records as bytes."""

    encodings: ClassVar[tuple[str, ...]] = charset.CODE_PAGES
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

    def declared(self, data: bytes) -> str | None:
        """The encoding that a record claims to have."""
        return None

    def sniff(self, data: bytes, declared: str | None) -> str:
        """The encoding of one or more records that are not all ASCII."""
        if charset.is_utf8(data):
            return "utf-8"
        readings = {
            name: iso5426.decode(data, strict=False) if name == "iso5426" else data.decode(name, "replace")
            for name in self.encodings
        }
        return charset.likeliest(readings, declared)


def decode(data: bytes, encoding: str) -> str:
    """Decode, also from the library character sets."""
    if encoding == "marc8":
        return marc8.decode(data)
    return iso5426.decode(data) if encoding == "iso5426" else charset.decode(data, encoding)


def encode(text: str, encoding: str) -> bytes:
    """Encode, also into the library character sets."""
    if encoding == "marc8":
        return marc8.encode(text)
    return iso5426.encode(text) if encoding == "iso5426" else charset.encode(text, encoding)


def safe(value: str) -> str:
    """The value with a blank for each character that some syntax takes for a delimiter."""
    return _UNSAFE.sub(" ", value)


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


def has_content(data: bytes) -> bool:
    """Whether a piece is more than blanks, terminators and an end-of-file mark."""
    return bool(data.strip(b" \t\r\n\x00\x1a\x1d"))
