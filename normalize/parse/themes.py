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
    r"""[:;/=\[\]_] | [DPHSsEXJU] | [,.(!-]a?K
      | [,(-]I{1,3}-?[nNR]?(?:[DYy)]|$)        # an acronym beside the name
      | I(?=-?D)
      | [,.&(-][al]{0,2}I{0,2}[oO][^,:;/]{0,8}?T        # the next congress
      | &a[AGWIB]{0,6}T | &[AFG]{0,2}Ti
      | [,(][WI]{1,2}D
      | [,.(]o[,)]{0,2}[DP]                    # the number behind the name
    """,
    re.VERBOSE,
)
_QUOTE = re.compile(r"""[!:,]?(?:h!?|[it])?(["'])""")
_YEAR_THEN_MORE = re.compile("D[git][^D]")
_GOES_ON = re.compile(r"""[_.]{0,2}["'][-!]?[WwaAG]""")
_AFTER_MARK = re.compile(r"[!,_-][WwaAGb&]")
_NO_WORD = "JKlRnN.(),!_\"'-"
_NO_THEME = re.compile(r"""$|[.(),!"'K-]|[RnN](?:$|[^WwxAGkM-])""")
_SUBTITLE = re.compile(r":a?[WwAG][WwAGIb&,gtilpa]*(?:$|[,:;/\]]?[DPH]|[:;/\].])")
_CASE_BREAK = re.compile(r"[ital]*W(?:[agtilrp&,]*[WIAG])+[agtilrp&,]*w")
_LIST_ITEM = re.compile(r",[WwAGbu](?:,|$)")
_MAY_CUT = re.compile("[^WwAGIM&atplgr]")
_CUT = re.compile(
    rf"""(?P<host>[gl]a?I?[oO]?[AFGWI]{{0,5}}T)
       | (?P<organiser>ga?{_BODY})
       | (?P<venue>(?:l|[,.(-])a?[AGWIMwx+gb]{{0,5}}(?:&[AGW]{{0,2}})?[VC])
       | ,(?!&|[WwAGbuI]{{1,4}}(?:,[WwAGbuI]{{1,4}}){{0,5}},?&) | [-.!(]
       | (?P<wrapper>K)(?=$|[&K])
       | (?<=[WwI])(?P<numeral>[RnN])(?=$|[,&])
       | (?P<about>i) | (?P<locative>l(?=a?[WAGb]))
    """,
    re.VERBOSE,
)
_ORGANISER = re.compile(rf"ga?(?:{_BODY}|[AGW]{{1,4}}b|b[AG]|I(?=$|[^Ww]|W[ti]))")
_ORGANISER_END = re.compile(
    r"""[:;/=\[\]_."(!DHSsEXJUKh]|-(?!&)|lP|,(?![Ww]{1,3}[,&])|i|(?:(?<=gI)|(?<=gIW))t|l[a]?[AGW]{0,3}[VC]|&g"""
)


class Theme(NamedTuple):
    """One reading of what follows the head."""

    words: Range
    organiser: Range
    features: tuple[str, ...]


def find_themes(source: Source, start: int, group: str, numbered: bool) -> list[Theme]:
    """The readings of the words from `start`, which follow the head of an `exhibition` or a `congress`."""
    shape = source.shape
    organiser = NOWHERE
    code = shape[start : start + 1]
    if code in "Dg":
        start += bool(_YEAR_THEN_MORE.match(shape, start))  # Jahrestagung 1985 der Gesellschaft
        organiser = _organiser_after(source, start)
        start = organiser[1] or start
        code = shape[start : start + 1]
        if organiser[1] and code not in set('hit"'):
            return [Theme(NOWHERE, organiser, ())]
    if (opening := _QUOTE.match(shape, start)) and (quoted := _quoted(source, opening)):
        return _quoted_themes(source, quoted, organiser, group)
    if code in _NO_WORD and (themes := _apart(source, start, organiser, group)):
        return themes
    is_linked = code in "gtih" or "topic" in source.words[start].roles
    joint = "linked" if is_linked else f"prepositional {group}" if code in "lrp&" else "apposed"
    themes = _unquoted(source, start, organiser, joint, group)
    if numbered and len(themes) > 1:
        themes = [theme for theme in themes if f"cut numeral {group}" not in theme.features]
    if themes and ":" in shape:
        themes += _with_subtitle(source, themes[-1], group)
    return themes or [Theme(NOWHERE, organiser, ())]


