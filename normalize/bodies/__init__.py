"""Headings of corporate bodies (§§ 401-477)."""

from typing import Any

from normalize.bodies.result import BodyResult
from normalize.engine import Folders, shared

__all__ = ["BodyResult", "body"]


def body(name: str, *, lexicon: Folders = None, **hints: Any) -> BodyResult:
    """The heading and references of a corporate body.

    >>> body("Universität Graz, Lehrstuhl für Statistik").heading
    'Universität <Graz> / Lehrstuhl für Statistik'

    The hints are `place`, `parent`, `official_name`, `qualifier` and `kind`. Raises `InputError` for an empty or
    overlong name or a bad hint, and `LexiconError` if `lexicon` cannot be read.
    """
    return shared(lexicon)._bodies.body(name, **hints)
