"""Comparison forms of words."""

import re
import unicodedata

_MARKS = re.compile("[\u0300-\u036f]")
_NO_DECOMPOSITION = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def fold(text: str) -> str:
    """Drop letter case and diacritics: `Zürich` gives `zurich`, `Kongreß` gives `kongress`."""
    text = text.casefold()
    if text.isascii():
        return text
    return _MARKS.sub("", unicodedata.normalize("NFD", text)).translate(_NO_DECOMPOSITION)


def fold_umlauts(text: str) -> str:
    """Like `fold`, with umlauts written out: `Zürich` gives `zuerich`."""
    return fold(text.casefold().translate(_UMLAUTS))
