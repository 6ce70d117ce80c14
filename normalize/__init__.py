"""Headings, references and duplicates for congress names in library catalogues."""

from importlib import import_module
from typing import TYPE_CHECKING

from normalize.bulk.job import Failure
from normalize.bulk.many import normalize_many
from normalize.engine import Normalizer, body, normalize
from normalize.errors import InputError, LexiconError
from normalize.result import Result

if TYPE_CHECKING:
    from normalize.authority.checking import check
    from normalize.authority.duplicates import dedupe
    from normalize.authority.index import AuthorityIndex
    from normalize.authority.sequences import series
    from normalize.bodies.result import BodyResult
    from normalize.serials.entries import entries
    from normalize.serials.publication import serial

_LATER = {
    "AuthorityIndex": "authority.index",
    "BodyResult": "bodies.result",
    "check": "authority.checking",
    "dedupe": "authority.duplicates",
    "entries": "serials.entries",
    "serial": "serials.publication",
    "series": "authority.sequences",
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
