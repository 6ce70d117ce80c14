"""Account for every word: what goes without a rule, or stays though it looks like no name, is a doubt."""

import re
from collections.abc import Iterable, Iterator

from normalize.bodies.draft import Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.references import is_title
from normalize.bodies.result import Levels, rak
from normalize.bodies.seats import has_topic
from normalize.bodies.towns import two_towns
from normalize.bodies.unit import NO_BODY, Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.word import text_of
from normalize.text.fold import fold

_PARTS = re.compile(r"[^\W_]+")
_ENDING = re.compile(r"(?<=...)(?:e[mnrs]?|s|n)$")
_RULED = frozenset({"legal", "registered", "status", "short", "saint", "catholic", "seat"})
"""The marks of words that a rule always leaves out or writes otherwise."""
_BREAKS = one_of("comma open open_square semicolon colon isbd_colon isbd_slash dash equals")
_STRAY = one_of("credit others ellipsis")
_ADJECTIVE_ENDINGS = ("sche", "liche", "ige", "ale", "ive", "dte")
_POSTCODE = re.compile(r"\d{5}")


def _stems(texts: Iterable[str]) -> set[str]:
    """The words and parts of words, without the endings that the nominative changes."""
    parts = {part for text in texts for part in _PARTS.findall(fold(text))}
    return parts | {_ENDING.sub("", part) for part in parts}


def _known_stems(draft: Draft) -> set[str]:
    return _stems([rak(draft.levels), rak(draft.parent), rak(draft.full), *draft.told])


def _is_within(text: str, stems: set[str]) -> bool:
    return all(part in stems or _ENDING.sub("", part) in stems for part in _PARTS.findall(fold(text)))


def account_for(units: Iterable[Unit], draft: Draft, lexicon: BodyLexicon) -> None:
    """Note the places and listed bodies that the heading has in another form: Mailand as Milano."""
    stems = _known_stems(draft)
    for unit in units:
        levels = unit.territory.levels if unit.territory else ()
        if levels and _is_within(levels[0].name, stems):
            draft.told.append(text_of(unit.given))
        if unit.seats and any(_is_within(town.rak.split(",")[0], stems) for town in two_towns(unit.places[0], lexicon)):
            draft.told.append(unit.seats.typed)
        if unit.region and _is_within(unit.region.levels[0].name, stems):
            draft.told.append(text_of(unit.given[len(unit.words) :]))


def doubt_lost_words(words: list[Token], draft: Draft) -> None:
    """Flag the words that are neither in the heading nor left out by a rule."""
    stems = _known_stems(draft)
    lost = [word.text for word in words if not (_needs_no_account(word) or _is_within(word.text, stems))]
    if lost:
        draft.doubt("words_left_out", " ".join(lost))


def _needs_no_account(word: Token) -> bool:
    is_territorial_title = bool(word.kinds) and word.kinds - {"group", "congregation", "province"} <= NO_BODY
    is_ruled = word.abbreviates or word.marks.keys() & _RULED or is_title(word)
    return bool(
        word.code in c.PARTICLE or is_ruled or (is_territorial_title and word.kinds & NO_BODY and not word.head)
    )


def doubt_leftovers(levels: Levels, draft: Draft, lexicon: BodyLexicon) -> None:
    """Flag what is set off within a name, unless it is a list or a second designation that a rule keeps."""
    for level in levels:
        words = lexicon.words(level.name)
        start = next(_leftovers(words, "two designations" in draft.kinds), None)
        if start is not None:
            draft.doubt("leftover", text_of(words[start:]).strip(" ,;:/-–"))


def _leftovers(words: list[Token], has_two_designations: bool) -> Iterator[int]:
    for index, word in enumerate(words):
        is_inner_legal_form = "legal" in word.marks and index > 0 and any(each.kinds for each in words[index + 1 :])
        is_cue = word.code in _STRAY and (word.text.endswith(".") or " " in word.text)
        if is_cue or _POSTCODE.fullmatch(word.text) or (index and "former" in word.marks and not word.particle_in):
            yield index
        elif (is_inner_legal_form and not any("legal" in each.marks for each in words[index + 1 :])) or (
            word.code == c.AND and _begins_second_body(words, index)
        ):
            yield index + 1
        elif index and word.code in _BREAKS and not _is_part_of_name(words, index):
            if not has_two_designations:
                yield index
            has_two_designations = False
    if _may_end_in_own_initials(words):
        yield len(words) - 1
    if len(words) > 1 and words[-1].code in c.PARTICLE and words[-1].text.islower():
        yield len(words) - 1


def _may_end_in_own_initials(words: list[Token]) -> bool:
    """§ 405: initials after a complete subject, which the name does not spell: `Institut für Holzforschung WKI`."""
    if not has_topic(words[:-2]) or words[-1].code != c.INITIALS or words[-1].marks or words[-1].roles:
        return False
    return words[-2].code == c.CAPITALISED and not words[-2].key.endswith(_ADJECTIVE_ENDINGS)


def _is_part_of_name(words: list[Token], index: int) -> bool:
    """Whether a mark joins the items of a list, stands within a word, or opens a legal form."""
    mark, rest = words[index], words[index + 1 :]
    if rest and rest[0].marks.keys() & {"legal", "registered"}:
        return True
    if mark.code != c.COMMA:
        return mark.raw == mark.text and bool(rest) and (rest[0].raw == rest[0].text or mark.code == c.DASH)
    is_listing = any(word.code == c.AND or "symbol" in word.marks for word in rest) or words[index - 1].text.endswith(
        "-"
    )
    is_short_list = sum(word.code == c.COMMA for word in words) > 1 and not any(word.kinds for word in rest)
    return (
        is_listing and not (rest and rest[0].kinds - NO_BODY and rest[1:] and rest[1].code in c.LINK)
    ) or is_short_list


def _begins_second_body(words: list[Token], index: int) -> bool:
    """Whether the name's own noun comes again after `und`: `Universität Wien und Universität Graz`."""
    first = next((word for word in words[:index] if word.kinds), None)
    return first is not None and any(word.key == first.key for word in words[index + 1 :])
