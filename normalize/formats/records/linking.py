"""The heading and the number of an authority record in a title record's field, written as that field writes them."""

from collections.abc import Iterator
from typing import NamedTuple

from normalize.catalogue.headings import Heading, TitleHeading
from normalize.catalogue.identifiers import AGENCIES, DNB, Ids, Number
from normalize.catalogue.record import Field, Record, Subfields
from normalize.formats.entry import RecordError
from normalize.formats.records import schema_mab2, schema_marc, schema_pica
from normalize.formats.records.mending import with_heading
from normalize.formats.records.ownership import REMARK
from normalize.formats.records.pica import EXPANSION_END, join_plain, split_plain
from normalize.formats.records.schemas import MEANINGS
from normalize.formats.records.subfields import ALEPH, own_subfields

_OTHER_LINK = "it also has the link {0}, which would no longer agree with it"


class Target(NamedTuple):
    """The authority record that a field is to name."""

    heading: Heading
    ids: Ids
    is_series: bool
    own_number: str
    """Its number in the system of the title records, if that is known."""
    is_moved: bool
    """Whether the field now names it by another record's number, or by a former one."""

    @property
    def number(self) -> Number:
        """The most widely known one."""
        ids = self.ids
        return (
            Number("gnd", ids.gnd) if ids.gnd else Number("gkd", ids.gkd) if ids.gkd else Number(ids.agency, ids.local)
        )


class Change(NamedTuple):
    """What becomes of a record."""

    fields: dict[int, Field]
    """The new fields, by the index of the old ones."""
    added: dict[int, Field]
    """Further fields, by the index of the field that they follow."""


def linked_fields(record: Record) -> Iterator[TitleHeading]:
    """Every field with a link that could be one to a congress, whatever its text says."""
    for index, field in enumerate(record.fields):
        if record.schema == "pica" and field.tag in schema_pica.NAME_TAGS:
            ids = schema_pica.linked_ids(schema_pica.expand(field))
        elif record.schema == "mab2" and field.tag in schema_mab2.BODY_TAGS | schema_mab2.SUBJECTS:
            ids = schema_mab2.linked_ids(record, field)
        elif record.schema == "marc" and field.tag in schema_marc.MEETING_TAGS:
            ids = schema_marc.linked_ids(field)
        else:
            continue
        if ids.best:
            yield TitleHeading(index, MEANINGS[record.schema].body_heading(record, field), ids)


def with_link(record: Record, index: int, target: Target) -> Change:
    """The field with the target's heading and number. Raises `RecordError` if it must be left alone."""
    field = record.fields[index]
    if record.schema == "pica":
        return Change({index: _in_pica(record, index, target)}, {})
    is_of_body = field.tag.endswith("10") if record.schema == "marc" else bool(field.first("k"))
    if is_of_body:
        raise RecordError("it is a field for corporate bodies, and the record is that of a congress")
    is_named = field.content or field.first("e")
    field = with_heading(record, index, target.heading, is_linked=True) if is_named else field
    if record.schema == "mab2" and (
        not field.subfields or (schema_mab2.link_of(record, field) and not field.first("9"))
    ):
        return _with_number_field(record, index, field, target)
    return Change({index: _with_numbers(record, field, target)}, {})


def _with_numbers(record: Record, field: Field, target: Target) -> Field:
    """MARC has its links in `$0`, and Aleph in `$9`."""
    is_marc, coding = record.schema == "marc", MEANINGS[record.schema].coding(field)
    links = {
        position
        for position, (code, value) in enumerate(field.subfields)
        if value.strip() and (code in "01" * is_marc or not code.isalnum() or (code == "9" and _is_number(value)))
    }
    if not links:
        end = own_subfields(field, coding)[-1] + 1 if coding else len(field.subfields)
        code = "0" if is_marc and coding is not ALEPH else "9"
        before, after = ([one for one in part if one[0] != code or one[1].strip()] for part in _parted(field, end))
        return field._replace(subfields=(*before, (code, target.number.prefixed), *after))
    subfields: list[tuple[str, str]] = []
    for position, (code, value) in enumerate(field.subfields):
        new = _renumbered(value, target, is_alone=len(links) == 1) if position in links else value
        if new == value or (new and (code, new) not in (*subfields, *field.subfields)):
            subfields.append((code, new))
    return field._replace(subfields=tuple(subfields))


def _is_number(text: str) -> bool:
    """`$9` also holds the GND's remarks, and codes such as `rswk-swf`."""
    return not REMARK.match(text) and any(map(str.isdecimal, text))


def _parted(field: Field, end: int) -> tuple[Subfields, Subfields]:
    return field.subfields[:end], field.subfields[end:]


def _renumbered(text: str, target: Target, *, is_alone: bool) -> str:
    """One of a field's links, in its own form. Empty if it is out of date and another one says the same."""
    source, value, _ = Number.read(text)
    if source == "gnd" and target.ids.gnd:
        return text if value == target.ids.gnd else text[: text.upper().rindex(value.upper())] + target.ids.gnd
    if source in ("gkd", "swd") and (is_alone or target.is_moved) and target.number.source in AGENCIES:
        return text if (source, value) == target.number[:2] else target.number.prefixed
    if not target.is_moved:
        return text
    if target.own_number and (is_alone or source == DNB):
        return Number(source, target.own_number).prefixed
    if is_alone:
        return target.number.prefixed if source else target.number.value
    if source == DNB:
        return ""
    raise RecordError(_OTHER_LINK.format(text.strip()))


