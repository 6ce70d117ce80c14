"""Undo what encodings and catalogue systems did to a text, and remember where each character came from."""

import re
import unicodedata
from collections.abc import Callable

import regex

_INVISIBLE = "\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f¬\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff"
_NON_SORT = re.compile(r"<<([^<>]{0,40})>>")
_FILING_MARK = re.compile(r"^(\w{1,5}[ ']|)@(?=\w)")
_INVISIBLES = re.compile(f"[{_INVISIBLE}]+")
_BLANKS = re.compile(r"\s{2,}|[^\S ]")
_EDGES = re.compile(r"^ | $")
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_CLUSTER = regex.compile(r"(?=.?[^\x00-\u02ff])\X", regex.DOTALL)


def clean(raw: str) -> tuple[str, list[tuple[int, int]] | None]:
    """The composed text with single blanks and without non-sort marks, and each character's range in the raw text.

    The ranges are None if nothing changed.
    """
    if _is_clean(raw):
        return raw, None
    text, origins = raw, [(index, index + 1) for index in range(len(raw))]
    if not unicodedata.is_normalized("NFC", text):
        text, origins = _replace(_CLUSTER, lambda match: unicodedata.normalize("NFC", match[0]), text, origins)
    text = _SURROGATE.sub("\ufffd", text)
    text, origins = _replace(_INVISIBLES, lambda match: "", text, origins)
    text, origins = _replace(_NON_SORT, lambda match: match[1], text, origins)
    text, origins = _replace(_BLANKS, lambda match: " ", text, origins)
    text, origins = _replace(_EDGES, lambda match: "", text, origins)
    text, origins = _replace(_FILING_MARK, lambda match: match[1], text, origins)
    return text, origins


def _is_clean(text: str) -> bool:
    return (
        text.isprintable()
        and not ("  " in text or "<<" in text or "@" in text or text[:1] == " " or text[-1:] == " ")
        and (text.isascii() or ("¬" not in text and unicodedata.is_normalized("NFC", text)))
    )


def _replace(
    pattern: re.Pattern[str] | regex.Pattern[str],
    replacement: Callable[[re.Match[str] | regex.Match[str]], str],
    text: str,
    origins: list[tuple[int, int]],
) -> tuple[str, list[tuple[int, int]]]:
    pieces, moved, done = [], [], 0
    for match in pattern.finditer(text):
        start, end = match.span()
        new = replacement(match)
        pieces += [text[done:start], new]
        moved += origins[done:start]
        moved += [(origins[start][0], origins[end - 1][1])] * len(new)
        done = end
    return ("".join(pieces) + text[done:], moved + origins[done:]) if pieces else (text, origins)
