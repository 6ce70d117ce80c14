"""Load the language files of the shipped lexicon and of users' folders (docs/lexicons.md)."""

from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from normalize.errors import LexiconError
from normalize.lexicon.grammar import Grammar, read_grammars
from normalize.lexicon.tables import bad_line, read_table
from normalize.resources import LEXICONS
from normalize.text.fold import fold, fold_umlauts, foldings

NOUN_COLUMNS = ("word", "kind", "gender", "forms", "plural", "use")
_COLUMNS = {
    "terms": NOUN_COLUMNS,
    "bodies": NOUN_COLUMNS,
    "attributes": ("word", "kind"),
    "particles": ("word", "kind"),
    "cues": ("word", "kind"),
    "geography": ("word", "kind", "place"),
    "organisers": ("word", "kind", "value"),
    "ordinals": ("word", "value"),
    "months": ("word", "value"),
    "abbreviations": ("word", "value"),
    "forenames": ("word",),
}
_KINDS = {
    "terms": "congress exhibition event assembly activity unspecific thematic university none",
    "bodies": "body university institution venue territory legal none",
    "attributes": "formal international frequency skip prefix district federal title subject relational unit jubilee",
    "particles": "article genitive topic about locative range conjunction preposition agent near during",
    "cues": """wrapper occasion held organiser sponsor editor published context theme namesake online others season verb
        weekday volume number edition purpose joint""",
    "geography": "state town region people",
    "organisers": "body firm",
}
_READ_ELSEWHERE = frozenset({"grammar", "councils", "suffixes", "usage", "body-nouns", "body-words", "body-names"})
_SHORTEST_FOLDED = 5
_NO_GRAMMAR = Grammar()


class Noun(NamedTuple):
    """One form of a congress term or body word."""

    kind: str
    language: str
    singular: str
    plural: str
    gender: str
    is_plural: bool
    is_oblique: bool
    """Whether this form is not the nominative."""
    weak: bool
    alone: bool
    keeps_plural: bool
    """Whether a single meeting too is named in the plural: Filmtage."""


class Entry(NamedTuple):
    """What one line of a lexicon file says of a word."""

    table: str
    kind: str
    language: str
    value: str = ""
    noun: Noun | None = None


