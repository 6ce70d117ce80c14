"""Tell the name of a body from a theme or a group of people (§§ 680,a and 681,b), though no list knows the body."""

import re
from typing import Final

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import Word
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import Head, trim
from normalize.parse.source import Source

# What a phrase beside a term may be
BODY: Final = "body"
RATHER_BODY: Final = "rather body"
RATHER_THEME: Final = "rather theme"
THEME: Final = "theme"

_FIRST_NOUNS = Pattern(
    "noun_or_adjective ((and genitive? | comma)? [content apostrophe plus town wrapper article]){0,11}",
    "[Irish Peat and Bog Society] of Dublin",
    noun_or_adjective="[content town wrapper]",
)
_NAMES_ITS_FIELD = Pattern("[topic genitive] | [proper formal initials town]", "Stiftung [für] Moorkunde")
_END_OF_BODY = Pattern(
    """[isbd_mark square ellipsis stop quote open colon date cue theme_cue about] | dash not_before(and)
     | not_after(particle) wrapper | locative town | locative article? [adjective capitalised]{0,3} site
     | not_after(adjective) and genitive | comma not_before(word{1,3} [comma and] | word{1,3} and)""",
    "Tagung der Moorgesellschaft [über] Torf",
)
_THEME_AFTER_INITIALS = Pattern(
    "(initials capitalised? | capitalised{1,3} initials) before(topic)", "Tagung der [DGMT] zur Moorkunde"
)
_SHORT_AND_LONG_NAME = Pattern("initials [dash comma] before(word | adjective | any_body)", "[DGMT -] Moorgesellschaft")
_BETWEEN_TITLE_AND_HEAD = one_of("comma isbd_colon colon stop dash article date")
_SIGN_OF_A_BODY = Pattern(
    "[any_body venue] | initials [comma isbd_colon colon stop dash article ordinal]",
    "Deutscher [Moorverein] : 3. Tagung",
)
_NOT_IN_A_BODY = Pattern("[isbd_mark square quote cue]", "Moorgesellschaft [:] Bericht")
_BEFORE_A_BODY = frozenset(one_of("article genitive colon isbd_colon"))
_BEGINS_A_THEME = frozenset(one_of("and locative about preposition"))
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
    stop = _END_OF_BODY.search(shape, start, start + _LONGEST)
    if stop and stop[0] == c.ABOUT and shape[stop.start() - 1] in c.ANY_BODY and source.has_premodifiers(stop.start()):
        stop = _END_OF_BODY.search(shape, stop.end(), start + _LONGEST)  # Committee on Fisheries
    return trim(shape, start, stop.start() if stop else min(len(shape), start + _LONGEST))


def in_genitive(source: Source, head: Head, link: int) -> str:
    """What a genitive or `von` joins to a term: the organiser, unless it reads as a theme or a group."""
    words, term = source.words, source.words[head.term]
    start, end = body = body_at(source, link + 1)
    if end == start or (words[link].text.istitle() and not source.has_premodifiers(link)):  # Ausstellung Der Verlag
        return THEME
    if body == source.known_body:
        return BODY
    nouns = _first_nouns(source, start, end)
    noun = _body_noun(source, start, nouns)
    if _has_legal_form(source, start, end) or (noun >= 0 and _is_one_body(source, start, noun, end)):
        return BODY
    is_congress = term.term is not None and term.term.kind in ("congress", "thematic")
    if words[start].code == c.INITIALS and (nouns == start + 1 or "body" in words[start].roles):
        return BODY
    if words[start].code == c.INITIALS and source.lexicon.gazetteer.areas(source.slice(start + 1, nouns)):  # LAG Bayern
        return BODY
    if nouns == start and words[start].text.istitle():  # Pro Juventute
        nouns = _first_nouns(source, start + 1, end)
    if not is_congress or nouns == start or source.lexicon.gazetteer.areas(source.slice(start, end)):
        return THEME
    if "international" in words[nouns - 1].roles and source.has_premodifiers(head.term) and nouns - start > 1:
        return RATHER_BODY
    is_regular, grammar = _is_regular(source, head), source.lexicon.grammar(term.languages[0])
    if noun >= 0 and words[noun].head and words[noun].code == c.WEAK_BODY and not _is_plural(words[noun]):
        return RATHER_BODY  # Stadtverwaltung
    last = words[nouns - 1]
    kind = "group" if _is_plural(last) else source.lexicon.endings.kind_of(last, term.languages)
    if not (kind or grammar.compounds or source.lexicon.gazetteer.areas(words[start].text)):  # adjectives may follow
        kinds = (source.lexicon.endings.kind_of(word, term.languages) for word in words[start:nouns])
        kind = "subject" if any(kinds) else ""
    if kind and words[start].code != c.INITIALS:
        is_national = kind == "subject" and words[start].code == c.GEOGRAPHIC and not (term.term and term.term.weak)
        return RATHER_THEME if is_regular or is_national else THEME
    if term.term and term.term.weak and not is_regular:  # Tag der Ernte
        return THEME
    has_article = grammar.compounds or (grammar.premodifiers and start > link + 1)
    is_of_all = any("international" in word.roles for word in words[head.start : head.end])  # as of the Red Cross
    if is_regular or (has_article and not is_of_all):
        return RATHER_BODY
    return THEME if is_of_all and not has_article else RATHER_THEME


