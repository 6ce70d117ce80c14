"""PICA3, the cataloguer's view of PICA+. The fields that matter here are read as their PICA+ equivalents."""

import re
from itertools import takewhile

from normalize.catalogue.record import Field, Record, Subfields, safe
from normalize.formats.charsets.codec import decode, encode
from normalize.formats.records.pica import REMARK, Plain, join_plain, split_expansion, split_plain
from normalize.formats.records.syntax import lines_of, not_a_field

LINE = re.compile(r"(\d{3,4}|\d\d[A-Z]|E\d{3})(?:[ \xa0](.*))?", re.ASCII | re.DOTALL)

# Each PICA3 tag with its PICA+ tag, and the subfield whose code PICA3 leaves out.
_AUTHORITY = {
    "005": ("002@", "0"),
    "006": ("003U", "a"),
    "008": ("004B", "a"),
    "010": ("008@", "a"),
    "011": ("008A", "a"),
    "012": ("008B", "a"),
    "035": ("007K", "0"),
    "039": ("007N", "0"),
    "040": ("010E", "a"),
    "043": ("042B", "a"),
    "110": ("029A", "a"),
    "111": ("030A", "a"),
    "151": ("065A", "a"),
    "410": ("029@", "a"),
    "411": ("030@", "a"),
    "451": ("065@", "a"),
    "510": ("029R", "a"),
    "511": ("030R", "a"),
    "548": ("060R", "a"),
    "551": ("065R", "a"),
    "682": ("039I", "a"),
    "689": ("039G", "a"),
    "797": ("003@", "0"),
    "903": ("047A", "a"),
    "913": ("047C", "a"),
}
_TITLE = {
    "0100": ("003@", "0"),
    "0500": ("002@", "0"),
    "1505": ("010E", "a"),
    "3100": ("029A", "a"),
    **{str(tag): ("029F", "a") for tag in range(3110, 3130)},
    **{str(tag): ("030F", "a") for tag in range(3160, 3170)},
    "4000": ("021A", "a"),
    **{str(tag): ("041A", "a") for tag in range(5100, 5200)},
    **{str(tag): ("044K", "a") for tag in range(5550, 5560)},
}
_TO_PLUS = _AUTHORITY | _TITLE
_FROM_PLUS = {plus: tag for tag, (plus, _) in _AUTHORITY.items()}
_NUMBERS = ("007K", "007N")
_LISTS = ("004B", "008A", "008B", "042B")
"""Their codes are joined by semicolons."""
_WRITING = re.compile(r"([$ƒ][TUL][^%]*)%%")
"""The codes for script and language, which stand before the name."""
_NUMBER_REMARK = re.compile(r"(gnd|gkd)/([\dX-]+)")
_LINK = re.compile(r"!([^!$]+)!")
_PPN = re.compile(r"PPN: *(\w+)")


def _field(line: str, span: tuple[int, int]) -> Field:
    if not (match := LINE.fullmatch(line)):
        raise not_a_field(line)
    tag, content = match.groups("")
    if tag not in _TO_PLUS:
        return Field(tag, "", content, (), span)
    plus, code = _TO_PLUS[tag]
    mark = "ƒ" if "ƒ" in content and "$" not in content else "$"
    known: Subfields = ()
    if writing := _WRITING.match(content):
        known, content = split_plain(writing[1], mark)[1], content[writing.end() :]
    if link := _LINK.match(content):
        known, content = (*known, ("9", link[1])), content[link.end() :]
        if tag in _TITLE:  # what follows is the linked record's heading
            return Field(plus, "", "", (*known, ("8", content)), span, tag)
    elif plus in _NUMBERS and "/" in content:
        source, content = content.split("/", 1)
        known = (("a", source),)
    text, subfields = (split_expansion if link else split_plain)(content, mark)
    values = [value.strip() for value in text.split(";")] if plus in _LISTS else [text]
    subfields = tuple(pair for subfield in subfields for pair in _as_number(*subfield))
    return Field(plus, "", "", (*known, *((code, value) for value in values if value), *subfields), span, tag)


def _as_number(code: str, value: str) -> Subfields:
    """PICA3 links only by IDN, so the writer keeps any other number of a related record in a remark."""
    number = _NUMBER_REMARK.fullmatch(value) if code == "v" else None
    return (("A", number[1]), ("0", number[2])) if number else ((code, value),)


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
        was = decode(old, encoding)
        mark = "ƒ" if "ƒ" in was and "$" not in was else "$"
        writing = tuple(takewhile(lambda subfield: subfield[0] in "TUL", field.subfields))
        lead = join_plain(Field(tag, subfields=writing), mark) + "%%" if writing else ""
        subfields = list(field.subfields[len(writing) :])
        if field.first("A") and field.first("0"):
            remark = [] if field.first("9") else [("v", f"{field.first('A')}/{field.first('0')}")]
            subfields = [(code, value) for code, value in subfields if code not in "A0"] + remark
        if subfields[0][0] == "9":
            lead += f"!{re.sub(r'[^0-9A-Za-z._-]', '_', subfields.pop(0)[1])}!"
            if tag in _TITLE and [code for code, _ in subfields] == ["8"]:
                return encode(f"{tag} {lead}{safe(subfields[0][1])}", encoding)
        elif field.tag in _NUMBERS and subfields[0][0] == "a":
            lead = f"{subfields.pop(0)[1]}/"
        elif field.tag in _LISTS:
            subfields = [("a", ";".join(field.values("a")))]
        bare = subfields and subfields[0][0] == _TO_PLUS[tag][1] and not subfields[0][1].startswith(("!", "ƒ"))
        text = subfields.pop(0)[1] if bare else ""
        return encode(f"{tag} {lead}{join_plain(Field(tag, '', text, tuple(subfields)), mark)}", encoding)
