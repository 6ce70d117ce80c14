"""Plain lists: one name, or one result, on each line."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from normalize.formats.charsets.codec import decode
from normalize.formats.entry import Entry, Layout, Mention, Piece, Source
from normalize.formats.writer import Answer, Writer, as_text, cite, to_utf8

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def _decode(piece: Piece, *, strip: bool = False) -> Entry:
    name = decode(piece.data)
    return Entry([Mention({"name": name.strip() if strip else name})])


def read(lines: Iterator[Piece]) -> Source:
    """Open a list, given its lines in UTF-8. Empty lines are passed over."""
    filled = (line for line in lines if line.data.strip(b" \t\r\n\x1a"))
    return Source(Layout("text", partial(_decode, strip=True)), filled)


def read_arguments(names: Iterable[str]) -> Source:
    """Names from the command line."""
    pieces = (Piece(number, 0, name.encode("utf-8", "surrogateescape")) for number, name in enumerate(names, 1))
    return Source(Layout("text", _decode, unit="name"), pieces)


def printable(text: str) -> str:
    """The text on one line, with a blank for each character that could steer a terminal."""
    return _CONTROLS.sub(" ", text)


def headline(result: Mapping[str, Any]) -> str:
    """The heading, or in square brackets why there is none."""
    if result.get("error"):
        return printable(f"[error] {result['error']}")
    if result.get("heading"):
        return printable(result["heading"])
    reason = ", ".join(filter(None, [result.get("verdict"), cite(result.get("rule") or "")])) or "no heading"
    return printable(f"[{reason}] {result['input'].get('name', '')}")


@dataclass(frozen=True)
class TextWriter(Writer):
    """The headline of each result; then, after tabs, those of its `keys` that have a value."""

    keys: tuple[str, ...] = ("review",)

    def render(self, answers: Sequence[Answer]) -> bytes:
        return to_utf8("".join([f"{line}\n" for _, result in answers for line in self.lines(result)]))

    def lines(self, result: Mapping[str, Any]) -> Iterator[str]:
        """The lines of one result."""
        values = ((key, as_text(result.get(key))) for key in self.keys)
        yield "\t".join([headline(result), *(printable(f"{key}: {text}") for key, text in values if text)])
