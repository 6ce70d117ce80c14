"""Give each token its class and roles. The result is remembered, so each distinct token is classified once."""

import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.compounds import Compounds, is_initials
from normalize.lexicon.councils import read_councils
from normalize.lexicon.endings import Endings
from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.grammar import UNRANKED
from normalize.lexicon.numerals import Numerals
from normalize.lexicon.usage import Usage
from normalize.lexicon.vocabulary import Entry, Noun, Vocabulary
from normalize.lexicon.word import NO_ROLES, Word
from normalize.text.fold import bare
from normalize.text.tokens import tokenise

_MOST_WORDS = 30_000
_MOST_SETS_OF_ROLES = 512
_LONGEST_WORD = 120
_NUMBER_AND_YEAR = re.compile(r"( ?\d{1,3}\.)((?:1[89]|20)\d\d)")
_AT_HOST = re.compile(r"( ?[^@]{4,})@([A-Z]{2}[^@.]*)")
_JOINT = re.compile("([-/])")
_ELIDED = re.compile(r"\w+['’](?=\w)")
_DATED = re.compile(r"( ?[^\W\d_][^\W_]*[^\W\d_])((?:19|20)\d\d|(?<=[A-Z]{2})-?[07-9]\d)")
_MARKS = {
    ",": c.COMMA, ";": c.SEMICOLON, "|": c.SEMICOLON, "=": c.EQUALS, "&": c.AND, "+": c.PLUS, "…": c.ELLIPSIS,
    "[": c.OPEN_SQUARE, "]": c.CLOSE_SQUARE, **dict.fromkeys("(<", c.OPEN), **dict.fromkeys(")>", c.CLOSE),
    "@": c.CONTEXT,
    **dict.fromkeys(".?!", c.STOP), **dict.fromkeys("-–—‐‑―", c.DASH), **dict.fromkeys('"„“”«»‟', c.QUOTE),
    **dict.fromkeys("'‘’‚‹›`", c.APOSTROPHE),
}  # fmt: skip
# In order of precedence, for a word with several roles.
_PARTICLE_CODES = {
    "genitive": c.GENITIVE, "article": c.ARTICLE, "about": c.ABOUT, "locative": c.LOCATIVE, "topic": c.TOPIC,
    "conjunction": c.AND, "range": c.RANGE, "preposition": c.PREPOSITION,
}  # fmt: skip
_ROLE_CODES = {
    "organiser": c.ORGANISED_BY, "sponsor": c.SPONSORED_BY, "context": c.CONTEXT, "occasion": c.OCCASION,
    "theme": c.THEME_CUE, "held": c.HELD, "editor": c.EDITED_BY, "published": c.PUBLISHED, "wrapper": c.WRAPPER,
    "namesake": c.NAMESAKE, "others": c.OTHERS, "unit": c.COUNTED, "ordinals": c.WORD_ORDINAL, "months": c.MONTH,
    "frequency": c.FREQUENCY, "subject": c.CAPITALISED, **dict.fromkeys(("formal", "international", "skip"), c.FORMAL),
    **dict.fromkeys(("state", "town", "region", "people"), c.GEOGRAPHIC),
}  # fmt: skip
_BODY_CODES = {"university": c.HOST, "institution": c.HOST, "venue": c.VENUE}
_PARTS_OF_A_DATE = Pattern(
    """[day month] [dash plus] month | [month digit_ordinal year digit_date] [dash plus] day?
     | year [dash plus] any | day dash digit_ordinal""",
    "June [30-July] 2",
)
_BEGINS_A_DATE = one_of("day month year digit_date")
_GEOGRAPHY = frozenset({"state", "town", "region", "people"})
_FORMAL = frozenset({"formal", "international", "skip"})


