"""The vocabulary in lexicons/serials, and how titles are compared."""

from collections.abc import Iterable
from functools import cache

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.tables import read_table
from normalize.lexicon.word import Word
from normalize.resources import LEXICONS
from normalize.text.fold import bare as bare
from normalize.text.fold import fold_umlauts

PUBLICATION_DATE = Pattern("published [locative preposition]? [year date]", "Moortagung, [erschienen 1984]")
_FORMAL = one_of("formal frequency ordinal cardinal any_year")


@cache
def table(name: str, column: str = "value") -> dict[str, str]:
    """A file's second column by the bare form of each word."""
    rows = read_table(LEXICONS / "serials" / f"{name}.tsv", ("word", column), 2)
    return {bare(word): value for _, (words, value) in rows for word in words.split("|")}


def kind_of(text: str) -> str:
    """`volume`, `series`, `recurring`, `generic`, `plural` or nothing."""
    return table("words", "kind").get(bare(text), "")


def significant(words: Iterable[Word], ignored: str = "") -> list[Word]:
    """The words without marks, particles and those of the `ignored` classes."""
    return [word for word in words if word.bare and word.code not in c.PARTICLE + ignored]


def is_generic(words: list[Word]) -> bool:
    """§ 642: the words are only generic terms, with or without formal attributes."""
    nouns = significant(words, _FORMAL)
    return bool(nouns) and all(word.code == c.WRAPPER or kind_of(word.text) in ("generic", "series") for word in nouns)


def filing_key(words: Iterable[Word]) -> str:
    """What stays the same through a minor change (§ 485,3): of particles, frequency, spelling or hyphens."""
    text = "".join(word.text for word in words if word.code not in c.PARTICLE + c.FREQUENCY)
    return bare(fold_umlauts(text)).replace("c", "k").replace("ph", "f").replace("sion", "sium")


def joined(words: Iterable[Word]) -> str:
    """The words as they were written."""
    return "".join(word.raw for word in words).strip(" ,")


def is_town(text: str, lexicon: Lexicon) -> bool:
    """Whether the text names a town and is no everyday word."""
    return bool((town := lexicon.gazetteer.about(text)) and not town.is_word)


def is_series_statement(text: str) -> bool:
    """Whether a title calls itself a series."""
    return any(kind_of(word) == "series" for word in text.split())
