"""The vocabulary in lexicons/serials, and how titles are compared."""

import re
from collections.abc import Iterable
from functools import cache

from normalize.lexicon.tables import read_table
from normalize.lexicon.word import PARTICLES, Word
from normalize.resources import LEXICONS
from normalize.text.fold import fold, fold_umlauts

_NOT_BARE = re.compile(r"[\W_]+")


def bare(text: str) -> str:
    """Letters and digits only, without case and diacritics."""
    return _NOT_BARE.sub("", fold(text))


@cache
def table(name: str, column: str = "value") -> dict[str, str]:
    """A file's second column by the bare form of each word."""
    rows = read_table(LEXICONS / "serials" / f"{name}.tsv", ("word", column), 2)
    return {bare(word): value for _, (words, value) in rows for word in words.split("|")}


def kind_of(text: str) -> str:
    """`volume`, `series`, `recurring`, `generic`, `plural` or nothing."""
    return table("words", "kind").get(bare(text), "")


def is_generic(words: list[Word]) -> bool:
    """§ 642: the words are only generic terms, with or without formal attributes."""
    nouns = [word for word in words if word.bare and word.code not in PARTICLES + "AFoOnNYy"]
    return bool(nouns) and all(word.code == "K" or kind_of(word.text) in ("generic", "series") for word in nouns)


def filing_key(words: Iterable[Word]) -> str:
    """What stays the same through a minor change (§ 485,3): of particles, frequency, spelling or hyphens."""
    text = "".join(word.text for word in words if word.code not in PARTICLES + "F")
    return _NOT_BARE.sub("", fold_umlauts(text)).replace("c", "k").replace("ph", "f").replace("sion", "sium")


def joined(words: Iterable[Word]) -> str:
    """The words as they were written."""
    return "".join(word.raw for word in words).strip(" ,")


def is_series_statement(text: str) -> bool:
    """Whether a title calls itself a series."""
    return any(kind_of(word) == "series" for word in text.split())
