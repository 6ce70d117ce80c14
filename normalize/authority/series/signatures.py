"""The words by which the names of series are compared."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from math import fsum
from operator import mul
from typing import NamedTuple

from normalize.authority.comparison.spelling import plain, spelling
from normalize.authority.comparison.words import Name, Words
from normalize.authority.series import limits
from normalize.authority.series.acronyms import Spelt, acronym_in
from normalize.authority.series.vocabulary import is_a
from normalize.grammar import classes as c

_WORD = re.compile(r"[^\W_]+(?:['’]s\b)?")
_SUBTITLE = re.compile(r" ?: | [-–—]{1,2} ")
_MOST_WORDS = 30


class Stem(NamedTuple):
    """A word that tells one series from another."""

    stem: str
    initial: str
    acronym: str
    """Its letters, if it is one."""
    is_body: bool
    """Whether it is a noun such as Gesellschaft, which tells little."""


class Signature(NamedTuple):
    """A name without its particles and counts."""

    name: Name
    theme: tuple[Stem, ...]
    head: tuple[Stem, ...]
    """The theme as far as a subtitle."""
    spelling: tuple[Spelt, ...]
    acronym: str
    """Set if the name has no other word but terms and attributes. That of `Workshop on NLP` is a theme."""
    label: str
    """Its first word, if that is long and stands before the theme."""
    is_satellite: bool
    first_parts: tuple[tuple[Stem, ...], ...]
    """Of a joint edition: its theme as far as each `and`."""


class Signatures:
    """Reads names, and weighs each word by how many of them have it."""

    def __init__(self, words: Words) -> None:
        self._words = words
        self._word = lru_cache(2**15)(self._read_word)
        self._names: Counter[str] = Counter()

    def read(self, text: str) -> Signature:
        """The signature of a name."""
        theme, head = self._theme(text), self._theme(_SUBTITLE.split(text, 1)[0])
        pieces = _WORD.findall(text)[:_MOST_WORDS]
        name = self._words.name(text)
        spelt = tuple(part for piece in pieces for part in self._word(piece)[1])
        is_satellite = any(is_a(piece, "satellite") for piece in pieces)
        lead = list(takewhile(lambda piece: not self._is_link(piece), pieces))
        first = next((piece for piece in lead if self._word(piece)[0]), "")
        acronym = ""
        if len(pieces) == 1 and not name.terms:
            acronym = acronym_in(text, is_known=True)
        elif all(stem.acronym for stem in theme) and len(self._theme(" ".join(lead))) == len(theme):
            acronym = "" if name.regions else "-".join(dict.fromkeys(stem.acronym for stem in theme))
        joins = [index for index, piece in enumerate(pieces) if self._words.lexicon[piece].code == c.AND]
        joins += [len(pieces)] * (" / " in text)  # a bare term is entered under the first of its organisers
        is_joint = any(is_a(piece, "joint") for piece in pieces)
        parts = tuple(self._theme(" ".join(pieces[:index])) for index in joins if is_joint)
        label = plain(first) * (len(first) > 4)
        return Signature(name, theme, head or theme, spelt, acronym, label, is_satellite, parts)

    def count(self, signatures: Iterable[Signature]) -> None:
        """Learn which words are common."""
        self._names.update(key for one in signatures for key in set(keys_of(one.theme)))

    def rarest(self, signature: Signature) -> list[str]:
        """The keys under which like names are sought: the rarest words that another name has too."""
        keys = {key for key in keys_of(signature.theme) if self._names[key] > 1}
        return sorted(keys, key=lambda key: (self._names[key], key))[: limits.RAREST_WORDS]

    def shares(self, one: Sequence[Stem], other: Sequence[Stem]) -> tuple[float, float]:
        """For each theme, the share of it that the other has too."""
        return self._share(one, other), self._share(other, one)

    def is_telling(self, one: Sequence[Stem], other: Sequence[Stem]) -> bool:
        """Whether two themes share a rare word, or several common ones. In a small file, every word is rare."""
        return self._shared(one, other) >= limits.TELLING

    def _share(self, theme: Sequence[Stem], other: Sequence[Stem]) -> float:
        return self._shared(theme, other) / sum(self._weights(theme)) if theme else 0.0

    def _shared(self, theme: Sequence[Stem], other: Sequence[Stem]) -> float:
        return fsum(map(mul, self._weights(theme), _credits(theme, other)))

    def _weights(self, theme: Sequence[Stem]) -> list[float]:
        return [
            min(1.0, max(limits.LEAST_WEIGHT, 0 if stem.is_body else limits.COMMON_WORD / (self._names[key] or 1)))
            for stem, key in zip(theme, keys_of(theme), strict=True)
        ]

    def _is_link(self, piece: str) -> bool:
        return self._words.lexicon[piece].code in c.ABOUT + c.TOPIC

    def _theme(self, text: str) -> tuple[Stem, ...]:
        return tuple(stem for piece in _WORD.findall(text)[:_MOST_WORDS] for stem in self._word(piece)[0])

    def _read_word(self, piece: str) -> tuple[tuple[Stem, ...], tuple[Spelt, ...]]:
        name, letters = self._words.name(piece), plain(piece)
        stems = [stem for stem in (*name.theme, *name.extras) if not stem.isdecimal()]
        if not letters or letters[0].isdecimal():
            return (), ()
        acronym = acronym_in(piece)
        word = self._words.lexicon[piece]
        is_body = word.code == c.BODY and not word.head
        theme = tuple(Stem(stem, "" if index else letters[0], acronym, is_body) for index, stem in enumerate(stems))
        if acronym and stems:
            return theme, tuple((letter, not index) for index, letter in enumerate(acronym))
        if word.head and (head := plain(piece[word.head :])):  # Moor|tag
            return theme, ((letters, bool(stems)), (head, bool(word.body)))
        return theme, ((letters, bool(stems or name.regions)),)


def keys_of(theme: Sequence[Stem]) -> list[str]:
    """For each word, a key that survives an ending and a translation."""
    return spelling().keys(stem.stem for stem in theme)


def is_same(one: Sequence[Stem], other: Sequence[Stem]) -> bool:
    """Whether two themes differ only in order, spelling, language, and words shortened to their initials."""
    if not (one and other):
        return False
    if "".join(stem.stem for stem in one) == "".join(stem.stem for stem in other):
        return True
    return all(credit == 1 for credit in _credits(one, other)) and all(credit == 1 for credit in _credits(other, one))


def has_own_word(theme: Sequence[Stem], other: Sequence[Stem]) -> bool:
    """Whether the theme has a word that the other lacks. Gesellschaft for Verein does not count."""
    return any(not credit and not stem.is_body for stem, credit in zip(theme, _credits(theme, other), strict=True))


def is_replaced(one: Sequence[Stem], other: Sequence[Stem]) -> bool:
    """Whether a word has taken another's place."""
    return has_own_word(one, other) and has_own_word(other, one)


