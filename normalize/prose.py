"""Find congress names in running text, such as a preface.

A sentence is read like a title page, once its verbs and other lower-case words are marked as ends of a name.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from normalize.engine import Normalizer
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.hints import MAX_LENGTH, NO_HINTS
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.parse.candidate import Candidate
from normalize.parse.heads import TERM
from normalize.parse.page import Reading, parse, parts_of
from normalize.parse.prepare import unwrap
from normalize.parse.source import Source
from normalize.result import Result
from normalize.text.inflect import adjective_stem

_PARAGRAPH = re.compile(
    rf"(?s)\S.{{0,{MAX_LENGTH - 1}}}?(?=\n\s*\n|\Z)|\S.{{0,{MAX_LENGTH - 1}}}(?=\s)|\S{{1,{MAX_LENGTH}}}"
)
_SENTENCE = Pattern("(quote [not quote]{0,40} quote | [not stop semicolon])+", "[Die Tagung war gut]. Es regnete")
_COMMA_BEFORE_CLAUSE = Pattern(
    "comma before(article | particle{0,2} (held | [article genitive] not_before([capitalised attribute])))",
    "die Moortagung[,] die wir besuchten",
)
_NOUN_NEXT = Pattern("[article link and digit_ordinal] any [capitalised any_term body]", "Tagung [für innere Medizin]")
_POINTED_AT = Pattern("[lower attribute ordinal]{0,3} any_term", "Diese [internationale Tagung]")
_ENDS_NAME_IF_LOWER = one_of("lower wrapper any_body venue counted month")


class Found(NamedTuple):
    """A name in a text, by its characters. The result's `input` is the passage that names the congress."""

    start: int
    end: int
    result: Result


def find_congresses(text: str, normalizer: Normalizer) -> Iterator[Found]:
    """The congresses that a text names, in order. `The conference` by itself is no name."""
    for paragraph in _PARAGRAPH.finditer(text):
        for start, end in _sentences(paragraph[0], normalizer._lexicon):
            offset = paragraph.start() + start
            for first, last in _passages(paragraph[0][start:end], normalizer):
                if found := _read(text[offset + first : offset + last], normalizer):
                    yield found._replace(start=offset + first + found.start, end=offset + first + found.end)


def _characters(source: Source, origins: list[tuple[int, int]] | None, start: int, end: int) -> tuple[int, int]:
    first, last, _ = source.span(start, end, "")
    return (origins[first][0], origins[last - 1][1]) if origins else (first, last)


def _sentences(paragraph: str, lexicon: Lexicon) -> list[tuple[int, int]]:
    """Those that hold a term. The tokeniser knows which full stops belong to abbreviations and ordinals."""
    text, origins = unwrap(paragraph, lexicon)
    source = Source(text, lexicon)
    sentences = (match for match in _SENTENCE.finditer(source.shape) if TERM.search(match[0]))
    return [_characters(source, origins, *match.span()) for match in sentences]


def _passages(sentence: str, normalizer: Normalizer) -> list[tuple[int, int]]:
    """One passage for each name of a sentence, so that each gets the date and place that follow it."""
    text, origins = unwrap(sentence, normalizer._lexicon)
    reading = _parse(text, normalizer)
    names: list[Candidate] = []
    for candidate in reading.ranked:
        if all(candidate.end <= other.start or other.end <= candidate.start for other in names):
            names.append(candidate)
    starts = sorted(_with_article(reading.source, name.start) for name in names)
    cuts = [_characters(reading.source, origins, start, start + 1)[0] for start in starts[1:]]
    return list(zip([0, *cuts], [*cuts, len(sentence)], strict=True)) if names else []


def _with_article(source: Source, start: int) -> int:
    """The article or preposition before a name shows its case."""
    return start - 1 if start and source.shape[start - 1] in one_of("article genitive topic locative") else start


def _read(passage: str, normalizer: Normalizer) -> Found | None:
    text, origins = unwrap(passage, normalizer._lexicon)
    reading = _parse(text, normalizer)
    if not reading.ranked:
        return None
    chosen = reading.ranked[0]
    entry = normalizer._rules.enter_title_page(parts_of(reading, chosen), NO_HINTS)
    verdict = entry.verdict.value
    if verdict == "not_congress" or (verdict == "insufficient" and not (entry.qualifier.number or entry.organisers)):
        return None
    end = chosen.end + (chosen.is_quoted and reading.source.shape[chosen.end : chosen.end + 1] == c.QUOTE)
    result = normalizer._finish(entry, NO_HINTS, {"name": passage}, origins)
    return Found(*_characters(reading.source, origins, chosen.start, end), result)


def _parse(text: str, normalizer: Normalizer) -> Reading:
    source = Source(text, normalizer._lexicon)
    _mark_running_words(source)
    reading = parse(source, normalizer._weights)
    names = [candidate for candidate in reading.ranked if _is_name(source, candidate)]
    return Reading(source, reading.dates, reading.mentions, reading.candidates, names)


