"""§ 472: ecumenical councils are entered in Latin, with number and years."""

import re
from typing import NamedTuple

from normalize.grammar import classes as c
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.councils import Council, words_in
from normalize.lexicon.numerals import roman_value
from normalize.rules.entry import Entry, Log, Qualifier, Verdict

_FIRST_YEAR = 100
"""A number from here on is a year, although no congress's year has three digits."""
_LONGEST = 160
_DIGITS = re.compile(r"([0-9]{1,4})(?:st|nd|rd|th|e|er|eme|o|º)?")
_SHORT_END = re.compile(r"\b([0-9]{3,4}) ?[-–/] ?[0-9]{1,2}\b")
_YEARS = re.compile(r"[ ,(]*\b(?:A\.? ?D\.? )?[0-9]{3,4}\b.*")


class Mention(NamedTuple):
    """The councils that a text names, with the numbers and years among its words."""

    councils: list[Council]
    numbers: list[int]


def mention_in(text: str, is_numbered: bool, lexicon: Lexicon) -> Mention:
    """What a text says that holds nothing but a council's name, number and years."""
    words, numbers = [], []
    for word in words_in(_SHORT_END.sub(r"\1", text)) if len(text) <= _LONGEST else ():
        if value := _value(word, lexicon):
            numbers.append(value)
        elif lexicon[word].code != c.WRAPPER:
            words.append(word)
    is_numbered = is_numbered or any(value < _FIRST_YEAR for value in numbers)
    return Mention(lexicon.councils.named(words, is_numbered), numbers)


def _value(word: str, lexicon: Lexicon) -> int:
    if digits := _DIGITS.fullmatch(word):
        return int(digits[1])
    if not word.removesuffix("e").strip("ivx"):
        return roman_value(word.removesuffix("e").upper()) or 0
    return lexicon[word].value if lexicon[word].code == c.WORD_ORDINAL else 0


def as_council(names: tuple[str, ...], stated: Qualifier, lexicon: Lexicon) -> Entry | None:
    """The entry of a council, if one of the names is a council's. The last name gets a reference."""
    mentions = [found for name in names if (found := mention_in(name, bool(stated.number), lexicon)).councils]
    if not mentions:
        return None
    numbers = {int(part) for part in re.findall(r"\d+", f"{stated.number} {stated.year}")}.union(mentions[0].numbers)
    fitting = [council for council in mentions[0].councils if all(_fits(council, number) for number in numbers)]
    if not fitting:  # other councils of the place are not ecumenical
        return None
    council, log = fitting[0], Log()
    log.step("council", council.rak)
    qualifier = stated._replace(places=(lexicon.gazetteer.resolve(council.place),) if council.place else ())
    if numbers or len({other.number for other in fitting}) == 1:
        qualifier = qualifier._replace(number=council.number or None, year=council.year)
    else:
        log.doubt("name_unsure", ": several councils have this name, and the hint number tells which")
    others = [(_for_reference(names[-1], lexicon), "472"), (council.gnd, "472")]
    return Entry(
        Verdict("sufficient", "472"), council.rak, "la", qualifier, others, [], [], [], 1.0, log, False, council
    )


def _fits(council: Council, number: int) -> bool:
    if number < _FIRST_YEAR:
        return str(number) == (council.number or "1")
    years = [int(part) for part in re.findall(r"\d+", council.year)] or [0]
    return years[0] <= number <= years[-1]


def _for_reference(name: str, lexicon: Lexicon) -> str:
    """The name without a leading article, and without the number and years that the Ordnungshilfe states."""
    words = [word for word in _YEARS.sub("", name).split() if not _value("".join(words_in(word)), lexicon)]
    return " ".join(words[1:] if words[1:] and lexicon[words[0]].code == c.ARTICLE else words) or name
