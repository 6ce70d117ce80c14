"""Headings, references and duplicates for congress names in library catalogues."""

from importlib import import_module
from typing import TYPE_CHECKING

from normalize.engine import Normalizer, body, normalize
from normalize.errors import InputError, LexiconError
from normalize.result import Result

if TYPE_CHECKING:
    from normalize.bodies.result import BodyResult
    from normalize.jobs.library import AuthorityIndex, check, dedupe, series
    from normalize.jobs.many import normalize_many
    from normalize.rows import Failure
    from normalize.serials.entries import entries
    from normalize.serials.publication import serial

__version__ = "0.1.0"

_LATER = {
    "AuthorityIndex": "jobs.library",
    "BodyResult": "bodies.result",
    "Failure": "rows",
    "check": "jobs.library",
    "dedupe": "jobs.library",
    "entries": "serials.entries",
    "normalize_many": "jobs.many",
    "serial": "serials.publication",
    "series": "jobs.library",
}
"""The names whose modules are imported on first use, so that one name from a cold start does not wait for them."""

__all__ = [
    "AuthorityIndex",
    "BodyResult",
    "Failure",
    "InputError",
    "LexiconError",
    "Normalizer",
    "Result",
    "body",
    "check",
    "dedupe",
    "entries",
    "normalize",
    "normalize_many",
    "serial",
    "series",
]

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_LATER[name]}"), name)
