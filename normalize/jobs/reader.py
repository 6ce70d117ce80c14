"""From the pieces of an input to the results of their names, and the job that writes these."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar

from normalize.engine import Normalizer
from normalize.formats.entry import Entry, Layout, Mention, Piece, Source
from normalize.formats.stream import batches
from normalize.formats.writer import Answer, TableWriter, Writer
from normalize.jobs.books import Books, attempt
from normalize.jobs.runner import Done, Runner
from normalize.result import Result
from normalize.rows import Failure, Note, as_given, doubts, json_values

if TYPE_CHECKING:
    from normalize.bodies.result import BodyResult
    from normalize.catalogue.headings import TitleHeading
    from normalize.jobs.decisions import Decisions

Formed = TypeVar("Formed", bound="Result | BodyResult")
_Out = TypeVar("_Out")


@dataclass(frozen=True)
class Reader(ABC, Generic[Formed]):
    """Takes pieces to their results, and keeps the books on the way. A subclass says what kind of name it reads."""

    layout: Layout
    runner: Runner
    list_flagged: bool = False
    decisions: "Decisions | None" = None
    noun: ClassVar[str]
    columns: ClassVar[tuple[str, ...]]
    """The keys of a result that a table shows."""

    @abstractmethod
    def former(self, normalizer: Normalizer) -> Callable[[Mapping[str, Any]], Formed]:
        """The function that gives the result of a row."""

    def mentions(self, entry: Entry) -> list[Mention]:
        """The names of this kind in an entry."""
        return entry.mentions

    def for_field(
        self, form: Callable[[Mapping[str, Any]], Formed], given: "TitleHeading"
    ) -> Callable[[Mapping[str, Any]], Formed]:
        """The function that gives the result of the row that was made of a record's field."""
        return form

    def is_meant(self, mention: Mention, result: Formed) -> bool:
        """False if the result shows that the name is of another kind after all."""
        return True

    def completed(self, result: Formed, books: Books) -> Formed:
        """The result with what only this reader adds to it."""
        return result

    def cells(self, result: Formed) -> dict[str, Any]:
        """The result's values for a table."""
        return result.to_dict()

    def explanation(self, result: Formed) -> dict[str, Any]:
        """What `--explain` adds to the result's values."""
        return {"decisions": [decision._asdict() for decision in result.decisions]}

    def run(self, job: Callable[[Self, Sequence[Piece], Books], _Out], source: Source) -> Done[_Out]:
        """Do a job, which takes this reader, on all of an input."""
        return self.runner.run(partial(job, self), batches(source.pieces))

    def read(
        self, pieces: Sequence[Piece], books: Books
    ) -> Iterator[tuple[Piece, Entry, Iterable[tuple[Mention, Formed | Failure]]]]:
        """Each piece, decoded, with the outcome of each name in it. A job must take all of these."""
        form = self.former(self.runner.load())
        entries: Iterable[Entry] = map(self.layout.read, pieces)
        if self.layout.unit != "record":  # rows are small, and one step at a time suits the processor's cache
            entries = list(entries)
        for piece, entry in zip(pieces, entries, strict=True):
            yield piece, entry, self._outcomes(piece, entry, form, books)

    def _outcomes(
        self, piece: Piece, entry: Entry, form: Callable[[Mapping[str, Any]], Formed], books: Books
    ) -> Iterator[tuple[Mention, Formed | Failure]]:
        summary, rows_before = books.summary, books.summary.rows
        if entry.raw:
            books.rejects.append(entry.raw)
        for mention in self.mentions(entry):
            correction = self.decisions.find(mention.row) if self.decisions and not entry.error else None
            if correction:
                mention = mention._replace(row=correction.apply(mention.row))
                books.corrections.add(correction.position)
                summary.other["rows with a decision"] += 1
            former = self.for_field(form, mention.given) if mention.given else form
            outcome: Formed | str = entry.error or attempt(former, mention.row)
            if isinstance(outcome, str):
                summary.rows += 1
                yield mention, Failure(mention.row, books.fail(self.note(piece, mention, "failed", outcome)))
            elif correction or self.is_meant(mention, outcome):
                outcome = self.completed(outcome, books)
                if correction:
                    outcome = replace(outcome, review=correction.still_open(outcome.review))
                summary.rows += 1
                summary.verdicts[outcome.verdict] += 1
                summary.flagged += bool(outcome.review)
                if outcome.review and self.list_flagged:
                    books.notes.append(self.note(piece, mention, "flagged", doubts(outcome.review), outcome.heading))
                yield mention, outcome
        if entry.record:
            summary.other["records read"] += 1
            summary.other[f"records without a {self.noun}"] += summary.rows == rows_before

    def note(self, piece: Piece, mention: Mention, action: str, reason: str, heading: str | None = None) -> Note:
        """A line of the report about a name."""
        return Note.of(self.layout.position(piece), mention.row, action, reason, heading)


class Congresses(Reader[Result]):
    """Reads the names of congresses."""

    noun = "congress"
    columns: ClassVar[tuple[str, ...]] = (
        *("verdict", "rule", "heading", "name", "number", "year", "places", "organisers", "entry_under"),
        *("references", "gnd", "joint", "review", "confidence", "alternatives"),
    )

    def former(self, normalizer: Normalizer) -> Callable[[Mapping[str, Any]], Result]:
        return normalizer.normalize_row

    def for_field(
        self, form: Callable[[Mapping[str, Any]], Result], given: "TitleHeading"
    ) -> Callable[[Mapping[str, Any]], Result]:
        from normalize.authority.fidelity import checked

        return lambda row: checked(form(row), given, self.runner.load())

    def is_meant(self, mention: Mention, result: Result) -> bool:
        return not mention.maybe_body or (
            result.verdict == "sufficient" and any(span.kind == "term" for span in result.spans)
        )

    def cells(self, result: Result) -> dict[str, Any]:
        """What a table shows of `to_dict()`, at a fraction of its cost."""
        return {
            "input": result.input,
            "verdict": result.verdict,
            "rule": result.rule,
            "heading": result.heading,
            "name": result.name,
            "number": result.number,
            "year": result.year,
            "places": " | ".join(result.places),
            "organisers": " | ".join(result.organisers),
            "entry_under": result.entry_under,
            "references": " | ".join([other.heading for other in result.references]) if result.references else "",
            "gnd": result.gnd and result.gnd.label,
            "joint": " | ".join([other.heading or other.name for other in result.joint]) if result.joint else "",
            "review": doubts(result.review) if result.review else "",
            "confidence": repr(result.confidence),
            "alternatives": " | ".join([other.heading or other.name for other in result.alternatives])
            if result.review
            else "",
        }


class TracedCongresses(Congresses):
    """Also explains how the grammar read each name."""

    def explanation(self, result: Result) -> dict[str, Any]:
        from normalize.trace import trace

        return super().explanation(result) | trace(self.runner.load(), result.input)


def answers(writer: Writer, explain: bool, reader: Reader[Formed], pieces: Sequence[Piece], books: Books) -> bytes:
    """The job that writes one result for each name."""
    given: list[Answer] = []
    tabular = isinstance(writer, TableWriter)
    for _, entry, found in reader.read(pieces, books):
        for _, outcome in found:
            values = (
                reader.cells(as_given(outcome))
                if tabular and not isinstance(outcome, Failure)
                else json_values(outcome)
            )
            if explain and not isinstance(outcome, Failure):
                values |= reader.explanation(outcome)
            given.append((entry.cells, values))
    return writer.render(given)
