"""Words beside a name: credits, decorations, other names, dates of founding and addresses (§§ 401, 404, 407)."""

from collections.abc import Callable

from normalize.bodies.draft import Draft
from normalize.bodies.lexicon import BodyLexicon, Token, split_at
from normalize.bodies.result import Level
from normalize.bodies.territories import read_territory
from normalize.bodies.towns import read_towns
from normalize.bodies.unit import find_head, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.lexicon.word import shape_of, text_of

_SETS_OFF = one_of("comma open open_square semicolon isbd_colon dash isbd_slash")
_CLOSES = one_of("close close_square")
_LEADING_CREDIT = Pattern("credit [colon isbd_colon preposition genitive]{0,2}", "[hrsg. von der] Torfgesellschaft")
_POSTCODE_DIGITS = (4, 5)
_MOST_ASIDES = 8


def without_asides(words: list[Token], steps: Draft, lexicon: BodyLexicon) -> list[Token]:
    """The words of the name. Each aside is noted in `steps`, with the rule that leaves it out."""
    finders: dict[str, Callable[[list[Token], int, BodyLexicon], int]] = {
        "credit": _credit, "honour": _honour, "former": _other_name, "founded": _founding, "address": _address,
    }  # fmt: skip
    for _ in range(_MOST_ASIDES):
        ends = (
            (key, start, find(words, start, lexicon)) for start in range(len(words)) for key, find in finders.items()
        )
        key, start, end = next((found for found in ends if found[2]), ("", 0, 0))
        rest = _without(words, start, end) if key else []
        if not any(word.bare for word in rest):
            break
        steps.note(key, text_of(words[start:end]))
        if key == "former" and not any(word.kinds for word in words[end:]):  # else it is a superior's
            steps.other_names = _stated_names(words[start:end], lexicon) | steps.other_names
        if key == "honour" and not any(word.kinds for word in words[:start]) and end < len(words):
            steps.refer((Level(text_of(words)),), "411")
        holds_article = key == "credit" and not start and words[end - 1].key == "vom"
        words = [lexicon.token("dem"), *rest] if holds_article else rest
    return words


def _without(words: list[Token], start: int, end: int) -> list[Token]:
    """Without the span and its brackets. Of two commas one stays."""
    before, after = words[:start], words[end:]
    if before and after and before[-1].code in c.OPEN + c.OPEN_SQUARE and after[0].code in _CLOSES:
        before, after = before[:-1], after[1:]
    elif before and after and before[-1].code in _SETS_OFF and after[0].code in _SETS_OFF:
        before = before[:-1]
    return trimmed(before + after)


def _is_set_off(words: list[Token], start: int) -> bool:
    return start > 0 and words[start - 1].code in _SETS_OFF


def _part_end(words: list[Token], start: int) -> int:
    """The next comma or the like."""
    return next((i for i in range(start + 1, len(words)) if words[i].code in _SETS_OFF + _CLOSES), len(words))


def _credit(words: list[Token], start: int, _: BodyLexicon) -> int:
    """`hrsg. von der …`, `… (Hrsg.)`. A noun such as Veranstalter needs its colon."""
    word = words[start]
    if word.code not in c.CREDIT or word.kinds:
        return 0
    if _is_set_off(words, start):
        return start + 1 if _part_end(words, start) == start + 1 else 0
    found = None if start else _LEADING_CREDIT.match(shape_of(words))
    if not found or (word.text.istitle() and word.text.isalpha() and shape_of(words[1:2]) in c.GENITIVE + c.CONTENT):
        return 0
    return found.end() - (words[found.end() - 1].code == c.GENITIVE)  # the article tells that the name is declined


def _honour(words: list[Token], start: int, lexicon: BodyLexicon) -> int:
    """§ 404,b: `Träger des Karl-Marx-Ordens`. Before the name it ends with the word for the decoration."""
    if "honour" not in words[start].marks:
        return 0
    end = _part_end(words, start)
    named = [index for index in range(start + 1, end) if lexicon.ends_in(words[index], "decoration")]
    if _is_set_off(words, start):
        return end
    if named:
        return named[-1] + 1
    if words[start].languages[:1] != ("de",) and " " not in words[start].text:  # Ordena Lenina
        return end if find_head(words[:start], lexicon) >= 0 else min(start + 2, end)
    return 0


def _other_name(words: list[Token], start: int, lexicon: BodyLexicon) -> int:
    """§ 407: `, früher Torfverein`, up to the closing bracket or the seat."""
    if "former" not in words[start].marks or not _is_set_off(words, start):
        return 0
    if words[start - 1].code in c.OPEN + c.OPEN_SQUARE:
        return next((index for index in range(start, len(words)) if words[index].code in _CLOSES), len(words))
    commas = (index for index in range(start + 2, len(words)) if words[index].code == c.COMMA)
    return next((index for index in commas if read_towns(words[index + 1 :], lexicon)), len(words))


def _stated_names(aside: list[Token], lexicon: BodyLexicon) -> dict[str, str]:
    """§ 410: the first `earlier` and the first `later` name. `früher in Breslau` states none."""
    relations = [word.marks["former"] for word in aside if "former" in word.marks]
    names: dict[str, str] = {}
    for relation, part in zip(relations, split_at(aside, lambda word: "former" in word.marks)[1:], strict=True):
        name = trimmed(part)
        text = text_of(name)
        is_name = text[:1].isupper() and "|" not in text and not read_towns(name, lexicon)
        if relation in ("earlier", "later") and is_name and not read_territory(name, lexicon):
            names.setdefault(relation, text)
    return names


def _founding(words: list[Token], start: int, _: BodyLexicon) -> int:
    """`, gegründet 1951`."""
    if "founded" not in words[start].marks or not _is_set_off(words, start):
        return 0
    end = _part_end(words, start)
    return end if words[end - 1].code in c.YEAR + c.LARGE_NUMBER + c.DIGIT_DATE else 0


def _address(words: list[Token], start: int, lexicon: BodyLexicon) -> int:
    """A street with its number, or the postcode before a town."""
    if not _is_set_off(words, start) or words[start - 1].code != c.COMMA:
        return 0
    end = _part_end(words, start)
    code = words[start].text.rpartition("-")[2]
    if code.isdigit() and len(code) in _POSTCODE_DIGITS and read_towns(words[start + 1 :], lexicon):
        return start + 1
    part = [word for word in words[start:end] if word.code != c.STOP]
    has_number = len(part) > 1 and any(word.text[0].isdigit() for word in (part[0], part[-1]))
    return end if has_number and any(lexicon.ends_in(word, "street") and not word.kinds for word in part) else 0
