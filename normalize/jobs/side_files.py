"""The lists beside a run's output, each in the format of its suffix."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PurePath

from normalize.formats.entry import Entry, FormatError, Layout
from normalize.formats.names import REPORT, WORKBOOKS, format_of_suffix
from normalize.formats.writing import result_writer
from normalize.jobs.outputs import Outputs

AddRows = Callable[[Iterable[Sequence[str]]], None]
_TABLES = ("csv", "tsv", "jsonl", "xlsx")
_PLAIN_SUFFIXES = ("", ".txt", ".log")


@contextmanager
def side_table(outputs: Outputs, path: Path, columns: tuple[str, ...]) -> Iterator[AddRows]:
    """Give the function that adds rows to a table. One whose name says only that it is text is CSV."""
    is_plain = PurePath(path.name.lower().removesuffix(".gz")).suffix in _PLAIN_SUFFIXES
    name = "csv" if is_plain else format_of_suffix(path)
    if name not in _TABLES:
        raise FormatError(f"{path} would be a table; give it the suffix .csv, .tsv, .jsonl or .xlsx")
    writer = result_writer(name, Layout(name, lambda piece: Entry([]), columns), ())
    with writer.open(outputs.open(path)) as write:

        def add(rows: Iterable[Sequence[str]]) -> None:
            write(writer.render([(list(row), dict(zip(columns, row, strict=True))) for row in rows]))

        yield add


def check_rejects(path: Path, layout: Layout) -> None:
    """Refuse a name that promises another format than the input's, whose damaged bytes the file will hold."""
    name = format_of_suffix(path)
    if name in (*WORKBOOKS, REPORT) or (name in _TABLES and name != layout.format):
        raise FormatError(f"{path} would hold damaged input byte for byte, not {name}; give it the suffix .rejects")
