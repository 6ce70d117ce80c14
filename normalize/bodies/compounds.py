"""German compounds that a source writes as separate words (§§ 204, 409)."""

from dataclasses import replace

from normalize.bodies.draft import Context
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.qualifier import ends_in_legal_form
from normalize.bodies.unit import Unit
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.text.inflect import adjective_stem

_NAME_PART = one_of("capitalised month")
_LONGEST_INITIAL = 2


def hyphenated(unit: Unit, context: Context) -> Unit:
    """`Herzog August Bibliothek` and `Deutsches Torf Museum` with their hyphens; any other name as it is."""
    words, head, lexicon = unit.words, unit.head, context.lexicon
    if ends_in_legal_form(unit, lexicon):
        return _with_legal_form(unit, lexicon)
    if head < 1 or not _is_german(unit, context):
        return unit
    noun = words[head]
    is_trade = "firm" in noun.kinds and noun.head and "-" not in noun.text  # it stands beside the owner's name
    has_joints = any(word.text.endswith("-") or "symbol" in word.marks for word in words[:head])
    if is_trade or has_joints or noun.marks.keys() & {"legal", "short"} or " " in noun.text:
        return unit
    start = next((index for index in range(head) if _is_person(words[index:head], noun)), head)
    while start and (start < head or not noun.head) and _is_noun(words[start - 1], unit, lexicon):
        start -= 1
    if start == head or (start and words[start - 1].code in c.AND + c.PLUS + c.SYMBOL + c.DASH):
        return unit
    pieces = (word.text if word.particle_in else word.titled.strip() for word in words[start : head + 1])
    compound = lexicon.token(" " * (start > 0) + "-".join(pieces))
    if not compound.kinds:
        return unit
    return replace(unit, words=[*words[:start], compound, *words[head + 1 :]], head=start, language="de")


def _with_legal_form(unit: Unit, lexicon: BodyLexicon) -> Unit:
    """`Nordstern Torfverwertungs-AG` is one word, too. Adjectives stay apart."""
    words, start = unit.words, len(unit.words) - 1
    endings = lexicon.common.grammar("de").endings
    while start and (word := words[start - 1]).text.istitle() and word.text.isalpha() and not word.marks:
        if word.particle_in or (adjective_stem(word.text, endings) and not word.kinds):
            break
        start -= 1
    if start == len(words) - 1:
        return unit
    compound = lexicon.token(" " * (start > 0) + "-".join(word.text for word in words[start:]))
    return unit.with_words([*words[:start], compound], lexicon)


def _is_german(unit: Unit, context: Context) -> bool:
    """Museum and Institut are words of other languages too, so the rest of the name or its seat must tell."""
    noun, seats = unit.words[unit.head], unit.places or context.seats
    is_foreign = any(word.languages and "de" not in word.languages for word in unit.words if word.code != c.MONTH)
    if is_foreign or "de" not in noun.languages:
        return False
    if any(word.languages == ("de",) for word in unit.words):
        return True
    return bool(seats) and all(place.country in GERMAN_SPEAKING for place in seats)


def _is_person(words: list[Token], noun: Token) -> bool:
    """Whether the words are titles or forenames and a surname, which may hang on the noun."""
    if not (words[0].roles & {"forenames", "title"} or _is_initial(words[0])) or any(word.kinds for word in words):
        return False
    is_name = all(_is_initial(word) or word.code in _NAME_PART or "realm" in word.marks for word in words)
    return is_name and (len(words) > 1 or "-" in noun.text or not noun.head)


def _is_initial(word: Token) -> bool:
    return word.text.endswith(".") and word.text[0].isupper() and len(word.text) == _LONGEST_INITIAL


def _is_noun(word: Token, unit: Unit, lexicon: BodyLexicon) -> bool:
    """Whether a word is no town, and cannot be an adjective that agrees with the unit's noun."""
    about, noun = lexicon.gazetteer.about(word.text), unit.words[unit.head].body
    if word.code != c.CAPITALISED or not word.text.replace("-", "").isalpha() or word.kinds or word.marks:
        return False
    is_singular = noun is not None and noun.gender in ("m", "n") and not (noun.is_plural or unit.governed)
    endings = [ending for ending in lexicon.common.grammar("de").endings if ending != "e" or not is_singular]
    if _follows_nominative(word, unit):
        endings = []
    stem = adjective_stem(word.key, ("e", "en")) or ""
    is_adjective = adjective_stem(word.text, endings) or stem.endswith(lexicon.common.grammar("de").adjectives)
    return not (is_adjective or (about and about.curated))


def _follows_nominative(word: Token, unit: Unit) -> bool:
    """Adjectives agree, so the word in -en of `Badische Uhren Fabrik` is none."""
    before = unit.words[: unit.words.index(word)]
    is_nominative = bool(before) and not unit.governed and before[-1].key.endswith(("e", "es"))
    return is_nominative and word.key.endswith("en") and not any(each.particle_in for each in before)
