"""The sources that field 801a names, against the abbreviations of Anlage 2."""

import re
from collections.abc import Iterator
from functools import cache

from normalize.authority.check.findings import Fault
from normalize.authority.comparison.spelling import plain
from normalize.catalogue.record import Record
from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS

_STATEMENT = re.compile(r"Quellen? ?: ?(.*?)(?=;? *\b[^\W\d]+: |$)")
_SEPARATOR = re.compile(r" ?; ?| \+ ")
_ABBREVIATION = re.compile(r"[A-ZÄÖÜ]\w*[A-ZÄÖÜ][\w.]*")
_MOST_WORDS = 16


class _Sources:
    def __init__(self) -> None:
        table = read_table(LEXICONS / "authority" / "sources.tsv", ("abbreviation", "source"), 2)
        pairs = [(short, title) for _, (short, title) in table]
        self.exact = {short for short, _ in pairs}
        self.open = tuple(short.removesuffix("...") for short in self.exact if short.endswith("..."))
        self.by_spelling = {plain(title): short for short, title in reversed(pairs)}
        self.by_spelling |= {plain(short): short for short in self.exact if not short.endswith("...")}


_sources = cache(_Sources)


def source_abbreviations(record: Record) -> Iterator[Fault]:
    """Anlage 2: a listed source is cited by its abbreviation. Other works may be named in full."""
    for field in record.all("801"):
        statement = _STATEMENT.search(field.content[:2000]) if field.indicators[:1] != "b" else None
        for source in _SEPARATOR.split(statement[1]) if statement else ():
            if message := _problem(source.split()[:_MOST_WORDS]):
                yield Fault("801a", "source_abbreviation", message)


def _problem(words: list[str]) -> str:
    known = _sources()
    for length in range(len(words), 0, -1):
        start = " ".join(words[:length]).rstrip(",")
        if start in known.exact or start.removesuffix(".") in known.exact or start in known.open:
            return ""
        rest = words[length:]
        if short := known.by_spelling.get(plain(start)):
            is_whole = not rest or words[length - 1].endswith(",") or not rest[0].isalpha() or short.endswith("...")
            if is_whole:
                return f"Anlage 2 cites the source {start!r} as {short!r}."
    first = words[0].rstrip(",") if words else ""
    is_alone = len(words) == 1 or (len(words) > 1 and (words[0].endswith(",") or not words[1].isalpha()))
    if (
        is_alone
        and _ABBREVIATION.fullmatch(first)
        and not re.match(f"(?:{'|'.join(known.open)})[A-Z][a-z]{{3}}", first)
    ):
        return f"The source {first!r} is not among the abbreviations of Anlage 2."
    return ""