def _with_number_field(record: Record, index: int, field: Field, target: Target) -> Change:
    """MAB2 has the number of 200 in 202, that of 204 in 206, and so on."""
    if field.tag not in schema_mab2.BODY_TAGS or len(record.all(field.tag)) > 1:
        raise RecordError(f"MAB2 has no place for the number of this field {field.tag}")
    variants, tag = str(int(field.tag) + 1), str(int(field.tag) + 2)
    kind = "a" if target.number.source in AGENCIES else "c"
    old = next((position for position, other in enumerate(record.fields) if other.tag == tag), None)
    if old is None:
        last = max(position for position, other in enumerate(record.fields) if other.tag in (field.tag, variants))
        return Change({index: field}, {last: Field(tag, kind, target.number.value)})
    number = record.fields[old]
    if not number.content:
        return Change({index: field, old: number._replace(text=target.number.value, subfields=())}, {})
    if target.is_moved and len(record.all(tag)) > 1:
        raise RecordError(_OTHER_LINK.format(record.all(tag)[1].content))
    text = _renumbered(number.content, target, is_alone=True)
    if text != number.content:
        subfields = tuple((code, text if code == "a" else value) for code, value in number.subfields)
        number = number._replace(text=text) if number.text.strip() else number._replace(subfields=subfields)
    return Change({index: field, old: number}, {})


def _in_pica(record: Record, index: int, target: Target) -> Field:
    field = record.fields[index]
    old = schema_pica.expand(field)
    if old.first("9") and target.is_moved and not target.own_number:
        raise RecordError(f"its $9 is the number of another system, and the file has no new one for {old.first('9')}")
    if field.tag in schema_pica.BODY_TAGS and old.first("b") and old.first("x"):
        raise RecordError("it has the Ordnungshilfe of a unit in $x, as older records do")
    opened = record._replace(fields=[*record.fields[:index], old, *record.fields[index + 1 :]])
    new = with_heading(opened, index, target.heading, is_linked=True) if old.first("a") else old
    if old is not field:
        return field if new == old and not target.is_moved else _collapsed(field, old, new, target)
    if schema_pica.linked_ids(old).best:
        return new._replace(subfields=tuple(_in_pica_link(code, value, new, target) for code, value in new.subfields))
    source, value, _ = target.number
    if not target.own_number:  # a link by the number of another file, as K10plus has it
        before, after = _parted(new, own_subfields(new, schema_pica.coding(new))[-1] + 1)
        return new._replace(subfields=(*before, ("7", f"{source}/{value}"), *after))
    if field.alias:  # PICA3 shows the heading after the link
        return _collapsed(field._replace(subfields=(("9", ""), ("8", ""))), new, new, target, is_new=True)
    stated = (("A", source), ("0", value)) * (source in AGENCIES)
    return new._replace(subfields=(("9", target.own_number), *stated, *new.subfields))


def _in_pica_link(code: str, value: str, field: Field, target: Target) -> tuple[str, str]:
    if code == "9" and target.is_moved:
        return code, target.own_number
    if code == "V" and value in ("vie", "vif") and target.is_moved:
        return code, "vif" if target.is_series else "vie"
    if field.first("A") in ("gnd", "gkd") and code in "A0" and target.number.source in AGENCIES:
        return code, target.number[code == "0"]
    if code in "07u" and (source := Number.read(value).source) in AGENCIES:
        is_short = value.startswith(f"{source}/") and target.number.source in AGENCIES
        return code, "/".join(target.number[:2]) if is_short else _renumbered(value, target, is_alone=True)
    return code, value


def _collapsed(field: Field, old: Field, new: Field, target: Target, *, is_new: bool = False) -> Field:
    """The field with the heading in its link's expansion, which is in `$8` or glued to `$9`."""
    number = target.own_number if target.is_moved or is_new else old.first("9")
    was, mark, tail = (field.first("8") or field.first("9").removeprefix(old.first("9"))).partition("ƒ")
    own = [new.subfields[position] for position in own_subfields(new, schema_pica.coding(new))]
    identifier = f" ; ID: gnd/{target.ids.gnd}" * bool(target.ids.gnd)
    if is_new:
        ends, others = identifier, [one for one in new.subfields if one not in own]
    else:
        ends = "".join(identifier if end[1] else end[0] for end in EXPANSION_END.finditer(was))
        parts = schema_pica.coding(old)[:6]
        others = [one for one in split_plain(EXPANSION_END.sub("", was), "$")[1] if one[0] not in parts]
    text = join_plain(Field("", "", own[0][1], tuple(own[1:])), "$") + ends
    text += join_plain(Field("", subfields=tuple(others)), "$") + mark + tail
    values = {"9": number, "8": text} if field.values("8") else {"9": number + text}
    return field._replace(subfields=tuple((code, values.get(code, value)) for code, value in field.subfields))