def in_apposition(source: Source, head: Head, start: int, end: int) -> str:
    """What a phrase is that stands beside a term without a link: a theme, unless it reads as a body."""
    if start == source.known_body[0] < source.known_body[1]:
        return BODY
    if short := _SHORT_AND_LONG_NAME.match(source.shape, start, end):
        start = short.end()
    is_regular, nouns = _is_regular(source, head), _first_nouns(source, start, end)
    if _has_legal_form(source, start, end) or (end == start + 1 and "body" in source.words[start].roles):
        return BODY
    at = _body_noun(source, start, nouns)
    word = source.words[at]
    if at < 0 or word.body is None or (word.body.kind == "territory" and not is_regular):
        is_subject = nouns > start and source.lexicon.endings.kind_of(source.words[nouns - 1], ("de", "en"))
        return RATHER_THEME if is_regular and not is_subject else THEME
    following = source.shape[at + 1 : min(at + 2, end)]
    seat = at + 1 + (following == c.LOCATIVE)
    has_seat = seat < end and bool((town := source.lexicon.gazetteer.about(source.words[seat].text)) and town.curated)
    is_alone = at == start and not (word.head or has_seat) and following in _BEGINS_A_THEME  # Museum und Schule
    if word.body.is_plural or is_alone:
        return RATHER_THEME if is_regular else THEME
    is_strong = not word.body.weak and word.body.kind != "venue"
    is_local = any(_is_geographic(source, before) for before in source.words[start:at])
    is_named = "-" in word.text or (following == c.TOPIC and not source.has_premodifiers(at)) or is_local
    is_named = is_named or (word.body.kind == "body" and following != "" and following in c.PROPER + c.FORMAL)
    if (is_named and is_strong) or (is_regular and _is_one_body(source, start, at, end)):
        return BODY
    if is_strong and has_seat:
        return RATHER_BODY  # Universität Graz
    return RATHER_THEME if is_strong or is_regular else THEME


def names_a_body(source: Source, start: int, end: int) -> bool:
    """Whether a phrase has a legal form, or a noun for a body with more words."""
    at = _body_noun(source, start, _first_nouns(source, start, end))
    word = source.words[at]
    is_noun = at >= 0 and word.body is not None and not (word.body.weak or word.body.is_plural)
    return _has_legal_form(source, start, end) or (is_noun and end - start > 1)


def before_head(source: Source, head: Head) -> tuple[Range, str]:
    """The words that open the text, if only a mark stands between them and the head, and what they are."""
    if not (source.known_body[1] or _SIGN_OF_A_BODY.search(source.shape, 0, head.first)):
        return NOWHERE, THEME
    end = len(source.shape[: head.first].rstrip(_BETWEEN_TITLE_AND_HEAD))
    if not end or source.shape[end - 1] in c.PARTICLE + c.WRAPPER or _NOT_IN_A_BODY.search(source.shape, 0, end):
        return NOWHERE, THEME
    start = int(source.shape[0] == c.ARTICLE)
    short = _SHORT_AND_LONG_NAME.match(source.shape, start, end)
    return (short.end() if short else start, end), in_apposition(source, head, start, end)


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


def _first_nouns(source: Source, start: int, end: int) -> int:
    """Where the words end that stand before the first preposition."""
    found = _FIRST_NOUNS.match(source.shape, start, end)
    return found.end() if found else start


def _body_noun(source: Source, start: int, end: int) -> int:
    """The first noun for a body, a strong one before a weak one; -1 if none. `Recht und Gesellschaft` has none."""
    nouns = []
    for index in range(start, end):
        word = source.words[index]
        if word.body and word.body.kind != "legal":
            nouns.append((word.body.weak or word.body.is_plural or word.body.kind == "venue", index))
        elif word.code in c.AND + c.COMMA and not _joins_modifiers(source, index, end):
            break
    return min(nouns)[1] if nouns else -1


def _joins_modifiers(source: Source, joint: int, end: int) -> bool:
    """`Stadt- und Kreisverband`, `Deutsche und Österreichische Gesellschaft`, `Law and Economics Center`."""
    before = source.words[joint - 1]
    if before.text[-1] == "-" or before.code in c.ADJECTIVE + c.INITIALS or len(before.text) == 1:
        return True
    return any(
        word.body and source.has_premodifiers(at) for at, word in enumerate(source.words[:end]) if at > joint + 1
    )


def _is_one_body(source: Source, start: int, at: int, end: int) -> bool:
    """A noun in the plural names a group, and a weak one needs more words: `Bund Heimat und Umwelt`."""
    word, shape = source.words[at], source.shape
    if word.body is None:
        return False
    if word.body.is_plural:
        return shape[at + 1 : at + 2] in (c.GENITIVE, c.TOPIC) and at + 1 < end
    return not word.body.weak or at > start or bool(_NAMES_ITS_FIELD.match(shape, at + 1, end))


def _is_plural(word: Word) -> bool:
    return word.body is not None and word.body.is_plural


def _has_legal_form(source: Source, start: int, end: int) -> bool:
    last = source.words[end - 1]
    entries = source.lexicon.vocabulary.lookup(last.key) if end - start > 1 and not last.text.istitle() else ()
    return any(entry.kind == "legal" for entry in entries) or (last.body is not None and last.body.kind == "legal")


def _is_geographic(source: Source, word: Word) -> bool:
    is_adjective = word.text.endswith("er") and source.lexicon.gazetteer.from_adjective(word.text)
    return word.code == c.GEOGRAPHIC or bool(is_adjective)


def _is_regular(source: Source, head: Head) -> bool:
    """Whether the head is that of a body's regular meeting: `Jahrestagung`, `Annual Conference`."""
    is_frequent = c.FREQUENCY in source.shape[head.first : head.end]
    return is_frequent or source.lexicon.endings.is_regular(source.words[head.term])