def _apart(source: Source, start: int, organiser: Range, group: str) -> list[Theme]:
    """The readings where the head may stand alone: before a mark, a cue or a number."""
    shape = source.shape
    code, bare = shape[start : start + 1], Theme(NOWHERE, organiser, ())
    if _AFTER_MARK.match(shape, start):
        return [bare, *_unquoted(source, start + 1, organiser, f"theme after {code} {group}", group)]
    if code == "J":
        return [bare, *_unquoted(source, start, organiser, "occasion as theme", group)]
    if code == "K":
        return [Theme(NOWHERE, organiser, ("before wrapper",))]
    is_namesake = code == "l" and shape[start - 2 : start - 1] == "m"  # gleichnamige Ausstellung im Museum
    return [bare] if is_namesake or _NO_THEME.match(shape, start) else []


def _quoted_themes(source: Source, quoted: Range, organiser: Range, group: str) -> list[Theme]:
    """The words in quotation marks, and those with the subtitle that may follow the closing mark."""
    shape, (start, end) = source.shape, quoted
    more = _unquoted(source, end + 1, organiser, "beyond the quote", group) if _GOES_ON.match(shape, end) else []
    if not organiser[1] and (closed := shape.find(shape[start], end, end + 3) + 1):
        organiser = _organiser_after(source, closed)
    longer = [theme._replace(words=(start, theme.words[1])) for theme in more if theme.words[1]]
    return [Theme(quoted, organiser, ("quoted",)), *longer]


def _organiser_after(source: Source, start: int) -> Range:
    body = _ORGANISER.match(source.shape, start)
    return organiser_at(source, start + 1) if body and _is_organiser(source, start, body.end()) else NOWHERE


def _is_organiser(source: Source, start: int, end: int) -> bool:
    """Not a title that begins with an article (`Ausstellung Der Verlag`), nor a group of bodies (§ 680,a)."""
    first, body = source.words[start], source.words[end - 1].body
    is_article = first.text.istitle() and not source.has_premodifiers(start)
    return not is_article and not (body and body.is_plural and source.shape[end : end + 1] not in ("g", "t"))


def _with_subtitle(source: Source, theme: Theme, group: str) -> list[Theme]:
    """The theme continued after ` : `."""
    start, end = theme.words
    if not _SUBTITLE.match(source.shape, end):
        return []
    longer = _unquoted(source, end + 1, theme.organiser, "", group)
    return [Theme((start, longer[-1].words[1]), theme.organiser, (*theme.features, "with subtitle"))] if longer else []


def organiser_at(source: Source, start: int) -> Range:
    """The name of the body that begins at a word, without its article."""
    shape = source.shape
    while shape[start : start + 1] in ("a", "g", "!", ":"):
        start += 1
    stop = _ORGANISER_END.search(shape, start, start + _LONGEST_THEME)
    if stop and stop[0] == "i" and shape[stop.start() - 1] in "BCb" and source.has_premodifiers(stop.start()):
        stop = _ORGANISER_END.search(shape, stop.end(), start + _LONGEST_THEME)  # Committee on Fisheries
    return trim(shape, start, stop.start() if stop else min(len(shape), start + _LONGEST_THEME))


