"""A name as it is compared: its words, sorted by what they tell about the congress."""

import re
from collections.abc import Collection, Iterator
from functools import lru_cache
from typing import NamedTuple

from normalize.authority.comparison.spelling import in_latin, plain, spelling
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.text.tokens import tokenise

_MOST_TOKENS = 30_000
_MOST_NAMES = 2**17
_MOST_WORDS = 60
"""How many words of a name or a title page are compared."""
_EASTERN_LETTER = re.compile("[\u0100-\u0151\u0154-\u021b]")
_PARTS = re.compile(r"[^\W\d_]+(?:['’]s\b)?|\d+")


class Name(NamedTuple):
    """The stems of a name. Articles, prepositions and conjunctions are gone (§ 485,3)."""

    text: str
    theme: tuple[str, ...]
    """The words that tell this congress from others."""
    terms: tuple[str, ...]
    attributes: tuple[str, ...]
    regions: tuple[str, ...]
    """The states and towns that its adjectives stand for."""
    extras: tuple[str, ...]
    """What forms of one name often drop: forenames, initials, body words, figures, the place of the meeting."""
    initials: tuple[str, ...]
    abbreviated: tuple[str, ...]
    """The words of the theme that have a full stop after them."""
    letters: str
    """The theme in one piece, so that hyphens and blanks do not count."""
    sides: tuple[tuple[int, int], ...]
    """See `Spelling.side`."""
    is_exhibition: bool
    languages: tuple[str, ...]
    """Those that most of its known words belong to."""

    @property
    def key(self) -> str:
        """Equal for names that differ only in spelling and minor changes (§ 485,3). Initials have no spellings."""
        parts = (self.terms, self.attributes, self.regions, self.extras, self.initials)
        return "|".join([self.letters, *(" ".join(sorted(part)) for part in parts)])


class _Part(NamedTuple):
    role: str
    """`theme`, `term`, `exhibition`, `attribute`, `region`, `extra` or `initials`."""
    stem: str
    letters: str = ""
    side: tuple[int, int] | None = None
    town: str = ""
    """The id of the town that the word may name."""


