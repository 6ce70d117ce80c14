"""Headings, references and duplicates for congress names in library catalogues."""

from normalize.bulk.job import Failure
from normalize.bulk.many import normalize_many
from normalize.engine import Normalizer, normalize
from normalize.errors import InputError, LexiconError
from normalize.result import Result

__all__ = ["Failure", "InputError", "LexiconError", "Normalizer", "Result", "normalize", "normalize_many"]
