"""Recognise an organ of an occupying or colonial power (§ 452)."""

from typing import NamedTuple

from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.territories import Territory, leading_territory, named_area, read_territory
from normalize.bodies.unit import trimmed
from normalize.grammar import classes as c
from normalize.lexicon.word import text_of

_LONGEST_TERRITORY = 5


class Occupation(NamedTuple):
    """An organ that one state has set over another territory."""

    name: list[Token]
    """The organ with its power, but without the territory."""
    power: Territory | None
    own_name: list[Token]
    """The organ without its power."""
    territory: Territory | None
    typed: str
    """The words that name the territory."""


def read_occupation(words: list[Token], lexicon: BodyLexicon) -> Occupation | None:
    """The parts of `Britische Militärregierung für Deutschland`; None for any other organ."""
    words = words[bool(words) and words[0].code in c.ARTICLE + c.GENITIVE :]
    noun = next((index for index, word in enumerate(words) if "occupying" in word.kinds), None)
    if noun is None and not (words and "organ" in words[0].kinds and "-" in words[0].text):
        return None
    name, territory = _split_territory(words, (noun or 0) + 1, lexicon)
    power, own_name = _split_power(name, lexicon)
    is_home = power and territory and power.country == territory.country
    if is_home or not (power or (territory and noun is not None)):
        return None
    return Occupation(name, power, own_name, territory, text_of(words[len(name) :]))


def _split_territory(words: list[Token], first: int, lexicon: BodyLexicon) -> tuple[list[Token], Territory | None]:
    for start in range(max(first, len(words) - _LONGEST_TERRITORY), len(words)):
        if territory := read_territory(words[start:], lexicon):
            while start > first and words[start - 1].code in c.PARTICLE:
                start -= 1
            return trimmed(words[:start]), territory
    return words, None


def _split_power(words: list[Token], lexicon: BodyLexicon) -> tuple[Territory | None, list[Token]]:
    """The country that begins the name as an adjective, a noun or the first part of a compound."""
    prefix, _, rest = words[0].text.partition("-")
    if rest and words[0].kinds:
        power, own_name = named_area(prefix, lexicon), [lexicon.token(rest), *words[1:]]
    elif found := leading_territory(words[:-1], lexicon):
        power, own_name = found[1], words[found[0] :]
    else:
        power, own_name = named_area(words[0].text, lexicon), words[1:]
    return (power, own_name) if power and power.kind == "country" and own_name else (None, words)
