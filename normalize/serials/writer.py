"""Results for serials, laid out for reading."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from normalize.formats.text import printable
from normalize.formats.writer import Answer, Writer, cite, to_utf8


@dataclass(frozen=True)
class SerialWriter(Writer):
    """A block for each publication: its volumes, its records in both formats, its decisions and doubts."""

    colour: bool = False

    def render(self, answers: Sequence[Answer]) -> bytes:
        return to_utf8("".join(f"{line}\n" for _, result in answers for line in self._lines(result)))

    def _lines(self, result: Mapping[str, Any]) -> Iterator[str]:
        identifier = result["input"].get("id")
        lead = "" if identifier is None else f"{identifier}: "
        if "error" in result:
            yield printable(f"{lead}[error] {result['error']}")
            return
        yield self._paint(f"{lead}case {result['case']}, {'periodic' if result['periodic'] else 'not periodic'}", "1")
        for position, treatment in enumerate(result["treatments"], 1):
            yield _line(f"volume {position}", treatment)
        for position, record in enumerate(result["records"], 1):
            for key in ("pica3", "mab2"):
                for index, (tag, value) in enumerate(record[key]):
                    yield _line("" if index else f"{key.upper()} {position}", f"{tag} {value}")
        for decision in result.get("decisions", ()):
            yield _line(cite(decision["rule"]), decision["message"])
        for review in result["review"]:
            yield self._paint(_line("review", review["message"]), "33")

    def _paint(self, text: str, style: str) -> str:
        return f"\x1b[{style}m{printable(text)}\x1b[0m" if self.colour else printable(text)


def _line(label: str, text: str) -> str:
    return printable(f"  {label:<11} {text}")
