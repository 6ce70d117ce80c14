"""The closed list of ecumenical councils (§ 472), and the words that their names share."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS
from normalize.text.fold import fold

_COLUMNS = ("word", "rak", "gnd", "number", "year", "place", "gnd_place")
_WORD = re.compile(r"[^\W_]+\*?|#")
_LONGEST_ENDING = 3
_TERM, _NUMBER = "term", "#"


class Council(NamedTuple):
    """One council's heading in both codings."""

    rak: str
    gnd: str
    number: str
    year: str
    place: str
    gnd_place: str


def words_in(text: str) -> list[str]:
    """The folded words and numbers of a text."""
    return _WORD.findall(fold(text))


def _spellings(word: str) -> list[str]:
    """The entries that may stand for a word."""
    return [word, *(word[: len(word) - size] + "*" for size in range(_LONGEST_ENDING + 1))]


class Councils:
    """Finds councils by the words that tell them apart: `Konzil zu Trient` is `Trient` with any word for council."""

    def __init__(self, folders: Sequence[Path]) -> None:
        table = read_table(LEXICONS / "common" / "council-words.tsv", ("word", "kind"), required=2)
        self._kinds = {fold(word): kind for _, (words, kind) in table for word in words.split("|")}
        self._named: dict[tuple[str, frozenset[str]], list[Council]] = {}
        for folder in (*reversed(folders), LEXICONS):
            if (path := folder / "common" / "councils.tsv").is_file():
                self._add(path)

    def _add(self, path: Path) -> None:
        rows = [(names, Council(*cells)) for _, (names, *cells) in read_table(path, _COLUMNS, required=3)]
        for names, council in rows:
            for name in (*names.split("|"), council.rak, council.gnd):
                known = self._named.setdefault(self._key(words_in(name)), [])
                known += [other for _, other in rows if other.rak == council.rak and other not in known]

    def _key(self, words: Iterable[str]) -> tuple[str, frozenset[str]]:
        """Whether a term or else a number is among the words, and those that are the name's own."""
        kinds = {word: self.kind(word) for word in words}
        mark = _TERM if _TERM in kinds.values() else _NUMBER if _NUMBER in kinds else ""
        return mark, frozenset(word for word, kind in kinds.items() if not kind and word != _NUMBER)

    def kind(self, word: str) -> str:
        """`term`, `epithet`, `particle` or `era` for a folded word that any council's name may have; else empty."""
        return next(filter(None, map(self._kinds.get, _spellings(word))), "")

    def named(self, words: Sequence[str], is_numbered: bool) -> list[Council]:
        """The councils that these folded words name, and no others; users' entries come first."""
        mark, own = self._key(words)
        forms = [own]
        if len(own) == 1:
            forms = [frozenset([spelling]) for spelling in _spellings(*own)]
        marks = (mark, _NUMBER) if is_numbered and not mark else (mark,)
        return next((found for one in marks for form in forms if (found := self._named.get((one, form)))), [])


def read_councils(folders: Sequence[Path]) -> Councils:
    """The shipped councils and those of users' folders."""
    return Councils(folders)
