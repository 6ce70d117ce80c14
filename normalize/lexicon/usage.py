"""How words are used in typed and running text, from each folder's usage.tsv. It gives no word a class."""

from collections.abc import Sequence
from pathlib import Path

from normalize.lexicon.tables import bad_line, read_table
from normalize.lexicon.vocabulary import Vocabulary, expand
from normalize.resources import LEXICONS

_KINDS = (
    "written", "before_hyphen", "after_hyphen", "after_gap", "pointer", "indefinite", "after_term", "also_body",
    "also_theme", "meeting", "shown", "no_event", "awarded", "section", "dependent",
)  # fmt: skip


class Usage:
    """See docs/lexicons.md for each kind."""

    def __init__(self, vocabulary: Vocabulary, folders: Sequence[Path]) -> None:
        self._folders = [LEXICONS, *folders]
        self._words: dict[str, set[str]] = {kind: set() for kind in _KINDS}
        self._written: dict[str, str] = {}
        self._organisers: dict[str, str] = {}
        for path in self._files("usage"):
            endings = vocabulary.grammar(path.parent.name).endings
            for line, (forms, kind) in read_table(path, ("word", "kind"), 2):
                if kind not in _KINDS:
                    raise bad_line(path, line, f"unknown kind {kind!r}; the kinds are {', '.join(_KINDS)}")
                if kind == "written":
                    self._written.update({form.lower(): form for form in forms.split("|")})
                else:
                    self._words[kind].update(expand(forms.casefold(), endings))

    def _files(self, name: str) -> list[Path]:
        return [path for folder in self._folders for path in sorted(folder.glob(f"*/{name}.tsv"))]

    def has(self, kind: str, word: str) -> bool:
        """Whether a word, in any case, is of that kind."""
        return word.casefold() in self._words[kind]

    def ends_in(self, kind: str, word: str) -> bool:
        """Whether a word, or the last part of a compound, is of that kind."""
        return word.casefold().endswith(tuple(self._words[kind]))

    def written(self, lower: str) -> str:
        """The letter case that a word has of its own, as DNA, IoT and an organiser's initials do; else empty."""
        if not self._organisers:  # the vocabulary has checked these files, but keeps no letter case
            for path in self._files("organisers"):
                for _, (forms, _, _) in read_table(path, ("word", "kind", "value"), 2):
                    self._organisers.update({form.lower(): form for form in forms.split("|")})
        return self._written.get(lower) or self._organisers.get(lower, "")