def _quoted(source: Source, opening: re.Match[str]) -> Range | None:
    shape, start = source.shape, opening.start()
    if source.words[opening.end() - 1].raw[0] != " " and opening.end() - 1 == start:
        return None  # it closes a quotation around the name
    first = start + (shape[start] in "!:,")
    closing = shape.find(opening[1], opening.end(), start + _LONGEST_THEME)
    if closing < 0:
        stop = _STOP.search(shape, opening.end() + 1, start + _LONGEST_THEME)
        closing = stop.start() if stop else min(len(shape), start + _LONGEST_THEME)
    end = opening.end() + len(shape[opening.end() : closing].rstrip("_,.:;-"))
    while end < closing and source.words[end].text in ("?", "!"):
        end += 1
    return (first, end) if end > opening.end() else None


def _unquoted(source: Source, start: int, organiser: Range, joint: str, group: str) -> list[Theme]:
    """A theme runs to a sure stop. Each mark, venue or body on the way may end it too."""
    shape = source.shape
    limit = min(len(shape), start + _LONGEST_THEME)
    stop = _STOP.search(shape, start + (shape[start : start + 1] == "J"), limit)
    if stop and stop[0] == "J" and shape[start] == "J":
        stop = _STOP.search(shape, stop.end(), limit)
    if stop and stop[0] == "I" and shape[stop.start() - 1] in "gtilrp&a":
        stop = _STOP.search(shape, stop.end(), limit)
    limit = stop.start() if stop else limit
    whole = trim(shape, start, limit)
    if "(" in shape or ")" in shape:
        whole = _balanced(shape, *whole)
    if whole[1] == start:
        return []
    themes: list[Theme] = []
    crossed = [joint]
    may_end = (
        group == "exhibition" or shape[start] == "l" or _MAY_CUT.search(shape, start + (shape[start] == "i"), limit)
    )
    for cut in _CUT.finditer(shape, start, whole[1]) if may_end else ():
        kind = cut.lastgroup or cut[0]
        if len(themes) == _MOST_CUTS or _runs_on(source, cut, start, joint, group == "exhibition"):
            continue
        if kind == "," and _LIST_ITEM.match(shape, cut.start(), whole[1]):
            kind = "list"
        elif kind == "wrapper" and source.words[cut.start()].text.islower():
            kind = "lower-case wrapper"
        words = trim(shape, start, cut.start())
        body = organiser_at(source, cut.start() + 1) if kind == "organiser" else organiser
        themes.append(Theme(words if words[1] > start else NOWHERE, body, (*crossed, f"cut {kind} {group}")))
        if (feature := f"across {kind} {group}") not in crossed:
            crossed.append(feature)
    if "w" in shape and (lower := _CASE_BREAK.match(shape, start, whole[1])) and source.has_premodifiers(start - 1):
        themes.append(Theme(trim(shape, start, lower.end() - 1), organiser, (joint, "cut at lower case")))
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
    if cut.lastgroup == "host":
        term = source.words[cut.end() - 1].term
        return term is None or term.kind != "congress" or term.is_plural or "relational" in source.words[at - 1].roles
    if cut.lastgroup == "numeral":
        return is_exhibition or "forenames" in source.words[at - 1].roles
    if cut.lastgroup == "organiser":
        if not _is_organiser(source, at, cut.end()):
            return True
        is_bare = cut.end() - at - (shape[at + 1] == "a") == 2 and shape[cut.end() : cut.end() + 1] not in (
            "t",
            "g",
            "G",
            "W",
        )
        return "relational" in source.words[at - 1].roles or (is_bare and not source.words[cut.end() - 1].head)
    return cut[0] == "-" and shape[at - 1] in "YnN" and shape[at + 1 : at + 2] in "YnN"


def _balanced(shape: str, start: int, end: int) -> Range:
    """End before a bracket that closes around the name, or that opens and does not close."""
    opened = []
    for index in range(start, end):
        if shape[index] == "(":
            opened.append(index)
        elif shape[index] == ")" and not opened:
            return trim(shape, start, index)
        elif shape[index] == ")":
            opened.pop()
    return trim(shape, start, opened[0]) if opened else (start, end)
