"""Main and added entries under corporate bodies (§§ 639-648)."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from normalize.engine import Folders, shared
from normalize.errors import InputError
from normalize.grammar import classes as c
from normalize.language import ENGLISH, takes_language
from normalize.lexicon.classify import Lexicon
from normalize.lexicon.word import Word
from normalize.parse.source import Source
from normalize.serials.facts import flag, text
from normalize.serials.words import is_generic, significant

WORKS = ("monograph", "serial", "part", "reference")
ROLES = ("originator", "contributor", "uninvolved", "honoured")
_MOST_BODIES = 100
_MOST_ADDED = 2
_LONGEST_ENDING = 2
_SHORTEST_STEM = 4
_FEWEST_INITIALS = 3
_QUALIFIER = re.compile(r" ?<[^<>]*>")

Ruling = tuple[str, str, str]
"""The kind of entry, the paragraph and the reason."""


class Entry(NamedTuple):
    """What one body gets: `kind` is `main`, `added` or `none`."""

    body: str
    kind: str
    rule: str
    message: str


class Party(NamedTuple):
    """A body and its part in a work."""

    name: str
    role: str = "originator"
    in_title: bool | None = None
    prominent: bool | None = None
    compiler: bool | None = None
    subject: bool | None = None


@takes_language
def entries(
    title: str,
    bodies: Sequence[str | Mapping[str, Any]],
    *,
    work: str = "monograph",
    lexicon: Folders = None,
    language: str = ENGLISH,
) -> list[Entry]:
    """The entry of each body, in their order, for a work without a personal author.

    >>> [entry.kind for entry in entries("Jahresbericht", ["Verein für Höhlenkunde", "Alpenverein"])]
    ['main', 'added']

    `title` is the title proper. A body is a name, or a mapping with `name` and the keys that docs/serial.md lists.
    Raises `InputError` for a bad argument.
    """
    if not isinstance(title, str) or not (title := text({"title": title}, "title")):
        raise InputError("the title must be text that is not empty")
    if work not in WORKS:
        raise InputError(f"work must be one of {', '.join(WORKS)}, not {work!r}")
    if not isinstance(bodies, list | tuple) or len(bodies) > _MOST_BODIES:
        raise InputError(f"bodies must be a list of at most {_MOST_BODIES} names or mappings")
    parties = [_party(position, body) for position, body in enumerate(bodies, 1)]
    return assign(title, parties, work, shared(lexicon)._lexicon)


def _party(position: int, body: object) -> Party:
    try:
        given = {"name": body} if isinstance(body, str) else body
        if not isinstance(given, Mapping) or not text(given, "name"):
            raise InputError("it has no name")
        if unknown := [key for key in given if key not in Party._fields]:
            raise InputError(f"unknown key {unknown[0]!r}; the keys are {', '.join(Party._fields)}")
        if (role := text(given, "role") or ROLES[0]) not in ROLES:
            raise InputError(f"role must be one of {', '.join(ROLES)}, not {role!r}")
        return Party(text(given, "name"), role, *(flag(given, key) for key in Party._fields[2:]))
    except InputError as error:
        raise InputError(f"body {position}: {error}") from None


def assign(title: str, parties: list[Party], work: str, lexicon: Lexicon) -> list[Entry]:
    """The scheme of entries, for checked parties."""
    words = Source(title, lexicon).words
    found = [is_named(party.name, words, lexicon) if party.in_title is None else party.in_title for party in parties]
    if _needs_originator(words) and not any(found):
        found = [party.role == "originator" and party.in_title is None for party in parties]
    originators = [index for index, party in enumerate(parties) if party.role == "originator"]
    named = [index for index in originators if found[index]]
    rulings = _in_title(parties, originators, named) if named else _not_in_title(parties, originators, work)
    given = []
    for index, party in enumerate(parties):
        kind, rule, reason = rulings.get(index) or _other_body(party, found[index], work)
        given.append(Entry(party.name, kind, rule, f"{party.name} {reason}"))
    return given


def _in_title(parties: list[Party], originators: list[int], named: list[int]) -> dict[int, Ruling]:
    """§§ 639, 644, 645."""
    main = next((index for index in named if parties[index].prominent), named[0])
    rule = "644,1" if len(named) > 1 else "645" if len(originators) > 1 else "639,1"
    rulings = dict.fromkeys(originators, ("none", "645", "gets no entry: another originator is in the title."))
    for rank, index in enumerate(index for index in named if index != main):
        rulings[index] = (
            ("added", "644,2", "gets an added entry: it is a further originator in the title, or to be added to it.")
            if rank < _MOST_ADDED
            else ("none", "644,2", "gets no entry: three other originators have one.")
        )
    rulings[main] = "main", rule, "gets the main entry: it is named in the title, or must be added to it (§§ 640, 642)."
    return rulings


def _not_in_title(parties: list[Party], originators: list[int], work: str) -> dict[int, Ruling]:
    """§§ 643, 646: one added entry at most."""
    rulings = dict.fromkeys(originators, ("none", "646", "gets no entry: only one originator outside the title does."))
    if originators:
        compilers = [index for index in originators if parties[index].compiler]
        first = (compilers or [index for index in originators if parties[index].prominent] or originators)[0]
        if work == "part":
            rulings[first] = "none", "643", "gets no entry: the whole work has one under it."
        elif work == "serial" and not parties[first].subject:
            rulings[first] = "none", "643", "gets no entry: the serial is not mainly about its work."
        else:
            rule = "646" if len(originators) > 1 else "643"
            rulings[first] = "added", rule, "gets an added entry: it is the originator, but not in the title."
    return rulings


def _other_body(party: Party, in_title: bool, work: str) -> Ruling:
    """§§ 647, 648."""
    if party.role == "honoured":
        return "added", "648", "gets an added entry: the work is a Festschrift for it."
    if party.role == "contributor":
        if in_title and work == "reference":
            return "added", "647", "gets an added entry: it is named in the title of a reference work."
        return "none", "647", "gets no entry: it only contributes."
    if in_title:
        return "added", "648", "gets an added entry: it is named in the title and could be taken for the originator."
    return "none", "648", "gets no entry: it has no part in the work and is not in the title."


def _needs_originator(words: list[Word]) -> bool:
    """§§ 640,b and 642: generic terms only, at most with a bare body word or congress term."""
    rest = [word for word in words if not (word.code in c.BODY + c.TERM and not word.head)]
    return is_generic(rest) or not significant(rest, c.FORMAL + c.FREQUENCY)


def is_named(name: str, title: list[Word], lexicon: Lexicon) -> bool:
    """§ 640: the title has the name in any grammatical case, or its initials."""
    unit = _QUALIFIER.sub("", name).rpartition(" / ")[2].strip()
    words = Source(unit, lexicon).words if unit else []
    own = [word.bare for word in significant(words) if not (word.body and word.body.kind == "legal")]
    given = [word.bare for word in significant(title)]
    if not own:
        return False
    starts = (at for at in range(len(given) - len(own) + 1) if _is_form_of(own[0], given[at]))
    if any(all(map(_is_form_of, own, given[at:])) for at in starts):
        return True
    own_initials = "".join(word[0] for word in own)
    initials = {own_initials, "".join(own), "".join(word.bare[0] for word in words if word.bare)}
    parts = (part for word in title for part in word.text.replace(".", "").split("-"))
    letters = [part.casefold() for part in parts if len(part) > 1 and part[-1].isupper()]
    # The AEC of US Atomic Energy Commission leaves out what leads the name.
    return any(one in initials or (len(one) >= _FEWEST_INITIALS and own_initials.endswith(one)) for one in letters)


def _is_form_of(word: str, other: str) -> bool:
    stem = max(len(word), len(other)) - _LONGEST_ENDING
    return word == other or (stem >= _SHORTEST_STEM and word[:stem] == other[:stem])
