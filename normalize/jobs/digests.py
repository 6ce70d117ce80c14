"""Telling whether two runs have the same program, lexicons and model."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

from normalize.resources import LEXICONS, MODELS

PACKAGE = Path(__file__).parents[1]


class Setup(NamedTuple):
    """The user's files on which results depend."""

    lexicon: tuple[str, ...]
    model: str | None

    def digests(self) -> dict[str, str]:
        """What this machine has of everything on which results depend."""
        program, lexicon, model = _shipped()
        lexicon += "".join(_digest(Path(folder), "*/*.tsv") for folder in self.lexicon)
        model += _digest_of([Path(self.model)]) if self.model else ""
        return {"version of this package": program, "lexicon": lexicon, "model": model}


@cache
def _shipped() -> tuple[str, str, str]:
    program = _digest(PACKAGE, "**/*.py") + _digest(PACKAGE, "formats/**/*.tsv") + _digest(PACKAGE, "hints/*.tsv")
    return program, _digest(LEXICONS, "**/*.tsv") + _digest(LEXICONS, "**/*.marisa"), _digest(MODELS, "*.json")


def _digest(folder: Path, pattern: str) -> str:
    return _digest_of(sorted(folder.glob(pattern), key=Path.as_posix))


def _digest_of(paths: Iterable[Path]) -> str:
    """Line ends do not count, since a checkout on Windows has others."""
    digest = hashlib.sha256()
    for path in paths:
        with suppress(OSError):
            digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()
