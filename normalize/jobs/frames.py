"""From the tables of pandas to rows, and from results back to a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from normalize.formats.tables.header import find_header, read_header
from normalize.formats.writer import as_text, result_prefix
from normalize.hints import plain

if TYPE_CHECKING:
    from pandas import DataFrame


def frame_rows(table: Any, column: str | None) -> Iterator[dict[str, Any]]:
    """The rows of a DataFrame or Series. Its columns, and an index that has a name, are read as a file's header is."""
    frame = table.to_frame("name") if table.ndim == 1 else table
    titles = [str(title) for title in frame.columns]
    column = None if table.ndim == 1 or column is None else str(column)
    if column in titles:  # a title wins over a position, also if it is a number
        column = str(titles.index(column) + 1)
    elif column is None and len(titles) == 1 and find_header([titles], None) is None:
        column = "1"
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    keys = read_header([*titles, *map(str, levels)], column).keys
    columns = [*(cells for _, cells in frame.items()), *map(frame.index.get_level_values, levels)]
    return (dict(zip(keys, map(_cell, cells), strict=True)) for cells in zip(*columns, strict=True))


def _cell(value: object) -> Any:
    """One empty cell makes floats of a whole column, ids and years included."""
    value = value if type(value) is str else plain(value)
    return int(value) if isinstance(value, float) and value.is_integer() else value


def result_frame(results: Iterable[Mapping[str, Any]], keys: Sequence[str], table: Any = None) -> "DataFrame":
    """The input's columns, then one for each of the results' `keys`. A given `table` lends its columns and index."""
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame() needs pandas: install this package with its extra `pandas`") from None
    found = list(results)
    if table is None:
        frame = pandas.DataFrame([result["input"] for result in found], columns=None if found else ["name"])
    else:
        frame = table.to_frame("name" if table.name is None else table.name) if table.ndim == 1 else table
    prefix = result_prefix(map(str, frame.columns))
    return frame.assign(**{prefix + key: [_shown(result.get(key)) for result in found] for key in (*keys, "error")})


def _shown(value: object) -> Any:
    return as_text(value) or None if isinstance(value, list | dict) else value
