"""What a conversion leaves behind, so that the report can name it.

No list says which subfields are read. The authority is written again, and what the new record lacks is lost.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

from normalize.catalogue.headings import Authority, Upkeep
from normalize.catalogue.identifiers import DNB, Number
from normalize.catalogue.record import Field, Record, clean
from normalize.formats.records import gnd_marc, gnd_pica

_WORD = re.compile(r"[^\W_]+")
_PICA_CODE = re.compile(r"\A\w:")
_OF_THE_SYSTEM = {
    "marc": re.compile(r"00\d|075|093|682|[A-Z].*"),
    "pica": re.compile(r"00[12].|003@|008@|039[GI]|00[1-6A-Z]"),
    "mab2": re.compile(r"00\d|026|030|066|070|[A-Z].*"),
}
"""Fields of the system that gave the record, and those that only code its type or state."""
_RESTATED = {
    "marc": re.compile(r"024.|079[bcv]|5\d\dw"),
    "pica": re.compile(r"0\d\dR[78AV]|....T"),
    "mab2": re.compile(r"(?!)"),
}
"""Tags and codes of subfields that only repeat what others say, or describe the record that a link leads to."""
_LABELS = "eij"
"""In MARC's 5XX these may spell out the code in `$4`."""


def with_losses(record: Record, authority: Authority) -> Authority:
    """The authority of a record, with each subfield that it does not hold among its `other_fields`."""
    lost = dict.fromkeys([*authority.other_fields, *_lost(record, authority)])
    return authority._replace(other_fields=tuple(lost), origin=record.schema)


def _words(value: str) -> Counter[str]:
    return Counter(_WORD.findall(_PICA_CODE.sub("", clean(value))))


def _parts(field: Field) -> list[tuple[str, str]]:
    return [("", field.text), *field.subfields]


def _subfields(record: Record) -> Counter[tuple[str, str, str]]:
    return Counter((_family(field), code, clean(value)) for field in record.fields for code, value in _parts(field))


def _lost(record: Record, authority: Authority) -> Iterator[str]:
    """A subfield is held as it is, or else if its words are left over among those of the fields of its kind."""
    schema, writer = record.schema, gnd_pica if record.schema == "pica" else gnd_marc
    written = _subfields(writer.write_authority(authority, date.min))
    same = written & _subfields(record)
    anywhere = _words(
        " ".join(
            [*authority.countries, *authority.search_words, *(_PICA_CODE.sub("", value) for _, _, value in written)]
        )
    ).keys()
    left: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for family, _, value in (written - same).elements():
        left[family].update(_words(value))

    def is_held(family: str, code: str, value: str) -> bool:
        if same[family, code, value]:
            same[family, code, value] -= 1
            return True
        if "d-nb.info/gnd/" in value:
            return _words(Number.read(value).value).keys() <= anywhere
        said = _words(value)
        if schema == "mab2" or not said <= left[family]:
            return schema == "mab2" and said.keys() <= anywhere
        left[family] -= said
        return True

    if schema == "marc" and record.all("008") and not authority.upkeep.fixed:
        yield "008"
    for field in record.fields:
        if field.tag in authority.other_fields or _OF_THE_SYSTEM[schema].fullmatch(field.tag):
            continue
        if schema == "marc" and field.tag[1:] in ("10", "11") and field.indicators[:1] in ("0", "1"):
            yield f"{field.tag} first indicator {field.indicators[0]}"
        lost = [
            f"{code and '$'}{code}{clean(value)}"
            for code, value in _parts(field)
            if not (
                _RESTATED[schema].fullmatch(field.tag + code) or (schema == "marc" and _is_label(field, code, value))
            )
            and not is_held(_family(field), code, clean(value))
        ]
        if lost:
            yield f"{field.alias or field.tag} {''.join(lost)}"


def _family(field: Field) -> str:
    """A meeting under a body may move from X10 to X11."""
    return field.tag[:2] if field.tag[1:] in ("10", "11") else field.tag.replace("029", "030")


def _is_label(field: Field, code: str, value: str) -> bool:
    if code == "4":
        return "://" in value and any("://" not in other for other in field.values("4"))
    return bool(code) and code in _LABELS and field.tag[0] in "45" and bool(field.first("4") or field.first("9"))


def not_held(authority: Authority, schema: str) -> list[str]:
    """What a converted record has, but this schema has no place for."""
    ids, upkeep = authority.ids, authority.upkeep
    if authority.origin == "mab2" != schema and authority.search_words:
        return ["further search words"]
    if authority.origin in ("", schema) or schema == "marc":
        return []
    if schema == "pica":
        number = [f"001 {ids.local}"] * (ids.local not in (ids.idn, ids.gnd, ids.gkd))
        return number + [f"003 {ids.agency}"] * (ids.agency not in ("", DNB))
    related = (*authority.links, *authority.venues)
    names = (authority.heading, *authority.variants, *(link.heading for link in related))
    found = {
        "record number": ids.local not in ("", ids.best),
        "former numbers": any(number.value != ids.gkd for number in authority.former),
        "level, source and use": upkeep != Upkeep(),
        "country codes": authority.areas and not authority.countries,
        "dates": any(period.relation != "datb" or not authority.heading.body for period in authority.dates),
        "related places": authority.venues,
        "old headings": authority.old,
        "remarks": any(name.remark or name.notes for name in names),
        "subdivisions": any(name.subdivisions for name in names),
        "script and language codes": any(name.script or name.language for name in names),
        "relation codes": any(name.code not in ("", "abku") for name in names)
        or any(link.relation not in ("", "vorg", "nach", "nazw", "adue", "vbal") for link in authority.links),
    }
    return [what for what, is_there in found.items() if is_there]
