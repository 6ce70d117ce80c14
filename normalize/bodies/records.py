"""Corporate bodies in library records: finding their names, and making authority records."""

from collections.abc import Iterator, Mapping

from normalize.bodies.result import BodyResult, Level, Levels, rak
from normalize.formats.authority import Authority, Heading, Ids, Link, OldHeading
from normalize.formats.entry import Entry, Mention, Row
from normalize.formats.record import Record
from normalize.formats.schemas import MEANINGS

_AUTHORITY_TAGS = {"marc": "110", "mab2": "800", "pica": "029A"}
_TITLE_TAGS = {
    "marc": frozenset({"110", "610", "710", "810"}),
    "mab2": frozenset(map(str, range(200, 297, 4))),
    "pica": frozenset({"029A", "029E", "029F", "029G"}),
}


def heading_text(heading: Heading) -> str:
    """A record's heading in RAK's notation."""
    first = Level(heading.name, tuple(filter(None, [heading.qualifier])))
    return heading.rak or rak((first, *map(Level, heading.units)))


def body_mentions(entry: Entry) -> list[Mention]:
    """The body of an authority record, or the bodies of a title record."""
    record, authority = entry.record, entry.authority
    if record is None:
        return []
    meaning = MEANINGS[record.schema]
    base: Row = {"record": meaning.record_id(record)}
    if not meaning.is_authority(record):
        status = {"status": "deleted"} if meaning.is_deleted(record) else {}
        return [Mention(base | row | status, index) for index, row in _title_rows(record)]
    is_untyped = record.schema == "mab2" and not record.all("066")
    if authority is None or not (authority.heading.body or is_untyped):
        return []
    facts = {
        "field": _AUTHORITY_TAGS[record.schema],
        "id": authority.ids.best,
        "name": heading_text(authority.heading),
        "variants": [heading_text(variant) for variant in authority.variants if variant.name],
        "status": authority.status,
        "redirect": authority.redirect.best,
    }
    return [Mention(base | {key: value for key, value in facts.items() if value})]


def _title_rows(record: Record) -> Iterator[tuple[int, Row]]:
    meaning = MEANINGS[record.schema]
    congresses = {found.field for found in meaning.title_headings(record) if not found.maybe_body}
    for index, field in enumerate(record.fields):
        if field.tag in _TITLE_TAGS[record.schema] and index not in congresses:
            heading = meaning.body_heading(record, field)
            if heading.name:
                yield index, {"field": field.alias or field.tag, "name": heading_text(heading)}


def refusal(result: BodyResult, output: str) -> str:
    """Why a result gets no record in a format; empty if it gets one."""
    if result.verdict == "congress":
        return "it is a congress; kongress normalize writes its record"
    if result.heading is None:
        reasons = [decision.message for decision in result.decisions if decision.rule == result.rule]
        return f"{result.verdict} ({result.rule})" + (f": {reasons[-1]}" if reasons else "")
    if "territory" in result._details.kinds and not output.startswith("mab2"):
        return "the GND holds a territory as a place, not as a body"
    return ""


def _heading(levels: Levels, places: Mapping[str, str]) -> Heading:
    """The levels in the GND's subfields, with its forms of the seats."""
    first, *others = [Level(name, tuple(_gnd_places(part, places) for part in parts)) for name, parts in levels]
    units = tuple(f"{name} ({', '.join(parts)})" if parts else name for name, parts in others)
    return Heading(first.name, units, ", ".join(first.qualifier) or None, rak=rak(levels), body=True)


def _gnd_places(text: str, places: Mapping[str, str]) -> str:
    return "; ".join(places.get(name, name) for name in text.split("; "))


def _type(kinds: frozenset[str]) -> str:
    """The code of MAB2 066 (Leitfaden 1.4.2)."""
    return next((code for kind, code in (("religious", "k"), ("public", "g"), ("firm", "f")) if kind in kinds), "")


def authority_of(result: BodyResult, ids: Ids, source: Authority | None) -> Authority:
    """The authority for a body, with the variants and links of the record that its name came from."""
    details = result._details
    heading = _heading(details.levels, details.gnd_places)
    formed = (_heading(levels, details.gnd_places) for levels in details.variants)
    variants = [
        variant._replace(code="abku" if variant.name.isupper() and not variant.units else "") for variant in formed
    ]
    links: tuple[Link, ...] = ()
    if source:
        kept = (variant._replace(rak=heading_text(variant)) for variant in (*source.variants, source.heading))
        variants = [*(variant for variant in kept if variant.name), *variants]
        links = tuple(
            link._replace(heading=link.heading._replace(rak=heading_text(link.heading))) for link in source.links
        )
    if details.parent and not any(link.relation == "adue" for link in links):
        links += (Link("adue", _heading(details.parent, details.gnd_places)),)
    distinct: dict[str, Heading] = {heading.rak: heading}
    for variant in variants:
        distinct.setdefault(variant.rak, variant)
    return Authority(
        heading=heading,
        ids=ids,
        variants=tuple(distinct.values())[1:],
        links=links,
        old=(source and source.old) or (OldHeading(heading.rak, ids.gkd),),
        body_type=(source and source.body_type) or _type(details.kinds),
        countries=(source and source.countries) or tuple(filter(None, [details.country])),
    )
