"""A name as words: read from a candidate, put into the nominative, and with or without some of its words."""

import re

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.vocabulary import Noun
from normalize.lexicon.word import Word, shape_of, text_of
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.places_in_names import LeadingPlace
from normalize.rules.wording import decline, language_of, write
from normalize.text.fold import fold

_OWN_WORDS = frozenset(one_of("content but attribute initials"))
_NO_PLACE = one_of("formal frequency initials")
_SHOWS_LANGUAGE = one_of("article genitive topic")
_GOVERNS = one_of("article link ellipsis")


class Name:
    """The words of the head, each with its written piece, and the written theme. It is never changed."""

    __slots__ = (
        "is_case_unsure", "kept", "language", "left_out", "organisers", "pieces", "place", "shape", "term", "term_word",
        "theme", "unsure_organiser", "words",
    )  # fmt: skip

    def __init__(
        self, words: list[Word], pieces: list[str], term: int, theme: str, language: str, shape: str, kept: list[int],
        left_out: dict[str, list[int]], is_case_unsure: bool = False, organisers: tuple[str, ...] = (),
        unsure_organiser: str = "", place: LeadingPlace | None = None,
    ) -> None:  # fmt: skip
        self.words = words
        self.pieces = pieces
        self.term = term
        """The index of the term in `words`; their length if there is none."""
        self.theme = theme
        self.language = language
        self.shape = shape
        self.kept = kept
        self.left_out = left_out
        """Indexes of words, by what they state: frequency, organiser or place."""
        self.is_case_unsure = is_case_unsure
        """Whether the term was put into the nominative but its adjectives could not be."""
        self.organisers = organisers
        self.unsure_organiser = unsure_organiser
        self.place = place
        """The place that the words before the term begin with."""
        self.term_word = words[term] if term < len(words) else None
        """The term, if it has one."""

    def _replace(
        self, *, pieces: list[str] | None = None, theme: str | None = None, kept: list[int] | None = None,
        left_out: dict[str, list[int]] | None = None, organisers: tuple[str, ...] | None = None,
        unsure_organiser: str | None = None, place: LeadingPlace | None = None,
    ) -> "Name":  # fmt: skip
        """A copy with other values, as of a NamedTuple."""
        return Name(
            self.words, pieces or self.pieces, self.term, self.theme if theme is None else theme, self.language,
            self.shape, self.kept if kept is None else kept, self.left_out if left_out is None else left_out,
            self.is_case_unsure, self.organisers if organisers is None else organisers,
            self.unsure_organiser if unsure_organiser is None else unsure_organiser, place or self.place,
        )  # fmt: skip

    @property
    def term_text(self) -> str:
        """The term as it is written, or nothing."""
        return self.pieces[self.term].strip() if self.term_word else ""

    @property
    def may_hold_place(self) -> bool:
        """Whether a word before the term could be a place."""
        return bool(self.shape[: self.term].strip(_NO_PLACE))

    def text(self, indexes: list[int] | None = None) -> str:
        """The name, or the form made of some of its words."""
        pieces, term = self.pieces, self.term
        indexes = self.kept if indexes is None else indexes
        if len(indexes) < len(pieces):
            if term < len(pieces) and pieces[term][:1] != " " and term - 1 not in indexes:  # Deutsche (VDE-)Tagung
                pieces = [*pieces[:term], " " + pieces[term], *pieces[term + 1 :]]
            pieces = [pieces[index] for index in indexes]
        text = ("".join(pieces) + self.theme).strip(" ,") or self.words[0].text
        return text[0].upper() + text[1:] if text[:1].islower() and text.partition(" ")[0].islower() else text

    def before_term(self) -> list[Word]:
        """The kept words before the term."""
        if not self.left_out:
            return self.words[: self.term]
        return [self.words[index] for index in self.kept if index < self.term]

    def typed(self, start: int, end: int) -> str:
        """Some of its words as they stand in the text."""
        return text_of(self.words[start:end])

    def has_theme(self, start: int) -> bool:
        """Whether the name is sufficient without the words before `start`."""
        return bool(
            self.theme or self.words[self.term].stem == "theme" or _OWN_WORDS & {*self.shape[start : self.term]}
        )

    def without(self, what: str, indexes: list[int], *organisers: str) -> "Name":
        """The name with some words left out, which may name organisers."""
        kept = [index for index in self.kept if index not in indexes]
        left_out = {**self.left_out, what: self.left_out.get(what, []) + indexes}
        return self._replace(kept=kept, left_out=left_out, organisers=self.organisers + organisers)

    def with_kept(self, what: str) -> "Name":
        """The name with the words of one kind put back."""
        left_out = dict(self.left_out)
        return self._replace(kept=sorted(self.kept + left_out.pop(what, [])), left_out=left_out)


