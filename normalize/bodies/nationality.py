"""A body's country codes, which follow its nationality and not its seat (Leitfaden 1.4.2, field 036a)."""

import re
from functools import cache
from typing import NamedTuple

from normalize.bodies.existence import Span
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import BodyDetails
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.lexicon.place_index import GERMAN_SPEAKING
from normalize.lexicon.tables import read_table
from normalize.lexicon.word import text_of
from normalize.resources import LEXICONS
from normalize.rules.wording import language_of
from normalize.text.fold import bare

INTERNATIONAL, OLD_GERMANY, OLD_AUSTRIA, GDR = "IK", "DX", "AA", "DD"
_MOST_CODES = 3
_LONGEST_AREA = 4
_EAST_GERMAN_STATES = frozenset({"11", "12", "13", "14", "15"})
"""By their codes in the gazetteer."""
_MONARCHY_ENDS, _ANNEXATION, _WAR_ENDS, _GDR_BEGINS, _UNIFICATION = 1918, 1938, 1945, 1949, 1990
_SETTLES = "give the hint nationality"


class Nationality(NamedTuple):
    """The codes, and why they need a look."""

    codes: tuple[str, ...]
    doubt: str = ""


@cache
def _known_codes() -> frozenset[str]:
    table = read_table(LEXICONS / "authority" / "countries.tsv", ("code", "country", "region"), 2)
    return frozenset({INTERNATIONAL, OLD_GERMANY, OLD_AUSTRIA, *(country for _, (_, country, _) in table)})


@cache
def _signs() -> dict[str, tuple[str, ...]]:
    """The codes that a word or a qualifier proves: VEB, `Berlin, Ost`, `Deutsches Reich`, Europäisch."""
    table = read_table(LEXICONS / "authority" / "nationalities.tsv", ("word", "codes"), 2)
    return {bare(word): tuple(codes.split()) for _, (words, codes) in table for word in words.split("|")}


def hinted_codes(hint: str, lexicon: BodyLexicon) -> tuple[str, ...]:
    """The codes of `DD; DE` or `Österreich`. Raises `InputError` for what is no country."""
    codes = []
    for text in filter(None, map(str.strip, re.split("[;|]", hint))):
        for name in text.replace(",", " ").split() if re.fullmatch(r"\w\w(?:[, ]+\w\w)*", text) else [text]:
            is_code = name.upper() in _known_codes()
            named = [area.country for area in lexicon.gazetteer.areas(name) if area.kind == "country"]
            if not (is_code or named):
                raise InputError(
                    f"the hint 'nationality' takes countries or their codes, such as AT or IK, not {name!r}"
                )
            codes.append(name.upper() if is_code else named[0])
    if len(set(codes)) > _MOST_CODES:
        raise InputError(f"the hint 'nationality' takes at most {_MOST_CODES} countries; IK stands for more")
    return tuple(dict.fromkeys(codes))


def nationality(details: BodyDetails, typed: str, spans: list[Span], lexicon: BodyLexicon) -> Nationality:
    """What the heading shows of the nationality; a subordinate body has that of the body it is entered under.

    `typed` is the name as it was given, which may begin with a legal form that the heading lacks.
    """
    top = details.levels[0]
    words = lexicon.words(top.name)
    found = _by_heading(details, words, lexicon)
    texts = (top.name, ", ".join(top.qualifier), *top.qualifier, *(word.text for word in lexicon.words(typed)[:1]))
    proved = next(
        (codes for text in texts if INTERNATIONAL not in (codes := _signs().get(bare(text), ())) and codes), ()
    )
    if OLD_AUSTRIA in proved:
        return Nationality(proved)
    if proved or found.codes in (("DE",), (GDR,)):
        seats = [lexicon.gazetteer.resolve(seat) for seat in details.gnd_places]
        is_east = any(seat.country == "DE" and seat.region in _EAST_GERMAN_STATES for seat in seats)
        return Nationality(_german({*proved, *found.codes}, is_east, spans), "" if proved else found.doubt)
    if found.codes == ("AT",):
        return found._replace(codes=_austrian(spans))
    return found if len(found.codes) <= _MOST_CODES else Nationality((INTERNATIONAL,))


