"""Undo double encoding, and give plain forms to ligatures, raised endings, rare dashes and angle brackets."""

import re
import unicodedata

from normalize.text.origins import Edit, Traced, edit, replace

# UTF-8 read as cp1252, Latin-1, Mac Roman or cp437: a leading byte, then one that continues it.
_DOUBLY_ENCODED = "[Â-ô][\x80-¿ŒœŠšŸŽžƒˆ˜–-›€™]|Ã |[√├┼][^ -~]|‚Ä|ΓÇ"
_VARIANTS = "ﬀ-ﬆĲĳ！-～"
_RAISED = "ʰʳˢᵃᵈᵉᵐᵒᵗⁱⁿ"
_MARKS = {"‐": "-", "‑": "-", "⁃": "-", "﹣": "-", "−": "-", "‒": "–", "﹘": "—", "―": "—"} | {
    "〈": "<",
    "〉": ">",
    "⟨": "<",
    "⟩": ">",
}
_MAY_BE_DOUBLY_ENCODED = re.compile(_DOUBLY_ENCODED)
_BEYOND_ASCII = re.compile(r"[^!-~]+")
_CLUSTER = r"(?s)(?=.?[^\x00-\u02ff])\X"
_VARIANT = re.compile(rf"[{_VARIANTS}]|(?<=[\dIVXivx.])[{_RAISED}][{_RAISED}è\u0300]{{0,4}}")
_MARK = re.compile(rf"[{''.join(_MARKS)}]|(?<=[^\W\d])–(?=[^\W\d])")

ODD_CHARACTER = re.compile(f"[¬–{_VARIANTS}{_RAISED}{''.join(_MARKS)}]|{_DOUBLY_ENCODED}")
"""Without a match, a composed and printable text needs nothing of this module."""


def compose(traced: Traced) -> Traced:
    """Unicode's form NFC."""
    if unicodedata.is_normalized("NFC", traced[0]):
        return traced
    import regex  # loaded on demand: nearly all texts are composed

    clusters = regex.finditer(_CLUSTER, traced[0])
    return edit(traced, [(found.start(), found.end(), unicodedata.normalize("NFC", found[0])) for found in clusters])


def decode_again(traced: Traced) -> Traced:
    """`fÃ¼r` gives `für`. ftfy decides; it leaves visible ASCII alone, so what lies between can be paired."""
    text = traced[0]
    if not _MAY_BE_DOUBLY_ENCODED.search(text):
        return traced
    from ftfy import fix_encoding

    words = fix_encoding(text).split(" ")  # then each by itself, since the rest of the text may be sound
    fixed = " ".join([fix_encoding(word) if _MAY_BE_DOUBLY_ENCODED.search(word) else word for word in words])
    if "\ufffd" in fixed or _BEYOND_ASCII.split(fixed) != _BEYOND_ASCII.split(text):
        return traced
    edits: list[Edit] = []
    for old, new in zip(_BEYOND_ASCII.finditer(text), _BEYOND_ASCII.findall(fixed), strict=True):
        edits += _word_by_word(old.start(), old[0], new) if old[0] != new else []
    return edit(traced, edits)


def _word_by_word(start: int, old: str, new: str) -> list[Edit]:
    olds, news = old.split(" "), new.split(" ")
    if len(olds) != len(news) or any(after and not before for before, after in zip(olds, news, strict=True)):
        return [(start, start + len(old), new)]
    edits: list[Edit] = []
    for before, after in zip(olds, news, strict=True):
        if before != after:
            edits.append((start, start + len(before), after))
        start += len(before) + 1
    return edits


def plain_forms(traced: Traced) -> Traced:
    """`Paciﬁc`, `21ˢᵗ` and `Twenty‑first` as a keyboard types them. A dash between two letters is a hyphen."""
    traced = replace(_VARIANT, lambda match: unicodedata.normalize("NFKC", match[0]), traced)
    return replace(_MARK, lambda match: _MARKS.get(match[0], "-"), traced)
