"""The readers that ask an authority file about each name."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, ClassVar

from normalize.authority.match.index import Index
from normalize.authority.match.results import Candidate, Linked
from normalize.bodies.result import BodyResult
from normalize.formats.entry import Piece
from normalize.formats.writer import Answer, Writer
from normalize.jobs.bodies import Bodies
from normalize.jobs.books import Books
from normalize.jobs.reader import Congresses, Reader, TracedCongresses
from normalize.result import Result
from normalize.rows import json_values


@dataclass(frozen=True, kw_only=True)
class KnownCongresses(Congresses):
    """Prefers the readings that the file knows."""

    index: Index
    columns: ClassVar[tuple[str, ...]] = (*Congresses.columns, "match", "entry_under_id")

    def completed(self, result: Result, books: Books) -> Result:
        linked = self.index._preferred(result)
        books.summary.other["matched"] += linked.match is not None
        books.summary.other["names from the authority file"] += bool(linked.lender)
        return linked

    def cells(self, result: Result) -> dict[str, Any]:
        assert isinstance(result, Linked)
        return super().cells(result) | {"match": result.match, "entry_under_id": result.entry_under_id}


class TracedKnownCongresses(KnownCongresses, TracedCongresses):
    """Also explains how the grammar read each name."""


class MatchedCongresses(KnownCongresses):
    """Gives each name its record and its candidates."""

    columns = ("match", "candidates", "verdict", "heading", "review", "entry_under", "entry_under_id")

    def completed(self, result: Result, books: Books) -> Result:
        found = self.index._match(result)
        books.summary.other["matched"] += found.match is not None
        values = {"match": found.match, "candidates": found.candidates, "entry_under_id": found.entry_under_id}
        return Linked.of(replace(found.result, review=found.result.review + found.review), **values)


@dataclass(frozen=True)
class _LinkedBody(BodyResult):
    match: str | None
    candidates: list[Candidate]

    def to_dict(self) -> dict[str, Any]:
        return {**super().to_dict(), "match": self.match, "candidates": [one.to_dict() for one in self.candidates]}


@dataclass(frozen=True, kw_only=True)
class MatchedBodies(Bodies):
    """Gives each corporate body its record and its candidates."""

    index: Index
    columns = ("match", "candidates", "verdict", "heading", "review")

    def completed(self, result: BodyResult, books: Books) -> BodyResult:
        found = self.index._decided(result.input, self.index._body(result))
        books.summary.other["matched"] += found.match is not None
        values = {one.name: getattr(result, one.name) for one in fields(result)}
        values |= {"review": result.review + found.review, "match": found.match, "candidates": found.candidates}
        return _LinkedBody(**values)


def matches(writer: Writer, in_words: bool, reader: Reader[Any], pieces: Sequence[Piece], books: Books) -> bytes:
    """The job that writes each name with its record and its candidates."""
    given: list[Answer] = []
    for _, entry, found in reader.read(pieces, books):
        for _, outcome in found:
            values = json_values(outcome)
            if in_words and "candidates" in values:
                values["candidates"] = list(map(str, outcome.candidates))  # type: ignore[union-attr]
            given.append((entry.cells, values))
    return writer.render(given)
