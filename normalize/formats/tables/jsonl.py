"""JSON Lines."""

import json
import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from normalize.formats.charsets.codec import decode
from normalize.formats.entry import Entry, FormatError, Layout, Mention, Piece, RecordError, Source
from normalize.formats.stream import look_ahead
from normalize.formats.tables.header import no_name_column, read_header
from normalize.formats.writer import Answer, Writer, to_utf8

_SAMPLE = 200
_MAX_DEPTH = 100


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text} is no JSON number")
    return number


_parse = json.JSONDecoder(parse_float=_finite, parse_constant=_finite).decode
_dump = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode


def _depth(row: dict[str, Any]) -> int:
    depth, level = 0, [row]
    while level:
        values = (value for item in level for value in (item.values() if isinstance(item, dict) else item))
        depth, level = depth + 1, [value for value in values if isinstance(value, dict | list)]  # type: ignore[misc]
    return depth


def _object(data: bytes) -> dict[str, Any]:
    text = decode(data)
    try:
        row = _parse(text)
    except json.JSONDecodeError as error:
        raise RecordError(f"it is not valid JSON ({error.msg.removesuffix(' at')} at column {error.pos + 1})") from None
    except (ValueError, RecursionError) as error:
        raise RecordError(f"it is not valid JSON ({error})") from None
    if not isinstance(row, dict):
        raise RecordError('it is not a JSON object such as {"name": "..."}')
    if text.count("[") + text.count("{") > _MAX_DEPTH and _depth(row) > _MAX_DEPTH:
        raise RecordError(f"it is nested more than {_MAX_DEPTH} levels deep")
    return row


@lru_cache(maxsize=256)
def _keys(titles: tuple[str, ...], column: str | None) -> tuple[str, ...]:
    """The row keys for an object's keys. Only the name is looked for, since programs write this format."""
    try:
        index = read_header(titles, column).keys.index("name")
    except FormatError:
        return tuple(f"name ({titles.index(key) + 1})" if key == "name" else key for key in titles)
    return tuple("name" if i == index else f"name ({i + 1})" if key == "name" else key for i, key in enumerate(titles))


@dataclass(frozen=True)
class _Decoder:
    column: str | None

    def __call__(self, piece: Piece) -> Entry:
        row = _object(piece.data)
        if self.column is not None or "name" not in row:
            row = dict(zip(_keys(tuple(row), self.column), row.values(), strict=True))
        if "name" not in row:
            problem = f"it has no key {self.column or 'name'!r}; --column names the key that holds the name"
            return Entry([Mention(row)], problem, raw=piece.data)
        return Entry([Mention(row)])


def read(lines: Iterator[Piece], column: str | None) -> Source:
    """Open a file of objects, given its lines in UTF-8."""
    first, pieces = look_ahead((line for line in lines if line.data.strip()), _SAMPLE)
    decoder = _Decoder(column)
    columns: dict[str, None] = {}
    for piece in first:
        with suppress(RecordError):
            columns.update(dict.fromkeys(decoder(piece).mentions[0].row))
    if column is not None and columns and "name" not in columns:
        raise no_name_column(list(columns), column)
    more = len(first) == _SAMPLE or sum(len(piece.data) for piece in first) > 2**20
    return Source(Layout("jsonl", decoder, tuple(columns | {"name": None}), more_keys=more), pieces)


class JsonLinesWriter(Writer):
    """Each result whole, on one line."""

    def render(self, answers: Sequence[Answer]) -> bytes:
        text = "".join([_dump(result) + "\n" for _, result in self.translated(answers)])
        # Some readers take these three for line ends.
        return to_utf8(text.replace("\x85", r"\u0085").replace("\u2028", r"\u2028").replace("\u2029", r"\u2029"))
