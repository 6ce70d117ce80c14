"""The work of `kongress body` on one batch of pieces."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import IO

from normalize.bodies.records import authority_of, body_mentions, refusal
from normalize.bodies.result import BodyResult
from normalize.bulk.job import Batch, Failure, Job, attempt, doubts, provisional_id
from normalize.formats.authority import Ids
from normalize.formats.entry import Entry, Mention, Piece, RecordError
from normalize.formats.records import AuthorityWriter
from normalize.formats.writer import Answer, Write, Writer

COLUMNS = ("verdict", "rule", "heading", "parent", "references", "review")


@dataclass(frozen=True)
class _BodyJob(Job):
    def outcomes(
        self, pieces: Sequence[Piece], batch: Batch
    ) -> Iterator[tuple[Piece, Entry, int, Mention, BodyResult | Failure]]:
        """The outcome of each body's name in the pieces, with its index within its piece."""
        reader, summary = self.reader, batch.summary
        bodies = reader.engine.load()._bodies
        for piece in pieces:
            entry = reader.layout.read(piece)
            if entry.raw:
                batch.rejects.append(entry.raw)
            mentions = body_mentions(entry) if entry.record else entry.mentions
            summary.rows += len(mentions)
            if entry.record:
                summary.other["records read"] += 1
                summary.other["records without a body"] += not mentions
            for index, mention in enumerate(mentions):
                outcome = entry.error or attempt(bodies.body_row, mention.row)
                if isinstance(outcome, str):
                    summary.failed += 1
                    batch.notes.append(reader.note(piece, mention, "failed", outcome))
                    failure = Failure(mention.row, f"{reader.layout.position(piece)}: {outcome}")
                    yield piece, entry, index, mention, failure
                    continue
                summary.verdicts[outcome.verdict] += 1
                summary.flagged += bool(outcome.review)
                if outcome.review and reader.list_flagged:
                    batch.notes.append(reader.note(piece, mention, "flagged", doubts(outcome), outcome.heading))
                yield piece, entry, index, mention, outcome


@dataclass(frozen=True)
class BodyResultJob(_BodyJob):
    """One result for each name."""

    writer: Writer
    explain: bool = False

    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        batch = Batch()
        answers: list[Answer] = []
        for _, entry, _, _, outcome in self.outcomes(pieces, batch):
            values = outcome.to_dict()
            if self.explain and isinstance(outcome, BodyResult):
                values["decisions"] = [decision._asdict() for decision in outcome.decisions]
            answers.append((entry.cells, values))
        batch.output = self.writer.render(answers)
        return batch

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        return self.writer.open(file)


@dataclass(frozen=True)
class BodyRecordJob(_BodyJob):
    """An authority record for each body, and a note for each name that gets none."""

    writer: AuthorityWriter

    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        batch, records, note = Batch(), [], self.reader.note
        for piece, entry, index, mention, result in self.outcomes(pieces, batch):
            if isinstance(result, Failure):
                continue
            status = entry.record and mention.row.get("status")
            if reason := f"the record is {status}" if status else refusal(result, self.writer.format):
                batch.notes.append(note(piece, mention, "no record", reason, result.heading))
                batch.summary.other["names without a record"] += 1
                continue
            given = mention.row.get("id")
            ids = entry.authority.ids if entry.authority else Ids("" if given is None else str(given).strip())
            provisional = Ids(provisional_id(piece, index))
            try:
                records.append(
                    self.writer.render(authority_of(result, ids if ids.best else provisional, entry.authority))
                )
            except RecordError as error:
                batch.notes.append(note(piece, mention, "failed", str(error), result.heading))
                batch.summary.failed += 1
        batch.summary.other["records written"] = len(records)
        batch.output = b"".join(records)
        return batch

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        return self.writer.open(file)
