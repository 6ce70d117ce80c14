"""Files of library records: telling their syntax, reading them, and writing authority records."""

import re
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field
from datetime import date
from itertools import chain
from typing import IO

from normalize.catalogue.headings import Authority
from normalize.catalogue.record import Schema
from normalize.formats.charsets.detect import check_encoding, is_utf8
from normalize.formats.entry import Entry, FormatError, Layout, Piece, ReadOptions, RecordError, Source
from normalize.formats.records import aleph, iso2709, mab2, marcjson, mrk, pica, pica3, schema_marc, xmlrecords
from normalize.formats.records.schemas import COLUMNS, MEANINGS, UNIMARC, entry_of
from normalize.formats.records.syntax import Syntax
from normalize.formats.stream import Blocks, look_ahead
from normalize.formats.writer import Write, framed

_XML = re.compile(rb"\s*<(?:\?xml|!--|!DOCTYPE|[A-Za-z][\w.:-]*(?:\s+[\w.:-]+\s*=|\s*/?>\s*(?:<|\Z)))")
_XML_ENCODING = re.compile(rb"""\A(\s*<\?xml[^>]*encoding\s*=\s*["'])([\w.-]+)""")
_XML_ROOT = re.compile(rb"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>)*+<([\w.:-]+)", re.DOTALL)
_PICA_NORMALIZED = re.compile(rb"\x1e\d{3}[A-Z@](?:/\d+)? \x1f")
_PICA3_TYPE = re.compile(r"005 T[a-z]|008 vi[ef]\b|0500 [A-Z][a-z]|(?:111|3100|3160) .*[$ƒ][ndcjpk]")

_OUTPUTS: dict[str, tuple[Schema, Syntax]] = {
    "marc": ("marc", iso2709.Iso2709()),
    "marcxml": ("marc", xmlrecords.Xml()),
    "mab2": ("mab2", mab2.Band()),
    "mab2-diskette": ("mab2", mab2.Diskette()),
    "pica": ("pica", pica.Plain()),
    "pica-normalized": ("pica", pica.Normalized()),
    "pica3": ("pica", pica3.Pica3()),
}


def _xml_syntax(head: bytes) -> tuple[str, Syntax]:
    root = match[1] if (match := _XML_ROOT.match(head)) else b""
    if not xmlrecords.CONTENT.search(head) and not root.endswith((b"collection", b"datei")):
        raise FormatError("it is XML without MARC, MAB2 or PICA records")
    name = "mab2" if b"mabxml" in head or b"<datensatz" in head else "pica" if b"picaXML" in head else "marcxml"
    return name, xmlrecords.Xml(b"" if root.endswith((b"record", b"datensatz")) else root)


def _detect(head: bytes, stated: str | None) -> tuple[str, Syntax] | None:
    """The format's name and syntax. More than the first record is looked at, since that may be damaged."""
    if _XML.match(head):
        return _xml_syntax(head)
    if (start := marcjson.START.match(head)) or stated == "marc-json":
        return "marc-json", marcjson.Json(is_array=bool(start and start[1]))
    if b"\x1e" in head:
        if _PICA_NORMALIZED.search(head) or stated == "pica":
            return "pica-normalized", pica.Normalized(binary=b"\x1d" in head)
        if mab2.LABEL.search(head) or stated == "mab2":
            return "mab2", mab2.Band()
        if iso2709.LEADER_END.search(head) or (head[:5].isdigit() and b"\x1f" in head):
            return "marc", iso2709.Iso2709()
    text = head[:20_000].decode("utf-8" if is_utf8(head) else "cp1252", "replace")
    lines = [line for line in re.split(r"[\r\n]+", text) if line.strip()]
    download = any(line.startswith("SET:") for line in lines)
    fields = [line for line in lines if not pica.REMARK.match(line)]

    def mostly(pattern: re.Pattern[str]) -> bool:
        return 2 * sum(bool(pattern.fullmatch(line)) for line in fields) > len(fields)

    if stated == "mab2" or any(line.startswith("### ") and line[10:13] == "M2." for line in lines):
        return "mab2-diskette", mab2.Diskette()
    if stated == "mrk" or (mostly(mrk.LINE) and any(line.startswith(("=LDR", "=0")) for line in lines)):
        return "mrk", mrk.Mnemonic()
    if stated == "aleph" or mostly(aleph.LINE):
        return "aleph", aleph.AlephSequential()
    if stated == "pica3" or (mostly(pica3.LINE) and (download or any(map(_PICA3_TYPE.match, fields)))):
        return "pica3", pica3.Pica3(download)
    if stated == "pica" or mostly(pica.FIELD):
        return "pica", pica.Plain(download)
    return (stated, _OUTPUTS[stated][1]) if stated else None


