"""Find the head of a name: a congress term, the words before it and its number."""

import re
from dataclasses import dataclass

from normalize.lexicon.word import PARTICLES
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.source import Source

_MODIFIERS = "WwAFGIMBbCVTunNxkR'+&PQ"
_NO_END = PARTICLES + ":!/+,;.-=([\"'_"
_LONGEST_HEAD = 24
_TERMS = re.compile(r"T(?:[&+]?[AFG]{0,2}T){0,3}")
_POSTPOSED = re.compile(r"[AFG]{1,3}")
_NUMBERS = re.compile(r"(?:[oO](?:[-&,+r]a?[oO]){0,5}|R(?:[-&,+r]a?R){0,5})(?:[\[(][oO][\])]|[\])])?$")
_LEAD = re.compile(r"(?:[FIAD+]|(?<=I)[nN']){1,5}$")
_ACROSS_PARTICLES = re.compile(
    r"""(?: ^ | (?<=[oOD:;/=.\[-]) | (?<=[glptir]a) | (?<=[KJX][glptir]) ) a?
        ( (?:[WAFGIMBbCVu]|[lp](?=W)) (?:(?![gti]a|[nN],|,[^&]*$)[WwAFGIMBbCVunNxkR'+&agtlrp,()])* )$""",
    re.VERBOSE,
)
_YEAR_IN_HEAD = re.compile(r"[WI][DYy]A?T$")
_COUNTED = re.compile("[AFT]|G{1,2}[Tu]")
_OWN_WORD = re.compile(r"[WwMnNukbVxR]")


@dataclass(slots=True)
class Head:
    """See `Candidate`."""

    start: int
    term: int
    end: int
    number: Range
    lead: Range
    extent: str
    """`short`; `long` if it reaches across particles, as `Wilderness in a Time of Change Conference` does; or
    `capitalised` if it leaves out the lower-case words of running text before it."""


def find_heads(source: Source, term: int) -> list[Head]:
    """The readings of the head around the term at an index; the narrow one first."""
    shape, words = source.shape, source.words
    end = _head_end(source, term) if shape[term + 1 : term + 2] in "&+AFGT" else term + 1
    floor = term - _LONGEST_HEAD if term > _LONGEST_HEAD else 0
    start = floor + len(shape[floor:term].rstrip(_MODIFIERS))
    if "&" in shape[start:term]:
        start = _past_other_terms(shape, start, term)
    while start > floor + 1 and shape[start - 1] in ",DYy" and _goes_further(source, start, term):
        start = floor + len(shape[floor : start - 1].rstrip(_MODIFIERS))
    heads = [_head(source, start, term, end, "short")]
    before = shape[start - 1] if start else "/"
    if before in "agDHltp" and words[start].text.islower() and not words[term].text.islower():
        first = next(index for index in range(start, term + 1) if not words[index].text.islower())
        heads.append(_head(source, first, term, end, "capitalised"))
    elif before in "agtlrp,)" and start < term + (before == ")"):
        heads += _long_head(source, floor, start, term, end)
    return heads


def _goes_further(source: Source, start: int, term: int) -> bool:
    """The comma of `Turn-, Spiel- und Sportfest` and the year of `Open Source 2015 Conference` are within the head."""
    if source.shape[start - 1] == ",":
        return source.words[start - 2].text[-1] == "-"
    return bool(_YEAR_IN_HEAD.match(source.shape, start - 2, term + 1))


def _head_end(source: Source, term: int) -> int:
    """Further terms (`Conference and Exhibition`) and attributes may follow the term."""
    terms = _TERMS.match(source.shape, term)
    end = terms.end() if terms else term + 1
    postposed = _POSTPOSED.match(source.shape, end)
    return postposed.end() if postposed and _are_attributes(source, term, postposed.end()) else end


def _are_attributes(source: Source, term: int, end: int) -> bool:
    """`Symposium international sur l'eau` has an attribute, `Symposium International Trade` a theme."""
    grammars = map(source.lexicon.grammar, source.words[term].languages)
    follow = [not (grammar.premodifiers or grammar.compounds) for grammar in grammars]
    return all(follow) or (any(follow) and source.shape[end : end + 1] not in set("WwbBCVuTI&"))


def _long_head(source: Source, floor: int, start: int, term: int, end: int) -> list[Head]:
    """English alone puts whole phrases before the term."""
    if not source.has_premodifiers(term):
        return []
    wide = _ACROSS_PARTICLES.search(source.shape, floor, term)
    if wide and wide.start(1) < start and not source.words[wide.start(1)].text.islower():
        return [_head(source, wide.start(1), term, end, "long")]
    return []


def _past_other_terms(shape: str, start: int, term: int) -> int:
    """A second congress begins after `and`: `Conference on X and Workshop on Y`."""
    if (other := shape.rfind("T", start, term)) >= 0 and "&" in shape[other:term]:
        return shape.index("&", other) + 1
    if start and shape[start - 1] == "i" and "&" in shape[start:term] and "T" in shape[max(start - 2, 0) : start]:
        return shape.rindex("&", start, term) + 1
    return start


def _head(source: Source, start: int, term: int, end: int, extent: str) -> Head:
    shape = source.shape
    if "R" in shape and (roman := shape.find("R", start, term)) >= 0 and not shape[start:roman].strip("IF"):
        start = roman + 1
    while start < term and shape[start] in "&'+x":
        start += 1
    if shape[start] in "nN" and start < term and _COUNTED.match(shape, start + 1) and source.words[start].value:
        return Head(start + 1, term, end, (start, start + 1), NOWHERE, extent)  # 3 International Conference
    edge = start - 1 if start > 1 and shape[start - 1] in "DY" and shape[start - 2] in "oO" else start
    if not edge or shape[edge - 1] not in "oOR)]":
        return Head(start, term, end, NOWHERE, NOWHERE, extent)
    numbers = _NUMBERS.search(shape, edge - 18 if edge > 18 else 0, edge)
    if not numbers:
        return Head(start, term, end, NOWHERE, NOWHERE, extent)
    first = numbers.start()
    lead = _LEAD.search(shape, max(first - 5, 0), first) if first and shape[first - 1] in "FIAD+nN'" else None
    return Head(start, term, end, numbers.span(), lead.span() if lead else NOWHERE, extent)


def says_something(source: Source, head: Head) -> bool:
    """Whether the head holds more than a term with formal attributes, initials or a region."""
    word = source.words[head.term]
    if word.stem in ("theme", "town") and not (word.initials and len(word.initials) + 1 == word.head):
        return True
    return bool(_OWN_WORD.search(source.shape, head.start, head.term)) or "town" in source.words[head.start].roles


def trim(shape: str, start: int, end: int) -> Range:
    """A range without the particles and marks at its end."""
    return start, start + len(shape[start:end].rstrip(_NO_END))
