"""The words of `lexicons/authority/volumes.tsv`."""

from functools import cache

from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS


def is_a(word: str, *kinds: str) -> bool:
    """Whether the table lists the word under one of these kinds."""
    return not _kinds().get(word.casefold().rstrip("."), frozenset()).isdisjoint(kinds)


@cache
def _kinds() -> dict[str, frozenset[str]]:
    kinds: dict[str, frozenset[str]] = {}
    for _, (words, kind) in read_table(LEXICONS / "authority" / "volumes.tsv", ("words", "kind"), 2):
        for word in words.casefold().split("|"):
            kinds[word] = kinds.get(word, frozenset()) | {kind}
    return kinds