def _is_name(source: Source, candidate: Candidate) -> bool:
    """In running text a name has a number or a capital, and is more than a bare term or an everyday word."""
    term, (start, end) = candidate.word, candidate.head
    if candidate.kind != "term" or not (term and term.term):
        return False
    is_weak, is_lower, is_bare = term.term.weak, term.text.islower(), candidate.state == "bare"
    if _is_description(source, candidate):
        return False
    if candidate.number[1]:
        return not (is_lower and (is_weak or is_bare))
    has_attribute = end - start > 1 and not source.words[start].text.islower()
    return not (is_bare or is_lower) and (has_attribute or not is_weak)


def _is_description(source: Source, candidate: Candidate) -> bool:
    """`eine Tagung über Moore`, `die zweite Tagung`, `die erfolgreiche Tagung`, `the Conference Committee`."""
    words, usage, (start, end) = source.words, source.lexicon.usage, candidate.head
    if candidate.is_quoted or source.shape[candidate.start] in one_of("digit_ordinal roman"):
        return False
    term, theme = words[candidate.term], words[slice(*candidate.theme)]
    lead = [word for word in words[start : candidate.term] if not _is_running_adjective(source, word)]
    has_own_name = bool(lead) or "-" in term.text
    if not has_own_name and not candidate.number[1] and _follows_indefinite(source, start):
        return True
    if has_own_name or term.stem in ("theme", "town", "listed") or candidate.organiser[1] or end > candidate.term + 1:
        return False
    if candidate.is_plural and theme and start and usage.has("pointer", words[start - 1].text):
        return True
    if not theme or any(word.term for word in theme[:3]):
        return True
    return source.shape[candidate.theme[0]] in one_of("preposition and") or usage.has("after_term", theme[0].text)


def _is_running_adjective(source: Source, word: Word) -> bool:
    """An unlisted adjective whose capital, if it has one, is that of the sentence."""
    if word.code not in c.WORD or not (word.text.islower() or word is source.words[0]):
        return False
    grammars = map(source.lexicon.grammar, _languages(source))
    return word.text.islower() or any(
        grammar.nominative and (stem := adjective_stem(word.key, grammar.endings)) and stem.endswith(grammar.adjectives)
        for grammar in grammars
    )


def _follows_indefinite(source: Source, start: int) -> bool:
    before = source.words[max(start - 2, 0) : start]
    if before and not (before[-1].text.islower() and before[-1].code in c.WORD):
        before = before[-1:]
    return any(source.lexicon.usage.has("indefinite", word.text) for word in before)


def _is_pointer(source: Source, index: int) -> bool:
    """`diese`, `next`, `prochain`; not those of `Next Generation Conference` and `Tagung für andere Welten`."""
    word = source.words[index]
    if not source.lexicon.usage.has("pointer", word.text):
        return False
    if word.text.islower():
        return not (index and source.shape[index - 1] in c.TOPIC + c.ABOUT and c.TERM in source.shape[:index][-4:])
    opens = not index or source.shape[index - 1] in c.STOP + c.COLON
    return opens and bool(_POINTED_AT.match(source.shape, index + 1))


def _mark_running_words(source: Source) -> None:
    """Give the class `held`, which ends a name, to the lower-case words that cannot be part of one."""
    term = TERM.search(source.shape)
    if not term:
        return
    grammars = [source.lexicon.grammar(language) for language in _languages(source)]
    has_lower_case_names = not any(grammar.premodifiers or grammar.compounds for grammar in grammars)
    shape, quoted = list(source.shape), False
    for index, word in enumerate(source.words):
        quoted ^= word.code == c.QUOTE
        is_lower = word.text.islower() and word.code in _ENDS_NAME_IF_LOWER and not quoted
        is_running = is_lower and not has_lower_case_names and not _is_adjective(source, index)
        if is_running or "verb" in word.roles or (not quoted and _is_pointer(source, index)):
            shape[index] = c.HELD
    source.shape = _COMMA_BEFORE_CLAUSE.regex.sub(c.SEMICOLON, "".join(shape))


def _languages(source: Source) -> list[str]:
    """The language that most particles of the sentence have."""
    votes: dict[str, int] = {}
    for word in source.words:
        for language in word.languages:
            votes[language] = votes.get(language, 0) + 1
    return sorted(votes, key=votes.__getitem__, reverse=True)[:1]


def _is_adjective(source: Source, index: int) -> bool:
    """`für innere Medizin`: a declined word between a particle and a noun."""
    if not (index and _NOUN_NEXT.match(source.shape, index - 1)):
        return False
    grammars = [source.lexicon.grammar(language) for language in source.words[index - 1].languages]
    word = source.words[index].text
    return any(grammar.nominative and adjective_stem(word, grammar.endings) for grammar in grammars)
