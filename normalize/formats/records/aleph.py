"""Aleph sequential, which carries MARC 21 or MAB2."""

import re
from collections.abc import Iterator

from normalize.catalogue.record import Field, Record
from normalize.formats.charsets.codec import encode
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records.syntax import Syntax, join_subfields, lines_of, not_a_field, split_subfields
from normalize.formats.stream import Blocks, group_lines, number_records

LINE = re.compile(r"(\d{9}) (\w{3})(..) \w(?: (.*))?", re.ASCII | re.DOTALL)
_DATA_COLUMN = 18


class AlephSequential(Syntax):
    """A line for each field, which begins with the record's system number. That number becomes the field `SYS`."""

    def cut(self, blocks: Blocks) -> Iterator[Piece]:
        current = b""

        def begins(line: bytes, _: bytes) -> bool:
            nonlocal current
            if line[:10] == current or not (line[:9].isdigit() and line[9:10] == b" "):
                return False
            current = line[:10]
            return True

        return number_records(group_lines(blocks, begins))

    def parse(self, data: bytes, encoding: str) -> Record:
        fields, leader, number = [], "", ""
        for line, span in lines_of(data, encoding):
            if not (match := LINE.fullmatch(line)):
                raise not_a_field(line)
            number, tag, indicators, content = match.groups("")
            text, subfields = split_subfields(content, "$$")
            if tag == "LDR":
                leader = text.replace("^", " ")
            else:
                fields.append(Field(tag, indicators, text, subfields, span))
        fields.append(Field("SYS", text=number))
        return Record("mab2" if leader[6:9] == "M2." else "marc", leader, fields, encoding)

    def dump_like(self, field: Field, encoding: str, other: bytes) -> bytes:
        label = other[:10] + f"{field.tag}{field.indicators:2}".encode() + other[15:_DATA_COLUMN]
        return self.dump_field(field, encoding, label)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        if any("$$" in f"{value}$" for _, value in field.subfields):
            raise RecordError("Aleph sequential cannot hold a value with '$$', or one that ends in '$'")
        return old[:_DATA_COLUMN] + encode(join_subfields(field, "$$"), encoding)
