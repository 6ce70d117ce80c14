"""The comparison form of a word, and how alike two such forms are."""

import re
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import pairwise

from rapidfuzz.distance import OSA, Prefix

from normalize.authority import weights as w
from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS
from normalize.text.fold import fold

SHORTEST_MISTYPED = 6

_FOLDER = LEXICONS / "authority"
_DOUBLED = re.compile(r"([a-z])\1+")
_OTHER = re.compile("[^a-z0-9]+")
_OTHER_SCRIPT = re.compile("[\u0370-\u1dff\u1f00-\u1fff\u3040-\ud7ff]")
_SHORTEST_STEM = 3
_ROOT = 5
_CACHE_SIZE = 2**16


def in_latin(text: str) -> str:
    """Greek, Cyrillic and other scripts in Latin letters; Latin text as it is."""
    if text.isascii() or not _OTHER_SCRIPT.search(text):
        return text
    from anyascii import anyascii

    return anyascii(text) or text


def plain(text: str) -> str:
    """Lower-case ASCII letters and digits; other scripts are transliterated."""
    return _OTHER.sub("", fold(in_latin(text)))


class Spelling:
    """The tables of `lexicons/authority`."""

    def __init__(self) -> None:
        rules = [cells for _, cells in read_table(_FOLDER / "spellings.tsv", ("spellings", "value"), 2)]
        self._pattern = re.compile("|".join(f"({spellings})" for spellings, _ in rules))
        self._values = ["", *(value for _, value in rules)]
        lines = read_table(_FOLDER / "endings.tsv", ("endings",))
        self._endings = {self.skeleton(ending) for _, (cell,) in lines for ending in cell.split("|")}
        self._lengths = sorted(set(map(len, self._endings)), reverse=True)
        self.meanings: dict[str, str] = {}
        """For each stem that has translations, one stem that stands for them all."""
        for _, (cell,) in read_table(_FOLDER / "translations.tsv", ("words",)):
            stems = [self.stem(self.skeleton(word)) for word in cell.split("|")]
            for stem in stems:
                self.meanings.setdefault(stem, stems[0])
        self._negations: set[str] = set()
        self._sides: dict[str, tuple[int, int]] = {}
        for line, (cell, kind) in read_table(_FOLDER / "contrasts.tsv", ("beginnings", "kind"), 2):
            for side, beginnings in enumerate(cell.split("|")):
                for beginning in map(self.skeleton, beginnings.split("/")):
                    if kind == "negation":
                        self._negations.add(beginning)
                    else:
                        self._sides[beginning] = line, side
        self._feminine = _slip_table()["feminine"].split("|")
        self.audiences = {self.stem(self.skeleton(word)) for word in _slip_table()["audience"].split("|")}
        """The stems of the words by which a sister event differs from the main one: Nurses, Jugend."""
        self._opposed = re.compile("|".join(sorted(self._sides, key=len, reverse=True)))
        self.likeness = lru_cache(_CACHE_SIZE)(self._likeness)
        """What two different stems count for; 0 if they are different words."""

    def skeleton(self, word: str) -> str:
        """A word without what spellings differ in: `Unfallverhütung` and `Unfalverhuetung` give one form."""
        return _DOUBLED.sub(r"\1", self._pattern.sub(lambda match: self._values[match.lastindex or 0], plain(word)))

    def stem(self, skeleton: str) -> str:
        """The skeleton without its ending."""
        for length in self._lengths:
            if len(skeleton) - length >= _SHORTEST_STEM and skeleton[-length:] in self._endings:
                return skeleton[:-length]
        return skeleton

    def split(self, skeleton: str) -> tuple[str, ...]:
        """The stem, or the stems of a compound of two words that have translations: `Leichtmetall`."""
        stem = self.stem(skeleton)
        if len(stem) > 6 and stem not in self.meanings:
            for cut in range(3, min(len(stem) - 2, 16)):
                if stem[cut:] in self.meanings and (first := self.stem(stem[:cut])) in self.meanings:
                    return first, stem[cut:]
        return (stem,)

    def keys(self, stems: Iterable[str]) -> list[str]:
        """For each stem, a key that survives an ending and a translation."""
        return [self.meanings.get(stem, stem)[: w.KEY_LETTERS] for stem in stems]

    def side(self, skeleton: str) -> tuple[int, int] | None:
        """The contrast that a word takes part in, and on which side: spring, not autumn."""
        return self._sides[match[0]] if (match := self._opposed.match(skeleton)) else None

    def negates(self, one: str, other: str) -> bool:
        """Whether one stem is the other with a negation before it: `organic`, `inorganic`."""
        short, long = sorted((one, other), key=len)
        return len(short) > 3 and long.endswith(short) and long[: -len(short)] in self._negations

    def _likeness(self, one: str, other: str) -> float:
        if self.meanings.get(one, one) == self.meanings.get(other, other):
            return w.TRANSLATED
        short, long = (one, other) if len(one) <= len(other) else (other, one)
        if len(short) < 4 or not (short.isalpha() and long.isalpha()):
            return 0.0
        shared = Prefix.similarity(short, long)
        if any(long == short[:shared] + ending + short[shared:] for ending in self._feminine if shared > 3):
            return 0.0  # Juristinnen are not Juristen
        if short[:2] == long[:2]:
            if is_mistyped(short, long):
                return w.MISTYPED
            if len(long) - shared <= 4 and (shared >= 9 or (shared >= 5 and len(short) - shared <= 1)):
                return w.COGNATE
            if shared == len(short) >= len(long) - 2:
                return w.COGNATE
        return w.COMPOUND if len(long) - len(short) > 2 and short in long and not self.negates(short, long) else 0.0


def is_mistyped(one: str, other: str) -> bool:
    """One slip of the finger in a long word. The first letters must agree: Ökologie is not Onkologie."""
    return (
        min(len(one), len(other)) >= SHORTEST_MISTYPED
        and one[:2] == other[:2]
        and OSA.distance(one, other, score_cutoff=1) <= 1
        and not _may_be_two_words(one, other)
    )


def _may_be_two_words(one: str, other: str) -> bool:
    """Short roots differ in one letter: Neurologie and Nephrologie, Waldbiologie and Wildbiologie."""
    at = Prefix.similarity(one, other)
    if at >= _ROOT or sorted(one) == sorted(other):
        return False
    neighbours, learned = _slips()
    if learned.search(one, at, at + _ROOT + 2) and learned.search(other, at, at + _ROOT + 2):
        return True
    return len(one) == len(other) and one[at] + other[at] not in neighbours


@cache
def _slip_table() -> dict[str, str]:
    return {kind: cell for _, (cell, kind) in read_table(_FOLDER / "slips.tsv", ("letters", "kind"), 2)}


@cache
def _slips() -> tuple[set[str], re.Pattern[str]]:
    """The pairs of keys that lie side by side, and the endings of the sciences."""
    table = _slip_table()
    pairs = {one + other for row in table["keys"].split("|") for one, other in pairwise(row)}
    return pairs | {pair[::-1] for pair in pairs}, re.compile(table["learned"])


@cache
def spelling() -> Spelling:
    """The tables, read once."""
    return Spelling()
