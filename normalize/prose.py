"""Find congress names in running text, such as a preface.

A sentence is read like a title page, once its verbs and other lower-case words are marked as ends of a name.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from normalize.engine import Normalizer
from normalize.hints import MAX_LENGTH, NO_HINTS
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.page import Reading, parse
from normalize.parse.source import Source
from normalize.result import Result
from normalize.rules.qualifier import apply_series
from normalize.rules.title_page import read_title_page
from normalize.text.clean import clean
from normalize.text.inflect import adjective_stem

_PARAGRAPH = re.compile(
    rf"(?s)\S.{{0,{MAX_LENGTH - 1}}}?(?=\n\s*\n|\Z)|\S.{{0,{MAX_LENGTH - 1}}}(?=\s)|\S{{1,{MAX_LENGTH}}}"
)
_SENTENCE = re.compile(r'(?:"[^"]{0,40}"|[^.;])+')
_CLAUSE = re.compile(r",(?=[agtilrp&]{0,2}(?:H|[ag](?![WAGF])))|,(?=a)")
_ONE_OF = re.compile("[Tu]")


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
    text, origins = clean(paragraph)
    source = Source(text, lexicon)
    sentences = (match for match in _SENTENCE.finditer(source.shape) if _ONE_OF.search(match[0]))
    return [_characters(source, origins, *match.span()) for match in sentences]


def _passages(sentence: str, normalizer: Normalizer) -> list[tuple[int, int]]:
    """One passage for each name of a sentence, so that each gets the date and place that follow it."""
    text, origins = clean(sentence)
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
    return start - 1 if start and source.shape[start - 1] in "agtl" else start


def _read(passage: str, normalizer: Normalizer) -> Found | None:
    text, origins = clean(passage)
    reading = _parse(text, normalizer)
    if not reading.ranked:
        return None
    draft = read_title_page(reading, NO_HINTS)
    apply_series(draft, NO_HINTS)
    if draft.verdict == "not_congress" or (draft.verdict == "insufficient" and not (draft.number or draft.organisers)):
        return None
    chosen = reading.ranked[0]
    end = chosen.end + (reading.source.shape[chosen.end : chosen.end + 1] == '"' and "quoted" in chosen.features)
    result = normalizer._finish(draft, {"name": passage}, passage, origins)
    return Found(*_characters(reading.source, origins, chosen.start, end), result)


def _parse(text: str, normalizer: Normalizer) -> Reading:
    source = Source(text, normalizer._lexicon)
    _mark_running_words(source)
    reading = parse(source, normalizer._weights)
    return replace(reading, ranked=[candidate for candidate in reading.ranked if _is_name(source, candidate)])


def _is_name(source: Source, candidate: Candidate) -> bool:
    """In running text a name has a number or a capital, and is more than a bare term or an everyday word."""
    features, (start, end) = candidate.features, candidate.head
    if candidate.kind != "term":
        return False
    is_weak = "weak term" in features or "weak compound" in features
    if candidate.number[1]:
        return not ("lower-case term" in features and (is_weak or "bare" in features))
    has_attribute = end - start > 1 and not source.words[start].text.islower()
    return "bare" not in features and "lower-case term" not in features and (has_attribute or not is_weak)


def _mark_running_words(source: Source) -> None:
    """Mark as `H`, which ends a name, the lower-case words that cannot be part of one."""
    term = _ONE_OF.search(source.shape)
    if not term:
        return
    grammars = [source.lexicon.grammar(language) for language in _languages(source)]
    has_lower_case_names = not any(grammar.premodifiers or grammar.compounds for grammar in grammars)
    shape, quoted = list(source.shape), False
    for index, word in enumerate(source.words):
        quoted ^= word.code == '"'
        is_lower = word.text.islower() and word.code in "wKbBCVkM" and not quoted
        if "verb" in word.roles or (is_lower and not has_lower_case_names and not _is_adjective(source, index)):
            shape[index] = "H"
    source.shape = _CLAUSE.sub(";", "".join(shape))


def _languages(source: Source) -> list[str]:
    """The language that most particles of the sentence have."""
    votes: dict[str, int] = {}
    for word in source.words:
        for language in word.languages:
            votes[language] = votes.get(language, 0) + 1
    return sorted(votes, key=votes.__getitem__, reverse=True)[:1]


def _is_adjective(source: Source, index: int) -> bool:
    """`für innere Medizin`: a declined word between a particle and a noun."""
    if (
        not index
        or source.shape[index - 1] not in "agtilp&o"
        or source.shape[index + 1 : index + 2] not in ("W", "T", "u", "B")
    ):
        return False
    grammars = [source.lexicon.grammar(language) for language in source.words[index - 1].languages]
    word = source.words[index].text
    return any(grammar.nominative and adjective_stem(word, grammar.endings) for grammar in grammars)
