"""Acronyms, and how well they spell a long name (§ 478)."""

import re
from collections.abc import Sequence
from functools import lru_cache

from normalize.authority.comparison.spelling import plain

_COUNT = re.compile(r"(?:[-'’]?\d+|-[IVX]+)?\.?$")
_LONGEST = 24

Spelt = tuple[str, bool]
"""A word of a long name in plain letters, and whether an acronym is expected to use it."""


@lru_cache(8192)
def acronym_in(word: str, *, is_known: bool = False) -> str:
    """`acl-hlt` for `ACL-HLT2011`; empty for an ordinary word, unless its position `is_known` to be an acronym's."""
    parts = re.split("[-/]", _COUNT.sub("", word[: 2 * _LONGEST], 1))
    if not (is_known or all(sum(map(str.isupper, part)) > 1 for part in parts)):
        return ""
    found = "-".join(filter(None, map(plain, parts)))
    return found if 1 < len(found) <= _LONGEST else ""


def spelt_share(acronym: str, words: Sequence[Spelt]) -> float:
    """The share of the telling words that lend their beginnings to the acronym; 0 if it cannot be made of them.

    The initial of the term may also come last, as in LREC.
    """
    letters, telling = acronym.replace("-", ""), sum(tells for _, tells in words)
    if not telling or not any(word[0] == letters[0] for word, _ in words):
        return 0.0
    used = {0: 0}  # for so many letters, the most words
    for word, tells in (*words, *((word[0], False) for word, tells in words if not tells and len(word) > 4)):
        for start, count in list(used.items()):
            for length in range(1, min(len(word), len(letters) - start) + 1):
                if letters[start + length - 1] != word[length - 1]:
                    break
                used[start + length] = max(used.get(start + length, 0), count + tells)
    return used.get(len(letters), 0) / telling


def initials_of(words: Sequence[Spelt]) -> set[str]:
    """The acronyms that suggest themselves: the telling words' initials, with or without those of the other words."""
    firsts = [(word[0], tells, len(word) > 3) for word, tells in words]
    plain_form = "".join(first for first, tells, _ in firsts if tells)
    long_form = "".join(first for first, tells, is_long in firsts if tells or is_long)
    whole = "".join(first for first, _, _ in firsts)
    return {plain_form, long_form, long_form[1:], whole, whole[1:], whole[2:]}
