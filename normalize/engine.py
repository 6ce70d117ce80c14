"""From a row to its result: clean, parse, apply the rules, render."""

import os
from collections.abc import Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from normalize.bodies.engine import Bodies
from normalize.bodies.result import BodyResult
from normalize.errors import InputError
from normalize.hints import HINT_NAMES, NO_HINTS, Hints, checked_name, read_hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.established import read_heading
from normalize.parse.page import parse, parts_of
from normalize.parse.prepare import prepare, rests_on_guess
from normalize.parse.ranking import FITTED, read_weights
from normalize.parse.source import Source
from normalize.result import Result
from normalize.rules.entry import Entry
from normalize.rules.established import enter_heading
from normalize.rules.hinted import with_hints
from normalize.rules.render import render
from normalize.rules.title_page import enter_title_page

FilePath = str | os.PathLike[str]
Folders = FilePath | Sequence[FilePath] | None

_KEYWORDS = frozenset({"id", *HINT_NAMES})


class Normalizer:
    """Holds the lexicons and the model. Make one and use it for many names.

    `lexicon` is a folder of your own entries, or several; `model` is a file written by `kongress train`.
    Raises `LexiconError` if one cannot be read.
    """

    def __init__(self, lexicon: Folders = None, model: FilePath | None = None) -> None:
        folders = _paths(lexicon)
        self._lexicon = Lexicon(folders)
        self._weights = read_weights(Path(model) if model else FITTED)
        self._bodies = Bodies(self._lexicon, folders, self.normalize)

    def normalize(self, name: str, **hints: Any) -> Result:
        """The verdict, heading and references of one name. Raises `InputError` for a bad name or hint."""
        if hints and (unknown := hints.keys() - _KEYWORDS):
            raise InputError(f"unknown hint {min(unknown)!r}; the hints are {', '.join(HINT_NAMES)}")
        return self.normalize_row({"name": name, **hints})

    def normalize_row(self, row: Mapping[str, Any]) -> Result:
        """Like `normalize`, for a row with `name` and hints. Its other keys are kept in the result's `input`."""
        raw = checked_name(row.get("name"))
        hints = read_hints(row) if len(row) > 1 else NO_HINTS
        text, origins, guesses = prepare(raw, self._lexicon)
        if not text:
            raise InputError("the name is empty")
        if heading := read_heading(text, self._lexicon):
            entry = enter_heading(heading, hints)
        else:
            reading = parse(Source(text, self._lexicon), self._weights)
            entry = enter_title_page(parts_of(reading, reading.ranked[0]), hints)
        if guesses and rests_on_guess(entry.spans, guesses):
            entry.log.settle("name_unsure")
            entry.log.doubt("name_unsure", ": a line end may or may not end it")
        return self._finish(entry, hints, row, raw, origins)

    def _finish(
        self, entry: Entry, hints: Hints, row: Mapping[str, Any], raw: str, origins: list[tuple[int, int]] | None
    ) -> Result:
        """The last steps of every way to a result, also of that through running text."""
        entry = with_hints(entry, hints, self._lexicon.gazetteer)
        is_entered_under = entry.organisers and entry.verdict.value == "insufficient"
        return render(entry, self._entry_under(entry) if is_entered_under else None, row, raw, origins)

    def _entry_under(self, entry: Entry) -> str | None:
        """§ 681: a congress without a heading is entered under the first body that holds it."""
        heading, is_unsure = self._bodies.organiser(entry.organisers[0])
        if heading:
            entry.log.step("entry under", heading)
            if is_unsure:
                entry.log.doubt("entry_unsure", heading)
        return heading


def normalize(name: str, *, lexicon: Folders = None, model: FilePath | None = None, **hints: Any) -> Result:
    """The verdict, heading and references of a congress name, a title page or a heading.

    >>> normalize("58. Deutscher Bibliothekartag 1968 in Karlsruhe").heading
    'Deutscher Bibliothekartag <58, 1968, Karlsruhe>'

    Hints such as `year=1968` win over the text. Raises `InputError` for an empty or overlong name or a bad hint,
    and `LexiconError` if `lexicon` or `model` cannot be read.
    """
    return (_default() if lexicon is None and model is None else shared(lexicon, model)).normalize(name, **hints)


def body(name: str, *, lexicon: Folders = None, **hints: Any) -> BodyResult:
    """The heading and references of a corporate body.

    >>> body("Universität Graz, Lehrstuhl für Statistik").heading
    'Universität <Graz> / Lehrstuhl für Statistik'

    The hints are `place`, `parent`, `official_name`, `qualifier` and `kind`. Raises `InputError` for an empty or
    overlong name or a bad hint, and `LexiconError` if `lexicon` cannot be read.
    """
    return shared(lexicon)._bodies.body(name, **hints)


def shared(lexicon: Folders = None, model: FilePath | None = None) -> Normalizer:
    """A normalizer that is kept for the next call, until one of its files changes."""
    folders = _paths(lexicon)
    if not folders and model is None:
        return _default()
    files = [*(path for folder in folders for path in sorted(folder.glob("*/*.tsv"))), *_paths(model)]
    stamps = tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in files if path.is_file())
    return _kept(folders, Path(model).absolute() if model else None, stamps)


@lru_cache(1)
def _default() -> Normalizer:
    return Normalizer()


@lru_cache(4)
def _kept(folders: tuple[Path, ...], model: Path | None, stamps: object) -> Normalizer:
    return Normalizer(folders, model)


def _paths(folders: Folders) -> tuple[Path, ...]:
    return (Path(folders),) if isinstance(folders, str | os.PathLike) else tuple(map(Path, folders or ()))
