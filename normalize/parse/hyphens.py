"""Join the words that a line end has parted."""

import re

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.text.origins import Edit, Traced, edit

_PARTED = re.compile(r"(?<=\w)-\n(?=(\w+\.?))")
_WORD_BEFORE = re.compile(r"(?<![\w-])[\w-]+\Z")
_LONGEST_WORD = 80


def join_parted_words(traced: Traced, lexicon: Lexicon) -> Traced:
    """`Work-|shop` loses its hyphen, `Musil-|Symposium` keeps it, and `Kinder-|und` keeps the blank too."""
    text = traced[0]
    edits: list[Edit] = []
    for match in _PARTED.finditer(text):
        at = match.start()
        before = _WORD_BEFORE.search(text, max(at - _LONGEST_WORD, 0), at)
        joint = _joint(before[0], match[1], lexicon) if before else "-"
        edits.append((at + bool(joint), match.end(), joint[1:]))
    return edit(traced, edits)


def _joint(word: str, following: str, lexicon: Lexicon) -> str:
    first, second = word.rpartition("-")[2], following.rstrip(".")
    if not (first.isalpha() and second.isalpha()) or (second[0].isupper() and not (first + second).isupper()):
        return "-"
    if first.isupper() and second.islower():
        return "-"
    after = lexicon[second.lower()]
    if _is_listed(first + second, lexicon):
        return ""
    if _is_listed(f"{word}-{second}", lexicon) or lexicon[f"{word}-{second}".lower()].roles:
        return "-"
    if lexicon.usage.has("after_gap", following) or lexicon.usage.has("after_gap", second):
        return "- "
    if lexicon.usage.has("before_hyphen", first) or lexicon.usage.has("after_hyphen", second):
        return "-"
    is_chain = first != word and (lexicon[first.lower()].code in c.PARTICLE or bool(after.term))  # State-of-|the-Art
    is_initialled = bool(after.term) and "body" in lexicon[first].roles  # VDE-|TAGUNG
    return "-" if is_chain or is_initialled else ""


def _is_listed(word: str, lexicon: Lexicon) -> bool:
    return bool(
        lexicon.vocabulary.lookup(word.casefold()) or lexicon.gazetteer.about(word) or lexicon.gazetteer.areas(word)
    )
