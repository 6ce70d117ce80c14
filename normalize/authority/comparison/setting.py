"""Where an event stands among others: its host, the part of the host that it is, and the acronyms that it goes by."""

import re
from collections.abc import Collection
from typing import NamedTuple

from normalize.authority import weights as w
from normalize.authority.comparison.acronyms import acronym_likeness
from normalize.authority.comparison.hosts import Division
from normalize.authority.comparison.likeness import acronyms_of, likeness
from normalize.authority.comparison.occasion import CONFLICT, SAME, UNKNOWN
from normalize.authority.comparison.spelling import plain
from normalize.authority.comparison.words import Name, Words

_JOINS = re.compile(r"[-/+@]")
NO_NAME = Name("", (), (), (), (), (), (), (), "", (), False, ())


class Setting(NamedTuple):
    """What tells two events of one name, year and town apart."""

    host: Name = NO_NAME
    host_number: int = 0
    is_cued: bool = False
    """Whether the text says that it is a host."""
    parts: tuple[str, ...] = ()
    """Which of the parts that many congresses have the event is: doctoral, poster, workshops."""
    is_dependent: bool = False
    """Whether it is such a part and nothing more, so that only its host tells it from others."""
    labels: tuple[str, ...] = ()
    """The acronyms of its own name."""
    marks: tuple[str, ...] = ()
    """The other acronyms, which mostly are the host's: `WWW2010 Workshop on Linked Data`."""


ALONE = Setting()


def setting_of(division: Division, name: Name, words: Words, places: Collection[str]) -> Setting:
    """The setting of an event with this name."""
    if not (division.host or division.parts or division.acronyms):
        return ALONE
    host = words.name(division.host, places) if division.host else NO_NAME
    if not (host.theme or host.initials or (division.cue and host.terms)):
        host = NO_NAME
    if (
        not division.cue
        and name.theme
        and name.terms
        and set(name.theme) <= set(host.theme)
        and "workshops" in division.parts
    ):
        host = host._replace(theme=name.theme, letters=name.letters)  # `Joint Peat Workshops` needs no subtitle
    labels, marks = [], _pieces(host.text, words)
    for acronym in division.acronyms:
        own, _, hosts = acronym.partition("@")
        letters = plain(own).rstrip("0123456789")
        is_set_off = (division.cue or f"({own}" in division.own) and letters not in marks
        is_own = hosts or is_set_off or letters in name.initials or acronym_likeness(letters, name.text)
        is_own = is_own and not division.is_dependent
        if is_own and "body" not in words.lexicon[own].roles:
            labels.append(letters)
        marks += _pieces(hosts if is_own else acronym, words)
    number = division.host_number if host.text else 0
    found = Setting(
        host,
        number,
        bool(division.cue and host.text),
        division.parts,
        division.is_dependent,
        _once(labels),
        _once(marks),
    )
    return ALONE if found == ALONE else found


def _pieces(text: str, words: Words) -> list[str]:
    """The acronyms of a text, and those that `IJCAI-ECAI` joins. The IEEE holds many congresses, and names none."""
    pieces = words.name(_JOINS.sub(" and ", text) + " in").initials if text else ()
    return [piece for piece in pieces if len(piece) > 1 and "body" not in words.lexicon[piece.upper()].roles]


def _once(acronyms: list[str]) -> tuple[str, ...]:
    return tuple(sorted(set(acronyms) - {""}))


def are_parts(one: Setting, other: Setting) -> bool:
    """Whether both are the same part of some congress, so that their hosts decide."""
    return one.is_dependent and other.is_dependent and one.parts == other.parts


def compare_hosts(one: Setting, other: Setting) -> str:
    """`SAME`, `UNKNOWN` or `CONFLICT`. An acronym and a long name are never sure to differ, but for a part."""
    ours, theirs = one.host, other.host
    if one.host_number and other.host_number and one.host_number != other.host_number:
        return CONFLICT
    is_shared = _share(one.marks, other.marks)
    if ours.theme and theirs.theme:
        alike = likeness(ours, theirs).score
        if is_shared and (alike >= w.SHORT_PART or (one.is_cued and other.is_cued)):
            return SAME
        if (alike >= w.SAME_HOST or alike == w.BEFORE_SUBTITLE) and not (one.marks and other.marks):
            return SAME if ours.regions == theirs.regions or not (ours.regions and theirs.regions) else CONFLICT
        return UNKNOWN if is_shared or (alike >= w.STRONG and not (one.marks and other.marks)) else CONFLICT
    if is_shared:
        return SAME
    if one.marks and other.marks:
        return CONFLICT
    spelt = max(_spells(one.marks, theirs), _spells(other.marks, ours))
    return (
        SAME
        if spelt >= w.INITIALS
        else CONFLICT
        if ours.text and theirs.text and are_parts(one, other) and not spelt
        else UNKNOWN
    )


def _share(ours: tuple[str, ...], theirs: tuple[str, ...]) -> bool:
    return not set(ours).isdisjoint(theirs)


def _spells(acronyms: tuple[str, ...], name: Name) -> float:
    return max([acronym_likeness(acronym, name.text) for acronym in acronyms], default=0.0)


def compare_labels(one: Setting, other: Setting) -> str:
    """AISafety and SafeAI are two workshops on one theme. `SLE` and `SLE-DS` may be one."""
    if not (one.labels and other.labels):
        return UNKNOWN
    if _share(one.labels, other.labels):
        return SAME
    ours, theirs = one.labels + one.marks, other.labels + other.marks
    is_mentioned = _share(one.labels, theirs) or _share(other.labels, ours)
    return UNKNOWN if is_mentioned or any(a in b or b in a for a in one.labels for b in other.labels) else CONFLICT


def is_host_of(name: Name, guest: Setting) -> bool:
    """Whether this is the name of the congress within which the guest met."""
    if not guest.is_cued:
        return False
    if not name.terms and _share(acronyms_of(name), guest.marks):
        return True
    found = likeness(name, guest.host)
    return found.score >= (w.INITIALS if found.kind == "acronym" else w.CONVINCING)
