"""What the ending of an unlisted word says of it, from each language's suffixes.tsv."""

from collections.abc import Sequence
from pathlib import Path

from normalize.lexicon.tables import bad_line, read_table
from normalize.lexicon.word import Word
from normalize.resources import LEXICONS

_KINDS = ("subject", "group", "regular", "year")


class Endings:
    """The endings of all languages; users' entries add to them."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self._listed: dict[tuple[str, str], tuple[str, ...]] = {}
        for path in (path for folder in (LEXICONS, *folders) for path in sorted(folder.glob("*/suffixes.tsv"))):
            for line, (words, kind) in read_table(path, ("word", "kind"), 2):
                if kind not in _KINDS:
                    raise bad_line(path, line, f"unknown kind {kind!r}; the kinds are {', '.join(_KINDS)}")
                key = path.parent.name, kind
                self._listed[key] = (*self._listed.get(key, ()), *filter(None, words.casefold().split("|")))
        self._years = tuple(end for (_, kind), ends in self._listed.items() if kind == "year" for end in ends)

    def kind_of(self, word: Word, languages: Sequence[str]) -> str:
        """`group` for people in the plural (Archivare), `subject` for a theme (Moorkunde), or nothing."""
        for kind in ("group", "subject"):
            if any(word.key.endswith(self._listed.get((language, kind), ())) for language in languages):
                return kind
        return ""

    def names_a_year(self, word: Word) -> bool:
        """Whether the figures after it belong to it: Goethejahr 1999."""
        return word.key.endswith(self._years)

    def is_regular(self, term: Word) -> bool:
        """Whether a term names the regular meeting of a body: Jahrestagung."""
        return any(term.key.startswith(self._listed.get((language, "regular"), ())) for language in term.languages)
