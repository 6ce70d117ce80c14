"""The other names that get a reference (§§ 411, 480, Anlage 3)."""

import re
from functools import cache
from typing import TYPE_CHECKING

from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.rules.entry import Variant
from normalize.rules.name import Name
from normalize.rules.places_in_names import leading_place

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_LEFT_OUT_RULES = {"place": "480,2,a", "organiser": "480,2,b", "frequency": "480,2,d"}
_NEVER_SKIPPED = one_of("frequency initials term")
_BEGINS_NO_NAME = one_of("and dash plus comma link apostrophe")
_LEADING_NUMBER = re.compile(r"(?!(?:19|20)\d\d )[0-9]{1,6}(?=[- ]|[^\W\d_]{4})")
_INITIAL = re.compile(r"(?:[^\W\d_]\.)+")


def variants(name: Name, lexicon: Lexicon) -> list[Variant]:
    """The fuller forms of a name, and the shortened and spelt-out forms of each."""
    found: list[Variant] = []
    if not name.left_out and name.shape[0] == c.FORMAL and "skip" not in name.words[0].roles:
        return found
    forms = [name.kept]
    for what, indexes in name.left_out.items():
        forms.append(sorted(name.kept + indexes))
        is_firm = what == "organiser" and name.words[indexes[0]].code != c.INITIALS
        found.append((name.text(forms[-1]), "480,2,c" if is_firm else _LEFT_OUT_RULES[what]))
    if len(name.left_out) > 1:
        found.append((name.text(list(range(len(name.words)))), "480,2"))
    for form in forms:
        if name.words[form[0]].code not in _NEVER_SKIPPED and (shorter := skip_reference(name, form, lexicon)):
            found.append((name.text(shorter), "Anlage 3"))
    first = name.words[name.kept[0]]
    if first.code != c.FORMAL and (first.roles or not first.text.isalpha()):
        others = (without_forename(name, lexicon), spelt_out(name.text(), name.language, lexicon))
        found += [(text, "411") for text in others if text]
    return found


def skip_reference(name: Name, form: list[int], lexicon: Lexicon) -> list[int] | None:
    """Anlage 3: pass over a first word that names a state or town, a title, or National and the like."""
    first = name.words[form[0]]
    if form[0] >= name.term or (first.code == c.FORMAL and "skip" not in first.roles) or "subject" in first.roles:
        return None
    before = [name.words[index] for index in form if index < name.term]
    length = 1
    if "skip" not in first.roles:
        place = leading_place(before if name.term < len(name.words) else before[:-1], lexicon)
        if place is None or place.kind == "region":
            return None
        length = place.length
    rest = form[length:]
    if (
        not rest
        or name.words[rest[0]].code in _BEGINS_NO_NAME
        or (length < len(before) and _is_double(before, length, lexicon))
    ):
        return None
    return rest if _is_distinctive(name, rest) else None


def _is_double(before: list[Word], length: int, lexicon: Lexicon) -> bool:
    """Anlage 3, 2 d: `Japan USA Joint Meeting`."""
    if "skip" in before[0].roles or before[length].code == c.GEOGRAPHIC:
        return "state" in before[length].roles and "state" in before[0].roles
    place = leading_place(before[length:], lexicon)
    return place is not None and place.kind == "state"


def _is_distinctive(name: Name, rest: list[int]) -> bool:
    """Anlage 3, 2 f and g: more must remain than generic terms."""
    if name.term == len(name.words):
        return len(rest) > 1 or "-" in name.words[rest[0]].text
    if name.theme or name.words[name.term].stem in ("theme", "body", "region", "town"):
        return True
    generic = one_of("formal frequency any_term and")
    return any(name.words[index].code not in generic for index in rest) or name.words[name.term].stem == "listed"


def without_forename(name: Name, lexicon: Lexicon) -> str | None:
    """§ 411: the form without the titles and forenames before a surname."""
    first = name.words[name.kept[0]]
    if "-" not in first.text and not (first.roles & {"forenames", "title"} or _INITIAL.fullmatch(first.text)):
        return None
    text = name.text()
    return from_surname(text, len(text) - len(name.theme), lexicon)


def from_surname(text: str, end: int, lexicon: Lexicon) -> str | None:
    """The text from its surname on, if only titles and forenames precede that, and a further word before `end`."""
    parts = re.split(r"(?<=[- ])", text[:end])
    count = 0
    while count < len(parts) - 2 and _is_forename(parts[count][:-1], lexicon):
        count += 1
    if not count:
        return None
    surname = lexicon[parts[count][:-1] or "-"]
    rest = text[len("".join(parts[:count])) :]
    return rest[0].upper() + rest[1:] if surname.code in one_of("proper weak_body venue genitive preposition") else None


def _is_forename(text: str, lexicon: Lexicon) -> bool:
    return bool(text) and bool(lexicon[text].roles & {"forenames", "title"} or _INITIAL.fullmatch(text))


def spelt_out(text: str, language: str, lexicon: Lexicon) -> str | None:
    """§ 411: the form with a leading number or abbreviation written out."""
    if number := _LEADING_NUMBER.match(text):
        speller = _speller(language)
        spelt = speller.format_number(int(number[0])).text.replace("\xad", "") if speller else ""
        return spelt[0].upper() + spelt[1:] + text[number.end() :] if spelt else None
    short, stop, rest = text.partition(".")
    if stop and len(short) < 10:
        for entry in lexicon.vocabulary.lookup(short.casefold() + "."):
            if entry.table == "abbreviations" and entry.value and "*" not in entry.value and entry.language == language:
                return entry.value[0].upper() + entry.value[1:] + rest
    return None


@cache
def _speller(language: str) -> "RbnfEngine | None":
    from unicode_rbnf import RbnfEngine  # loaded on demand: few names begin with a number

    return RbnfEngine.for_language(language) if language in RbnfEngine.get_supported_languages() else None
