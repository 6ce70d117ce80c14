"""Corporate bodies in library records: finding their names, and making authority records."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, ClassVar

from normalize.authority.migrate import carried_over, coded_like, unique
from normalize.bodies.result import BodyResult, Level, Levels, rak
from normalize.catalogue.headings import Authority, Heading, Ids, Link
from normalize.catalogue.record import Record
from normalize.engine import Normalizer
from normalize.formats.entry import Entry, Mention
from normalize.formats.records.schemas import MEANINGS
from normalize.jobs.body_records import as_place, place_heading, with_facts, with_links
from normalize.jobs.reader import Reader
from normalize.rows import refusal


def heading_text(heading: Heading) -> str:
    """A record's heading in RAK's notation."""
    first = Level(heading.name, tuple(filter(None, [heading.qualifier])))
    return heading.rak or rak((first, *map(Level, heading.units)))


class Bodies(Reader[BodyResult]):
    """Reads the names of corporate bodies."""

    noun = "body"
    columns: ClassVar[tuple[str, ...]] = ("verdict", "rule", "heading", "parent", "references", "changes", "review")

    def former(self, normalizer: Normalizer) -> Callable[[Mapping[str, Any]], BodyResult]:
        return normalizer._bodies.body_row

    def cells(self, result: BodyResult) -> dict[str, Any]:
        changes = [f"{change.relation}{', minor' * change.minor}: {change.heading}" for change in result.changes]
        return result.to_dict() | {"changes": changes}

    def mentions(self, entry: Entry) -> list[Mention]:
        """The body of an authority record, or the bodies of a title record."""
        record, authority = entry.record, entry.authority
        if record is None:
            return entry.mentions
        meaning = MEANINGS[record.schema]
        base: dict[str, Any] = {"record": record.control_number}
        if not meaning.is_authority(record):
            status = {"status": "deleted"} if meaning.is_deleted(record) else {}
            return [Mention(base | row | status, index) for index, row in _title_rows(record)]
        is_untyped = record.schema == "mab2" and not record.all("066")
        if authority is None or not authority.heading.name or not (authority.heading.body or is_untyped):
            return []
        facts = {
            "field": meaning.BODY_HEADING_TAG,
            "id": authority.ids.best,
            "name": heading_text(authority.heading),
            "variants": [heading_text(variant) for variant in authority.variants if variant.name],
            "status": authority.status,
            "redirect": authority.redirect.best,
        }
        return [Mention(base | {key: value for key, value in facts.items() if value})]


def _title_rows(record: Record) -> Iterator[tuple[int, dict[str, Any]]]:
    meaning = MEANINGS[record.schema]
    congresses = {found.field for found in meaning.title_headings(record) if not found.maybe_body}
    for index, field in enumerate(record.fields):
        if field.tag in meaning.BODY_TAGS and index not in congresses:
            heading = meaning.body_heading(record, field)
            if heading.name:
                yield index, {"field": field.alias or field.tag, "name": heading_text(heading)}


def body_authority(
    result: BodyResult, ids: Ids, source: Authority | None, output: str, normalizer: Normalizer
) -> Authority | str:
    """The authority for a body, or why it gets none."""
    if result.verdict == "congress":
        return "it is a congress; kongress normalize writes its record"
    if result.heading is None:
        return refusal(result)
    lexicon, details, is_gnd = normalizer._bodies._lexicon, result._details, not output.startswith("mab2")
    authority = with_facts(_authority(result, ids, source), result, source, lexicon)
    related = [
        place_heading(other, lexicon)[0] if "territory" in other.kinds else _heading(other.levels, other.gnd_places)
        for other in details.related
    ]
    authority = with_links(authority, result, related)
    return as_place(authority, details, lexicon) if is_gnd and "territory" in details.kinds else authority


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


def _authority(result: BodyResult, ids: Ids, source: Authority | None) -> Authority:
    """The authority for a body, with the variants and links of the record that its name came from."""
    details = result._details
    heading = _heading(details.levels, details.gnd_places)
    formed = (_heading(levels, details.gnd_places) for levels in details.variants)
    variants = [
        variant._replace(code="abku" if variant.name.isupper() and not variant.units else "") for variant in formed
    ]
    links: tuple[Link, ...] = ()
    if source:
        heading = coded_like(heading, source.heading)
        kept = (variant._replace(rak=heading_text(variant)) for variant in (*source.variants, source.heading))
        variants = [*(variant for variant in kept if variant.name), *variants]
        links = tuple(
            link._replace(heading=link.heading._replace(rak=heading_text(link.heading))) for link in source.links
        )
    if details.parent and not any(link.relation == "adue" for link in links):
        links += (Link("adue", _heading(details.parent, details.gnd_places)),)
    authority = Authority(
        heading=heading,
        ids=ids,
        variants=unique([heading, *variants], lambda one: (one.rak, one.subdivisions))[1:],
        links=links,
        body_type=(source and source.body_type) or _type(details.kinds),
    )
    return carried_over(authority, source) if source else authority
