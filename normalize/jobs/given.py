"""What a library call is given as its rows: names, mappings, paths, or a table of pandas."""

import os
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from normalize.engine import FilePath
from normalize.errors import InputError
from normalize.formats.advice import for_python
from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, ReadOptions, Source
from normalize.formats.names import format_of_suffix
from normalize.formats.tables.header import looks_like_hint
from normalize.hints import HINT_NAMES, plain
from normalize.language import spoken

if TYPE_CHECKING:
    from pandas import DataFrame

    from normalize.jobs.decisions import Decisions

Rows: TypeAlias = "Iterable[str | Mapping[str, Any]] | DataFrame | FilePath | Sequence[os.PathLike[str]]"
"""Names, rows with `name` and hints, a Series or DataFrame, the path of a file in any format, or a list of `Path`s."""
_OF_EARLIER_RUN = re.compile(r"result\d*_")


def paths_of(rows: Rows) -> list[str]:
    """The files that the rows are in, if they are. Raises `TypeError` for a lone name or row."""
    is_path = isinstance(rows, str) and (os.path.exists(os.path.expanduser(rows)) or format_of_suffix(Path(rows)))
    if isinstance(rows, str | bytes | Mapping) and not is_path:
        raise TypeError("give a list of names or rows, or the path of a file; for one name use normalize()")
    if isinstance(rows, str | os.PathLike):
        return [os.path.expanduser(rows)]
    if isinstance(rows, list | tuple) and all(isinstance(one, os.PathLike) for one in rows):
        return [os.path.expanduser(one) for one in rows]
    return []


def _is_pandas(rows: object) -> bool:
    """Whether these are a DataFrame or a Series. pandas is not imported to find out."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(rows, pandas.DataFrame | pandas.Series)


def own_table(rows: Any) -> Any:
    """A copy of a DataFrame or Series, whose rows still fit the results if the caller sorts theirs; else None."""
    return rows.copy() if _is_pandas(rows) else None


@contextmanager
def opened(rows: Rows, column: str | None = None, encoding: str | None = None) -> Iterator[Source]:
    """The rows as a source. What cannot be read raises `InputError`; what is left out or guessed gives a warning."""
    try:
        if paths := paths_of(rows):
            from normalize.formats.opening import open_paths

            with open_paths(paths, ReadOptions(encoding=encoding, column=column)) as (source, _):
                warn(source.layout.remarks)
                _name_unused(key for part in source.layout.parts() if part.unit != "record" for key in part.row_keys)
                yield source
        else:
            pieces = (Piece(number, 0, row) for number, row in enumerate(_watched(_mappings(rows, column)), 1))
            yield Source(Layout("python", _decode, unit="row"), pieces)
    except FormatError as error:
        raise InputError(for_python(str(error))) from None


def _name_unused(keys: Iterable[object]) -> None:
    others = (key for key in keys if isinstance(key, str) and key not in HINT_NAMES and not _OF_EARLIER_RUN.match(key))
    if unused := dict.fromkeys(filter(looks_like_hint, others)):
        hints = "number, year, place or organiser"
        warn([f"not used: {', '.join(map(repr, unused))}; to be used, it needs the name of a hint, such as {hints}"])


def _watched(rows: Iterable[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    """The rows, with a warning when a key that only looks like a hint first appears."""
    seen = {"name"}
    for row in rows:
        if not row.keys() <= seen:
            _name_unused(key for key in row if key not in seen)
            seen.update(row)
        yield row


def _mappings(rows: Any, column: str | None) -> Iterator[dict[str, Any]]:
    if _is_pandas(rows):
        from normalize.jobs.frames import frame_rows

        return frame_rows(rows, column)
    return (_row(row, column) if isinstance(row, Mapping) else {"name": plain(row)} for row in rows)


def _row(row: Mapping[str, Any], column: str | None) -> dict[str, Any]:
    values = {key: value if type(value) is str else plain(value) for key, value in row.items()}
    if column not in (None, "name"):
        other = {"name (other)": values.pop("name")} if "name" in values else {}
        return {"name": values.pop(column, None), **other, **values}
    return values


def _decode(piece: Piece) -> Entry:
    return Entry([Mention(piece.data)])


def warn(remarks: Iterable[str]) -> None:
    """Give as warnings what the command would print."""
    for remark in remarks:
        warnings.warn(spoken(for_python(remark)), stacklevel=2)


def read_decisions(path: FilePath | None) -> "Decisions | None":
    """The decisions in this file, if one is named."""
    if path is None:
        return None
    from normalize.jobs.decisions import Decisions

    return Decisions(Path(path).expanduser())
