"""What a run counts and notes, how a row fails, how many batches are under way, and the progress bar."""

import sys
from collections import Counter, deque
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from normalize.errors import InputError
from normalize.hints import VERDICTS
from normalize.language import spoken
from normalize.rows import Note

_Formed = TypeVar("_Formed")


@dataclass
class Summary:
    """The counts of a run."""

    rows: int = 0
    verdicts: Counter[str] = field(default_factory=Counter)
    flagged: int = 0
    failed: int = 0
    other: Counter[str] = field(default_factory=Counter)
    """Counts that only some runs have, by their wording: `records without a congress`."""

    def add(self, part: "Summary") -> None:
        """Count a part of the run in."""
        self.rows += part.rows
        self.verdicts.update(part.verdicts)
        self.flagged += part.flagged
        self.failed += part.failed
        self.other.update(part.other)

    def __str__(self) -> str:
        kinds = sorted(self.verdicts) if self.verdicts.keys() - VERDICTS else VERDICTS  # bodies have other verdicts
        verdicts = ", ".join(f"{self.verdicts[verdict]:,} {verdict}" for verdict in kinds)
        rows = f"{self.rows:,} {'row' if self.rows == 1 else 'rows'}"
        counts = f"{rows}: {verdicts}; {self.flagged:,} flagged, {self.failed:,} failed"
        return "; ".join([counts, *(f"{what}: {count:,}" for what, count in sorted(self.other.items()))])


@dataclass
class Books:
    """What a job has to tell of one batch, besides its output."""

    rejects: list[bytes] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    summary: Summary = field(default_factory=Summary)
    corrections: set[str] = field(default_factory=set)
    """The positions of the decisions that found their row."""

    def fail(self, note: Note) -> str:
        """Book a failure, of whatever kind, and give its message."""
        self.summary.failed += 1
        self.notes.append(note)
        return f"{note.position}: {note.reason}"


def attempt(form: Callable[[Mapping[str, Any]], _Formed], row: Mapping[str, Any], what: str = "name") -> _Formed | str:
    """The result of a row, or the reason why it has none."""
    try:
        return form(row)
    except InputError as error:
        return str(error)
    except Exception as error:  # one row must not cost a run of a million
        return f"internal error, please report this {what} ({type(error).__name__}: {error})"


def windowed(futures: Iterator[Any], window: int) -> Iterator[Any]:
    """The futures, each given out only when `window` later ones have been submitted."""
    pending: deque[Any] = deque()
    for future in futures:
        pending.append(future)
        if len(pending) > window:
            yield pending.popleft()
    while pending:
        yield pending.popleft()


@contextmanager
def progress_bar(
    shown: bool, size: int | None = None, position: Callable[[], int] | None = None
) -> Iterator[Callable[[int], None]]:
    """Give the function to call with the rows done so far. With the input's `size`, the bar shows the time left."""
    if not shown:
        yield lambda rows: None
        return
    from tqdm import tqdm

    class Bar(tqdm):  # type: ignore[type-arg]
        monitor_interval = 0  # its thread would be running when the workers are forked

    unit = "B" if size else " " + spoken("rows", "label")
    with Bar(total=size, unit=unit, unit_scale=True, leave=False, file=sys.stderr) as bar:

        def advance(rows: int) -> None:
            if size and position:
                bar.set_postfix_str(spoken(f"{rows:,} rows", "label"), refresh=False)
            bar.update((position() if size and position else rows) - bar.n)

        yield advance
