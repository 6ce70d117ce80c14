"""Whether a string of initials can stand for a long name (§§ 478, 680,b)."""

import re
from functools import lru_cache

from rapidfuzz.distance import LCSseq

from normalize.authority import weights as w
from normalize.authority.comparison.spelling import plain

_WORD = re.compile(r"[^\W\d_]+")
_LONGEST = 14
_MOST_WORDS = 20
_PARTICLE_LENGTH = 3


@lru_cache(4096)
def acronym_likeness(acronym: str, name: str) -> float:
    """`acronym` is in lower-case ASCII."""
    words = [word for word in map(plain, _WORD.findall(name)[:_MOST_WORDS]) if word]
    if not 2 <= len(acronym) <= _LONGEST or len(words) < 2:
        return 0.0
    firsts = "".join(word[0] for word in words)
    main = "".join(word[0] for word in words if len(word) > _PARTICLE_LENGTH)
    in_order = LCSseq.similarity(acronym, firsts)
    if len(acronym) < 3:
        return w.LOOSE if in_order == len(acronym) else 0.0
    if in_order == len(acronym) and LCSseq.similarity(acronym, main) >= len(main) - (len(acronym) > 3):
        return w.INITIALS
    if _is_made_of_beginnings(acronym, words):
        return w.SYLLABLES if len(acronym) > 3 or len(main) <= 5 else w.LOOSE
    in_any_order = sum(min(acronym.count(letter), firsts.count(letter)) for letter in set(acronym))
    return w.LOOSE if in_any_order >= max(2, w.LOOSE_SHARE * len(acronym)) else 0.0


def _is_made_of_beginnings(acronym: str, words: list[str]) -> bool:
    """IMEBORON, from International Meeting on Boron Chemistry. Words may be passed over."""
    reached = {0}
    for word in words:
        reached |= {
            start + length
            for start in reached
            for length in range(1, min(len(word), len(acronym) - start) + 1)
            if acronym.startswith(word[:length], start)
        }
    return len(acronym) in reached
