"""Plain lists: one name, or one result, on each line."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from normalize.formats.charsets.codec import decode
from normalize.formats.entry import Entry, Layout, Mention, Piece, Source
from normalize.formats.writer import Answer, Writer, as_text, cite, to_utf8
from normalize.language import ENGLISH, translate

_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def _decode(piece: Piece) -> Entry:
    return Entry([Mention({"name": decode(piece.data).strip()})])


def read(lines: Iterator[Piece]) -> Source:
    """Open a list, given its lines in UTF-8. Empty lines are passed over."""
    filled = (line for line in lines if line.data.strip(b" \t\r\n\x1a"))
    return Source(Layout("text", _decode), filled)


def _with_hints(hints: Mapping[str, Sequence[object]], piece: Piece) -> Entry:
    given = {key: values[piece.number - 1] for key, values in hints.items()}
    return Entry([Mention({"name": decode(piece.data), **given})])


def read_arguments(names: Iterable[str], hints: Mapping[str, Sequence[object]] | None = None) -> Source:
    """Names from the command line. `hints` has, under each key, a value for each name."""
    pieces = (Piece(number, 0, name.encode("utf-8", "surrogateescape")) for number, name in enumerate(names, 1))
    return Source(Layout("text", partial(_with_hints, hints or {}), ("name", *(hints or ())), unit="name"), pieces)


def printable(text: str) -> str:
    """The text on one line, with a blank for each character that could steer a terminal."""
    return _CONTROLS.sub(" ", text)


def headline(result: Mapping[str, Any], language: str = ENGLISH) -> str:
    """The heading, or in square brackets why there is none."""
    if result.get("error"):
        return printable(f"[{translate('error', language, 'label')}] {result['error']}")
    if result.get("heading"):
        return printable(result["heading"])
    reasons = [*filter(None, [result.get("verdict"), cite(result.get("rule") or "")])] or ["no heading"]
    reason = ", ".join([translate(one, language, "label") for one in reasons])
    return printable(f"[{reason}] {result['input'].get('name', '')}")


@dataclass(frozen=True)
class TextWriter(Writer):
    """The headline of each result; then, after tabs, those of its `keys` that have a value."""

    keys: tuple[str, ...] = ("review",)

    def render(self, answers: Sequence[Answer]) -> bytes:
        return to_utf8("".join([f"{line}\n" for _, result in self.translated(answers) for line in self.lines(result)]))

    def label(self, text: str) -> str:
        """A key or a code, as the reader is to see it."""
        return translate(text, self.language, "label")

    def lines(self, result: Mapping[str, Any]) -> Iterator[str]:
        """The lines of one result."""
        values = ((key, as_text(result.get(key))) for key in self.keys)
        yield "\t".join(
            [
                headline(result, self.language),
                *(printable(f"{self.label(key)}: {text}") for key, text in values if text),
            ]
        )
