"""What a genitive after a term names: the organiser (§ 681,b), or a theme or a group of people (§ 680,a)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import body_signs as signs
from normalize.parse.bodies import BODY, RATHER_BODY, RATHER_THEME, THEME, body_at
from normalize.parse.candidate import Range
from normalize.parse.heads import Head
from normalize.parse.source import Source

_NOUN_OF_AN_ASSEMBLY = Pattern("ordinal? [adjective capitalised]{0,2} any_term", "Tagung der [9. Synode]")
_HOST_CONGRESS = Pattern("[ordinal initials date] [content date]{0,5} term", "Workshops of the [3rd Peat Conference]")


def in_genitive(source: Source, head: Head, link: int) -> str:
    """What a genitive or `von` joins to a term: the organiser, unless it reads as a theme or a group."""
    words, term = source.words, source.words[head.term].term
    start, end = body = body_at(source, link + 1)
    if end == start or (words[link].text.istitle() and not source.has_premodifiers(link)):  # Ausstellung Der Verlag
        return THEME
    if body == source.known_body:
        return BODY
    if _is_assembly(source, head, start, end):
        return BODY
    nouns = signs.first_nouns(source, start, end)
    noun = signs.body_noun(source, start, nouns)
    if noun >= 0 and (
        _heads_a_group(source, noun, nouns, end) or (noun == end - 1 and signs.is_plural_after(source, link, noun))
    ):
        return THEME
    if signs.has_legal_form(source, start, end) or (
        signs.is_one_body(source, start, noun, end) and not _is_an_art(source, link, noun)
    ):
        return BODY
    if _HOST_CONGRESS.match(source.shape, start):
        return THEME
    if _is_known_by_initials(source, start, nouns):
        return BODY
    if nouns == start and words[start].text.istitle():  # Pro Juventute
        nouns = signs.first_nouns(source, start + 1, end)
    is_meeting = term is not None and term.kind in ("congress", "thematic")
    if not is_meeting or nouns == start or source.lexicon.gazetteer.areas(source.slice(start, end)):
        return THEME
    if noun >= 0 and _may_be_one_body(source, noun, body):
        return RATHER_BODY
    return _without_body_noun(source, head, link, body, nouns)


def _heads_a_group(source: Source, noun: int, nouns: int, end: int) -> bool:
    """English puts the main noun last: `Local Authority Archivists` are people."""
    last = source.words[nouns - 1]
    if noun >= nouns - 1 or last.body or not source.has_premodifiers(noun) or signs.has_legal_form(source, noun, end):
        return False
    return source.lexicon.endings.kind_of(last, ("en",)) == "group"


def _is_an_art(source: Source, link: int, noun: int) -> bool:
    """With no article, the Teatro of `Jornadas de Teatro Clásico` is no house."""
    body = source.words[noun].body
    is_bare = noun == link + 1 and len(source.words[link].text) == len("de")
    return is_bare and body is not None and body.weak and body.kind == "venue"


def _is_assembly(source: Source, head: Head, start: int, end: int) -> bool:
    """§ 679: the session of a synod or parliament is that body's."""
    found = _NOUN_OF_AN_ASSEMBLY.match(source.shape, start, end)
    noun, term = source.words[found.end() - 1].term if found else None, source.words[head.term].term
    if noun is None or term is None or noun.is_plural:
        return False
    if noun.weak:  # Hauptversammlung des Städtetags
        return term.kind == "assembly" or signs.is_regular(source, head)
    return noun.kind == "assembly" and term.kind in ("congress", "assembly")


def _is_known_by_initials(source: Source, start: int, nouns: int) -> bool:
    """`der DGMT`, `der LAG Bayern`."""
    word = source.words[start]
    if word.code != c.INITIALS:
        return False
    return (
        nouns == start + 1
        or "body" in word.roles
        or bool(source.lexicon.gazetteer.areas(source.slice(start + 1, nouns)))
    )


def _may_be_one_body(source: Source, noun: int, phrase: Range) -> bool:
    """An everyday word for a body, alone or in a compound (`Stadtverwaltung`), or several houses in one town."""
    word = source.words[noun]
    if signs.is_plural(word):
        return signs.is_group_of_houses(source, noun, phrase)
    return word.code == c.WEAK_BODY and (word.head > 0 or phrase == (noun, noun + 1))


def _without_body_noun(source: Source, head: Head, link: int, phrase: Range, nouns: int) -> str:
    """A genitive that no word marks as a body. `nouns` is where its first nouns end."""
    words, term, start = source.words, source.words[head.term], phrase[0]
    if "international" in words[nouns - 1].roles and source.has_premodifiers(head.term) and nouns - start > 1:
        return RATHER_BODY
    languages = tuple(each for each in term.languages if each in words[link].languages) or term.languages
    is_regular, grammar = signs.is_regular(source, head), source.lexicon.grammar(languages[0])
    if term.term is not None and term.term.weak and term.stem != "formal" and not is_regular:  # Tag der Ernte
        return THEME
    has_english_article = grammar.premodifiers and start > link + 1
    kind = signs.kind_of_nouns(source, start, nouns, languages) if words[start].code != c.INITIALS else ""
    if kind == "subject" and has_english_article and nouns - start > 1:  # of the Nature Conservancy
        return RATHER_BODY
    if kind == "subject" and grammar.compounds and not grammar.premodifiers and signs.has_seat(source, phrase):
        return RATHER_BODY if signs.is_curated_town(source, phrase[1] - 1) else RATHER_THEME  # Stadtarchäologie Wien
    if kind:
        is_particular = signs.is_geographic(source, words[start]) or signs.has_later_body(source, nouns, phrase[1])
        is_particular = is_particular or (has_english_article and phrase[1] - start > 1)
        is_particular = is_particular or (grammar.compounds and _is_noun_with_a_name(source, start, nouns))
        return RATHER_THEME if is_regular or is_particular else THEME
    has_article = has_english_article or grammar.compounds
    is_of_all = any("international" in word.roles for word in words[head.start : head.end])  # as of the Red Cross
    if is_regular or (has_article and not is_of_all):
        return RATHER_BODY
    return THEME if is_of_all and not has_article and phrase[1] - start > 1 else RATHER_THEME


def _is_noun_with_a_name(source: Source, start: int, nouns: int) -> bool:
    """`des Bereichs Moorkunde`, `der Werkstatt Moorkunde`: the first word is no adjective, so the second names it."""
    first = source.words[start]
    if nouns - start < 2 or c.AND in source.shape[start:nouns] or c.COMMA in source.shape[start:nouns]:
        return first.key[-1] == "s" and nouns - start > 1
    return first.code not in c.ADJECTIVE + c.LOWER and not first.key.endswith(("en", "er"))
