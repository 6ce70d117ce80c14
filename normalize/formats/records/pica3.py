"""PICA3, the cataloguer's view of PICA+. The fields that matter here are read as their PICA+ equivalents."""

import re

from normalize.catalogue.record import Field, Record
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.records.pica import REMARK, Plain, join_plain, split_plain
from normalize.formats.records.syntax import lines_of, not_a_field

LINE = re.compile(r"(\d{3,4}|\d\d[A-Z]|E\d{3})(?:[ \xa0](.*))?", re.ASCII | re.DOTALL)

# Each PICA3 tag with its PICA+ tag, and the subfield whose code PICA3 leaves out.
_AUTHORITY = {
    "005": ("002@", "0"),
    "008": ("004B", "a"),
    "010": ("008@", "a"),
    "011": ("008A", "a"),
    "035": ("007K", "0"),
    "039": ("007N", "0"),
    "110": ("029A", "a"),
    "111": ("030A", "a"),
    "410": ("029@", "a"),
    "411": ("030@", "a"),
    "510": ("029R", "a"),
    "511": ("030R", "a"),
    "548": ("060R", "a"),
    "551": ("065R", "a"),
    "682": ("039I", "a"),
    "797": ("003@", "0"),
    "913": ("047C", "a"),
}
_TITLE = {
    "0100": ("003@", "0"),
    "0500": ("002@", "0"),
    "3100": ("029A", "a"),
    **{str(tag): ("029F", "a") for tag in range(3110, 3130)},
    **{str(tag): ("030F", "a") for tag in range(3160, 3170)},
    "4000": ("021A", "a"),
}
_TO_PLUS = _AUTHORITY | _TITLE
_FROM_PLUS = {plus: tag for tag, (plus, _) in _AUTHORITY.items()}
_NUMBERS = ("007K", "007N")
_LINK = re.compile(r"!([^!$]+)!")
_PPN = re.compile(r"PPN: *(\w+)")


def _field(line: str, span: tuple[int, int]) -> Field:
    if not (match := LINE.fullmatch(line)):
        raise not_a_field(line)
    tag, content = match.groups("")
    if tag not in _TO_PLUS:
        return Field(tag, "", content, (), span)
    plus, code = _TO_PLUS[tag]
    known = []
    if link := _LINK.match(content):
        known, content = [("9", link[1])], content[link.end() :]
        if tag in _TITLE:  # what follows is the linked record's heading
            return Field(plus, "", "", (*known, ("8", content)), span, tag)
    elif plus in _NUMBERS and "/" in content:
        source, content = content.split("/", 1)
        known = [("a", source)]
    text, subfields = split_plain(content, "ƒ" if "ƒ" in content and "$" not in content else "$")
    return Field(plus, "", "", (*known, *[(code, text)] * bool(text), *subfields), span, tag)


class Pica3(Plain):
    """A line for each field, with a tag of three digits in authority records and of four in title records."""

    def parse(self, data: bytes, encoding: str) -> Record:
        fields, numbers = [], []
        for line, span in lines_of(data, encoding):
            if not REMARK.match(line):
                fields.append(_field(line, span))
            elif found := _PPN.search(line):
                numbers.append(Field("003@", subfields=(("0", found[1]),)))
        return Record("pica", "", fields + numbers, encoding)

    def dump_field(self, field: Field, encoding: str, old: bytes = b"") -> bytes:
        tag = field.alias or _FROM_PLUS[field.tag]
        lead, subfields = "", list(field.subfields)
        if subfields[0][0] == "9":
            lead = f"!{re.sub(r'[^0-9A-Za-z._-]', '_', subfields.pop(0)[1])}!"
            subfields = [(code, value) for code, value in subfields if code not in "A0"]
        elif field.tag in _NUMBERS:
            lead = f"{subfields.pop(0)[1]}/"
        bare = subfields and subfields[0][0] == _TO_PLUS[tag][1] and not subfields[0][1].startswith("!")
        text = subfields.pop(0)[1] if bare else ""
        was = decode(old, encoding)
        content = join_plain(Field(tag, "", text, tuple(subfields)), "ƒ" if "ƒ" in was and "$" not in was else "$")
        return encode(f"{tag} {lead}{content}", encoding)
