"""Find where the name of a body begins and ends, though no list knows the body."""

import re
from typing import Final

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse import body_signs as signs
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import trim
from normalize.parse.source import Source

# What a phrase beside a term may be
BODY: Final = "body"
RATHER_BODY: Final = "rather body"
RATHER_THEME: Final = "rather theme"
THEME: Final = "theme"

_END_OF_BODY = Pattern(
    """[isbd_mark square ellipsis stop quote open colon date cue theme_cue about] | dash not_before(and)
     | not_after(particle) wrapper | locative town | locative article? [adjective capitalised]{0,3} site
     | preposition [lower adjective]{0,2} term | and article? ordinal [attribute capitalised initials]{0,4} term
     | not_after(adjective) and genitive | comma not_before(word{1,3} [comma and] | word{1,3} and)""",
    "Tagung der Moorgesellschaft [über] Torf",
)
_THEME_AFTER_INITIALS = Pattern(
    "(initials capitalised? | capitalised{1,3} initials) before(topic)", "Tagung der [DGMT] zur Moorkunde"
)
_NOUN_AND_QUOTED_NAME = Pattern(
    "[body weak_body] cardinal? quote [not quote isbd_mark]{1,20} quote", 'Tagung des [Arbeitskreises "Torf"]'
)
_NAMED_BODY = Pattern(
    "[adjective capitalised]* institution field:(topic [content and]+)? before(topic any)",
    "Tagung der [Gesellschaft für Torf] zum Altbergbau",
)
_BEFORE_A_BODY = frozenset(one_of("article genitive colon isbd_colon"))
_LONGEST = 60
_STEM = 4


def body_at(source: Source, start: int) -> Range:
    """The name of the body that begins at a word, without its article."""
    shape = source.shape
    while shape[start : start + 1] in _BEFORE_A_BODY:
        start += 1
    if start == source.known_body[0] < source.known_body[1]:
        return source.known_body
    if initials := _THEME_AFTER_INITIALS.match(shape, start):
        return initials.span()
    if (quoted := _NOUN_AND_QUOTED_NAME.match(shape, start)) and _needs_a_name(source, start):
        return quoted.span()
    stop = _END_OF_BODY.search(shape, start, start + _LONGEST)
    if stop and stop[0] == c.ABOUT and shape[stop.start() - 1] in c.ANY_BODY and source.has_premodifiers(stop.start()):
        stop = _END_OF_BODY.search(shape, stop.end(), start + _LONGEST)  # Committee on Fisheries
    end = stop.start() if stop else min(len(shape), start + _LONGEST)
    if (formal := shape.rfind(c.FORMAL, start + 1, end)) >= 0 and " " in source.words[formal].text:
        end = formal  # mit internationaler Beteiligung
    return trim(shape, start, end)


def _needs_a_name(source: Source, at: int) -> bool:
    """`Fachgruppe` and `DFG-Arbeitskreis` do; `Moorgesellschaft` has its name in it."""
    word = source.words[at]
    return not word.head or word.text[: word.head].isupper()


def second_purpose(source: Source, start: int, end: int) -> int:
    """Where a theme may follow a body that already has its name: `Gesellschaft für Torf zum Altbergbau`. Or 0."""
    found = _NAMED_BODY.match(source.shape, start, end)
    if not found or source.has_premodifiers(at := found.end()):
        return 0
    noun, link, following = source.words[at - 1 : at + 2]
    is_aim = bool(source.lexicon.endings.kind_of(following, link.languages))  # Moorverein zur Förderung des Torfs
    return at if "purpose" in link.roles and (found["field"] or (noun.head and not is_aim)) else 0


def names_a_body(source: Source, start: int, end: int) -> bool:
    """Whether a phrase has a legal form, or a noun for a body with more words."""
    at = signs.body_noun(source, start, signs.first_nouns(source, start, end))
    word = source.words[at]
    is_noun = at >= 0 and word.body is not None and not (word.body.weak or word.body.is_plural)
    return signs.has_legal_form(source, start, end) or (is_noun and end - start > 1)


def find_known_body(source: Source, name: str) -> Range:
    """The words that are the name of a body, in any case, or nothing."""
    stems = [word[: max(len(word) - 2, _STEM)] for word in re.findall(r"\w+", name.casefold())]
    keys = [(index, key) for index, word in enumerate(source.words) for key in re.findall(r"\w+", word.key)]
    for at in range(len(keys) - len(stems) + 1) if stems else ():
        run = keys[at : at + len(stems)]
        if all(
            key.startswith(stem) and len(key) <= len(stem) + _STEM for (_, key), stem in zip(run, stems, strict=True)
        ):
            first, last = run[0][0], run[-1][0] + 1
            return NOWHERE if any(word.code == c.TERM for word in source.words[first:last]) else (first, last)
    return NOWHERE
