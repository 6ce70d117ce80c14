"""MARC 21 as MarcEdit and MARCMaker write it: `=111  2\\$aName`.

pymarc's reader for it knows no mnemonics, holds the whole file, and does not tell where a field lies.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from html.entities import html5
from pathlib import Path

from normalize.catalogue.record import Field, Record, safe
from normalize.formats.charsets import marc8
from normalize.formats.charsets.codec import encode
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax, lines_of, not_a_field, split_subfields
from normalize.formats.stream import Blocks, group_lines, has_content, number_records

LINE = re.compile(r"=(\d{3}|[A-Z]\w\w)(?: {1,2}(.*))?", re.ASCII | re.DOTALL)
_MNEMONIC = re.compile(r"\{(\w{2,12})\}", re.ASCII)
_RESERVED = re.compile(r"[$\\{}]")


@cache
def _bytes() -> dict[str, int]:
    lines = Path(__file__).with_name("mnemonics.tsv").read_text("utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")][1:]
    return {name: int(byte, 16) for byte, names in rows for name in names.split("|")}


@cache
def _names() -> dict[int, str]:
    return {byte: name for name, byte in reversed(_bytes().items())}


def _marc8(name: str) -> bytes:
    if name in _bytes():
        return bytes([_bytes()[name]])
    if re.fullmatch("[0-9A-F]{2}", name):
        return bytes.fromhex(name)
    return marc8.encode(html5.get(f"{name};", f"{{{name}}}"))  # whole letters have their names in HTML


def _read(value: str) -> str:
    """A mnemonic stands for a byte of MARC-8, so one for a diacritic comes before its letter."""
    parts = _MNEMONIC.split(value)
    if len(parts) == 1:
        return marc8.resolve_references(value)
    return marc8.decode(b"".join(_marc8(part) if index % 2 else marc8.encode(part) for index, part in enumerate(parts)))


@dataclass(frozen=True)
class Mnemonic(Syntax):
    """A line for each field. A backslash is a blank, and a name in curly brackets is a character."""

    in_ascii: bool = False
    """Whether every character beyond ASCII is written as a mnemonic."""

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        def begins(line: bytes, previous: bytes) -> bool:
            return line.lstrip().startswith((b"=LDR", b"=000"))

        return number_records(group_lines(blocks, begins), has_content)

    def parse(self, data: bytes, encoding: str) -> Record:
        fields, leader = [], ""
        for line, span in lines_of(data, encoding):
            if not (match := LINE.fullmatch(line.lstrip())):
                raise not_a_field(line)
            tag, content = match.groups("")
            if tag in ("LDR", "000"):
                leader = content.replace("\\", " ")
            elif tag < "010" or "$" not in content:
                fields.append(Field(tag, "", _read(content.replace("\\", " ")), (), span))
            else:
                indicators, subfields = split_subfields(content, "$")
                values = tuple((code, _read(value)) for code, value in subfields)
                fields.append(Field(tag, indicators.replace("\\", " ").rjust(2), "", values, span))
        if not leader:
            raise RecordError("it has no line =LDR")
        if len([field for field in fields if field.tag == "001"]) > 1:
            raise RecordError("it has two fields 001; a line =LDR is missing")
        return Record("marc", leader, fields, encoding)

    def _written(self, value: str) -> str:
        if not self.in_ascii:
            return _RESERVED.sub(lambda match: f"{{{_names()[ord(match[0])]}}}", safe(value))
        data, names = marc8.encode(safe(value)), _names()
        return "".join(f"{{{names.get(b, f'{b:02X}')}}}" if b in names or b > 127 else chr(b) for b in data)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        content = "".join(f"${code}{self._written(value)}" for code, value in field.subfields)
        return encode(f"={field.tag}  " + field.indicators.replace(" ", "\\") + content, encoding)

    def patch(self, data: bytes, record: Record, changes: Mapping[int, Field]) -> bytes:
        in_ascii = record.leader[9:10] != "a" and data.isascii()
        return Syntax.patch(replace(self, in_ascii=in_ascii), data, record, changes)
