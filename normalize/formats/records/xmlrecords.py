"""MARCXML, MABxml, Aleph's MAB XML and PICA XML, bare or inside SRU and OAI envelopes.

Each record is cut out and parsed alone. So a damaged one does not end the file, and no DTD is ever read.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from xml.parsers import expat

from normalize.catalogue.record import Field, Record, Schema, safe
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax
from normalize.formats.stream import Blocks, cut, number_records

CONTENT = re.compile(rb"(?:<|&lt;)/?(?:[\w.-]{1,30}:)?(?:leader|controlfield|datafield|feld)\b")
_PREFIX = rb"(?:[\w.-]{1,30}:)?"
_HIDDEN = re.compile(rb"<!--.*?(?:-->|\Z)", re.DOTALL)
_BOUNDARY = re.compile(
    rb"(?=<)(?:(%s|<!\[CDATA\[.*?(?:\]\]>|\Z))|</%s(?:record|datensatz)\s*>"
    rb"|(?=<%s(?:record|datensatz)[\s>]|</%s(?:collection|datei|metadata)>))" % (_HIDDEN.pattern, *[_PREFIX] * 3),
    re.DOTALL,
)
_ELEMENT = re.compile(rb"""(<([\w.:-]+)(?:[^>"']|"[^"]*"|'[^']*')*>)(\s*).*?(\s*)</\2\s*>""", re.DOTALL)
_FIELDS = ("controlfield", "datafield", "feld")
_SUBFIELDS = ("subfield", "uf")
_NON_SORT = ("\x98", "\x9c")


def _is_record(data: bytes) -> bool:
    """Whether a piece holds fields. Those in a comment do not count, unless the comment is never closed."""
    visible = _HIDDEN.sub(lambda comment: b"" if comment[0].endswith(b"-->") else comment[0], data)
    return not data or bool(CONTENT.search(visible))


def _escape(text: str) -> str:
    return safe(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


class _Builder:
    """Collects a record from expat's events. Prefixes are passed over, as they may be declared outside it."""

    def __init__(self, data: bytes, encoding: str) -> None:
        self.data = data
        self.leader = self.packed = ""
        self.mab = False
        self.fields: list[Field] = []
        self.field: Field | None = None
        self.subfields: list[tuple[str, str]] = []
        self.code, self.text = "", ""
        self.characters: list[str] = []
        self.parser = expat.ParserCreate(encoding)
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.CharacterDataHandler = self.characters.append
        self.parser.StartDoctypeDeclHandler = self.refuse

    def refuse(self, *_: object) -> None:
        raise RecordError("it has a DTD, which is not read")

    def take(self) -> str:
        text = "".join(self.characters)
        self.characters.clear()
        return text

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if name in _SUBFIELDS:
            self.text += self.take().strip()
            self.code = attributes.get("code", "")
        elif name in _FIELDS:
            get = attributes.get
            indicators = get("ind") or get("occurrence") or get("ind1", "") + get("ind2", "")
            self.field = Field(get("tag") or get("nr", ""), indicators, span=(self.parser.CurrentByteIndex, 0))
            self.text, self.subfields = "", []
            self.characters.clear()
        elif self.field:
            self.characters.append({"ns": _NON_SORT[0], "tf": "‡"}.get(name, ""))
        else:
            self.characters.clear()
            self.mab = self.mab or "mabxml" in attributes.get("xmlns", "")
            if name == "datensatz":
                self.leader = f"00000{attributes.get('status', 'n')[:1]}M2.01200024      {attributes.get('typ', 'h')}"

    def end(self, name: str) -> None:
        name = name.rpartition(":")[2]
        if name in _SUBFIELDS:
            self.subfields.append((self.code, self.take()))
        elif name in _FIELDS and self.field:
            text = self.text + (self.take().strip() if self.subfields else self.take())
            span = (self.field.span[0], self.data.find(b">", self.parser.CurrentByteIndex) + 1)
            self.fields.append(Field(self.field.tag, self.field.indicators, text, tuple(self.subfields), span))
            self.field = None
        elif name == "ns":
            self.characters.append(_NON_SORT[1])
        elif name == "leader":
            self.leader = self.take()
        elif name == "recordData":
            self.packed = self.take().strip()


@dataclass(frozen=True)
class Xml(Syntax):
    """All XML shapes for reading and updating; new records are written as MARCXML."""

    root: bytes = b""
    """The document's element, which must be closed at the end."""

    head = b'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n'
    tail = b"</collection>\n"

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        return number_records(self._pieces(blocks), _is_record)

    def _pieces(self, blocks: Blocks) -> Iterator[Piece]:
        piece, closed = Piece(0, 0, b""), not self.root
        end = re.compile(rb"</%s\s*>|<%s\b[^<>]*/>" % (re.escape(self.root), re.escape(self.root)))
        for piece in cut(blocks, _BOUNDARY):
            closed = closed or bool(end.search(piece.data))
            yield piece
        if not closed:
            offset = piece.offset + len(piece.data)
            if not _is_record(piece.data) or re.search(rb"</%s(?:record|datensatz)>\Z" % _PREFIX, piece.data):
                yield Piece(0, offset, b"")  # no damaged record shows the loss, so an empty one does
            yield Piece(0, offset, b"</%s>\n" % self.root, "filler")

    def parse(self, data: bytes, encoding: str) -> Record:
        if not data:
            raise RecordError(f"the file is cut off before </{self.root.decode()}>")
        builder = _Builder(data, encoding)
        try:
            builder.parser.Parse(data, True)
        except expat.ExpatError as error:
            problem = expat.ErrorString(error.code)
            remedy = "; entities are not expanded" if "entity" in problem else ""
            raise RecordError(f"it is not well-formed XML ({problem}, in its line {error.lineno}{remedy})") from None
        except (ValueError, LookupError) as error:
            raise RecordError(str(error)) from None
        finally:
            del builder.parser  # it refers back to the builder
        if builder.packed.startswith("<") and not builder.fields:  # SRU's recordPacking=string
            record = self.parse(builder.packed.encode(), "utf-8")
            return record._replace(fields=[field._replace(span=(0, 0)) for field in record.fields])
        schema: Schema = "mab2" if builder.mab or builder.leader[6:9] == "M2." else "marc"
        if not builder.leader and any(len(field.tag) == 4 for field in builder.fields):
            schema = "pica"
        return Record(schema, builder.leader, builder.fields, encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        if not (match := _ELEMENT.fullmatch(old)):
            raise RecordError("a record that is packed as a string cannot be changed")
        start, name, indent, last_indent = (part.decode(encoding) for part in match.groups())
        text = _escape(field.text)
        child = (
            name.removesuffix("feld") + "uf" if name.endswith("feld") else name.removesuffix("datafield") + "subfield"
        )
        text += "".join(f'{indent}<{child} code="{code}">{_escape(value)}</{child}>' for code, value in field.subfields)
        return f"{start}{text}{last_indent}</{name}>".encode(encoding, "xmlcharrefreplace")

    def dump_like(self, field: Field, encoding: str, other: bytes) -> bytes:
        if not (match := _ELEMENT.fullmatch(other)) or not match[2].endswith(b"feld"):
            raise RecordError(f"a field {field.tag} cannot be added to this record")
        name = match[2].decode(encoding)
        element = f'<{name} nr="{field.tag}" ind="{field.indicators}">{_escape(field.text)}</{name}>'
        return element.encode(encoding, "xmlcharrefreplace")

    def dump(self, record: Record) -> bytes:
        kind = "Authority" if record.leader[6] == "z" else "Bibliographic"
        lines = [f'  <record type="{kind}">', f"    <leader>{record.leader}</leader>"]
        for tag, indicators, text, subfields, *_ in record.fields:
            if not subfields:
                lines.append(f'    <controlfield tag="{tag}">{_escape(text)}</controlfield>')
                continue
            lines.append(f'    <datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">')
            lines.extend(f'      <subfield code="{code}">{_escape(value)}</subfield>' for code, value in subfields)
            lines.append("    </datafield>")
        return "\n".join([*lines, "  </record>\n"]).encode()
