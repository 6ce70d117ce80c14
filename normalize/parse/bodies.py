"""Tell the name of a body from a theme or a group of people (§§ 680,a and 681,b), though no list knows the body."""

import re
from typing import Final

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse import body_signs as signs
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import Head, trim
from normalize.parse.source import Source

# What a phrase beside a term may be
BODY: Final = "body"
RATHER_BODY: Final = "rather body"
RATHER_THEME: Final = "rather theme"
THEME: Final = "theme"

_END_OF_BODY = Pattern(
    """[isbd_mark square ellipsis stop quote open colon date cue theme_cue about] | dash not_before(and)
     | not_after(particle) wrapper | locative town | locative article? [adjective capitalised]{0,3} site
     | preposition [lower adjective]{0,2} term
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
_SHORT_AND_LONG_NAME = Pattern("initials [dash comma] before(word | adjective | any_body)", "[DGMT -] Moorgesellschaft")
_BETWEEN_TITLE_AND_HEAD = one_of("comma isbd_colon colon stop dash article date")
_SIGN_OF_A_BODY = Pattern(
    "[any_body venue] | initials [comma isbd_colon colon stop dash article ordinal]",
    "Deutscher [Moorverein] : 3. Tagung",
)
_REPORT_OF_A_BODY = Pattern(
    "wrapper genitive article? body:([content particle but term]+) [comma isbd_colon colon stop dash] end",
    "Torf : [Verhandlungen der Moorgesellschaft,]",
)
_HOST_CONGRESS = Pattern("[ordinal initials date] [content date]{0,5} term", "Workshops of the [3rd Peat Conference]")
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


def in_genitive(source: Source, head: Head, link: int) -> str:
    """What a genitive or `von` joins to a term: the organiser, unless it reads as a theme or a group."""
    words, term, areas = source.words, source.words[head.term].term, source.lexicon.gazetteer.areas
    start, end = body = body_at(source, link + 1)
    if end == start or (words[link].text.istitle() and not source.has_premodifiers(link)):  # Ausstellung Der Verlag
        return THEME
    if body == source.known_body:
        return BODY
    nouns = signs.first_nouns(source, start, end)
    noun = signs.body_noun(source, start, nouns)
    if noun >= 0 and _heads_a_group(source, noun, nouns, end):
        return THEME
    if signs.has_legal_form(source, start, end) or signs.is_one_body(source, start, noun, end):
        return BODY
    if _HOST_CONGRESS.match(source.shape, start):
        return THEME
    if words[start].code == c.INITIALS and (
        nouns == start + 1 or "body" in words[start].roles or areas(source.slice(start + 1, nouns))  # LAG Bayern
    ):
        return BODY
    if nouns == start and words[start].text.istitle():  # Pro Juventute
        nouns = signs.first_nouns(source, start + 1, end)
    if not term or term.kind not in ("congress", "thematic") or nouns == start or areas(source.slice(start, end)):
        return THEME
    if noun >= 0 and words[noun].head and words[noun].code == c.WEAK_BODY and not signs.is_plural(words[noun]):
        return RATHER_BODY  # Stadtverwaltung
    return _without_body_noun(source, head, link, body, nouns)


def _heads_a_group(source: Source, noun: int, nouns: int, end: int) -> bool:
    """English puts the main noun last: `Local Authority Archivists` are people."""
    last = source.words[nouns - 1]
    if noun >= nouns - 1 or last.body or not source.has_premodifiers(noun) or signs.has_legal_form(source, noun, end):
        return False
    return source.lexicon.endings.kind_of(last, ("en",)) == "group"


def second_purpose(source: Source, start: int, end: int) -> int:
    """Where a theme may follow a body that already has its name: `Gesellschaft für Torf zum Altbergbau`. Or 0."""
    found = _NAMED_BODY.match(source.shape, start, end)
    if not found or source.has_premodifiers(at := found.end()):
        return 0
    noun, link, following = source.words[at - 1 : at + 2]
    is_aim = bool(source.lexicon.endings.kind_of(following, link.languages))  # Moorverein zur Förderung des Torfs
    return at if "purpose" in link.roles and (found["field"] or (noun.head and not is_aim)) else 0


def _without_body_noun(source: Source, head: Head, link: int, phrase: Range, nouns: int) -> str:
    """A genitive that no word marks as a body. `nouns` is where its first nouns end."""
    words, term, start = source.words, source.words[head.term], phrase[0]
    if "international" in words[nouns - 1].roles and source.has_premodifiers(head.term) and nouns - start > 1:
        return RATHER_BODY
    languages = tuple(each for each in term.languages if each in words[link].languages) or term.languages
    is_regular, grammar = _is_regular(source, head), source.lexicon.grammar(languages[0])
    is_everyday = term.term is not None and term.term.weak and not is_regular  # Tag der Ernte
    has_article = grammar.premodifiers and start > link + 1
    kind = signs.kind_of_nouns(source, start, nouns, languages)
    if is_everyday:
        return THEME
    if kind == "subject" and grammar.compounds and not grammar.premodifiers and _has_seat(source, phrase):
        return RATHER_BODY if _is_curated_town(source, phrase[1] - 1) else RATHER_THEME  # Stadtarchäologie Wien
    if kind and words[start].code != c.INITIALS:
        is_particular = signs.is_geographic(source, words[start]) or (has_article and nouns - start > 1)
        is_particular = is_particular or (grammar.compounds and nouns - start > 1 and words[start].key[-1] == "s")
        return RATHER_THEME if is_regular or is_particular or signs.has_later_body(source, nouns, phrase[1]) else THEME
    has_article = has_article or grammar.compounds
    is_of_all = any("international" in word.roles for word in words[head.start : head.end])  # as of the Red Cross
    if is_regular or (has_article and not is_of_all):
        return RATHER_BODY
    return THEME if is_of_all and not has_article and phrase[1] - start > 1 else RATHER_THEME


def _has_seat(source: Source, phrase: Range) -> bool:
    """Whether a town or state follows the noun as it is, with no ending or preposition."""
    start, end = phrase
    if source.shape[end : end + 3] == c.TOWN + c.COMMA + c.TOWN:
        return True
    is_place = source.lexicon.gazetteer.areas(source.words[end - 1].text) or _is_curated_town(source, end - 1)
    return end - start > 1 and source.shape[end - 2] not in c.PARTICLE and bool(is_place)


def _is_curated_town(source: Source, at: int) -> bool:
    town = source.lexicon.gazetteer.about(source.words[at].text)
    return town is not None and town.curated


def in_apposition(source: Source, head: Head, start: int, end: int) -> str:
    """What a phrase is that stands beside a term without a link: a theme, unless it reads as a body."""
    if start == source.known_body[0] < source.known_body[1]:
        return BODY
    if short := _SHORT_AND_LONG_NAME.match(source.shape, start, end):
        start = short.end()
    if source.shape[start] in c.CARDINAL:  # 50 Jahre Moorverein
        return THEME
    start += end > start + 1 and source.shape[start] in c.ARTICLE + c.GENITIVE + c.ORDINAL
    is_regular, nouns = _is_regular(source, head), signs.first_nouns(source, start, end)
    is_joined = source.shape[nouns : nouns + 1] == c.GENITIVE and nouns < end  # Bodenschutz der Torf AG
    if is_joined and not is_regular and signs.body_noun(source, start, nouns) < 0:
        return THEME
    if signs.has_legal_form(source, start, end) or (end == start + 1 and "body" in source.words[start].roles):
        return BODY
    at = signs.body_noun(source, start, nouns)
    word = source.words[at]
    if at < 0 or word.body is None or (word.body.kind == "territory" and not is_regular):
        if not is_regular:
            return THEME
        is_subject = nouns > start and signs.kind_of_nouns(source, start, nouns, source.words[head.term].languages)
        is_particular = signs.is_geographic(source, source.words[start]) or signs.has_later_body(source, nouns, end)
        return THEME if is_subject and not is_particular else RATHER_THEME
    following = source.shape[at + 1 : min(at + 2, end)]
    seat = at + 1 + (following == c.LOCATIVE)
    has_seat = seat < end and _is_curated_town(source, seat)
    is_alone = at == start and not (word.head or has_seat) and following in _BEGINS_A_THEME  # Museum und Schule
    if word.body.is_plural or is_alone:
        return RATHER_THEME if is_regular else THEME
    is_strong = not word.body.weak and word.body.kind != "venue"
    is_local = any(signs.is_geographic(source, before) for before in source.words[start:at])
    is_named = "-" in word.text or (following == c.TOPIC and not source.has_premodifiers(at)) or is_local
    is_named = is_named or (word.body.kind == "body" and following != "" and following in c.PROPER + c.FORMAL)
    if (is_named and is_strong) or (is_regular and signs.is_one_body(source, start, at, end)):
        return BODY
    if is_strong and has_seat:
        return RATHER_BODY  # Universität Graz
    return RATHER_THEME if is_strong or is_regular else THEME


def names_a_body(source: Source, start: int, end: int) -> bool:
    """Whether a phrase has a legal form, or a noun for a body with more words."""
    at = signs.body_noun(source, start, signs.first_nouns(source, start, end))
    word = source.words[at]
    is_noun = at >= 0 and word.body is not None and not (word.body.weak or word.body.is_plural)
    return signs.has_legal_form(source, start, end) or (is_noun and end - start > 1)


def before_head(source: Source, head: Head) -> tuple[Range, str]:
    """The words that open the text, if only a mark stands between them and the head, and what they are."""
    if reporting := _REPORT_OF_A_BODY.search(source.shape, 0, head.first):
        start, end = reporting.span("body")
        return (start, end), BODY if names_a_body(source, start, end) else THEME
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


def _is_regular(source: Source, head: Head) -> bool:
    """Whether the head is that of a body's regular meeting: `Jahrestagung`, `Annual Conference`."""
    is_frequent = c.FREQUENCY in source.shape[head.first : head.end]
    return is_frequent or source.lexicon.endings.is_regular(source.words[head.term])
