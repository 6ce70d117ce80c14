"""Comparison forms of words."""

import re
import unicodedata

_MARKS = re.compile("[\u0300-\u036f]")
_NOT_BARE = re.compile(r"[\W_]+")
_NO_DECOMPOSITION = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})


def fold(text: str) -> str:
    """Drop letter case and diacritics: `Zürich` gives `zurich`, `Kongreß` gives `kongress`."""
    text = text.casefold()
    if text.isascii():
        return text
    text = _MARKS.sub("", unicodedata.normalize("NFD", text))
    return text if text.isascii() else text.translate(_NO_DECOMPOSITION)


def bare(text: str) -> str:
    """Letters and digits only, without case and diacritics."""
    text = fold(text)
    return text if text.isalnum() else _NOT_BARE.sub("", text)


def fold_umlauts(text: str) -> str:
    """Like `fold`, with umlauts written out: `Zürich` gives `zuerich`."""
    return fold(text.casefold().replace("ä", "ae").replace("ö", "oe").replace("ü", "ue"))


def foldings(key: str) -> tuple[str, ...]:
    """What `fold` and `fold_umlauts` make of a case-folded word; one form if it has no umlaut."""
    return (fold(key), fold_umlauts(key)) if "ä" in key or "ö" in key or "ü" in key else (fold(key),)
