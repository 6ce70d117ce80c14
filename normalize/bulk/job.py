"""The work on one batch of pieces. A job is picklable, so that any worker gives the same bytes."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import IO, TYPE_CHECKING, Any, NamedTuple, TypeVar

from normalize.bulk.summary import Summary
from normalize.engine import Normalizer, shared
from normalize.errors import InputError
from normalize.formats.entry import Entry, Layout, Mention, Piece
from normalize.formats.writer import Answer, TableWriter, Write, Writer
from normalize.result import Result

if TYPE_CHECKING:
    from normalize.bodies.result import BodyResult
    from normalize.bulk.decisions import Decisions

RESULT_COLUMNS = (
    *("verdict", "rule", "heading", "name", "number", "year", "places", "organisers", "entry_under"),
    *("references", "gnd", "joint", "review", "confidence"),
)


@dataclass(frozen=True)
class Failure:
    """A row that could not be read, in the place of its result."""

    input: Mapping[str, Any]
    error: str

    def to_dict(self) -> dict[str, Any]:
        """The failure as JSON values."""
        return {"input": dict(self.input), "error": self.error}


class Engine(NamedTuple):
    """Names a `Normalizer`, which each process loads once."""

    lexicon: tuple[str, ...] = ()
    model: str | None = None

    def load(self) -> Normalizer:
        """The normalizer of this process."""
        return shared(self.lexicon or None, self.model)


class Note(NamedTuple):
    """A line of the report."""

    position: str
    id: str
    field: str
    action: str
    name: str
    heading: str
    reason: str


@dataclass
class Batch:
    """What a job made of some pieces."""

    output: bytes = b""
    rejects: list[bytes] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    summary: Summary = field(default_factory=Summary)
    corrections: set[str] = field(default_factory=set)
    """The positions of the decisions that found their row."""


Outcome = Result | Failure
_Formed = TypeVar("_Formed", bound="Result | BodyResult")


@dataclass(frozen=True)
class Reader:
    """Takes pieces to their results, and keeps the books on the way."""

    layout: Layout
    engine: Engine
    list_flagged: bool = False
    decisions: "Decisions | None" = None

    def outcomes(
        self, pieces: Sequence[Piece], batch: Batch
    ) -> Iterator[tuple[Piece, Entry, list[tuple[Mention, Outcome]]]]:
        """Each piece, decoded, with the outcome of each congress name in it."""
        normalizer, summary = self.engine.load(), batch.summary
        entries: Iterable[Entry] = map(self.layout.read, pieces)
        if self.layout.unit != "record":  # rows are small, and one step at a time suits the processor's cache
            entries = list(entries)
        for piece, entry in zip(pieces, entries, strict=True):
            if entry.raw:
                batch.rejects.append(entry.raw)
            found: list[tuple[Mention, Outcome]] = []
            for mention in entry.mentions:
                correction = self.decisions.find(mention.row) if self.decisions and not entry.error else None
                if correction:
                    mention = mention._replace(row=correction.apply(mention.row))
                    batch.corrections.add(correction.position)
                    summary.other["rows with a decision"] += 1
                outcome = entry.error or attempt(normalizer.normalize_row, mention.row)
                if isinstance(outcome, str):
                    summary.failed += 1
                    batch.notes.append(self.note(piece, mention, "failed", outcome))
                    found.append((mention, Failure(mention.row, f"{self.layout.position(piece)}: {outcome}")))
                    continue
                if correction:
                    outcome = correction.settle(outcome)
                elif mention.maybe_body and not _names_congress(outcome):
                    continue
                summary.verdicts[outcome.verdict] += 1
                if outcome.review:
                    summary.flagged += 1
                    if self.list_flagged:
                        batch.notes.append(self.note(piece, mention, "flagged", doubts(outcome), outcome.heading))
                found.append((mention, outcome))
            summary.rows += len(found)
            if entry.record:
                summary.other["records read"] += 1
                summary.other["records without a congress"] += not found
            yield piece, entry, found

    def note(self, piece: Piece, mention: Mention, action: str, reason: str, heading: str | None = None) -> Note:
        """A line of the report about a name."""
        row = mention.row
        given = (row.get("record") or row.get("id"), row.get("field"), row.get("name"))
        identifier, tag, name = ("" if value is None else str(value) for value in given)
        return Note(self.layout.position(piece), identifier, tag, action, name, heading or "", reason)


def attempt(form: Callable[[Mapping[str, Any]], _Formed], row: Mapping[str, Any]) -> _Formed | str:
    """The result of a row, or the reason why it has none."""
    try:
        return form(row)
    except InputError as error:
        return str(error)
    except Exception as error:  # one name must not cost a run of a million
        return f"internal error, please report this name ({type(error).__name__}: {error})"


def _names_congress(result: Result) -> bool:
    return result.verdict == "sufficient" and any(span.kind == "term" for span in result.spans)


def doubts(result: "Result | BodyResult") -> str:
    """The result's review entries in one text."""
    return " | ".join(review.message for review in result.review)


def _columns(result: Result) -> dict[str, Any]:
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
        "review": doubts(result) if result.review else "",
        "confidence": repr(result.confidence),
    }


def provisional_id(piece: Piece, index: int) -> str:
    """The id of a record whose row has none, from its position and the name's index there."""
    return f"AK{piece.number:07}" + (f".{index + 1}" if index else "")


def refusal(result: Result) -> str:
    """Why a result has no heading."""
    reasons = [decision.message for decision in result.decisions if decision.rule == result.rule]
    return f"{result.verdict} ({result.rule})" + (f": {reasons[-1]}" if reasons else "")


@dataclass(frozen=True)
class Job(ABC):
    """Turns pieces into bytes of the output."""

    reader: Reader

    @abstractmethod
    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        """Do one batch."""

    @abstractmethod
    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        """Begin the output, give the function that adds a batch's output, and end it."""


@dataclass(frozen=True)
class ResultJob(Job):
    """One result for each name."""

    writer: Writer
    explain: bool = False

    def __call__(self, pieces: Sequence[Piece]) -> Batch:
        batch = Batch()
        answers: list[Answer] = []
        tabular = isinstance(self.writer, TableWriter)
        for _, entry, found in self.reader.outcomes(pieces, batch):
            for _, outcome in found:
                values = _columns(outcome) if tabular and isinstance(outcome, Result) else outcome.to_dict()
                if self.explain and isinstance(outcome, Result):
                    values["decisions"] = [decision._asdict() for decision in outcome.decisions]
                answers.append((entry.cells, values))
        batch.output = self.writer.render(answers)
        return batch

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        return self.writer.open(file)
