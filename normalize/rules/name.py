"""Form the name: leave out what § 480 leaves out, and keep the fuller forms for references."""

import re
from dataclasses import dataclass, field
from operator import attrgetter

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.vocabulary import Noun
from normalize.lexicon.word import Word
from normalize.parse.candidate import Candidate
from normalize.parse.source import Source
from normalize.rules.places_in_names import LeadingPlace, leading_place
from normalize.rules.wording import body_name, decline, language_of, write
from normalize.text.fold import fold

_CODE = attrgetter("code")
_INITIALS = re.compile(r"I(?:[&+]?[InN]|b)*")
_LEADING_BODY = re.compile(r"[^T]+[BC](?:'?[nN]?)(?=[AFGID]*$)")
_LEADING_GROUP = re.compile(r"[^T]*[WI][^T]*b[AF]*")
_OWN = frozenset("WwMnNukbVxRBCT")
_SHORT_INITIALS = 4


@dataclass(slots=True)
class Name:
    """The words of the head, each with its written piece, and the written theme."""

    words: list[Word]
    pieces: list[str]
    term: int
    """The index of the term in `words`; their length if there is none."""
    theme: str
    language: str
    left_out: dict[str, list[int]] = field(default_factory=dict)
    """Indexes of words, by what they state: frequency, organiser or place."""
    kept: list[int] = field(default_factory=list)
    organisers: list[str] = field(default_factory=list)
    place: LeadingPlace | None = None
    """The place that the words before the term begin with."""
    unsure_organiser: str = ""
    is_case_unsure: bool = False
    """Whether the term was put into the nominative but its adjectives could not be."""

    shape: str = ""
    """The codes of the words."""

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
        return [self.words[index] for index in self.kept if index < self.term]

    def leave_out(self, what: str, indexes: list[int]) -> None:
        """Take words out of the name."""
        self.left_out.setdefault(what, []).extend(indexes)
        self.kept = [index for index in self.kept if index not in indexes]


def read_name(source: Source, candidate: Candidate, hints: Hints) -> Name:
    """The candidate's words in the nominative, with nothing left out yet."""
    lexicon, (start, end) = source.lexicon, candidate.head
    words = source.words[start:end]
    if candidate.term < 0:
        language = language_of(words, None, lexicon)
        pieces = write(words, language, opens=True) if candidate.kind == "plain" else [word.raw for word in words]
        return make_name(words, pieces, len(words), "", language)
    lead = 0
    if candidate.lead[1] or "D" in source.shape[start:end]:
        leading = [word for word in source.words[slice(*candidate.lead)] if word.code not in "Yy"]
        words, lead = leading + [word for word in words if word.code not in "Yy"], len(leading)
    theme = source.words[candidate.theme[0] : candidate.theme[1]]
    at = len(words) - (end - candidate.term)
    before = candidate.number[0] if candidate.number[1] else start
    article = source.words[before - 1 : before] if source.shape[before - 1 : before] in "agt" else []
    language = language_of(article + words + theme, words[at], lexicon)
    if words[at].head:
        at = _split_organiser_off(words, at, hints.organiser if theme else None, lexicon)
    pieces = write(words, language, True, len(words))
    if lead:
        pieces[lead] = " " + pieces[lead].lstrip()
    written = _theme(theme, language, candidate.kind == "term" and candidate.theme[0] == end) if theme else ""
    name = make_name(words, pieces, at, written, language)
    noun = words[at].term
    if noun and (noun.is_plural or noun.is_oblique or lexicon.grammar(language).nominative or "*" in "".join(pieces)):
        governed = (bool(before) and source.shape[before - 1] in "agtilp_") or source.shape[before] == "O"
        _put_into_nominative(name, article, governed, hints, lexicon)
    return name


def make_name(words: list[Word], pieces: list[str], term: int, theme: str, language: str) -> Name:
    """A name that keeps all its words."""
    name = Name(words, pieces, term, theme, language, {}, list(range(len(words))), [])
    name.shape = "".join(map(_CODE, words))
    return name


def _split_organiser_off(words: list[Word], at: int, organiser: str | None, lexicon: Lexicon) -> int:
    """Make three words of `VDE-Tagung`. Returns where the term is then."""
    term = words[at]
    first, _, text = term.text.partition("-")
    if not (text and (term.initials or (organiser and fold(first) in _words_of(organiser)))):
        return at
    rest = lexicon[text]
    if not rest.term or ("-" in text and not (lexicon[first].roles or organiser)):
        return at
    words[at : at + 1] = lexicon[term.raw[: -len(text) - 1]], lexicon["-"], rest
    return at + 2


def _put_into_nominative(name: Name, article: list[Word], governed: bool, hints: Hints, lexicon: Lexicon) -> None:
    """A series takes the singular too (§ 484)."""
    term, grammar = name.words[name.term], lexicon.grammar(name.language)
    noun = _noun_in(term, name.language, lexicon)
    if noun is None:
        return
    singular = bool(hints.series and not noun.keeps_plural)
    singular |= bool(article and _is_genitive_singular(article[0], term, name.language, lexicon))
    decline(name.words, name.pieces, name.term, noun, lexicon, governed=governed, singular=singular)
    declines_itself = grammar.nominative or grammar.compounds or grammar.premodifiers
    name.is_case_unsure = (
        (singular if noun.is_plural else noun.is_oblique) and len(name.words) > 1 and not declines_itself
    )


def _is_genitive_singular(article: Word, term: Word, language: str, lexicon: Lexicon) -> bool:
    """`des Workshops` is no plural: the article has the ending of the form."""
    if article.code != "g" or article.key[-1] != term.key[-1] or not lexicon.grammar(language).nominative:
        return False
    entries = lexicon.vocabulary.lookup(term.text[term.head :].casefold())
    return any(entry.noun and entry.noun.is_oblique and not entry.noun.is_plural for entry in entries)


