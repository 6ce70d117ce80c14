"""Split compounds at their congress term or body word, and tell what their first part says."""

import re

from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.vocabulary import Noun, Vocabulary

_SHORTEST_PART = 3
_TAIL = 4
_LONGEST_HEAD = 40
_FORMAL = frozenset({"prefix", "formal", "international", "frequency", "skip"})
_PART = re.compile(r"(?:^|[-/'’.])\w")
_WORD = re.compile(r"[^\W\d_A-Z]{5}")
_LINKS = re.compile(r"(?:s|es|en|n)$")


def is_initials(text: str) -> bool:
    """Whether a word is written like initials or an acronym: IEEE, IFIP/ACM, CAiSE, LfL."""
    if text[1:].islower():
        return False
    if text.isupper() and text.isalpha():
        return len(text) > 1
    capitals = sum(map(str.isupper, text.removeprefix("Mc")))
    return capitals >= 2 and (text.isupper() or capitals > len(_PART.findall(text))) and not _WORD.search(text)


class Compounds:
    """Finds the longest head that the lexicon lists, so that `Manifest` (kind none) beats `Fest`."""

    def __init__(self, vocabulary: Vocabulary, gazetteer: Gazetteer) -> None:
        self._vocabulary = vocabulary
        self._gazetteer = gazetteer
        self._compounding = {language for language, grammar in vocabulary.grammars.items() if grammar.compounds}
        self._tails = {
            key[-_TAIL:]
            for key, entries in vocabulary.entries.items()
            for entry in entries
            if entry.noun and entry.language in self._compounding
        }

    def split(self, text: str) -> tuple[int, Noun | None, Noun | None]:
        """Where the head begins, and the term and the body word that it is."""
        last = max(text.rfind("-"), text.rfind("/")) + 1
        if last and any(found := self._nouns(text[last:], glued=False)):
            return last, *found
        if head := self.glued_head(text, text.casefold(), last):
            return head, *self._nouns(text[head:], glued=True)
        return 0, None, None

    def glued_head(self, text: str, key: str, start: int = 0) -> int:
        """Where a head without a hyphen before it begins, or 0. `key` is the case-folded text."""
        if key[-_TAIL:] in self._tails or key[-_SHORTEST_PART:] in self._tails:
            for head in range(max(start + _SHORTEST_PART, len(text) - _LONGEST_HEAD), len(text) - _SHORTEST_PART + 1):
                if self._vocabulary.lookup(text[head:].casefold()) and any(self._nouns(text[head:], glued=True)):
                    return head
        return 0

    def _nouns(self, head: str, glued: bool) -> tuple[Noun | None, Noun | None]:
        nouns: dict[str, Noun] = {}
        for entry in self._vocabulary.lookup(head.casefold()):
            if entry.noun and not (glued and (entry.noun.alone or entry.language not in self._compounding)):
                nouns.setdefault(entry.table, entry.noun)
        return nouns.get("terms"), nouns.get("bodies")

    def stem_kind(self, stem: str) -> str:
        """What the part before a term says (§§ 680, 681)."""
        stem = stem.strip("-/")
        rest, kinds = self._strip_formal(stem)
        if not rest:
            return next((kind for kind in ("federal", "district") if kind in kinds), "formal")
        if self._is_body(rest) or self._is_body(stem):
            return "body"
        if self._is_region(rest):
            return "region"
        if stem.endswith(rest) and self._begins_with(rest, "district"):
            return "district"
        town = self._gazetteer.about(rest)
        return "town" if town and town.curated and not town.is_word else "theme"

    def _kinds(self, text: str) -> set[str]:
        return {entry.kind for entry in self._vocabulary.lookup(text.casefold()) if entry.table == "attributes"}

    def _strip_formal(self, stem: str) -> tuple[str, set[str]]:
        """Take formal parts off the end: the Fach of Pferdefach(tagung)."""
        seen: set[str] = set()
        while stem and len(stem) <= 2 * _LONGEST_HEAD:
            for start in (0, *range(2, len(stem) - 2)):
                if kinds := self._kinds(stem[start:]) & (_FORMAL | {"federal", "district"}):
                    seen |= kinds
                    stem = stem[:start].rstrip("-")
                    break
            else:
                break
        return stem, seen

    def _begins_with(self, stem: str, kind: str) -> bool:
        kinds = (self._kinds(stem[:end]) for end in range(min(len(stem), _LONGEST_HEAD), 2, -1))
        return kind in next((found for found in kinds if found), ())

    def _is_body(self, stem: str) -> bool:
        for text in (stem, _LINKS.sub("", stem)):
            body = self._nouns(text, glued=False)[1] or self.split(text)[2]
            if body:
                return body.kind == "body" and not body.weak and not body.is_plural
        return False

    def _is_region(self, stem: str) -> bool:
        areas = self._gazetteer.areas
        parts = stem.split("-")
        return not stem.isupper() and bool(areas(stem) or (len(parts) > 1 and all(map(areas, parts))))