def read_name(source: Source, candidate: Candidate, organiser: str | None, is_series: bool) -> Name:
    """The candidate's words in the nominative, with nothing left out yet."""
    lexicon, (start, end) = source.lexicon, candidate.head
    words = source.words[start:end]
    if candidate.term < 0:
        language = language_of(words, None, lexicon)
        pieces = write(words, language, opens=True) if candidate.kind == "plain" else [word.raw for word in words]
        return make_name(words, pieces, len(words), "", language)
    lead = 0
    if candidate.lead[1] or c.DATE in source.shape[start:end]:
        leading = [word for word in source.words[slice(*candidate.lead)] if word.code not in c.ANY_YEAR]
        words, lead = leading + [word for word in words if word.code not in c.ANY_YEAR], len(leading)
    theme = source.words[candidate.theme[0] : candidate.theme[1]]
    at = len(words) - (end - candidate.term)
    before = candidate.number[0] if candidate.number[1] else start
    article = source.words[before - 1 : before] if source.shape[before - 1 : before] in _SHOWS_LANGUAGE else []
    language = language_of(article + words + theme, words[at], lexicon)
    if words[at].head:
        at = _split_organiser_off(words, at, organiser, lexicon)
    pieces = write(words, language, True, len(words))
    if lead:
        pieces[lead] = " " + pieces[lead].lstrip()
    written = _theme(theme, language, candidate.kind == "term" and candidate.theme[0] == end) if theme else ""
    noun, is_unsure = words[at].term, False
    if noun and (noun.is_plural or noun.is_oblique or lexicon.grammar(language).nominative or "*" in "".join(pieces)):
        governed = (bool(before) and source.shape[before - 1] in _GOVERNS) or source.shape[before] == c.WORD_ORDINAL
        is_unsure = _put_into_nominative(words, pieces, at, language, article, governed, is_series, lexicon)
    return make_name(words, pieces, at, written, language, is_unsure)


def make_name(words: list[Word], pieces: list[str], term: int, theme: str, language: str, unsure: bool = False) -> Name:
    """A name that keeps all its words."""
    return Name(words, pieces, term, theme, language, shape_of(words), [*range(len(words))], {}, unsure)


def words_of(text: str) -> list[str]:
    """The words of a body's name, for comparing."""
    return re.findall(r"\w+", fold(text))


def _split_organiser_off(words: list[Word], at: int, organiser: str | None, lexicon: Lexicon) -> int:
    """Make three words of `VDE-Tagung`. Returns where the term is then."""
    term = words[at]
    first, _, text = term.text.partition("-")
    if not (text and (term.initials or (organiser and fold(first) in words_of(organiser)))):
        return at
    rest = lexicon[text]
    if not rest.term or ("-" in text and not (lexicon[first].roles or organiser)):
        return at
    words[at : at + 1] = lexicon[term.raw[: -len(text) - 1]], lexicon["-"], rest
    return at + 2


def _put_into_nominative(
    words: list[Word], pieces: list[str], at: int, language: str, article: list[Word], governed: bool, is_series: bool,
    lexicon: Lexicon,
) -> bool:  # fmt: skip
    """Decline the pieces; a series takes the singular too (§ 484). Returns whether the adjectives may not agree."""
    term, grammar = words[at], lexicon.grammar(language)
    noun = _noun_in(term, language, lexicon)
    if noun is None:
        return False
    singular = is_series and not noun.keeps_plural
    singular |= bool(article and _is_genitive_singular(article[0], term, language, lexicon))
    decline(words, pieces, at, noun, lexicon, governed=governed, singular=singular)
    declines_itself = grammar.nominative or grammar.compounds or grammar.premodifiers
    return (singular if noun.is_plural else noun.is_oblique) and len(words) > 1 and not declines_itself


def _is_genitive_singular(article: Word, term: Word, language: str, lexicon: Lexicon) -> bool:
    """`des Workshops` is no plural: the article has the ending of the form."""
    if article.code != c.GENITIVE or article.key[-1] != term.key[-1] or not lexicon.grammar(language).nominative:
        return False
    entries = lexicon.vocabulary.lookup(term.text[term.head :].casefold())
    return any(entry.noun and entry.noun.is_oblique and not entry.noun.is_plural for entry in entries)


def _noun_in(term: Word, language: str, lexicon: Lexicon) -> Noun | None:
    long_forms = [entry.value for entry in term.abbreviates if entry.language == language]
    entries = lexicon.vocabulary.lookup((long_forms[0] if long_forms else term.text[term.head :]).casefold())
    return next((entry.noun for entry in entries if entry.table == "terms" and entry.language == language), term.term)


def _theme(words: list[Word], language: str, linked: bool) -> str:
    opens = words[0].code == c.ARTICLE or not linked or (words[0].code == c.GENITIVE and len(words[0].text) > 2)
    text = "".join(write(words, language, opens))
    if words[0].code == c.APOSTROPHE and text.lstrip()[:1] in "'‘’‚":
        text = text.lstrip()[1:]
    text = text.strip().replace(" : ", ": ")
    stays = linked or not text[:1].islower() or words[0].code in c.THEME_CUE + c.ABOUT + c.TOPIC
    return " " + (text if stays else text[0].upper() + text[1:])