class Words(dict[str, tuple[_Part, ...]]):
    """Reads names with a lexicon, and remembers the parts of each token."""

    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self._spelling = lexicon, spelling()
        self._names = lru_cache(_MOST_NAMES)(self._name)  # the congresses of a series share one value

    def name(self, text: str, places: Collection[str] = ()) -> Name:
        """`places` are the stems and ids of the meeting's places, which say nothing new in the name."""
        name, towns = self._names(text)
        has_place = any(place in name.theme or place in towns for place in places)
        return self._name(text, places)[0] if has_place else name

    def _name(self, text: str, places: Collection[str] = ()) -> tuple[Name, tuple[str, ...]]:
        """The name, and the ids of the towns in its theme."""
        found: dict[str, list[str]] = {}
        letters, sides, abbreviated, towns = [], [], [], []
        votes: dict[str, float] = {}
        shouted = text.isupper() and " " in text
        for token in tokenise(text.title() if shouted else text)[:_MOST_WORDS]:
            for code in (known := self.lexicon[token].languages):
                votes[code] = votes.get(code, 0) + 1 + 1 / len(known)
            for role, stem, piece, side, town in self[token]:
                if side:
                    sides.append(side)
                if role == "initials":
                    found.setdefault(role, []).append(piece)
                    role = "extra"
                elif role == "theme" and (stem in places or town in places):
                    role = "extra"
                elif role == "theme":
                    letters.append(piece)
                    if town:
                        towns.append(town)
                    if token[-1] == ".":
                        abbreviated.append(piece)
                found.setdefault(role, []).append(stem)
        if not votes and _EASTERN_LETTER.search(text):
            votes["other"] = 1
        get, most = found.get, max(votes.values(), default=0)
        name = Name(
            text,
            tuple(dict.fromkeys(get("theme", ()))),
            (*get("term", ()), *get("exhibition", ())),
            tuple(get("attribute", ())),
            tuple(get("region", ())),
            tuple(get("extra", ())),
            tuple(get("initials", ())),
            tuple(abbreviated),
            "".join(letters),
            tuple(sides),
            "exhibition" in found and "term" not in found,
            tuple([code for code, count in votes.items() if count > most - 1]),
        )
        return name, tuple(towns)

    def stems(self, text: str) -> tuple[str, ...]:
        """Every stem of a text, once."""
        return tuple({part.stem: None for token in tokenise(text)[: 2 * _MOST_WORDS] for part in self[token]})

    def __missing__(self, token: str) -> tuple[_Part, ...]:
        if len(self) >= _MOST_TOKENS:
            self.clear()
        parts = self[token] = tuple(self._read(self.lexicon[in_latin(token)]))
        return parts

    def _read(self, word: Word) -> Iterator[_Part]:
        if word.pieces:
            for piece in word.pieces:
                yield from self[piece]
        elif word.code in c.PARTICLE or (word.particle_in and not word.text.isupper()):
            return
        elif word.abbreviates:
            ending = self.lexicon.grammar(word.abbreviates[0].language).endings[-1]
            for long in word.abbreviates[0].value.replace("*", ending).replace(".", "").split():
                yield from self[long]
        elif word.term:
            yield from self._term(word)
        elif word.code in one_of("formal frequency"):
            yield self._part("attribute", word.text)
        elif word.code == c.GEOGRAPHIC and "-" in word.text and not self.lexicon.vocabulary.lookup(word.key):
            for piece in _PARTS.findall(word.text):  # Russian-Swedish
                yield from self[piece]
        elif word.code == c.GEOGRAPHIC:
            entries = self.lexicon.vocabulary.lookup(word.key)
            region = next((entry.value for entry in entries if entry.table == "geography" and entry.value), word.text)
            yield self._part("region", region)._replace(side=self._part("region", word.text).side)
        elif state := self._state(word.text):
            yield self._part("region", state)
        elif len(pieces := _PARTS.findall(word.text)) > 1 and word.code not in c.ANY_ORDINAL:
            for piece in pieces:
                yield from self[piece]
        elif pieces:
            yield from self._word(word)

    def _term(self, word: Word) -> Iterator[_Part]:
        assert word.term
        if state := self._state(word.text[: word.head].rstrip("-")):
            yield self._part("region", state)
        for piece in () if state else _PARTS.findall(word.text[: word.head]):
            yield from [self._part("attribute", piece)] if word.stem == "formal" else self[piece]
        if word.stem == "listed":  # a compound that the lexicon holds whole still has a theme
            for cut in range(3, len(word.text) - 2):
                if (head := self.lexicon[word.text[cut:].capitalize()]).term and not head.head:
                    yield from self[word.text[:cut].rstrip("-")]
                    yield from self[head.raw]
                    return
        yield self._part("exhibition" if word.term.kind == "exhibition" else "term", word.term.singular)

    def _word(self, word: Word) -> Iterator[_Part]:
        text = word.text.removesuffix("'s").removesuffix("’s")
        if word.code == c.INITIALS:
            yield self._part("initials", text)._replace(letters=plain(text))
        elif word.code in one_of("numeral any_year"):
            yield _Part("extra", str(word.value))
        elif "forenames" in word.roles or (word.body and not word.head) or len(text) < 2:
            yield self._part("extra", text)
        elif text.endswith("er") and (town := self.lexicon.gazetteer.from_adjective(text)):
            yield self._part("region", town.rak.partition(",")[0])
        elif skeleton := self._spelling.skeleton(text):
            first, *others = self._spelling.split(skeleton)
            known = self.lexicon.gazetteer.about(text) if text.istitle() else None
            town_id = self.lexicon.gazetteer.towns(text)[0].id if known and known.curated else ""
            yield _Part("theme", first, self._spelling.stem(skeleton), self._spelling.side(skeleton), town_id)
            yield from (_Part("theme", other) for other in others)

    def _state(self, text: str) -> str:
        """A state or province stands in the names of many of its events, and tells little."""
        areas = self.lexicon.gazetteer.areas(text) if len(text) > 4 and text[0].isupper() else ()
        is_state = areas and areas[0].kind == "state" and not self.lexicon.gazetteer.about(text)
        return areas[0].name if is_state else ""

    def _part(self, role: str, text: str) -> _Part:
        skeleton = self._spelling.skeleton(text)
        return _Part(role, self._spelling.stem(skeleton), "", self._spelling.side(skeleton))