def _credits(theme: Sequence[Stem], other: Sequence[Stem]) -> Iterator[float]:
    """For each word, what its best counterpart counts for."""
    alike, stems = spelling().likeness, {stem.stem for stem in other}
    ours, theirs = ("".join(stem.initial or " " for stem in words) for words in (theme, other))
    starts = [(ours.find(stem.acronym), len(stem.acronym)) for stem in other if stem.acronym]
    for index, stem in enumerate(theme):
        is_shortened = any(0 <= start <= index < start + length for start, length in starts)
        if stem.stem in stems or is_shortened or (stem.acronym and stem.acronym in theirs):
            yield 1.0
        else:
            credit = max((alike(stem.stem, rival) for rival in stems), default=0.0)
            yield 1.0 if credit >= limits.SAME_WORD else credit


def are_opposed(one: Name, other: Name) -> bool:
    """Spring against autumn, German against Austrian, organic against inorganic."""
    ours, theirs = set(one.sides) - set(other.sides), set(other.sides) - set(one.sides)
    if {contrast for contrast, _ in ours} & {contrast for contrast, _ in theirs}:
        return True
    if one.regions and other.regions and set(one.regions).isdisjoint(other.regions):
        return True
    own = [stem for stem in other.theme if stem not in one.theme]
    return any(spelling().negates(stem, rival) for stem in one.theme if stem not in other.theme for rival in own)
