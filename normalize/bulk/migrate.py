"""Authority records from results."""

from collections.abc import Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import IO

from normalize.engine import Normalizer

from normalize.bulk.job import Batch, Job, doubts, refusal
from normalize.errors import InputError
from normalize.formats.authority import Authority, Heading, Ids, OldHeading
from normalize.formats.entry import Piece, RecordError
from normalize.formats.records import AuthorityWriter
from normalize.formats.writer import Write
from normalize.result import Result


def heading_of(result: Result) -> Heading:
    """The heading of a sufficient result, in both codings."""
    gnd = result.gnd
    if gnd is None or result.heading is None:
        raise ValueError("only a sufficient result has a heading")
    places = list(gnd.places)
    if result._details.more_places and places and not places[-1].endswith("u.a.") and "u.a." in gnd.label:
        places[-1] += " u.a."
    return Heading(gnd.name, (), result._details.namesake, gnd.number, gnd.year, tuple(places), result.heading)


def _renamed(heading: Heading, name: str) -> Heading:
    """Another name with the same qualifier."""
    _, bracket, qualifier = heading.rak.rpartition(" <") if any(heading[2:6]) else ("", "", "")
    return heading._replace(name=name, rak=name + bracket + qualifier if bracket else name)


def _complete(given: Heading, normalizer: Normalizer) -> Heading:
    """A record's variant or link in both codings. Its name is kept; only the qualifier is formed."""
    name = " / ".join([given.name, *given.units])
    if not given.name or not any(given[2:6]):
        return given._replace(rak=given.rak or name)
    formed = None
    if not given.body:
        try:
            result = normalizer.normalize(given.text, verdict="sufficient")
            formed = _renamed(heading_of(result), name) if result.heading else None
        except InputError:
            pass
    if given.rak:
        return formed._replace(rak=given.rak, code=given.code) if formed else given
    parts = (given.qualifier, given.number and given.number.rstrip("."), given.year, "; ".join(given.places))
    return given._replace(rak=formed.rak if formed else f"{name} <{', '.join(filter(None, parts))}>")


def authority_of(result: Result, ids: Ids, normalizer: Normalizer, source: Authority | None = None) -> Authority:
    """The authority for a sufficient result. The record that the name came from adds its variants and links."""
    heading, details = heading_of(result), result._details
    acronyms = {span.text for span in result.spans if span.kind == "acronym"}
    variants = [
        _renamed(heading, name)._replace(code="abku" if name in acronyms else "") for name, _ in details.variants
    ]
    old: tuple[OldHeading, ...] = (OldHeading(heading.rak, ids.gkd),)
    series = details.is_series or not any(heading[3:6])
    if source:
        own = [
            _renamed(heading, variant.name)._replace(code=variant.code)
            if variant[1:6] == source.heading[1:6] and not (variant.body or variant.units)
            else _complete(variant, normalizer)
            for variant in (*source.variants, source.heading)
            if variant.name
        ]
        variants, old, series = own + variants, source.old or old, source.series or details.is_series
    distinct = {variant.rak: variant for variant in reversed(variants)}
    return Authority(
        heading=heading,
        ids=ids,
        series=series,
        variants=tuple(distinct[text] for text in dict.fromkeys(v.rak for v in variants) if text != heading.rak),
        links=tuple(link._replace(heading=_complete(link.heading, normalizer)) for link in source.links)
        if source
        else (),
        venues=tuple(dict.fromkeys(place.gnd for place in details.places)) or (source.venues if source else ()),
        old=old,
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
                provisional = f"AK{piece.number:07}" + (f".{index + 1}" if index else "")
                ids = entry.authority.ids if entry.authority else Ids("" if given is None else str(given).strip())
                ids = ids if ids.best else Ids(provisional)
                try:
                    records.append(self.writer.render(authority_of(result, ids, normalizer, entry.authority)))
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
