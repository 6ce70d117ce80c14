"""Headings, references and duplicates for congress names in library catalogues."""

from normalize.engine import Normalizer, normalize
from normalize.errors import InputError, LexiconError
from normalize.result import Result

__all__ = ["InputError", "LexiconError", "Normalizer", "Result", "normalize"]