class Lexicon(dict[str, Word]):
    """The vocabulary and the gazetteer; `lexicon[token]` is the classified word."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self.vocabulary = vocabulary = Vocabulary(folders)
        self.gazetteer = Gazetteer(folders)
        self.councils = read_councils(folders)
        self.endings = Endings(folders)
        self.usage = Usage(vocabulary, folders)
        self.grammar = vocabulary.grammar
        self.compounds = Compounds(vocabulary, self.gazetteer)
        self._numerals = Numerals(vocabulary.grammars.values())
        self._minor = {language for language, grammar in vocabulary.grammars.items() if grammar.rank == UNRANKED}
        self._follows: dict[str, set[str]] = {}
        for key in vocabulary.keys():  # noqa: SIM118
            if (" " in key or "'" in key) and len(tokens := tokenise(key)) > 1:
                second = tokens[1].lstrip()
                elided = "'" in second and _ELIDED.match(second)  # the text has s' and est as two words
                self._follows.setdefault(tokens[0], set()).update((second, elided[0] if elided else second))

    def __missing__(self, raw: str) -> Word:
        word = Word(raw)
        if not 0 < len(word.text) <= _LONGEST_WORD:
            word.bare, word.code = word.key, c.CAPITALISED
            return word
        if self._is_plain(word):
            word.bare, word.code = word.key, _unlisted_code(word.text)
        elif word.text[0].isdecimal() and (volume := _NUMBER_AND_YEAR.fullmatch(raw)):
            word.pieces, word.special = (volume[1], volume[2]), True
        elif word.text[0].isdecimal() and (numeral := self._numerals.read(word.text)):
            word.bare, (word.code, word.value) = word.key.replace(".", ""), numeral
        elif word.text[0] != "$" and any(map(str.isalnum, word.text)):
            self._classify(word)
        else:
            word.code = _mark_code(raw, word.text)
        if len(self) >= _MOST_WORDS:
            self.clear()
        self[raw] = word
        return word

    def _is_plain(self, word: Word) -> bool:
        """Most new words are unlisted ones with a capital, and need no further look."""
        text, key = word.text, word.key
        if not (text.isalpha() and text.isascii()) or text == key:
            return False
        return not (
            self.vocabulary.lookup(key)
            or key in self._follows
            or (len(text) < 5 and self.vocabulary.lookup(key + "."))
            or (text[0] in "IVXL" and self._numerals.read(text))
            or self.compounds.glued_head(text, key)
        )

    def _classify(self, word: Word) -> None:
        text = word.text
        word.bare = word.key if text.isascii() and text.isalnum() else bare(text)
        entries = self._entries(word)
        if not entries and (numeral := self._numerals.read(text)):
            word.code, word.value = numeral
        elif not entries and (pieces := self._pieces(word)):
            word.pieces = pieces
        else:
            self._apply(word, entries)
            word.code = self._code(word)
            if text[-1].isdecimal() and (dated := _DATED.fullmatch(word.raw)) and not entries:
                word.dated = dated[1], dated[2]
            if not (text.istitle() or word.code == c.INITIALS):
                word.titled = word.raw.replace(text, self._title(text, known=bool(entries)))
        word.follows = self._follows.get(word.key)
        word.special = bool(
            word.pieces or word.dated or word.shouted or (word.abbreviates and (word.term or word.follows))
        )

    def _entries(self, word: Word) -> Sequence[Entry]:
        """The entries that apply to the word as it is written."""
        text = word.text
        entries = self.vocabulary.lookup(word.key)
        if not entries:
            return self._month_without_stop(word) if len(text) < 5 else entries
        if text.isupper() and self._numerals.read(text):
            return ()
        if is_initials(text) and len(text) < 6:
            return [entry for entry in entries if entry.table == "organisers" or "." in text]
        if len(text) == 2 and text[1] == "." and text[0].isupper():
            return ()
        if text.islower() or (len(text) < 5 and text.istitle()):
            entries = [
                entry
                for entry in entries
                if entry.table != "organisers" or (text[0].isupper() and entry.kind == "firm")
            ]
        if entries and entries[0].table == "particles" and len(text) > 3 and text.istitle() and self._is_venue(text):
            return ()
        major = []
        for entry in entries:
            if entry.language not in self._minor:
                major.append(entry)
            if entry.table == "particles":
                word.particle_in += (entry.language,)
            if entry.language and entry.language not in word.languages:
                word.languages += (entry.language,)
        entries = major if major or (word.particle_in and not text.islower()) else entries
        word.abbreviates = tuple([entry for entry in entries if entry.table == "abbreviations" and entry.value])
        if not word.abbreviates:
            return entries
        return [*entries, *(long for entry in word.abbreviates for long in self.vocabulary.lookup(self._stem(entry)))]

    def _is_venue(self, text: str) -> bool:
        """Como is a town before it is a Spanish conjunction."""
        town = self.gazetteer.about(text)
        return town is not None and town.curated

    def _month_without_stop(self, word: Word) -> Sequence[Entry]:
        found = self.vocabulary.lookup(word.key + ".") if word.text.istitle() else ()
        return [entry for entry in found if entry.table == "months" and entry.language not in self._minor]

    def _stem(self, abbreviation: Entry) -> str:
        return abbreviation.value.casefold().replace("*", self.grammar(abbreviation.language).endings[-1])

    def _pieces(self, word: Word) -> tuple[str, ...]:
        """Take apart what the tokeniser could not: a sentence's full stop, `l'impact`, `30-July`."""
        text = word.text
        if text[-1] == "." and len(text) > 2 and "." not in text[:-1]:
            areas, (town, _, addition) = self.gazetteer.areas, text.partition("/")
            if 0 < len(addition) < 5 and addition.istitle() and self.gazetteer.about(town):  # Frankfurt/M.
                return ()
            return () if len(text) < 8 and areas(text) and not areas(text[:-1]) else (word.raw[:-1], ".")
        if (elision := word.key.find("'") + 1) and elision < len(text) and self.vocabulary.lookup(word.key[:elision]):
            return word.raw[: elision - len(text)], text[elision:]
        if hosted := "@" in text and _AT_HOST.fullmatch(word.raw):
            return hosted[1], "@", hosted[2]
        if "-" in text or "/" in text:
            parts = [part for part in _JOINT.split(word.raw) if part]
            may_be_date = 1 < len(parts) < 4 and self[parts[0]].code in _BEGINS_A_DATE
            if may_be_date and _PARTS_OF_A_DATE.fullmatch("".join([self[part].code for part in parts])):
                return tuple(parts)
        return ()

    def _apply(self, word: Word, entries: Sequence[Entry]) -> None:
        text = word.text
        if entries:
            word.roles = frozenset([entry.kind for entry in entries if not entry.noun])
            for entry in reversed(entries):  # the first of each table wins
                if entry.table == "terms":
                    word.term = entry.noun
                elif entry.table == "bodies" and not _is_plural_of_a_homograph(entry.noun, word.body):
                    word.body = entry.noun
                elif entry.table in ("ordinals", "months"):
                    word.value = int(entry.value)
        elif not text.islower():
            head, term, body = self.compounds.split(text)
            if head and not self._is_town(text, term):
                word.head, word.term, word.body = head, term, body
        if not entries and ("-" in text or "/" in text) and not word.term:
            word.roles = self._joined_roles(text)
        if word.term and word.term.kind == "none":
            word.term = None
        if word.body and word.body.kind == "none":
            word.body = None
        if word.term:
            word.shouted = text.isupper()
            word.languages = word.languages or (word.term.language,)
            if word.head:
                self._read_stem(word)
            elif (split := self.compounds.split(text))[1] and self.compounds.stem_kind(text[: split[0]]) == "theme":
                word.stem = "listed"

    def _is_town(self, text: str, term: Noun | None) -> bool:
        """Hamburg is no castle, Darmstadt no body, and Warschau no show."""
        town = self.gazetteer.about(text)
        return town is not None and not town.is_word and (term is None or term.weak)

    def _read_stem(self, word: Word) -> None:
        first, hyphen, _ = word.text.partition("-")
        if hyphen and (self[first].code == c.INITIALS or "firm" in self[first].roles):
            word.initials = first
        word.stem = self.compounds.stem_kind(word.text[: word.head])

    def _joined_roles(self, text: str) -> frozenset[str]:
        """The roles of `Deutsch-Französisch`, `Kaiserlich-Königlich` and `IEEE/ACM`, from their parts."""
        pieces = [piece for piece in text.replace("/", "-").split("-") if piece]
        if 1 < len(pieces) <= 4:
            last = self[pieces[-1]]
            if not (last.roles or last.languages or last.code == c.INITIALS):
                return NO_ROLES
            parts = [self[piece] for piece in pieces]
            parts = [part if part.roles else self._with_ending(part, last) for part in parts]
            if all(part.roles & _GEOGRAPHY for part in parts):
                return frozenset({"region"})
            if all(part.roles & _FORMAL for part in parts):
                return frozenset({"skip" if all("skip" in part.roles for part in parts) else "formal"})
            if all(part.code == c.INITIALS for part in parts) and any("body" in part.roles for part in parts):
                return frozenset({"body"})
        return NO_ROLES

    def _with_ending(self, stem: Word, last: Word) -> Word:
        """The first of two joined adjectives has no ending."""
        return self[stem.text + self.grammar(last.languages[0]).endings[0]] if last.languages else stem

    def _code(self, word: Word) -> str:
        roles = word.roles
        if roles and (code := _particle_code(roles)):
            return code
        if word.term and not word.term.weak:
            return c.TERM
        if roles and (code := _role_code(roles)):
            return code
        if word.term:
            return c.WEAK_TERM
        if word.body:
            is_group = word.body.is_plural and word.body.kind not in _BODY_CODES  # § 680,a: a group of bodies is none
            return c.WEAK_BODY if word.body.weak or is_group else _BODY_CODES.get(word.body.kind, c.BODY)
        if "body" in roles or is_initials(word.text.removesuffix("'s")):
            return c.INITIALS
        return c.LOWER if word.text[0].islower() else c.CAPITALISED

    def _title(self, text: str, known: bool) -> str:
        """Capitalise a lower-case word, and the parts of an unknown hyphenated one."""
        has_parts = " " in text or (not known and "-" in text)
        if not (text.islower() or (has_parts and text[1:].islower())) or not text[0].isalpha():
            return text
        if " " in text and self[text.partition(" ")[0]].particle_in:
            particle, _, rest = text.partition(" ")
            return f"{particle} {self._title(rest, known)}"
        if known or "-" not in text:
            return " ".join(self._title_part(part, index) for index, part in enumerate(text.split(" ")))
        return "-".join(self._title_part(part, index) for index, part in enumerate(text.split("-")))

    def _title_part(self, part: str, index: int) -> str:
        if index and (elided := _ELIDED.match(part)) and self[elided[0]].particle_in:  # Journées d'Études
            return elided[0] + self._title_part(part[elided.end() :], 0)
        first = part[:1].title()
        return (
            part
            if (index and part and self[part].particle_in and len(part) < 4) or len(first) != 1
            else first + part[1:]
        )


@lru_cache(_MOST_SETS_OF_ROLES)
def _particle_code(roles: frozenset[str]) -> str:
    return next((code for role, code in _PARTICLE_CODES.items() if role in roles), "")


@lru_cache(_MOST_SETS_OF_ROLES)
def _role_code(roles: frozenset[str]) -> str:
    return next((code for role, code in _ROLE_CODES.items() if role in roles), "")


def _is_plural_of_a_homograph(noun: Noun | None, other: Noun | None) -> bool:
    """Institute is one English body before it is several German ones."""
    return bool(noun and other and noun.is_plural and not other.is_plural and noun.language != other.language)


def _unlisted_code(text: str) -> str:
    return c.INITIALS if is_initials(text) else c.LOWER if text[0].islower() else c.CAPITALISED


def _mark_code(raw: str, text: str) -> str:
    spaced = raw != text
    if text == ":":
        return c.ISBD_COLON if spaced else c.COLON
    if text[0] == "$" and len(text) == 2:  # a subfield of a title
        return c.ISBD_COLON
    if text == "/":
        return c.ISBD_SLASH if spaced else c.PLUS
    if len(text) > 1:
        return {".": c.ELLIPSIS, "-": c.DASH}.get(text[0], c.QUOTE)
    return _MARKS.get(text, c.SYMBOL)
