"""What every writer of results does, and how a result becomes the cells of a table."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from itertools import count
from typing import IO, Any

from normalize.formats.entry import Layout
from normalize.language import ENGLISH, spoken_language, translate_keys

Answer = tuple[list[Any] | None, Mapping[str, Any]]
"""The input's cells if it was a table (`Entry.cells`), and a result as JSON values with `input` and maybe `error`."""

Write = Callable[[bytes], object]
_SHOWN = ("heading", "label", "message", "name", "id")


@contextmanager
def framed(file: IO[bytes], head: bytes = b"", tail: bytes = b"") -> Iterator[Write]:
    """Give the function that adds bytes to a file, between its head and its tail."""
    file.write(head)
    yield file.write
    file.write(tail)


@dataclass(frozen=True)
class Writer(ABC):
    """Renders batches of answers, in any process, and joins the batches into a file."""

    language: str = field(default_factory=spoken_language, kw_only=True)

    def translated(self, answers: Sequence[Answer]) -> Sequence[Answer]:
        """The answers with their messages in the writer's language."""
        if self.language == ENGLISH:
            return answers
        return [(cells, translate_keys(result, self.language)) for cells, result in answers]

    @abstractmethod
    def render(self, answers: Sequence[Answer]) -> bytes:
        """One batch, for the function that `open` gives."""

    def open(self, file: IO[bytes]) -> AbstractContextManager[Write]:
        """Begin the file, give the function that adds a batch, and end the file."""
        return framed(file)


@dataclass(frozen=True)
class TableWriter(Writer):
    """A writer whose rows repeat the input's columns and add a column for each of the result's `keys`."""

    layout: Layout
    keys: tuple[str, ...]

    def titles(self) -> list[str]:
        """The header."""
        prefix = result_prefix(self.layout.columns)
        more = ("other_input",) if self.layout.more_keys else ()
        return [*self.layout.columns, *(prefix + key for key in (*more, *self._added))]

    @property
    def _added(self) -> tuple[str, ...]:
        """Without keys the table is no table of results, and has the layout's columns only."""
        return (*self.keys, "error") if self.keys else ()

    def cells(self, answer: Answer) -> list[Any]:
        """One row."""
        given, result = answer
        if given is None:
            row = dict(result["input"])
            given = [_given_text(row.pop(column, None)) for column in self.layout.row_keys]
            if self.layout.more_keys:
                given.append(_given_text(row or None))
        elif self.layout.more_keys:
            given = [*given, ""]
        values = map(result.get, self._added)
        return given + [value if type(value) is str else "" if value is None else as_text(value) for value in values]


def result_prefix(columns: Iterable[str]) -> str:
    """The prefix for added columns: one that none of these has."""
    given = [column.strip().lower() for column in columns]
    prefixes = (f"result{number if number > 1 else ''}_" for number in count(1))
    return next(prefix for prefix in prefixes if not any(column.startswith(prefix) for column in given))


def cell_text(value: Any) -> str:
    """A workbook's cell as text: a year is `1971`, not `1971.0`, and a date has no time of midnight."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).removesuffix(" 00:00:00" if hasattr(value, "year") else "")


def _given_text(value: object) -> str:
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return " | ".join(value)
    return value if isinstance(value, str) else "" if value is None else json.dumps(value, ensure_ascii=False)


def as_text(value: Any) -> str:
    """A result's value in one cell: a list is joined by ` | `, and an object shows its main text."""
    kind = type(value)
    if kind is list:
        return " | ".join([item if type(item) is str else as_text(item) for item in value]) if value else ""
    if kind is dict:
        for key in _SHOWN:
            if value.get(key) is not None:
                cited = key == "message" and value.get("rule")
                return f"{cite(value['rule'])}: {value[key]}" if cited else str(value[key])
    return repr(value) if kind is float else _given_text(value)


def cite(rule: str) -> str:
    """`680,a` as `§ 680,a`; `Anlage 1` as it is."""
    return f"§ {rule}" if rule[:1].isdigit() else rule


def to_utf8(text: str) -> bytes:
    """Encode for output. A lone surrogate, which JSON input can carry, is spelt out."""
    return text.encode("utf-8", "backslashreplace")
