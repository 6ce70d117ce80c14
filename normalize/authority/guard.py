"""Whether a new form of a heading says all that the old one said, and no more.

The guard compares the two texts. It trusts nothing that the parser has found, and asks the gazetteer only whether two
names are one town's.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from normalize.catalogue.headings import Heading
from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.numerals import roman_value
from normalize.lexicon.place import Place
from normalize.result import Result

_SPAN, _OPEN_SPAN = "the span", "the open end"
_DASH = re.compile(r"(?<=\d)\.? ?[-–](?! ?\w)|(?<=\d)\.? ?([-–/]) ?(?=\d)")
_WORD = re.compile(r"[^\W_]+|[^\w\s.,:;()<>‹›'\"„“”‚‘’«»/–-]")
_FIGURE = re.compile("[0-9]+")
_SHORT_YEAR = re.compile(r"(?<!\d)(\d\d)\d\d(?!-(?:0[1-9]|1[0-2])) ?[-–/] ?(\d\d)(?!\d)")
"""Not `2003-05`, which may be a year and its month."""
_ENGLISH_ORDINAL = re.compile(r"\b(\d+)(st|nd|rd|th|d)\b")
_ROMAN = re.compile(r"\b(?=[IVX])X{0,3}(?:IX|IV|V?I{0,3})\b")


ODD_NUMBER = re.compile(r"(?:[^\W\d]{1,4}\. ?){1,2}\d{1,3}\.?|\d{1,3} ?[a-z]")
"""`N.F. 3` or `3a`, which a result holds in the place of what tells namesakes apart."""


class Account(NamedTuple):
    """How two forms of a heading differ."""

    rules: list[str]
    """The rules that explain a difference, each with its words."""
    lost: list[str]
    added: list[str]

    @property
    def problem(self) -> str:
        """What no rule explains; empty if there is nothing."""
        found = (("drop", self.lost), ("add", self.added))
        parts = [f"{verb} {', '.join(which)}" for verb, which in found if which]
        return f"the rules would {' and '.join(parts)}" if parts else ""


class _Change(NamedTuple):
    rule: str
    old: str
    new: str


def words(text: str) -> list[str]:
    """The words, figures and signs such as `&` and `?`, in order. Punctuation and leading zeros do not count."""
    found = _WORD.findall(unicodedata.normalize("NFC", text))
    return [word.lstrip("0") or word for word in found]


def _said(text: str) -> Counter[str]:
    """Also whether it has a span. RAK joins number and year by one dash, where the GND has one for each."""
    return Counter([*words(text), *{_SPAN if dash else _OPEN_SPAN for dash in _DASH.findall(text)}])


def account(
    old: str,
    new: str,
    result: Result,
    gazetteer: Gazetteer,
    *,
    in_rak: bool = False,
    from_abroad: bool = False,
    places: Sequence[str] = (),
) -> Account:
    """Compare two texts. One `from_abroad` may also lose an English ordinal's ending and the country after a town.

    `places` are those of the old text, if the result has them from a hint.
    """
    before, after, rules = _said(old), _said(new), []
    for change in (*_figures(old, from_abroad), *_places(result, places, gazetteer, in_rak, from_abroad)):
        taken, given = Counter(words(change.old)), Counter(words(change.new))
        is_needed = taken != given and taken - given <= before - after and given - taken <= after - before
        if is_needed and taken <= before:
            before = before - taken + given
            rules.append(f"{change.rule}: {change.old} becomes {change.new}")
    return Account(rules, list(before - after), list(after - before))


def _figures(text: str, from_abroad: bool) -> Iterator[_Change]:
    for match in _SHORT_YEAR.finditer(text):
        yield _Change("§ 483, a year is written in full", match[2], match[1] + match[2])
    for roman in filter(None, _ROMAN.findall(text)):
        yield _Change("§ 483, a number is written in Arabic figures", roman, str(roman_value(roman)))
    for match in _ENGLISH_ORDINAL.finditer(text) if from_abroad else ():
        yield _Change("§ 483, a number is written in Arabic figures", match[0], match[1])


def parts_with(lost: list[str], heading: Heading) -> list[str]:
    """The number, date or place that holds each lost word, or else the word itself."""
    parts = [part for part in (heading.number, heading.year, *heading.places) if part]
    return list(dict.fromkeys(next((part for part in parts if word in _said(part)), word) for word in lost))


def _places(
    result: Result, given: Sequence[str], gazetteer: Gazetteer, in_rak: bool, from_abroad: bool
) -> Iterator[_Change]:
    rule = "§ 483, a place has its RAK form" if in_rak else "GND, a place has its GND form"
    typed = [*given, *_typed_places(result)]
    for place in result._details.places:
        for text in dict.fromkeys([*typed, place.rak, place.gnd]):
            if _is_name_of(text, place, gazetteer, from_abroad):
                yield _Change(rule, text, place.rak if in_rak else place.gnd)


def _typed_places(result: Result) -> list[str]:
    return [span.text for span in result.spans if span.kind == "place"]


def chosen_namesakes(result: Result, gazetteer: Gazetteer) -> list[tuple[str, Place]]:
    """Each place that is typed in neither of its own forms and by a name of several towns, with the one chosen."""
    return [
        (text, place)
        for text in _typed_places(result)
        for place in result._details.places
        if text not in (place.rak, place.gnd)
        and len(towns := {town.id for town in gazetteer.towns(text)}) > 1
        and place.id in towns
    ]


def text_of(heading: Heading) -> str:
    """All that a heading says, for `account`."""
    return heading.rak or " ; ".join([heading.name, *heading.units, heading.joined(" ; "), *heading.sections])


def _is_name_of(text: str, place: Place, gazetteer: Gazetteer, with_area: bool) -> bool:
    if text in (place.rak, place.gnd):
        return True
    town, *areas = text.split(", ") if with_area else [text]
    is_known = bool(place.id) and any(found.id == place.id for found in gazetteer.towns(town))
    return is_known and all(map(gazetteer.areas, areas))


def is_swd(old: Heading, new: Heading) -> bool:
    """Whether the old heading has the new one's town before its name: `Gera / Goldener Spatz <1997>`."""
    return len(new.places) == 1 and old.name.partition(" / ")[2].startswith(new.name)


def misplaced(old: Heading, new: Heading) -> str:
    """Why the new heading is not the old one although it may have its words; empty if it is."""
    has_name = words(new.name) == words(old.name) or (not old.is_parsed and old.name.startswith(new.name))
    has_name = has_name or (is_swd(old, new) and not old.is_parsed)
    if not has_name:
        return f"the rules would change the name to {new.name}"
    is_coded = old.is_parsed and not old.rak
    if words(new.qualifier or "") != words(old.qualifier or "") and (is_coded or _FIGURE.search(new.qualifier or "")):
        return f"the rules would change what tells it from namesakes to {new.qualifier or 'nothing'}"
    for part, was, now in (("number", old.number, new.number), ("year", old.year, new.year)):
        first, figures = (words(" ".join(_FIGURE.findall(text or ""))) for text in (was, now))
        if first and first[0] not in figures:
            return f"the rules would not keep {first[0]} as its {part}"
    return ""
