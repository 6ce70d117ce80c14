"""The references that follow from a name itself (§§ 411, 416, 418, Anlage 3)."""

import re
from collections.abc import Iterator

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import Level, as_qualifier
from normalize.bodies.territories import as_region, leading_territory
from normalize.bodies.towns import read_town
from normalize.bodies.unit import Unit, trimmed
from normalize.grammar import classes as c
from normalize.grammar.patterns import one_of
from normalize.rules.references import from_surname, spelt_out
from normalize.text.fold import fold

_TITLES = frozenset({"crown", "episcopal", "papal"})
_FILING_WORDS = 3
_MOST_SKIPS = 4
_BEGINS_NO_NAME = one_of("particle dash plus comma apostrophe")
_SURNAME = one_of("town_word but formal")


def is_title(word: Token) -> bool:
    """Anlage 3, 1 b and c: Königlich, Städtisch, National and the like."""
    return ("skip" in word.roles and "subject" not in word.roles) or not _TITLES.isdisjoint(word.marks)


def add_references(unit: Unit, level: Level, context: Context, draft: Draft) -> None:
    """All references of §§ 411 and 418 from one name of a body."""
    lexicon, name = context.lexicon, level.name
    is_german = unit.language == "de" or any(word.particle_in == ("de",) for word in unit.words)
    others = [
        _usual_spelling(name, lexicon) if is_german else None,
        spelt_out(name, unit.language or "de", lexicon.common) or _with_title_spelt(name, unit.language, lexicon),
        _with_symbol_spelt(unit, draft, lexicon),
        _from_surname(unit, name, lexicon),
        _inverted(unit, name, lexicon) if "firm" in draft.kinds or (unit.head < 0 and draft.seats) else None,
        name.partition(" ")[2] if unit.words[0].code == c.DIGIT_ORDINAL else None,
    ]
    for other in filter(None, others):
        draft.refer((Level(other, level.qualifier),), "411")
    for shorter in skip_references(unit, level.qualifier, draft, lexicon):
        draft.refer((shorter,), "Anlage 3")
    if unit.seats and unit.seats.actual and level.qualifier:
        draft.refer((Level(name, (unit.seats.actual.rak, *level.qualifier[1:])),), "419")
    elif unit.seats and len(unit.places) == 1 and level.qualifier[:1] == (unit.places[0].rak,):
        typed = unit.seats.typed
        filed = next(filter(str.isupper, unit.places[0].rak), "")  # without an Arabic article
        if typed and fold(typed[0]) != fold(filed) and fold(unit.places[0].rak.split(",")[0]) not in fold(typed):
            draft.refer((Level(name, (typed, *level.qualifier[1:])),), "418")


def skip_references(unit: Unit, qualifier: tuple[str, ...], draft: Draft, lexicon: BodyLexicon) -> Iterator[Level]:
    """Anlage 3: pass over a leading title, state or town. What is dropped of a place moves into the qualifier."""
    is_bound = bool(draft.seats) or "seatless" in draft.kinds
    for _ in range(_MOST_SKIPS):
        words, territory = unit.words, None
        before = words[: unit.head] if unit.head >= 0 else words[:-1]
        if not before:
            return
        if is_title(words[0]):
            length = 1
        elif found := leading_territory(before, lexicon):
            length, territory = found
        else:
            return
        rest = words[length:]
        if rest[0].code in _BEGINS_NO_NAME or (territory and leading_territory(before[length:], lexicon)):
            return
        unit = unit.with_words(trimmed(rest) or rest, lexicon)
        if _is_generic(unit, is_bound):
            return
        if territory and territory.town and draft.seats and draft.seats[0].id != territory.town.id and not qualifier:
            yield Level(unit.name(lexicon), (draft.seats[0].rak,))  # § 416,a
        if territory and not qualifier:  # § 416,a: the dropped place as a noun
            qualifier = (territory.town.rak,) if territory.town else as_qualifier(as_region(territory, lexicon))
        yield Level(unit.name(lexicon), qualifier)


def _is_generic(unit: Unit, is_bound: bool) -> bool:
    """Anlage 3, 2 f to h: one or two generic terms, or a name that many places have."""
    nouns = [word for word in unit.words if word.code != c.AND]
    if len(nouns) > 2 or (len(nouns) == 2 and len(unit.words) == 2):
        return False
    last = nouns[-1] if nouns else unit.words[-1]
    is_common = is_bound and bool(last.kinds & {"common", "club"}) and last.text.count("-") < 2
    is_listed = bool(last.kinds) and (not last.head or is_common)
    return is_listed and all(word.kinds or (is_bound and word.text.endswith("-")) for word in nouns[:-1])


def _usual_spelling(name: str, lexicon: BodyLexicon) -> str | None:
    """§ 411: the valid spelling of one of the first words."""
    words = name.split(" ", _FILING_WORDS - 1)
    text = changed = " ".join(words[: _FILING_WORDS - 1])
    for old, new in lexicon.lists["spelling"].items():
        if old in text.casefold():
            pattern = re.escape(old) if new.islower() else rf"(?<![^\W\d_]){re.escape(old)}"
            changed = re.sub(pattern, new.replace("\\", ""), changed, flags=re.IGNORECASE)
    return changed + name[len(text) :] if changed != text else None


