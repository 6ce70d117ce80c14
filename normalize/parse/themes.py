"""Find what follows the head: the theme, where it may end, and an organiser in the genitive."""

import re
from typing import NamedTuple

from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import trim
from normalize.parse.source import Source

_LONGEST_THEME = 60
_MOST_CUTS = 5
_BODY = r"[AGWIMwx&+Rb]{0,6}[BC]"
_STOP = re.compile(
    r"""[:;/=\[\]_] | [DPHSsEXJU] | [,.(!-]a?K | K(?=$|[,:;/.\]])
      | [,(-]I{1,3}-?[nNR]?(?:[DYy)]|$)        # an acronym beside the name
      | I(?=-?D)
      | [,.&(-][al]{0,2}I{0,2}[oO][^,:;/]{0,8}?T        # the next congress
      | [,(][WI]{1,2}D
    """,
    re.VERBOSE,
)
_QUOTE = re.compile(r"""[!:,]?(?:h!?|[it])?(["'])""")
_CUT = re.compile(
    rf"""(?P<organiser>ga?{_BODY})
       | (?P<venue>(?:l|[,.(-])a?[AGWIMwx+gb]{{0,5}}[VC])
       | ,(?![WwAGbu]{{1,4}}(?:,[WwAGbu]{{1,4}}){{0,5}},?&) | [-.!(]
       | (?P<about>i) | (?P<locative>l(?=a?[WAGb]))
    """,
    re.VERBOSE,
)
_ORGANISER = re.compile(rf"ga?(?:{_BODY}|[AGW]{{1,4}}b|I(?=$|[^Ww]))")
_ORGANISER_END = re.compile(r"""[:;/=\[\]_."(!DHSsEXJUKh-]|lP|,(?![Ww]{1,3}[,&])|(?<![BCb])i|l[a]?[AGW]{0,3}[VC]|&g""")


class Theme(NamedTuple):
    """One reading of what follows the head."""

    words: Range
    organiser: Range
    features: tuple[str, ...]


BARE = Theme(NOWHERE, NOWHERE, ())


def find_themes(source: Source, start: int, is_exhibition: bool) -> list[Theme]:
    """The readings of the words from `start`, which follow a head."""
    shape = source.shape
    organiser = NOWHERE
    if _ORGANISER.match(shape, start):
        organiser = organiser_at(source, start + 1)
        start = organiser[1]
        if shape[start : start + 1] not in 'hi"' or start == len(shape):
            return [Theme(NOWHERE, organiser, ())]
    if quoted := _quoted(source, start):
        return [Theme(quoted, organiser, ("quoted",))]
    if shape[start : start + 1] in "!-," and shape[start + 1 : start + 2] in "WwaAG" and start + 1 < len(shape):
        after = _unquoted(source, start + 1, organiser, f"after{shape[start]}", is_exhibition)
        return [Theme(NOWHERE, organiser, ()), *after]
    joint = "linked" if shape[start : start + 1] in "gtih" else "prepositional" if shape[start : start + 1] in "lrp&" else "apposed"
    if shape[start : start + 1] in ".(),!-\"'":
        return [Theme(NOWHERE, organiser, ())]
    return _unquoted(source, start, organiser, joint, is_exhibition) or [Theme(NOWHERE, organiser, ())]


def organiser_at(source: Source, start: int) -> Range:
    """The name of the body that begins at a word, without its article."""
    shape = source.shape
    while shape[start : start + 1] in ("a", "g", "!", ":"):
        start += 1
    stop = _ORGANISER_END.search(shape, start, start + _LONGEST_THEME)
    return trim(shape, start, stop.start() if stop else min(len(shape), start + _LONGEST_THEME))


def _quoted(source: Source, start: int) -> Range | None:
    shape = source.shape
    opening = _QUOTE.match(shape, start)
    if not opening:
        return None
    first = start + (shape[start] in "!:,")
    closing = shape.find(opening[1], opening.end(), start + _LONGEST_THEME)
    if closing < 0:
        stop = _STOP.search(shape, opening.end() + 1, start + _LONGEST_THEME)
        closing = stop.start() if stop else min(len(shape), start + _LONGEST_THEME)
    end = opening.end() + len(shape[opening.end() : closing].rstrip("_,.:;-"))
    return (first, end) if end > opening.end() else None


def _unquoted(source: Source, start: int, organiser: Range, joint: str, is_exhibition: bool) -> list[Theme]:
    """A theme runs to a sure stop. Each mark, venue or body on the way may end it too."""
    shape = source.shape
    limit = min(len(shape), start + _LONGEST_THEME)
    stop = _STOP.search(shape, start, limit)
    if stop and stop[0] == "I" and shape[stop.start() - 1] in "gtilrp&a":
        stop = _STOP.search(shape, stop.end(), limit)
    limit = stop.start() if stop else limit
    whole = _balanced(shape, *trim(shape, start, limit))
    if whole[1] == start:
        return []
    group = "exhibition" if is_exhibition else "congress"
    themes, crossed = [], [joint]
    for cut in _CUT.finditer(shape, start, whole[1]):
        kind = cut.lastgroup or cut[0]
        if len(themes) == _MOST_CUTS or _runs_on(source, cut, start, joint, is_exhibition):
            continue
        words = trim(shape, start, cut.start())
        body = organiser_at(source, cut.start() + 1) if kind == "organiser" else organiser
        themes.append(Theme(words if words[1] > start else NOWHERE, body, (*crossed, f"cut {kind} {group}")))
        if (feature := f"across {kind} {group}") not in crossed:
            crossed.append(feature)
    if len(crossed) > 1 and shape[whole[1] : whole[1] + 1] == "P":
        crossed.append("runs into place")
    themes.append(Theme(whole, organiser, tuple(crossed)))
    return themes


def _runs_on(source: Source, cut: re.Match[str], start: int, joint: str, is_exhibition: bool) -> bool:
    """Whether the theme surely goes on here."""
    shape, at = source.shape, cut.start()
    if cut.lastgroup == "about":
        return joint != "apposed" or at - start < 2 or is_exhibition
    if cut.lastgroup == "locative":
        return at > start and not is_exhibition
    if cut.lastgroup == "organiser":
        is_bare = cut.end() - at - (shape[at + 1] == "a") == 2 and shape[cut.end() : cut.end() + 1] not in ("t", "g", "G", "W")
        return "relational" in source.words[at - 1].roles or (is_bare and not source.words[cut.end() - 1].head)
    return cut[0] == "-" and shape[at - 1] in "YnN" and shape[at + 1 : at + 2] in "YnN"


def _balanced(shape: str, start: int, end: int) -> Range:
    """End before a bracket that closes around the name, or that opens and does not close."""
    if "(" not in shape[start:end] and ")" not in shape[start:end]:
        return start, end
    opened = []
    for index in range(start, end):
        if shape[index] == "(":
            opened.append(index)
        elif shape[index] == ")" and not opened:
            return trim(shape, start, index)
        elif shape[index] == ")":
            opened.pop()
    return trim(shape, start, opened[0]) if opened else (start, end)
