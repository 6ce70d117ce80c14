"""PICA+ in its plain form, also as WinIBW downloads it, and in its normalized and binary forms."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from normalize.catalogue.record import Field, Record, Subfields, safe
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax, join_subfields, lines_of, not_a_field, split_subfields
from normalize.formats.stream import Blocks, cut, cut_lines, group_lines, has_content, number_records

FIELD = re.compile(r"(\d{3}[A-Z@])(?:/(\d{2,3}))?[ \xa0]([$ƒ\x1f].*)", re.ASCII | re.DOTALL)
REMARK = re.compile(r"SET:|Eingabe:|Warnung:|#")
"""Lines that WinIBW and other tools put between the fields."""

_DOLLAR = re.compile(r"\$(.?)", re.DOTALL)
EXPANSION_END = re.compile(r" ; ID: (?:gnd/)?([^\s$ƒ]+)| ?\[(T[a-z])\w*\]")
_STRETCH = re.compile(rb"[^\x1d\x1e\r\n]+")
_BINARY_END = re.compile(rb"\x1d[\r\n]*")


def split_plain(text: str, mark: str) -> tuple[str, Subfields]:
    """Text and subfields, where `$$` is a dollar sign."""
    if mark == "$":
        return split_subfields(_DOLLAR.sub(lambda match: "$" if match[1] == "$" else f"\x1f{match[1]}", text))
    return split_subfields(text, mark)


def split_expansion(text: str, mark: str) -> tuple[str, Subfields]:
    """Like `split_plain`, for a linked record's heading. Its type and GND number become `$7`, `$A` and `$0`."""
    ends = EXPANSION_END.findall(text)
    facts = [pair for number, kind in ends for pair in ([("A", "gnd"), ("0", number)] if number else [("7", kind)])]
    name, subfields = split_plain(EXPANSION_END.sub("", text), mark)
    return name, (*subfields, *facts)


def join_plain(field: Field, mark: str) -> str:
    """Undo `split_plain`."""
    parts = [("", field.text), *((mark + code, value) for code, value in field.subfields)]
    return "".join(lead + (safe(value).replace("$", "$$") if mark == "$" else safe(value)) for lead, value in parts)


def _field(text: str, span: tuple[int, int]) -> Field:
    if not (match := FIELD.fullmatch(text)):
        raise not_a_field(text)
    return Field(match[1], match[2] or "", "", split_plain(match[3], match[3][0])[1], span)


def _label(field: Field) -> str:
    return f"{field.tag}/{field.indicators} " if field.indicators else f"{field.tag} "


def _is_field(line: bytes) -> bool:
    return has_content(line) and not REMARK.match(line[:9].decode("latin-1"))


@dataclass(frozen=True)
class Plain(Syntax):
    """A line for each field. A record ends at an empty line, or in a download at the next `SET:` line."""

    download: bool = False

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        def begins(line: bytes, previous: bytes) -> bool:
            return line.startswith(b"SET:") if self.download else bool(line.strip()) and not previous.strip()

        return number_records(group_lines(blocks, begins), lambda data: any(map(_is_field, data.splitlines())))

    def parse(self, data: bytes, encoding: str) -> Record:
        fields = [_field(line, span) for line, span in lines_of(data, encoding) if not REMARK.match(line)]
        return Record("pica", "", fields, encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        mark = match[3][0] if (match := FIELD.match(decode(old, encoding))) else "$"
        return encode(_label(field) + join_plain(field, mark), encoding)


@dataclass(frozen=True)
class Normalized(Syntax):
    """Fields that end in 0x1E. A record ends with its line, or, if `binary`, in 0x1D."""

    binary: bool = False

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        return number_records(cut(blocks, _BINARY_END) if self.binary else cut_lines(blocks))

    def parse(self, data: bytes, encoding: str) -> Record:
        import_format = data.startswith(b"\x1e") or b"\n\x1e" in data
        if not (import_format or data.rstrip(b"\r\n\x1d").endswith(b"\x1e")):
            raise RecordError("it is cut off")
        stretches = (match for match in _STRETCH.finditer(data) if not match[0].startswith(b"#"))
        return Record("pica", "", [_field(decode(match[0], encoding), match.span()) for match in stretches], encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        return encode(_label(field) + join_subfields(field), encoding)

    def dump(self, record: Record) -> bytes:
        fields = b"".join(self.dump_field(field, record.encoding) + b"\x1e" for field in record.fields)
        return fields + (b"\x1d" if self.binary else b"\n")
