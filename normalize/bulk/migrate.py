"""Authority records from results."""

from collections.abc import Iterable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import IO

from normalize.bulk.job import Batch, Job, doubts, provisional_id, refusal
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.formats.authority import Authority, Heading, Ids, OldHeading
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records import AuthorityWriter
from normalize.formats.writer import Write
from normalize.result import Result
from normalize.rules.qualifier import place_statement


def heading_of(result: Result) -> Heading:
    """The heading of a sufficient result, in both codings."""
    gnd = result.gnd
    if gnd is None or result.heading is None:
        raise ValueError("only a sufficient result has a heading")
    places = place_statement(gnd.places, result._details.more_places).split("; ") if gnd.places else []
    return Heading(gnd.name, (), result._details.namesake, gnd.number, gnd.year, tuple(places), result.heading)


def renamed(heading: Heading, name: str) -> Heading:
    """Another name with the same qualifier."""
    _, bracket, qualifier = heading.rak.rpartition(" <") if heading.is_qualified else ("", "", "")
    return heading._replace(name=name, rak=name + bracket + qualifier if bracket else name)


def _complete(given: Heading, normalizer: Normalizer) -> Heading:
    """A record's variant or link in both codings. Its name is kept; only the qualifier is formed."""
    name = " / ".join([given.name, *given.units])
    if not given.name or not given.is_qualified:
        return given._replace(rak=given.rak or name)
    formed = None
    if not given.body:
        try:
            result = normalizer.normalize(given.text, verdict="sufficient")
            formed = renamed(heading_of(result), name) if result.heading else None
        except InputError:
            pass
    if given.rak:
        return formed._replace(rak=given.rak, code=given.code) if formed else given
    parts = (given.qualifier, given.number and given.number.rstrip("."), given.year, "; ".join(given.places))
    return given._replace(rak=formed.rak if formed else f"{name} <{', '.join(filter(None, parts))}>")


def distinct(variants: Iterable[Heading], heading: Heading) -> tuple[Heading, ...]:
    first: dict[tuple[str, str], Heading] = {(heading.name, heading.rak): heading}
    for variant in variants:
        first.setdefault((variant.name, variant.rak), variant)
    return tuple(first.values())[1:]


def authority_of(result: Result, ids: Ids) -> Authority:
    """The authority for a sufficient result."""
    heading, details = heading_of(result), result._details
    acronyms = {span.text for span in result.spans if span.kind == "acronym"}
    names = [result.name or heading.name, *(name for name, _ in details.variants)]  # the GND may prefer another name
    variants = (renamed(heading, name)._replace(code="abku" if name in acronyms else "") for name in names)
    return Authority(
        heading=heading,
        ids=ids,
        series=details.is_series or not (heading.number or heading.year or heading.places),
        variants=distinct(variants, heading),
        venues=tuple(dict.fromkeys([place.gnd for place in details.places] or heading.places)),
        old=(OldHeading(heading.rak, ids.gkd),),
    )


def with_source(authority: Authority, source: Authority, normalizer: Normalizer) -> Authority:
    """The authority with the variants, links and old headings of the record that its name came from."""
    former = [source.heading] if source.heading.units or source.heading.is_parsed else []
    variants = [
        renamed(authority.heading, variant.name)._replace(code=variant.code)
        if variant.details == source.heading.details and variant.is_parsed and not (variant.body or variant.units)
        else _complete(variant, normalizer)
        for variant in (*source.variants, *former)
        if variant.name
    ]
    return authority._replace(
        series=source.series or (authority.series and authority.heading.is_qualified),
        variants=distinct([*variants, *authority.variants], authority.heading),
        links=tuple(link._replace(heading=_complete(link.heading, normalizer)) for link in source.links),
        venues=source.venues or authority.venues,
        old=source.old or authority.old,
    )


@dataclass(frozen=True)
class AuthorityJob(Job):
    """An authority record for each name that has a heading, and a note for each that has none."""

    writer: AuthorityWriter

    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        batch, records = Batch(), []
        normalizer, note = self.reader.engine.load(), self.reader.note
        for piece, entry, found in self.reader.outcomes(pieces, batch):
            for index, (mention, result) in enumerate(found):
                if not isinstance(result, Result):
                    continue
                status = entry.record and mention.row.get("status")
                if status or result.heading is None:
                    reason = f"the record is {status}" if status else refusal(result)
                    batch.notes.append(note(piece, mention, "no record", reason))
                    batch.summary.other["names without a record"] += 1
                    continue
                given = mention.row.get("id")
                provisional = provisional_id(piece, index)
                ids = entry.authority.ids if entry.authority else Ids("" if given is None else str(given).strip())
                authority = authority_of(result, ids if ids.best else Ids(provisional))
                if entry.authority:
                    authority = with_source(authority, entry.authority, normalizer)
                try:
                    records.append(self.writer.render(authority))
                except RecordError as error:
                    batch.notes.append(note(piece, mention, "failed", str(error), result.heading))
                    batch.summary.failed += 1
                    continue
                if result.review:
                    batch.notes.append(note(piece, mention, "flagged", doubts(result), result.heading))
        batch.summary.other["records written"] = len(records)
        batch.output = b"".join(records)
        return batch

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        return self.writer.open(file)
