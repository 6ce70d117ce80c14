"""Put adjectives and nouns into the nominative, in languages whose grammar.tsv gives the endings."""

from collections.abc import Sequence

_GENDERS = "mfn"


def nominative_ending(endings: Sequence[str], gender: str, plural: bool) -> str:
    """The strong ending of an adjective before a noun of that gender and number."""
    return endings[3] if plural else endings[_GENDERS.find(gender or "f")]


def adjective_stem(word: str, endings: Sequence[str]) -> str | None:
    """The word without the longest of the endings that it has."""
    ending = max((ending for ending in endings if ending and word.endswith(ending)), key=len, default="")
    return word[: -len(ending)] if ending and len(word) > len(ending) + 2 else None


def with_head(compound: str, head: int, form: str) -> str:
    """Replace the last part of a compound, which begins at `head`, by another form of it."""
    old = compound[head:]
    if "ß" in old:
        form = form.replace("ss", "ß")
    return compound[:head] + (form[:1].upper() if old[:1].isupper() else form[:1].lower()) + form[1:]