def _by_heading(details: BodyDetails, words: list[Token], lexicon: BodyLexicon) -> Nationality:
    top, seat = details.levels[0], details.country
    if "public" in details.kinds and seat:
        return Nationality((seat,))
    stated = _leading_countries(words, lexicon) or _closing_country(words, lexicon)
    if not (stated or seat):
        stated = _countries(", ".join(top.qualifier), lexicon) or _of_members(words, lexicon)
    known = lexicon.known(top.name)
    is_listed = known and known.kind in ("international", "catholic", "order")
    if "large" in details.kinds or is_listed or (not stated and _says_international(words, lexicon)):
        if seat and top.qualifier and not is_listed:
            return Nationality(
                (seat,), f"its country code is that of its seat, but it may be international; {_SETTLES}"
            )
        return Nationality((INTERNATIONAL,))
    if stated:
        is_abroad = seat and top.qualifier and seat not in stated and stated != (GDR,)
        doubt = f"its country code follows its name, although its seat is in {seat}; {_SETTLES}"
        return Nationality(stated, doubt if is_abroad else "")
    if seat and seat not in GERMAN_SPEAKING and language_of([*words], None, lexicon.common) == "de":
        return Nationality(
            (), f"it has no country code, since its name is German and its seat is in {seat}; {_SETTLES}"
        )
    return Nationality((seat,)) if seat else Nationality((), f"nothing shows its country code; {_SETTLES}")


def _countries(text: str, lexicon: BodyLexicon) -> tuple[str, ...]:
    return tuple(area.country for area in lexicon.gazetteer.areas(text)[:1] if area.country) if text else ()


def _attributes(words: list[Token]) -> list[Token]:
    """The words up to the first preposition, which say whose the body is and not what it deals with."""
    return words[: next((at for at, word in enumerate(words) if at and word.code in c.LINK), len(words))]


def _leading_countries(words: list[Token], lexicon: BodyLexicon) -> tuple[str, ...]:
    """The countries of `Bayerischer …`, `Société Suisse …` and `Deutsch-Französisches …`."""
    adjectives = [word for word in _attributes(words) if word.code == c.GEOGRAPHIC or "federal" in word.marks]
    for word in adjectives:
        for keys in ([word.key], word.key.split("-")):
            places = [word.marks.get("federal") or _place_of(key, lexicon) for key in keys]
            if all(countries := [_countries(place, lexicon) for place in places]):
                return tuple(dict.fromkeys(each[0] for each in countries))
    return ()


def _of_members(words: list[Token], lexicon: BodyLexicon) -> tuple[str, ...]:
    """The country of `Verband der Bayerischen Imker`."""
    rest = words[len(_attributes(words)) :]
    return _leading_countries(rest, lexicon) if rest and rest[0].code == c.GENITIVE else ()


def _place_of(adjective: str, lexicon: BodyLexicon) -> str:
    """The first half of a German double adjective has no ending."""
    entries = lexicon.common.vocabulary.lookup(adjective) or lexicon.common.vocabulary.lookup(adjective + "e")
    return next((entry.value for entry in entries if entry.kind == "state"), "")


def _closing_country(words: list[Token], lexicon: BodyLexicon) -> tuple[str, ...]:
    """The country of `… der DDR` and `… in Österreich`; after `für` it is the subject."""
    for start in range(max(len(words) - _LONGEST_AREA, 1), len(words)):
        text = text_of(words[start:])
        is_subject = any(word.code in c.TOPIC + c.ABOUT or "object" in word.marks for word in words[:start][-2:])
        if (found := _countries(text, lexicon) or _countries(text.removesuffix("s"), lexicon)) and not is_subject:
            return found if (len(text) > 2 and not lexicon.gazetteer.about(text)) or found == (GDR,) else ()
    return ()


def _says_international(words: list[Token], lexicon: BodyLexicon) -> bool:
    attributes = _attributes(words)
    stems = [lexicon.common[word.text[: word.head].rstrip("-")] for word in attributes if word.head]
    is_continental = any(_signs().get(word.bare) == (INTERNATIONAL,) for word in attributes)
    return is_continental or any("international" in word.roles for word in (*attributes, *stems))


def _german(stated: set[str], is_east: bool, spans: list[Span]) -> tuple[str, ...]:
    """DX until 1945; DD in the GDR, with DE beside it if the body lived on."""
    first, last = (spans[0].years[0], spans[-1].years[1]) if spans else (0, 0)
    if OLD_GERMANY in stated or 0 < last <= _WAR_ENDS:
        return (OLD_GERMANY,)
    was_there = (
        bool(spans) and first < _UNIFICATION and not 0 < last < _GDR_BEGINS and bool(first or last <= _UNIFICATION)
    )
    if GDR in stated or (is_east and was_there):
        return (GDR, "DE") if spans and not 0 < last <= _UNIFICATION else (GDR,)
    return ("DE",)


def _austrian(spans: list[Span]) -> tuple[str, ...]:
    """AA beside AT until 1918, and DX beside it from 1938 to 1945."""
    first, last = (spans[0].years[0], spans[-1].years[1]) if spans else (0, 0)
    if 0 < last <= _MONARCHY_ENDS:
        return "AT", OLD_AUSTRIA
    return ("AT", OLD_GERMANY) if _ANNEXATION <= first <= last <= _WAR_ENDS else ("AT",)