@dataclass(frozen=True)
class RecordDecoder:
    """Decodes the records of one file."""

    syntax: Syntax
    titles: bool
    stated: str | None
    usual: Mapping[str | None, str]
    """What the file's first records turned out to be in, by the encoding that they declare."""

    def __call__(self, piece: Piece) -> Entry:
        return entry_of(self.syntax.parse(piece.data, self.stated or self._encoding(piece.data)), titles=self.titles)

    def _encoding(self, data: bytes) -> str:
        declared = self.syntax.declared(data)
        if data.isascii():
            return self.usual.get(declared) or declared or "utf-8"
        return "utf-8" if is_utf8(data) else self.usual.get(declared) or self.syntax.sniff(data, declared)


def _usual_encodings(syntax: Syntax, pieces: Iterable[Piece]) -> dict[str | None, str]:
    groups: dict[str | None, list[bytes]] = {}
    for piece in pieces:
        if piece.state == "whole" and not piece.data.isascii():
            groups.setdefault(syntax.declared(piece.data), []).append(piece.data)
    usual = {}
    for declared, group in groups.items():
        with suppress(RecordError):
            usual[declared] = syntax.sniff(b"".join(group), declared)
    return usual


def _is_unimarc(syntax: Syntax, pieces: Iterable[Piece]) -> bool:
    """Whether the first sound record is UNIMARC. Its encoding does not matter, and may be one that is not read."""
    for piece in pieces:
        if piece.state == "whole":
            with suppress(RecordError):
                return schema_marc.is_unimarc(syntax.parse(piece.data, "iso-8859-1"))
    return False


def read(head: bytes, blocks: Blocks, options: ReadOptions) -> Source | None:
    """Open a file of records; None if it is something else."""
    if not (found := _detect(head, options.format)):
        return None
    name, syntax = found
    if options.format and head.strip() and options.format[:4] != name[:4] and not isinstance(syntax, xmlrecords.Xml):
        raise FormatError(f"it holds {name} records, not {options.format}; leave out --from")
    if options.column is not None:
        raise FormatError(f"--column is for tables, and it holds {name} records")
    encoding = options.encoding
    if isinstance(syntax, xmlrecords.Xml):
        if encoding:  # the declaration has been overruled, and `--update` writes it back
            blocks = chain([_XML_ENCODING.sub(rb"\g<1>" + encoding.encode(), next(blocks))], blocks)
        encoding = encoding or (check_encoding(match[2].decode()) if (match := _XML_ENCODING.match(head)) else "utf-8")
    first, pieces = look_ahead(syntax.cut(blocks), 200)
    if _is_unimarc(syntax, first):
        raise FormatError(UNIMARC)
    decoder = RecordDecoder(syntax, options.titles, encoding, {} if encoding else _usual_encodings(syntax, first))
    return Source(Layout(name, decoder, COLUMNS, "record"), pieces)


@dataclass(frozen=True)
class AuthorityWriter:
    """Writes authorities in one of `names.RECORD_OUTPUTS`: MAB2 as the GKD has them, the others as the GND."""

    format: str
    today: date = field(default_factory=date.today)

    @property
    def schema(self) -> Schema:
        """What the tags of its records mean."""
        return _OUTPUTS[self.format][0]

    def render(self, authority: Authority) -> bytes:
        """One record. Raises `RecordError` if the format cannot hold it."""
        schema, syntax = _OUTPUTS[self.format]
        record = MEANINGS[schema].write_authority(authority, self.today)
        if self.format != "pica3":
            record.fields.sort(key=lambda field: field.tag)
        return syntax.dump(record)

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        """Begin the file, give the function that adds rendered records, and end the file."""
        syntax = _OUTPUTS[self.format][1]
        return framed(file, syntax.head, syntax.tail)