def _noun_in(term: Word, language: str, lexicon: Lexicon) -> Noun | None:
    long_forms = [entry.value for entry in term.abbreviates if entry.language == language]
    entries = lexicon.vocabulary.lookup((long_forms[0] if long_forms else term.text[term.head :]).casefold())
    return next((entry.noun for entry in entries if entry.table == "terms" and entry.language == language), term.term)


def _theme(words: list[Word], language: str, linked: bool) -> str:
    opens = words[0].code == "a" or not linked or (words[0].code == "g" and len(words[0].text) > 2)
    text = "".join(write(words, language, opens))
    if words[0].code == "'" and text.lstrip()[:1] in "'‘’‚":
        text = text.lstrip()[1:]
    text = text.strip().replace(" : ", ": ")
    return " " + (text if linked or not text[:1].islower() or words[0].code in "hit" else text[0].upper() + text[1:])


def leave_out_frequency(name: Name) -> None:
    """§ 480,1,b: Annual goes; Jahrestagung, Final and Two-day stay."""
    if "F" in name.shape:
        name.leave_out("frequency", [index for index, code in enumerate(name.shape) if code == "F"])


def leave_out_organiser(name: Name, hints: Hints, lexicon: Lexicon) -> None:
    """§ 480,1,b: a body, its initials or a firm before the term."""
    if not name.term:
        return
    words = name.words
    shape = name.shape[: name.term]
    if not shape.strip("AFG") or (hints.organiser and _leave_out_hinted(name, hints.organiser)):
        return
    if "b" in shape and not name.theme and _LEADING_GROUP.fullmatch(shape):  # Transportation Board Workshop
        name.unsure_organiser = "".join([word.raw for word in words[: shape.rindex("b") + 1]]).strip()
        shape = shape.replace("b", "B")
    if "B" in shape or "C" in shape:
        first = len(shape) - len(shape.lstrip("F"))
        body = _LEADING_BODY.match(shape, first) or re.match(r"F*[BC](?=[AF]*$)", shape)
        if body and (shape[first : body.end() - 1].strip("AF") or words[body.end() - 1].head):
            name.leave_out("organiser", [index for index in range(first, body.end()) if shape[index] != "F"])
            name.organisers.append(body_name(words[first : body.end()], lexicon))
    for run in _INITIALS.finditer(shape) if "I" in shape else ():
        if run.start() in name.kept and _are_organisers(name, shape, run):
            end = run.end() + (shape[run.end() : run.end() + 1] == "-")
            _take(name, run.start(), run.end(), end)
    first = name.kept[0]
    if "firm" in words[first].roles and first < name.term and _has_theme(name, first + 1):
        name.unsure_organiser = words[first].text
        _take(name, first, first + 1, first + 1 + (shape[first + 1 : first + 2] == "-"))


def _take(name: Name, start: int, end: int, end_with_hyphen: int) -> None:
    name.leave_out("organiser", list(range(start, end_with_hyphen)))
    name.organisers.append("".join([word.raw for word in name.words[start:end]]).strip())


def _are_organisers(name: Name, shape: str, run: re.Match[str]) -> bool:
    """Initials are the organiser's if they are a known body, or stand right before the term or its attributes."""
    words = name.words[run.start() : run.end()]
    is_leading = not shape[: run.start()].strip("AFGI")
    rest = shape[run.end() :]
    is_before_term = not rest.strip("AFGI-")
    if any("body" in word.roles for word in words):
        return is_leading or is_before_term
    if not (is_leading and (is_before_term or rest == "-")) or not words[0].text.isupper():
        return False
    if _has_theme(name, run.end()):
        return True
    name.unsure_organiser = words[0].text
    return "F" in shape or name.words[name.term].stem == "formal" or len(words[0].text) < _SHORT_INITIALS


def _has_theme(name: Name, start: int) -> bool:
    """Whether the name is sufficient without the words before `start`."""
    term = name.words[name.term]
    return bool(name.theme) or term.stem == "theme" or any(word.code in _OWN for word in name.words[start : name.term])


def _leave_out_hinted(name: Name, organiser: str) -> bool:
    """The name begins with the hinted organiser, or with a part of its name."""
    known = _words_of(organiser)
    start = end = name.kept[0]
    while (
        end < name.term
        and name.words[end].code not in "AG"
        and (name.words[end].bare in known or name.words[end].code in "&-")
    ):
        end += 1
    if end > start and name.words[start].code in "WIBCb":
        name.leave_out("organiser", list(range(start, end)))
        return True
    return False


def _words_of(text: str) -> list[str]:
    return re.findall(r"\w+", fold(text))


def find_place(name: Name, lexicon: Lexicon) -> None:
    """Note the place that the name begins with, after any formal attributes."""
    before = name.before_term()
    while before and before[0].code == "A":
        del before[0]
    if before:
        name.place = leading_place(before, lexicon)


def leave_out_place(name: Name) -> bool:
    """§ 480,1,a: a leading town that is no fixed part of the name moves into the Ordnungshilfe."""
    place = name.place
    if not (place and place.kind == "town" and place.is_well_known and name.words[name.kept[0]].code != "A"):
        return False
    indexes = name.kept[: place.length]
    if not _has_theme(name, indexes[-1] + 1):
        return False
    name.leave_out("place", indexes)
    return True


def form_name(source: Source, candidate: Candidate, hints: Hints) -> Name:
    """The candidate's name, without frequency and organiser."""
    name = read_name(source, candidate, hints)
    if candidate.term >= 0 and name.shape.strip("ATu"):
        leave_out_frequency(name)
        leave_out_organiser(name, hints, source.lexicon)
    return name
