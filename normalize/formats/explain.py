"""Results laid out for reading at a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from normalize.formats.text import headline, printable
from normalize.formats.writer import Answer, Writer, as_text, cite, to_utf8

_STYLES = {
    "heading": "1",
    "review": "33",
    "name": "32",
    "term": "1;32",
    "acronym": "4;32",
    "parallel": "3;32",
    "number": "35",
    "date": "36",
    "place": "34",
    "organiser": "33",
    "frequency": "31",
    "wrapper": "2",
}
_LABEL_WIDTH = 12


@dataclass(frozen=True)
class ExplainWriter(Writer):
    """A block for each result. One that has `decisions` also shows them, and the parts of its input."""

    colour: bool = False
    keys: tuple[str, ...] = ("review",)
    """Shown last, one line for each value."""

    def render(self, answers: Sequence[Answer]) -> bytes:
        lines = []
        for _, result in answers:
            lines.append(self._paint(headline(result), "heading"))
            lines.extend(f"  {label:<{_LABEL_WIDTH - 1}} {text}" for label, text in self._details(result))
        return to_utf8("".join(line + "\n" for line in lines))

    def _details(self, result: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if "decisions" in result:
            yield "input", self._coloured_input(result)
            for span in sorted(result.get("spans", ()), key=lambda span: (span["start"], -span["end"])):
                yield f"  {span['kind']}", self._paint(printable(span["text"]), span["kind"])
        if result.get("heading") and result.get("verdict"):
            yield "verdict", f"{result['verdict']} ({cite(result['rule'])})"
        elif result.get("verdict"):
            for key in ("name", "number", "year", "places", "organisers", "entry_under"):
                if result.get(key):
                    yield key, printable(as_text(result[key]))
        for reference in result.get("references", ()):
            yield "reference", printable(f"{reference['heading']} ({cite(reference['rule'])})")
        if result.get("gnd"):
            yield "GND", printable(result["gnd"]["label"])
        for decision in result.get("decisions", ()):
            yield cite(decision["rule"]), printable(decision["message"])
        for key in self.keys:
            values = result.get(key)
            for value in values if isinstance(values, list) else [values] * (values is not None):
                yield key, self._paint(printable(as_text(value)), key)

    def _coloured_input(self, result: Mapping[str, Any]) -> str:
        text = printable(result["input"]["name"])
        kinds = [""] * len(text)
        for span in sorted(result.get("spans", ()), key=lambda span: span["start"] - span["end"]):
            kinds[span["start"] : span["end"]] = [span["kind"]] * (span["end"] - span["start"])
        runs = groupby(zip(kinds, text, strict=False), key=lambda pair: pair[0])
        return "".join(self._paint("".join(character for _, character in run), kind) for kind, run in runs)

    def _paint(self, text: str, kind: str) -> str:
        return f"\x1b[{_STYLES[kind]}m{text}\x1b[0m" if self.colour and kind in _STYLES else text
