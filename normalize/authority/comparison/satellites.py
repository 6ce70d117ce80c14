"""The words of `lexicons/authority/satellites.tsv` in a text: cues that lead to a host, and parts of a congress."""

import re
from functools import cache

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.tables import read_table
from normalize.parse.source import Source
from normalize.resources import LEXICONS

HOST, AT, PEER, FRAME = "host", "at", "peer", "frame"
AN_EVENT = Pattern("[any_term initials any_ordinal any_year]", "the [Conference] on Dunes")

_IN_THEME = Pattern("any_term [about topic] [not isbd_mark colon dash open any_term]* end", "[Workshop on Peat and]")
_STATEMENT_ENDS = c.ISBD_MARK + c.SQUARE
_LONGEST_ENTRY = 4
_NO_PART = (HOST, AT, PEER, FRAME)
_MAY_QUALIFY = "doctoral"
"""A Doctoral Research Forum is a part, but a Poster Design Forum has a theme."""


class _Table:
    def __init__(self) -> None:
        rows = [cells for _, cells in read_table(LEXICONS / "authority" / "satellites.tsv", ("words", "kind"), 2)]
        entries = sorted(((word, kind) for words, kind in rows for word in words.split("|")), key=lambda e: -len(e[0]))
        self.kinds = ["", *(kind for _, kind in entries)]
        forms = (re.escape(word).replace(r"\*", r"\w*") for word, _ in entries)
        self.pattern = re.compile(rf"(?:{'|'.join(f'({form})' for form in forms)})(?!\w)", re.IGNORECASE)
        self.beginnings = {re.split("[ .]", word)[0][:3] for word, _ in entries}


_table = cache(_Table)


def kinds_in(source: Source) -> dict[int, str]:
    """The kind of each word that begins an entry. The further words of a part are its `FRAME`."""
    table, count = _table(), len(source.words)
    found: dict[int, str] = {}
    for index, word in enumerate(source.words):
        if word.key[:3].rstrip(". ") in table.beginnings and index not in found:
            last = min(index + _LONGEST_ENTRY, count)
            if match := table.pattern.match(source.slice(index, last)):
                found[index] = kind = table.kinds[match.lastindex or 0]
                further = (at for at in range(index + 1, last) if len(source.slice(index, at + 1)) <= match.end())
                found.update(dict.fromkeys(further if kind not in _NO_PART else (), FRAME))
    return found


def parts_in(source: Source, kinds: dict[int, str]) -> dict[int, str]:
    """The words that make the event a part of a congress, with their kinds."""
    parts = {index: kind for index, kind in kinds.items() if kind not in _NO_PART and _is_part(source, index, kinds)}
    return {} if parts and any(word.term and word.term.kind == "exhibition" for word in source.words) else parts


def _is_part(source: Source, index: int, kinds: dict[int, str]) -> bool:
    shape, word = source.shape, source.words[index]
    if c.ISBD_SLASH in shape[:index]:
        return False
    if word.code in c.ANY_TERM:
        return not _is_genitive(source, index)
    if shape[index + 1 : index + 2] in tuple(c.WORD) and index + 1 not in kinds and kinds[index] != _MAY_QUALIFY:
        return False
    start, end = statement(shape, index)
    is_stated = AN_EVENT.search(shape, start, end) and not _IN_THEME.search(shape, start, index)
    return bool(is_stated) and not _is_kind_of_paper(shape, index, kinds)


def _is_genitive(source: Source, index: int) -> bool:
    """`des 8. Workshops` is one workshop."""
    before = source.words[max(index - _LONGEST_ENTRY, 0) : index]
    is_german = any(word.code == c.GENITIVE and "de" in word.particle_in and word.key[-1] == "s" for word in before)
    return is_german and source.words[index].key.endswith("s")


def _is_kind_of_paper(shape: str, index: int, kinds: dict[int, str]) -> bool:
    """`Abstracts and posters of the 3rd Conference` are those of the whole congress."""
    return any(
        0 <= other < len(shape) and shape[other] == c.WRAPPER and other not in kinds and shape[link] in c.AND + c.COMMA
        for link, other in ((index - 1, index - 2), (index + 1, index + 2))
    )


def statement(shape: str, index: int) -> tuple[int, int]:
    """The words between the two ISBD marks around a word."""
    ends = [found for code in _STATEMENT_ENDS if (found := shape.find(code, index)) >= 0]
    return max(shape.rfind(code, 0, index) for code in _STATEMENT_ENDS) + 1, min(ends, default=len(shape))
