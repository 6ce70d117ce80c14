"""The report of `kongress normalize`."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from normalize.bulk.job import Batch, Job
from normalize.formats.entry import Piece
from normalize.formats.writer import Write
from normalize.report.cards import card_of
from normalize.report.sheet import Line, Origin, Sheet


@dataclass(frozen=True)
class ReportJob(Job):
    """The workers make the cards; the page is written when all have come."""

    origin: Origin

    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        batch = Batch()
        lines = [
            Line.of(card_of(outcome, self.reader.layout.position(piece)))
            for piece, _, found in self.reader.outcomes(pieces, batch)
            for _, outcome in found
        ]
        batch.output = json.dumps(lines).encode()
        return batch

    @contextmanager
    def open(self, file: IO[bytes]) -> Iterator[Write]:
        sheet = Sheet(self.origin)

        def add(output: bytes) -> None:
            for line in json.loads(output):
                sheet.add(Line(*line))

        yield add
        sheet.write(file)
