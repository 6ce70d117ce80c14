"""The report of a run: it counts every row, and keeps those that most need a look."""

import base64
import gzip
import hashlib
import json
import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from typing import IO, Any, NamedTuple

from normalize.formats.entry import Piece
from normalize.jobs.books import Books
from normalize.jobs.decisions import COLUMNS, Decisions
from normalize.jobs.reader import Congresses
from normalize.language import LANGUAGES, spoken_language
from normalize.report.cards import Card, card_of
from normalize.report.page import STATIC, build

MOST_ROWS = 100_000
"""How many rows a report holds."""
_DATA = re.compile(rb'id="data">([A-Za-z0-9+/=]+)<')
_dump = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Line(NamedTuple):
    """A card, ready for the file, with what is counted of it."""

    verdict: str
    codes: tuple[str, ...]
    json: str
    templates: dict[int, str]
    """The templates of its translated sentences. The card has only their numbers, so a report holds each once."""

    @classmethod
    def of(cls, card: Card) -> "Line":
        """The line of a card."""
        templates = {}
        for sentence in (one for language in LANGUAGES[1:] for one in card[language]):
            templates[number := _number(sentence[0])] = sentence[0]
            sentence[0] = number
        return cls(card["verdict"], tuple({code: None for code, _ in card.get("review", ())}), _dump(card), templates)


@lru_cache(4096)
def _number(template: str) -> int:
    """The same in every worker."""
    return zlib.crc32(template.encode())


class Origin(NamedTuple):
    """The run that a report is about."""

    command: str
    inputs: Sequence[str]
    decisions: Decisions | None
    authority: Sequence[str] = ()


class View(NamedTuple):
    """Clusters, near misses or series: the groups that the report holds, and how many the run has."""

    kind: str
    groups: list[dict[str, Any]]
    total: int


class Sheet:
    """Takes the lines of a run in input order. The `wanted` rows are kept first, then those in doubt."""

    def __init__(self, origin: Origin, wanted: frozenset[int] = frozenset()) -> None:
        self._origin, self._wanted = origin, wanted
        self._verdicts: Counter[str] = Counter()
        self._codes: Counter[str] = Counter()
        self._templates: dict[int, str] = {}
        self._rows = self._flagged = 0
        self._kept: tuple[list[tuple[int, str]], ...] = ([], [], [])

    @contextmanager
    def open(self, file: IO[bytes]) -> Iterator[Callable[[list[Line]], object]]:
        """Give the function that adds a batch; the page is written when all have come."""
        yield self.add
        self.write(file)

    def add(self, lines: Iterable[Line]) -> None:
        """Count the next rows, and keep those for which there is room."""
        for line in lines:
            self._verdicts[line.verdict] += 1
            self._codes.update(line.codes)
            self._templates.update(line.templates)
            self._flagged += bool(line.codes)
            rank = 0 if self._rows in self._wanted else 1 if line.codes or line.verdict == "failed" else 2
            if sum(map(len, self._kept[: rank + 1])) < MOST_ROWS:
                self._kept[rank].append((self._rows, line.json))
            self._rows += 1

    def write(self, file: IO[bytes], views: Sequence[View] = ()) -> None:
        """The whole page."""
        kept = sorted([entry for rank in self._kept for entry in rank][:MOST_ROWS])
        command, paths, decisions, authority = self._origin
        head = {
            "command": command,
            "input": ", ".join(Path(path).name for path in paths if path != "-"),
            "authority": [Path(path).name for path in authority],
            "rows": self._rows,
            "flagged": self._flagged,
            "verdicts": self._verdicts,
            "codes": self._codes.most_common(),
            "templates": self._templates,
            "numbers": [number for number, _ in kept],
            "views": [view._asdict() for view in views],
            "decisions": decisions.lines if decisions else [],
        }
        text = f'{{"head":{_dump(head)},"cards":[{",".join(card for _, card in kept)}]}}'
        packed = gzip.compress(text.encode(), 4, mtime=0)
        settings = {
            "fingerprint": hashlib.sha256(packed).hexdigest()[:16],
            "columns": COLUMNS,
            "language": spoken_language(),
        }
        file.write(build([STATIC / "report.js"], settings, base64.b64encode(packed).decode()).html.encode())


def data_of(report: bytes) -> bytes:
    """What the review screen reads of a report: JSON, compressed with gzip."""
    found = _DATA.search(report)
    assert found is not None
    return base64.b64decode(found[1])


def card_lines(reader: Congresses, pieces: Sequence[Piece], books: Books) -> list[Line]:
    """The job for the reports of `kongress normalize` and `kongress match`: the workers make the cards."""
    position, index = reader.layout.position, getattr(reader, "index", None)
    return [
        Line.of(card_of(one, position(piece), index=index))
        for piece, _, found in reader.read(pieces, books)
        for _, one in found
    ]
