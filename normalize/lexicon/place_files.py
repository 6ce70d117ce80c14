"""The files of a `places/` folder, and the simple ones among them."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from normalize.lexicon.place_spelling import Spelling
from normalize.lexicon.tables import bad_line, read_table

_OTHER_TABLES = ("areas", "words", "adjectives", "publishers")
_PUBLISHER_KINDS = ("name", "surname", "word", "ending")


def place_files(folders: Iterable[Path], kind: str) -> list[Path]:
    """The tables of one kind. A file's name begins with its kind; a file of any other name lists `towns`."""
    paths = (path for folder in folders for path in sorted((folder / "places").glob("[!.]*.tsv")))
    return [path for path in paths if path.name != "affixes.tsv" and _kind(path) == kind]


def _kind(path: Path) -> str:
    return next((kind for kind in _OTHER_TABLES if path.name.startswith(kind)), "towns")


def read_words(paths: Iterable[Path], spelling: Spelling) -> Iterator[str]:
    """The keys of the town names that are also words."""
    for path in paths:
        for _, (words,) in read_table(path, ("word",)):
            for word in words.split("|"):
                yield from spelling.keys(word)


def read_adjectives(paths: Iterable[Path], spelling: Spelling) -> Iterator[tuple[str, str]]:
    """The key of each listed adjective with its town, which is empty for a word that only looks like one."""
    for path in paths:
        for _, (words, town) in read_table(path, ("word", "town")):
            for word in words.split("|"):
                for key in spelling.keys(word):
                    yield key, town


def read_publishers(paths: Iterable[Path]) -> Iterator[tuple[str, str]]:
    """Each publisher's name, or word for a publisher, case-folded and with its kind."""
    for path in paths:
        for line, (words, kind) in read_table(path, ("word", "kind"), 2):
            if kind not in _PUBLISHER_KINDS:
                raise bad_line(path, line, f"the kind must be one of {', '.join(_PUBLISHER_KINDS)}; found {kind!r}")
            for word in words.casefold().split("|"):
                yield word, kind
