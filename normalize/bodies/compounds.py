"""German compounds that a source writes as separate words (§§ 204, 409)."""

from dataclasses import replace

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.unit import Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.text.inflect import adjective_stem

_NAME_PART = one_of("capitalised month")
_LONGEST_INITIAL = 2


def hyphenated(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """`Herzog August Bibliothek` and `Deutsches Plakat Museum` with their hyphens; any other name as it is."""
    words, head = unit.words, unit.head
    if head < 1 or unit.language != "de":
        return unit
    noun = words[head]
    if "firm" in noun.kinds and noun.head and "-" not in noun.text:  # an owner's name beside the trade
        return unit
    if noun.marks.keys() & {"legal", "short"} or " " in noun.text or not _is_german(unit):
        return unit
    person = next((index for index in range(head) if _begins_person(words[index:head], noun)), None)
    start = head if person is None else person
    if person is None and not noun.head:
        while start and _is_noun(words[start - 1], lexicon):
            start -= 1
    if start == head or (start and words[start - 1].code in c.AND + c.PLUS + c.SYMBOL + c.DASH):
        return unit
    if any(word.text.endswith("-") or "symbol" in word.marks for word in words[:head]):
        return unit
    blank = " " * (start > 0)
    compound = lexicon.token(blank + "-".join(word.titled.strip() for word in words[start : head + 1]))
    return replace(unit, words=[*words[:start], compound, *words[head + 1 :]], head=start) if compound.kinds else unit


def _is_german(unit: Unit) -> bool:
    """Museum and Institut are words of other languages too, so the rest of the name or its seat must tell."""
    if any(word.particle_in and "de" not in word.particle_in for word in unit.words):
        return False
    if unit.words[unit.head].languages == ("de",) or any(word.languages == ("de",) for word in unit.words):
        return True
    return all(place.country in GERMAN_SPEAKING for place in unit.places) and bool(unit.places)


def _begins_person(words: list[Token], noun: Token) -> bool:
    """Whether the words are titles or forenames and a surname, which may hang on the noun."""
    first = words[0]
    if not (first.roles & {"forenames", "title"} or _is_initial(first)) or "saint" in first.marks:
        return False
    is_name = all(_is_initial(word) or word.code in _NAME_PART or word.key == "von" for word in words)
    return is_name and not any(word.kinds for word in words) and (len(words) > 1 or "-" in noun.text or not noun.head)


def _is_initial(word: Token) -> bool:
    return word.text.endswith(".") and word.text[0].isupper() and len(word.text) == _LONGEST_INITIAL


def _is_noun(word: Token, lexicon: BodyLexicon) -> bool:
    """Whether a word cannot be an adjective."""
    is_plain = word.code == c.CAPITALISED and word.text.replace("-", "").isalpha() and not (word.kinds or word.marks)
    return is_plain and not adjective_stem(word.text, lexicon.common.grammar("de").endings)
