"""Rank the readings of a page as RDA cataloguers chose among them.

The candidates are the parser's. Where RAK joins a bare term to the book's title, RDA takes the title by itself.
"""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.word import shape_of
from normalize.parse.body_signs import is_regular_word
from normalize.parse.candidate import Candidate, Range
from normalize.parse.features import title_proper
from normalize.parse.page import Reading
from normalize.parse.ranking import Weights, rank
from normalize.parse.source import Source
from normalize.parse.titles import subtitle_end, without_figures

PREFIX = "rda "
"""A weight whose name begins so is added, under RDA, to the weight of the rest of its name."""
BOOK_TITLE = "book title"
_JOINED = "term and book title"
_CELEBRATES = Pattern("topic digit_ordinal [word counted] | occasion", "Symposium [zum 70. Geburtstag]")
_NO_TITLE = Pattern("start [wrapper ordinal] | term", "[Proceedings] of the Symposium")
_CONTEXTS = ("a named congress", "a regular meeting", "initials", "an organised term", "a celebration", "a bare term")


def rda_weights(weights: Weights) -> Weights:
    """The weights with the changes that a model names for RDA."""
    changed = Weights(weights)
    for feature, change in weights.items():
        if feature.startswith(PREFIX):
            changed[feature.removeprefix(PREFIX)] += change
    return changed


def choose(reading: Reading, weights: Weights) -> Reading:
    """The reading with its candidates ranked anew."""
    source, candidates = reading.source, reading.candidates
    context = _context(source, candidates)
    titles = _titles(source, context, candidates) if context else []
    if titles:
        heads = [title.head for title in titles]
        candidates = [each for each in candidates if each.kind != "plain" or each.head not in heads]
    for candidate in candidates:
        if _celebrates(source, candidate):
            candidate.features.append("celebrates")
        if candidate.state == "initialled" and not candidate.theme[1]:
            candidate.features.append("initials and term")
    candidates = candidates + titles + (_term_and_title(candidates, titles[0]) if titles else [])
    return Reading(source, reading.dates, reading.mentions, candidates, rank(source, candidates, weights))


def is_book_title(candidate: Candidate) -> bool:
    """Whether it is the title of a book that mentions a meeting without naming it."""
    return BOOK_TITLE in candidate.features


def _context(source: Source, candidates: list[Candidate]) -> str:
    """The best name that the terms of a page offer beside its title; empty if it mentions no meeting."""
    own = [each for each in candidates if each.kind == "term" and not each.borrows_title]
    found = {_offers(source, each) for each in own}
    return next((context for context in _CONTEXTS if context in found), "")


def _offers(source: Source, candidate: Candidate) -> str:
    word = candidate.word
    if word is None or word.term is None or word.term.kind == "exhibition":
        return ""
    if candidate.is_named:
        return "a celebration" if _celebrates(source, candidate) else "a named congress"
    if candidate.state == "organised":
        is_regular = candidate.number[1] or is_regular_word(source, candidate.head, word)
        return "a regular meeting" if is_regular else "an organised term"
    return "initials" if candidate.state == "initialled" else "a bare term"


def _celebrates(source: Source, candidate: Candidate) -> bool:
    """Whether the theme only says whom or what the meeting honours."""
    return candidate.word is not None and bool(_CELEBRATES.match(shape_of(source.words[slice(*candidate.theme)])))


def _titles(source: Source, context: str, candidates: list[Candidate]) -> list[Candidate]:
    """The title without its year, and the title with its subtitle."""
    shape = source.shape
    end = title_proper(shape)[1]
    own = len(without_figures(shape[:end]))
    if not own or end == len(shape) or _NO_TITLE.search(shape, 0, end) or shape[end] not in c.ISBD_MARK:
        return []
    features = [BOOK_TITLE, "book title beside " + context]
    if any(each.is_dated and each.head[0] > end for each in candidates):
        features.append("book title beside an acronym")
    if own < end and shape[own] in c.DATE + c.ANY_YEAR:
        is_rival = context == _CONTEXTS[0] and not any(each.number[1] for each in candidates)
        is_rival = is_rival and source.bare(0, own) not in source.bare(end, len(shape))
        features += ["book title with a year", *["book title with a year beside an unnumbered name"] * is_rival]
        return [_title((0, own), features)]
    longer = subtitle_end(shape, end, len(shape))
    return [_title((0, own), features), *([_title((0, longer), [*features, "book title and subtitle"])] * bool(longer))]


def _term_and_title(candidates: list[Candidate], title: Candidate) -> list[Candidate]:
    """The first term without a theme, joined to the title, unless the parser has proposed that."""
    bare = next((each for each in candidates if each.word and not (each.is_named or each.theme[1])), None)
    if bare is None or any(each.kind == "title" for each in candidates) or bare.head[0] < title.end:
        return []
    joined = Candidate(
        "title",
        (bare.head[0] if bare.state == "bare" else bare.term, bare.head[1]),
        bare.term,
        title.head,
        bare.number,
        features=[_JOINED],
    )
    joined.word = bare.word
    return [joined]


def _title(words: Range, features: list[str]) -> Candidate:
    return Candidate("plain", words, features=features)