def _with_title_spelt(name: str, language: str, lexicon: BodyLexicon) -> str | None:
    """§ 411: a leading abbreviation that is spoken in full, such as Dr."""
    short, stop, rest = name.partition(".")
    marks = lexicon.token(short + stop).marks if stop and " " not in short else {}
    long = marks.get(f"abbreviation {language}") or marks.get("abbreviation")
    return long + rest if long and rest[:1] in (" ", "-") else None


def _with_symbol_spelt(unit: Unit, draft: Draft, lexicon: BodyLexicon) -> str | None:
    """§ 411: `&` among the first words, in the language of the name or else of the seat."""
    index = next((index for index, word in enumerate(unit.words[:_FILING_WORDS]) if "symbol" in word.marks), None)
    if index is None:
        return None
    grammars = lexicon.common.vocabulary.grammars
    spoken = [name for name, grammar in grammars.items() if draft.country.lower() in grammar.countries]
    own = [unit.language] if unit.head >= 0 else []
    stated = [
        mark.partition(" ")[2] for word in (*unit.words, *unit.legal) for mark in word.marks if "symbol" not in mark
    ]
    marks = unit.words[index].marks
    keys = [f"symbol {language}" for language in (*own, *spoken, *stated)]
    spelt = next((marks[key] for key in keys if key in marks), marks["symbol"])
    words = [*unit.words[:index], lexicon.token(f" {spelt}"), *unit.words[index + 1 :]]
    name = "".join(word.raw if word.raw[0] == " " or i != index + 1 else f" {word.raw}" for i, word in enumerate(words))
    is_compound = unit.head == len(words) - 1 > index + 1 and lexicon.common.grammar(unit.language).compounds
    return name.strip().replace(" ", "-") if is_compound else name.strip()


def _from_surname(unit: Unit, name: str, lexicon: BodyLexicon) -> str | None:
    """§ 411: the form without leading titles, words of kinship and forenames."""
    if "kin" in unit.words[0].marks and len(unit.words) > 1:
        rest = name.partition(" ")[2]
        return (from_surname(rest, len(rest), lexicon.common) or rest) if unit.words[1].code == c.CAPITALISED else None
    first = lexicon.token(re.split("[- ]", name)[0] or "-")
    if (unit.words[0].kinds and not unit.words[0].head) or "saint" in first.marks:
        return None
    is_person = unit.head < 0 and len(unit.words) == 2
    shorter = from_surname(name + " -" * is_person, len(name) + 2 * is_person, lexicon.common)
    if shorter is None or any(word.kinds and not word.head for word in lexicon.words(re.split("[- ]", shorter)[0])):
        return None
    last = lexicon.token(re.split("[- ]", shorter)[0])
    if first.key in lexicon.lists["ruler"] and ("forenames" in last.roles or last.code == c.MONTH):  # has no surname
        return None
    return shorter.removesuffix(" -")


def _inverted(unit: Unit, name: str, lexicon: BodyLexicon) -> str | None:
    """§ 411: a firm's name that has a family name after other words, from that name on."""
    words = unit.words
    start = next((index for index in range(unit.head + 1, len(words) - 1) if _precedes_surname(words[index])), None)
    index = unit.head + 1 if start is None else start
    while index < len(words) - 1 and (_precedes_surname(words[index]) or _is_prefix(words, index)):
        index += 1
    if not 0 < index < len(words) or words[index].code not in _SURNAME or words[index].marks:
        return None
    if start is None and not _is_lone_surname(words[index:], lexicon):
        return None
    before, surname, rest = name.rpartition(words[index].raw)
    if not before:
        return None
    return f"{surname.strip()}{rest}" if start == 0 else f"{surname.strip()}{rest}, {before}"


def _precedes_surname(word: Token) -> bool:
    """A forename, a title or word of kinship, or an abbreviation of one."""
    is_short = word.text.endswith(".") and word.text[0].isupper() and not word.marks.keys() & {"legal", "partner"}
    return ("forenames" in word.roles or "kin" in word.marks or is_short) and "saint" not in word.marks


def _is_prefix(words: list[Token], index: int) -> bool:
    """The de of Walter de Gruyter."""
    return index > 0 and "forenames" in words[index - 1].roles and words[index].code in c.GENITIVE + c.PREPOSITION


def _is_lone_surname(words: list[Token], lexicon: BodyLexicon) -> bool:
    """Whether the words after a firm's noun are a surname, alone or with partners: `Verlag Herder`."""
    word = words[0]
    is_other = word.kinds or word.roles - {"forenames", "firm"} or lexicon.gazetteer.areas(word.text)
    is_town = "-" in word.text and read_town([word], lexicon)
    return not (is_other or is_town or lexicon.is_abstract(word)) and (
        len(words) == 1 or words[1].code == c.AND or bool(words[1].marks)
    )
