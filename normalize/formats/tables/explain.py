"""Results laid out for reading at a terminal."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from normalize.formats.tables.text import TextWriter, headline, printable
from normalize.formats.writer import as_text, cite
from normalize.language import ENGLISH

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
    "unread": "4;31",
}


@dataclass(frozen=True)
class ExplainWriter(TextWriter):
    """A block for each result. One that has `decisions` also shows them, and the parts of its input.

    The `keys` come last, with one line for each value.
    """

    colour: bool = False

    def lines(self, result: Mapping[str, Any]) -> Iterator[str]:
        yield self._paint(headline(result, self.language), "heading")
        yield from (self._line(label, text) for label, text in self._details(result))

    def _details(self, result: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
        if "decisions" in result:
            yield "input", self._coloured_input(result)
            for span in sorted(result.get("spans", ()), key=lambda span: (span["start"], -span["end"])):
                yield f"  {self.label(span['kind'])}", self._paint(printable(span["text"]), span["kind"])
        if result.get("heading") and result.get("verdict"):
            yield "verdict", f"{self.label(result['verdict'])} ({self.label(cite(result['rule']))})"
        elif result.get("verdict"):
            for key in ("name", "number", "year", "places", "organisers", "entry_under"):
                if result.get(key):
                    yield key, printable(as_text(result[key]))
        for reference in result.get("references", ()):
            yield "reference", printable(f"{reference['heading']} ({cite(reference['rule'])})")
        if result.get("gnd"):
            yield "GND", printable(result["gnd"]["label"])
        if "words" in result:
            yield "words", printable("  ".join(f"{word['text']}/{word['class']}" for word in result["words"]))
        for pattern in result.get("patterns", ()):
            yield "pattern", printable(f"{pattern['name']}: {pattern['text']}")
        for decision in result.get("decisions", ()):
            yield cite(decision["rule"]), printable(decision["message"])
        for key in self.keys:
            values = result.get(key)
            for value in values if isinstance(values, list) else [values] * (values is not None):
                yield key, self._paint(printable(as_text(value)), key)
        for other in result.get("alternatives", ()) if result.get("review") else ():
            yield "alternative", printable(other["heading"] or f"[{self.label(other['verdict'])}] {other['name']}")

    def _coloured_input(self, result: Mapping[str, Any]) -> str:
        text = printable(result["input"]["name"])
        kinds = [""] * len(text)
        for span in sorted(result.get("spans", ()), key=lambda span: span["start"] - span["end"]):
            kinds[span["start"] : span["end"]] = [span["kind"]] * (span["end"] - span["start"])
        runs = groupby(zip(kinds, text, strict=False), key=lambda pair: pair[0])
        return "".join(self._paint("".join(character for _, character in run), kind) for kind, run in runs)

    def _line(self, label: str, text: str) -> str:
        width = 11 if self.language == ENGLISH else 14
        return f"  {self.label(label):<{width}} {text}"

    def _paint(self, text: str, kind: str) -> str:
        return f"\x1b[{_STYLES[kind]}m{text}\x1b[0m" if self.colour and kind in _STYLES else text


class SerialWriter(ExplainWriter):
    """A block for each publication: its volumes, its records in both formats, its decisions and doubts."""

    def lines(self, result: Mapping[str, Any]) -> Iterator[str]:
        identifier = result["input"].get("id")
        lead = "" if identifier is None else f"{identifier}: "
        if "error" in result:
            yield printable(f"{lead}[{self.label('error')}] {result['error']}")
            return
        kind = self.label("periodic" if result["periodic"] else "not periodic")
        yield self._paint(printable(f"{lead}{self.label('case')} {result['case']}, {kind}"), "heading")
        for position, treatment in enumerate(result["treatments"], 1):
            yield self._line(f"volume {position}", self.label(treatment))
        for position, record in enumerate(result["records"], 1):
            for key in ("pica3", "mab2"):
                for index, (tag, value) in enumerate(record[key]):
                    yield self._line("" if index else f"{key.upper()} {position}", printable(f"{tag} {value}"))
        for decision in result.get("decisions", ()):
            yield self._line(cite(decision["rule"]), printable(decision["message"]))
        for review in result["review"]:
            yield self._paint(self._line("review", printable(review["message"])), "review")