class Vocabulary:
    """All entries, by the case-folded word or phrase."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        for folder in folders:
            _check_folder(folder)
        shipped = [LEXICONS, LEXICONS / "generated"]
        self.grammars: dict[str, Grammar] = read_grammars([*shipped, *folders])
        self.entries: dict[str, list[Entry]] = {}
        for folder in shipped:
            self._add(folder, self.entries)
        for folder in folders:
            self._override(folder)
        self._folded = {
            folded: entries
            for key, entries in self.entries.items()
            if not key.isascii() and len(key) >= _SHORTEST_FOLDED - 1
            for folded in foldings(key)
            if len(folded) >= _SHORTEST_FOLDED or (len(folded) > len(key) and entries[0].table == "particles")
        } | {fold_umlauts(key): entries for key, entries in self.entries.items() if len(key) == 3 and "ü" in key}
        self._spellings = self._folded | self.entries

    def lookup(self, key: str) -> Sequence[Entry]:
        """The entries of a case-folded word; failing those, of the word with other diacritics."""
        found = self._spellings.get(key)
        if found is None and not key.isascii() and len(key) >= _SHORTEST_FOLDED:
            key = fold(key)
            found = self._folded.get(key) or self.entries.get(key)
        return found or ()

    def keys(self) -> Iterator[str]:
        """Every spelling that `lookup` finds directly."""
        yield from self.entries
        yield from self._folded

    def _override(self, folder: Path) -> None:
        own: dict[str, list[Entry]] = {}
        self._add(folder, own)
        for key, entries in own.items():
            tables = {entry.table for entry in entries}
            self.entries[key] = entries + [entry for entry in self.entries.get(key, []) if entry.table not in tables]

    def _add(self, folder: Path, entries: dict[str, list[Entry]]) -> None:
        files = [path for path in folder.glob("*/*.tsv") if path.stem in _COLUMNS and path.parent.name != "places"]
        for path in sorted(files, key=lambda path: (self.grammar(path.parent.name).rank, path)):
            language = "" if path.parent.name == "common" else path.parent.name
            endings = self.grammar(language).endings
            for forms, entry in _read(path, language):
                for key in expand(forms.casefold(), endings):
                    entries.setdefault(key, []).append(entry)

    def grammar(self, language: str) -> Grammar:
        """The settings of a language; defaults for one without any."""
        return self.grammars.get(language, _NO_GRAMMAR)


def _check_folder(folder: Path) -> None:
    if not folder.is_dir():
        raise LexiconError(f"{folder}: no such lexicon folder")
    if stray := next(folder.glob("*.tsv"), None):
        raise LexiconError(f"{stray}: a lexicon file belongs in a language's folder, such as de/{stray.name}")
    files = sorted(folder.glob("*/*.tsv"))
    if not files:
        raise LexiconError(f"{folder}: no lexicon files, such as de/terms.tsv, in this folder")
    for path in files:
        if path.parent.name not in ("places", "generated") and path.stem not in _COLUMNS.keys() | _READ_ELSEWHERE:
            names = ", ".join(sorted(_COLUMNS.keys() | _READ_ELSEWHERE))
            raise LexiconError(f"{path}: unknown lexicon file; the names are {names}")


def _read(path: Path, language: str) -> Iterator[tuple[str, Entry]]:
    table = path.stem
    kinds = _KINDS.get(table, "").split()
    required = 1 if table in ("forenames", "abbreviations") else 2
    has_nouns = _COLUMNS[table] == NOUN_COLUMNS
    for line, cells in read_table(path, _COLUMNS[table], required):
        if kinds and cells[1] not in kinds:
            raise bad_line(path, line, f"unknown kind {cells[1]!r}; the kinds are {', '.join(kinds)}")
        if table in ("ordinals", "months") and not (cells[1].isdecimal() and len(cells[1]) < 5):
            raise bad_line(path, line, f"the value must be a number, not {cells[1]!r}")
        if has_nouns:
            yield from noun_forms(path, line, language, cells)
        elif kinds:
            yield cells[0], Entry(table, cells[1], language, cells[2] if len(cells) > 2 else "")
        else:
            yield cells[0], Entry(table, table, language, cells[1] if len(cells) > 1 else "")


def noun_forms(path: Path, line: int, language: str, cells: list[str]) -> Iterator[tuple[str, Entry]]:
    """Each form of the noun in one line of a file, with its entry."""
    words, kind, gender, forms, plurals, use = cells
    uses = use.replace("|", " ").split()
    if gender not in ("", "m", "f", "n"):
        raise bad_line(path, line, f"the gender must be m, f or n, not {gender!r}")
    if uses and set(uses) - {"weak", "alone", "plural"}:
        raise bad_line(path, line, f"the use may hold weak, alone and plural, not {use!r}")
    table, singular = path.name.removesuffix(".tsv"), words.partition("|")[0]
    plural, _, other_plurals = plurals.partition("|")
    for text, is_plural, is_oblique in (
        (words, False, False),
        (plural * (plural not in forms.split("|") or path.stem != "bodies"), True, False),  # des Kollegs is one body
        (other_plurals, True, True),
        (forms, False, True),
    ):
        if text:
            noun = Noun(
                kind,
                language,
                singular,
                plural,
                gender,
                is_plural,
                is_oblique,
                "weak" in uses,
                "alone" in uses,
                "plural" in uses,
            )
            yield text, Entry(table, kind, language, "", noun)


def expand(forms: str, endings: Sequence[str]) -> list[str]:
    """Write out the alternatives of a cell and the endings that `*` stands for."""
    if "*" not in forms:
        return forms.split("|")
    expanded = []
    for form in forms.split("|"):
        *stems, rest = form.split("*")
        for chosen in product(endings, repeat=len(stems)) if len(stems) < 4 else ():
            expanded.append("".join(map(str.__add__, stems, chosen)) + rest)
    return expanded
