"""The words of a body's name: the common lexicon's, with what the `body-*.tsv` files add (docs/body.md)."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.tables import bad_line, read_table
from normalize.lexicon.vocabulary import NOUN_COLUMNS, Noun, expand, noun_forms
from normalize.lexicon.word import FIELDS, Word, shape_of, text_of
from normalize.parse.source import Source, lowered
from normalize.resources import LEXICONS
from normalize.text.fold import bare, foldings
from normalize.text.tokens import tokenise

_KINDS = {
    "nouns": """university seated part official common firm group club local committee division branch desk executive
        members collection organ top county regional embassy consulate delegation forces military diocese parish
        congregation monastery church clerical parochial curial nunciature province state district town quarter
        building activity service plant society vague exile occupying colony umbrella eponymous none""",
    "words": """legal registered status partner kin honour joint abbreviation county general college technical short
        initials saint catholic confession episcopal papal sacred crown affiliation federal provincial diocesan owner
        object adjective of host seat address symbol ending spelling parish former founded decoration trade street
        addition practitioners plain unspecific realm exile motto usual office ruler""",
    "names": """short international association catholic nunciature order archdiocese territory region state quarter
        universities divided seat""",
}
_INSIDE_WORDS = ("ending", "spelling", "parish", "decoration", "street", "addition", "practitioners", "exile", "ruler")
_LISTS = (*_INSIDE_WORDS, "federal", "provincial", "diocesan", "owner")
"""Kinds of `body-words.tsv` that are looked for inside words."""
_PLACE_NAMES = ("archdiocese", "city state", "state", "region", "universities", "divided", "seat")
_WHOLE_PHRASES = frozenset({"subject", "state", "town", "region"})
_LONGEST_PHRASE = 6
_LONGEST_HEAD = 30
_SHORTEST_COMPOUND_PART = 3
_LONGEST_KNOWN_INITIALS = 3
_LONGEST_INITIALS = 5
_LONGEST_SHORT_FORENAME = 6
_MOST_WORDS = 8192
_NO_NOUN = one_of("adjective initials roman")


class Token(Word):
    """A word whose `body` and `head` come from `body-nouns.tsv`."""

    __slots__ = ("kinds", "marks")

    def __init__(self, word: Word) -> None:
        for slot in FIELDS:
            setattr(self, slot, getattr(word, slot))
        self.kinds: frozenset[str] = frozenset()
        """The kinds of the noun that it is or ends in."""
        self.marks: dict[str, str] = {}
        """Its kinds in `body-words.tsv`, each with its value."""


class Known(NamedTuple):
    """A line of `body-names.tsv`."""

    heading: str
    kind: str
    names: tuple[str, ...]


def split_at(words: list[Token], is_joint: Callable[[Token], bool]) -> list[list[Token]]:
    """The words between the joints, like `str.split`."""
    joints = [index for index, word in enumerate(words) if is_joint(word)]
    return [words[before + 1 : after] for before, after in pairwise([-1, *joints, len(words)])]


class BodyLexicon:
    """The body tables, over the lexicon and the gazetteer that congress names use."""

    def __init__(self, common: Lexicon, folders: Sequence[Path] = ()) -> None:
        self.common = common
        self.gazetteer = common.gazetteer
        self.lists: dict[str, dict[str, str]] = {kind: {} for kind in _LISTS}
        self.places: dict[str, dict[str, str]] = {kind: {} for kind in _PLACE_NAMES}
        """For each kind, headings by the gazetteer's form."""
        self._nouns: dict[str, list[Noun]] = {}
        self._marks: dict[str, dict[str, str]] = {}
        self._names: dict[str, Known] = {}
        self._tokens: dict[str, Token] = {}
        for folder in (LEXICONS, *folders):
            self._read_nouns(folder)
            self._read_words(folder)
            self._read_names(folder)
        self.catholic = next(known for known in self._names.values() if known.kind == "catholic")
        self._openers = {key.split()[0] for key in (*self._nouns, *self._marks) if " " in key}
        self._openers |= {tokenise(key)[0] for key in (*self._nouns, *self._marks) if "." in key or "'" in key}
        self._openers |= {key.partition(".")[0] for key in self._marks if "." in key}

    def _rows(self, folder: Path, table: str, columns: tuple[str, ...]) -> Iterator[tuple[Path, int, str, list[str]]]:
        """The file, line, language and cells of each row, with its kinds checked."""
        allowed = _KINDS[table].split() + ["city state"] * (table == "names")
        paths = sorted(folder.glob(f"*/body-{table}.tsv"))
        for path in sorted(paths, key=lambda path: self.common.grammar(path.parent.name).rank):
            for line, cells in read_table(path, columns, 2):
                for kind in cells[1].split() if table == "nouns" else [cells[1]]:
                    if kind not in allowed:
                        raise bad_line(path, line, f"unknown kind {kind!r}; the kinds are {', '.join(allowed)}")
                yield path, line, "" if path.parent.name == "common" else path.parent.name, cells

    def _keys(self, forms: str, language: str) -> set[str]:
        keys = expand(forms.casefold(), self.common.grammar(language).endings)
        folded = {spelt for key in keys if not key.isascii() for spelt in foldings(key)}
        return folded.union(filter(str.strip, keys))

    def _read_nouns(self, folder: Path) -> None:
        own: dict[str, list[Noun]] = {}
        for path, line, language, cells in self._rows(folder, "nouns", NOUN_COLUMNS):
            for forms, entry in noun_forms(path, line, language, cells):
                for key in self._keys(forms, language):
                    own.setdefault(key, []).extend(filter(None, [entry.noun]))
        for key, nouns in own.items():  # Archives is an English nominative before it is a German genitive
            self._nouns[key] = sorted(nouns, key=lambda noun: (noun.is_oblique, not noun.is_plural))

    def _read_words(self, folder: Path) -> None:
        for _, _, language, (forms, kind, value) in self._rows(folder, "words", ("word", "kind", "value")):
            if kind in _LISTS:
                self.lists[kind].update(dict.fromkeys(self._keys(forms, language), value))
            for key in self._keys(forms, language) if kind not in _INSIDE_WORDS else ():
                marks = self._marks.setdefault(key, {})
                marks[f"{kind} {language}"] = value
                marks[kind] = marks.get(kind, value) if folder == LEXICONS else value

    def _read_names(self, folder: Path) -> None:
        endings = self.common.grammar("de").endings
        for _, _, _, (heading, kind, names) in self._rows(folder, "names", ("heading", "kind", "names")):
            if kind in _PLACE_NAMES:
                self.places[kind].update(dict.fromkeys((names or heading).split("|"), heading))
            else:
                known = Known(heading, kind, tuple(filter(None, names.split("|"))))
                spellings = (heading, *expand(names, endings))
                self._names.update({bare(name): known for name in spellings if bare(name)})

    def known(self, text: str) -> Known | None:
        """The listed body or territory of that name. Initials count only in capitals."""
        key = bare(text)
        return self._names.get(key) if len(key) > _LONGEST_KNOWN_INITIALS or text.isupper() else None

    def words(self, text: str) -> list[Token]:
        """The tokens of a text. Phrases of congress names are taken apart, and those of bodies joined."""
        words: list[Word] = []
        for word in Source(text, self.common).words:
            if " " in word.text and not word.roles & _WHOLE_PHRASES:
                parts = [self.common[raw] for raw in tokenise(word.raw)]
                words += [self.common[raw] for part in parts for raw in part.pieces or (part.raw,)]
            else:
                words.append(word)
        if text.isupper() and len(text) > _LONGEST_INITIALS and any(self.token(word.raw).kinds for word in words):
            shape = shape_of(words)
            words = [self._lowered(word, shape.endswith(c.COMMA, 0, index)) for index, word in enumerate(words)]
        return self._joined(words)

    def _lowered(self, word: Word, after_comma: bool) -> Word:
        token = self.token(word.raw)
        if token.marks.keys() & {"legal", "registered", "short", "initials"}:
            return word
        return self.common[word.raw.title()] if token.kinds else lowered(word, self.common, after_comma)

    def _joined(self, words: list[Word]) -> list[Token]:
        tokens: list[Token] = []
        start = 0
        while start < len(words):
            ends = range(min(len(words), start + _LONGEST_PHRASE), start + 1, -1)
            phrases = (end for end in ends if self._is_listed(text_of(words[start:end]).casefold().replace("’", "'")))
            end = next(phrases, start + 1) if words[start].key in self._openers else start + 1
            if (
                end == start + 1
                and (not tokens or "firm" in tokens[-1].kinds)
                and self._is_short_forename(words, start)
            ):
                end += 1
            tokens.append(self.token("".join([word.raw for word in words[start:end]])))
            start = end
        return tokens

    def _is_short_forename(self, words: list[Word], start: int) -> bool:
        """Whether an unlisted abbreviation stands before a surname: `Fried. Krupp`."""
        if shape_of(words[start : start + 3]) != c.CAPITALISED + c.STOP + c.CAPITALISED:
            return False
        short, _, surname = words[start : start + 3]
        is_other = self.token(short.raw).kinds or self.token(surname.raw).kinds or self.gazetteer.areas(short.text)
        about = self.gazetteer.about(short.text)
        return len(short.text) <= _LONGEST_SHORT_FORENAME and not is_other and not (about and about.curated)

    def _is_listed(self, key: str) -> bool:
        return key in self._nouns or bool(key in self._marks and "affiliation" not in self._marks[key])

    def is_affiliation(self, words: Sequence[Word]) -> bool:
        """Whether the words only say to whom an organ belongs: `des Landes`."""
        return "affiliation" in self._marks.get(text_of(words).casefold(), ())

    def token(self, raw: str) -> Token:
        """One word or phrase, with the blank before it."""
        if token := self._tokens.get(raw):
            return token
        token = Token(self.common[raw])
        token.marks = self._marks.get(token.key, {})
        if token.marks.keys() & {"legal", "registered", "status", "short", "initials"}:
            token.marks = {} if token.particle_in else token.marks
            token.titled = raw
        head, nouns = self._split(token)
        token.body, token.head = (nouns[0] if nouns and nouns[0].kind != "none" else None), head
        if token.body:
            token.kinds = frozenset(token.body.kind.split())
            token.languages = tuple(dict.fromkeys(noun.language for noun in nouns))
        if len(self._tokens) >= _MOST_WORDS:
            self._tokens.clear()
        self._tokens[raw] = token
        return token

    def _split(self, token: Token) -> tuple[int, list[Noun]]:
        """Where the longest listed noun begins in a word, and its entries."""
        text = token.text
        if nouns := self._nouns.get(token.key):
            return 0, nouns
        if long := next((entry.value for entry in token.abbreviates if entry.value.casefold() in self._nouns), ""):
            return 0, self._nouns[long.casefold()]
        if "short" in token.marks:
            return 0, self._split(self.token(token.marks["short"].split()[-1]))[1]
        if "legal" in token.marks or text.islower() or token.code in _NO_NOUN or self.gazetteer.about(text):
            return 0, []
        last = text.rfind("-") + 1
        if last and (nouns := self._nouns.get(text[last:].casefold())):
            are_towns = all((about := self.gazetteer.about(part)) and about.curated for part in text.split("-"))
            return (0, []) if are_towns else (last, nouns)  # Stuttgart-Münster
        first = max(last + _SHORTEST_COMPOUND_PART, len(text) - _LONGEST_HEAD)
        for head in range(first, len(text) - _SHORTEST_COMPOUND_PART + 1):
            nouns = self._nouns.get(text[head:].casefold(), [])
            if nouns and not nouns[0].alone and self.common.grammar(nouns[0].language).compounds:
                return head, nouns
        return 0, []

    def prefix(self, token: Token, kind: str) -> str | None:
        """The value of the listed first part, such as Bundes, that a word begins with."""
        return next((value for key, value in self.lists[kind].items() if token.key.startswith(key)), None)

    def ends_in(self, token: Word, kind: str) -> bool:
        """Whether a word is or ends in a listed last part, such as -straße."""
        return token.key.endswith(tuple(self.lists[kind]))

    def is_abstract(self, token: Word) -> bool:
        """Whether a word ends like a German noun for a subject or task."""
        return token.key.endswith(self.common.grammar("de").abstract)

    def as_noun(self, token: Token, kinds: frozenset[str]) -> Token:
        """The same word with the kinds that its setting gives it."""
        other = Token(token)
        other.kinds, other.marks = kinds, token.marks
        return other
