"""Find what follows the head: the theme, where it may end, and an organiser in the genitive."""

from dataclasses import dataclass, replace

from normalize.grammar import classes as c
from normalize.grammar.patterns import Match, Pattern, either, one_of
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import trim
from normalize.parse.source import Source

_LONGEST_THEME = 60
_MOST_CUTS = 5
_BODY = "[proper formal initials lower symbol and plus roman weak_body]{0,6} institution"

_AREA_ENDS = Pattern("[isbd_mark square ellipsis]", "Symposium on Peat [:] papers")
_OCCASION_OR_CUE = Pattern("[date town cue]", "Symposium on Peat [held] in Oslo")
_WRAPPER_AFTER_MARK = Pattern("[comma stop open colon dash] article? wrapper", "Symposium on Peat[. Proceedings]")
_ACRONYM_BESIDE = Pattern(
    "[comma open dash] initials{1,3} dash? [cardinal roman]? ([date any_year close] | end)", "Symposium on Peat [(SOP)]"
)
_DATED_ACRONYM = Pattern("initials before(dash? date)", "Symposium on Peat [SOP] 2004")
_NEXT_CONGRESS = Pattern(
    """[comma stop and open dash] [article locative]{0,2} initials{0,2} ordinal
       [not comma isbd_colon semicolon isbd_slash]{0,8}? term""",
    "Symposium on Peat [and 3rd Workshop] on Bogs",
)
_JOINT_CONGRESS = Pattern(
    "and article [adjective capitalised initials body]{0,6} term | and attribute{0,2} term about",
    "Symposium on Peat [and the Bog Workshop]",
)
_DATED_NAME = Pattern("[comma open] [capitalised initials]{1,2} date", "Symposium on Peat[, Peatland 2004]")
_NUMBER_BEHIND = Pattern(
    "[comma stop open] digit_ordinal [comma close]{0,2} [date town]", "Symposium on Peat[, 3rd, 1988]"
)
_SURE_END = either(
    _AREA_ENDS, _OCCASION_OR_CUE, _WRAPPER_AFTER_MARK, _ACRONYM_BESIDE, _DATED_ACRONYM, _NEXT_CONGRESS, _JOINT_CONGRESS,
    _DATED_NAME, _NUMBER_BEHIND,
)  # fmt: skip

_HOST_CONGRESS = Pattern(
    "[genitive locative] article? initials? ordinal? [attribute capitalised initials]{0,5} term",
    "Workshop on Peat [at the 3rd Soil Congress]",
)
_BODY_IN_GENITIVE = Pattern("genitive article? name", "Tagung über Torf [der Moorgesellschaft]", name=_BODY)
_VENUE = Pattern(
    """[locative comma stop open dash] article? [proper formal initials lower symbol plus genitive weak_body]{0,5}
       (and [adjective capitalised]{0,2})? site""",
    "Symposium on Peat[, Grand Hotel]",
)
_MARK_OUTSIDE_LIST = Pattern(
    "comma not_before(and | item (comma item){0,5} comma? and) | [dash stop colon open]",
    "Symposium on Peat[,] New Results",
    item="[word adjective weak_body weak_term initials]{1,4}",
)
_LAST_WRAPPER = Pattern("wrapper before(end | [and wrapper])", "Symposium on Peat [Proceedings]")
_LAST_NUMERAL = Pattern("after([word initials]) [roman cardinal] before(end | [comma and])", "Symposium on Peat [IV]")
_SECOND_THEME = Pattern("about", "3. Symposium Moorkunde [über] Torf")
_LOCATION = Pattern(
    "locative before(article? [capitalised adjective weak_body])", "Ausstellung Torf [im] Rathauskeller"
)
_POSSIBLE_END = either(
    host=_HOST_CONGRESS, organiser=_BODY_IN_GENITIVE, venue=_VENUE, mark=_MARK_OUTSIDE_LIST, wrapper=_LAST_WRAPPER,
    numeral=_LAST_NUMERAL, about=_SECOND_THEME, locative=_LOCATION,
)  # fmt: skip
_UNUSUAL_WORD = Pattern("[not proper formal lower initials particle but about]", "Symposium on Peat[,] Bogs")

_OPENING_QUOTE = Pattern(
    "[colon isbd_colon comma]? (theme_cue colon? | [about topic])? mark:(any_quote)", 'Tagung [zum Thema "]Torf"'
)
_YEAR_THEN_MORE = Pattern("date theme_link [not date]", "Jahrestagung [1985 der Moorgesellschaft]")
_BEYOND_THE_QUOTE = Pattern(
    "[ellipsis stop]{0,2} any_quote [dash colon]? [word article adjective]", 'Tagung "Torf[" - Nutzung] und Schutz'
)
_WORD_AFTER_MARK = Pattern("[colon comma ellipsis dash] [word article adjective weak_body and]", "Symposium[: Peat]")
_NO_THEME = Pattern(
    """end | [stop round comma colon any_quote wrapper dash]
     | [roman cardinal] (end | [not proper formal lower symbol counted dash])""",
    "Peat Symposium [IV]",
)
_SUBTITLE = Pattern(
    """isbd_colon article? [word adjective] [word adjective initials weak_body and comma link article]*
       (end | (comma | ends_it)? [date town held] | stop | ends_it)""",
    "Tagung Torf [: Nutzung und Schutz]",
    ends_it="[isbd_colon semicolon isbd_slash close_square]",
)
_CAPITALS_END = Pattern(
    """[about topic article locative]* capitalised ([particle comma]* [capitalised initials adjective])+
       [particle comma]* lower""",
    "Symposium [on Peat Soils with notes]",
)
_LIST_ITEM = Pattern("comma [word adjective weak_body weak_term] (comma | end)", "Symposium on Peat[, Bogs,] Fens")
_ORGANISER = Pattern(
    """genitive article? ( name | [adjective capitalised]{1,4} weak_body | weak_body adjective
                         | initials before(end | [not word] | capitalised [topic about]) )""",
    "Tagung [der Deutschen Moorgesellschaft]",
    name=_BODY,
)
_ORGANISER_END = Pattern(
    """[isbd_mark square ellipsis stop quote open colon date cue wrapper theme_cue about] | dash not_before(and)
     | locative town | locative article? [adjective capitalised]{0,3} site | and genitive
     | comma not_before(word{1,3} [comma and])
     | (after(genitive initials) | after(genitive initials capitalised)) topic""",
    "Tagung der Moorgesellschaft [über] Torf",
)
_NO_WORD = one_of("occasion wrapper locative roman cardinal stop round comma colon ellipsis any_quote dash")
_THEME_AFTER_ORGANISER = frozenset(one_of("theme_cue about topic quote"))
_BEFORE_ORGANISER = frozenset(one_of("article genitive colon isbd_colon"))
_NAMES_A_BODY = frozenset(one_of("topic genitive geographic capitalised"))
_MARKS = one_of("ellipsis comma stop isbd_colon semicolon dash")
_MARK_NAMES = {c.COMMA: ",", c.DASH: "-", c.STOP: ".", c.COLON: "!", c.OPEN: "(", c.ELLIPSIS: "_"}
"""As model files spell them in their features."""


@dataclass(slots=True)
class Theme:
    """One reading of what follows the head."""

    words: Range
    organiser: Range
    joint: str
    """How it is joined to the head: `linked`, `apposed`, `quoted` and so on."""
    cut: str
    """The kind of possible end at which it stops, if any; `subtitle` if it goes on into one."""
    features: list[str]

    @property
    def end(self) -> int:
        """Where its words or its organiser end; 0 if it has neither."""
        return self.words[1] if self.words[1] > self.organiser[1] else self.organiser[1]


def _no_theme(organiser: Range, *features: str) -> Theme:
    return Theme(NOWHERE, organiser, "", "", list(features))


def find_themes(source: Source, start: int, group: str, numbered: bool) -> list[Theme]:
    """The readings of the words from `start`, which follow the head of an `exhibition` or a `congress`."""
    shape = source.shape
    organiser = NOWHERE
    code = shape[start : start + 1]
    if code in c.DATE + c.GENITIVE:
        start += bool(_YEAR_THEN_MORE.match(shape, start))  # Jahrestagung 1985 der Gesellschaft
        organiser = _organiser_after(source, start)
        start = organiser[1] or start
        code = shape[start : start + 1]
        if organiser[1] and code not in _THEME_AFTER_ORGANISER:
            return [_no_theme(organiser)]
    if (opening := _OPENING_QUOTE.match(shape, start)) and (quoted := _quoted(source, opening)):
        return _quoted_themes(source, quoted, organiser, group)
    if code in _NO_WORD and (themes := _apart(source, start, organiser, group)):
        return themes
    is_linked = code in c.THEME_LINK + c.THEME_CUE or "topic" in source.words[start].roles
    is_prepositional = code in c.LOCATIVE + c.RANGE + c.PREPOSITION + c.AND
    joint = "linked" if is_linked else f"prepositional {group}" if is_prepositional else "apposed"
    themes = _unquoted(source, start, organiser, joint, group)
    if numbered and len(themes) > 1:
        themes = [theme for theme in themes if theme.cut != "numeral"]
    if themes and c.ISBD_COLON in shape:
        themes += _with_subtitle(source, themes[-1], group)
    return themes or [_no_theme(organiser)]


def _apart(source: Source, start: int, organiser: Range, group: str) -> list[Theme]:
    """The readings where the head may stand alone: before a mark, a cue or a number."""
    shape = source.shape
    code, bare = shape[start : start + 1], _no_theme(organiser)
    if _WORD_AFTER_MARK.match(shape, start):
        return [bare, *_unquoted(source, start + 1, organiser, f"theme after {_MARK_NAMES[code]} {group}", group)]
    if code == c.OCCASION:
        return [bare, *_unquoted(source, start, organiser, "occasion as theme", group)]
    if code == c.WRAPPER:
        return [_no_theme(organiser, "before wrapper")]
    is_namesake = (
        code == c.LOCATIVE and shape[start - 2 : start - 1] == c.NAMESAKE
    )  # gleichnamige Ausstellung im Museum
    return [bare] if is_namesake or _NO_THEME.match(shape, start) else []


def _quoted_themes(source: Source, quoted: Range, organiser: Range, group: str) -> list[Theme]:
    """The words in quotation marks, and those with the subtitle that may follow the closing mark."""
    shape, (start, end) = source.shape, quoted
    goes_on = _BEYOND_THE_QUOTE.match(shape, end)
    more = _unquoted(source, end + 1, organiser, "beyond the quote", group) if goes_on else []
    if not organiser[1] and (closed := shape.find(shape[start], end, end + 3) + 1):
        organiser = _organiser_after(source, closed)
    longer = [replace(theme, words=(start, theme.words[1])) for theme in more if theme.words[1]]
    return [Theme(quoted, organiser, "quoted", "", ["quoted"]), *longer]


def _organiser_after(source: Source, start: int) -> Range:
    body = _ORGANISER.match(source.shape, start)
    return organiser_at(source, start + 1) if body and _is_organiser(source, start, body.end()) else NOWHERE


def _is_organiser(source: Source, start: int, end: int) -> bool:
    """Not a title that begins with an article (`Ausstellung Der Verlag`), nor a group of bodies (§ 680,a)."""
    first, body = source.words[start], source.words[end - 1].body
    is_article = first.text.istitle() and not source.has_premodifiers(start)
    return not is_article and not (body and body.is_plural and source.shape[end : end + 1] not in (c.GENITIVE, c.TOPIC))


def _with_subtitle(source: Source, theme: Theme, group: str) -> list[Theme]:
    """The theme continued after ` : `."""
    start, end = theme.words
    if not _SUBTITLE.match(source.shape, end):
        return []
    longer = _unquoted(source, end + 1, theme.organiser, "", group)
    words, features = (start, longer[-1].words[1] if longer else 0), [*theme.features, "with subtitle"]
    return [Theme(words, theme.organiser, theme.joint, "subtitle", features)] if longer else []


def organiser_at(source: Source, start: int) -> Range:
    """The name of the body that begins at a word, without its article."""
    shape = source.shape
    while shape[start : start + 1] in _BEFORE_ORGANISER:
        start += 1
    stop = _ORGANISER_END.search(shape, start, start + _LONGEST_THEME)
    if stop and stop[0] == c.ABOUT and shape[stop.start() - 1] in c.ANY_BODY and source.has_premodifiers(stop.start()):
        stop = _ORGANISER_END.search(shape, stop.end(), start + _LONGEST_THEME)  # Committee on Fisheries
    return trim(shape, start, stop.start() if stop else min(len(shape), start + _LONGEST_THEME))


def _quoted(source: Source, opening: Match) -> Range | None:
    shape, start = source.shape, opening.start()
    if source.words[opening.end() - 1].raw[0] != " " and opening.end() - 1 == start:
        return None  # it closes a quotation around the name
    first = start + (shape[start] in c.COLON + c.ISBD_COLON + c.COMMA)
    closing = shape.find(opening["mark"], opening.end(), start + _LONGEST_THEME)
    if closing < 0:
        stop = _SURE_END.search(shape, opening.end() + 1, start + _LONGEST_THEME)
        closing = stop.start() if stop else min(len(shape), start + _LONGEST_THEME)
    end = opening.end() + len(shape[opening.end() : closing].rstrip(_MARKS))
    while end < closing and source.words[end].text in ("?", "!"):
        end += 1
    return (first, end) if end > opening.end() else None


def _unquoted(source: Source, start: int, organiser: Range, joint: str, group: str) -> list[Theme]:
    """A theme runs to a sure stop. Each mark, venue or body on the way may end it too."""
    shape = source.shape
    limit = len(shape[: start + _LONGEST_THEME])
    stop = _SURE_END.search(shape, start + (shape[start : start + 1] == c.OCCASION), limit)
    if stop and stop[0] == c.OCCASION and shape[start] == c.OCCASION:
        stop = _SURE_END.search(shape, stop.end(), limit)
    if stop and stop[0] == c.INITIALS and shape[stop.start() - 1] in c.PARTICLE:
        stop = _SURE_END.search(shape, stop.end(), limit)
    limit = stop.start() if stop else limit
    whole = trim(shape, start, limit)
    if c.OPEN in shape or c.CLOSE in shape:
        whole = _balanced(shape, *whole)
    if whole[1] == start:
        return []
    themes: list[Theme] = []
    crossed = [joint]
    first = shape[start]
    may_end = first == c.LOCATIVE or _UNUSUAL_WORD.search(shape, start + (first == c.ABOUT), limit)
    for cut in _POSSIBLE_END.finditer(shape, start, whole[1]) if may_end or group == "exhibition" else ():
        kind = _MARK_NAMES[cut[0]] if cut.lastgroup == "mark" else cut.lastgroup or ""
        if len(themes) == _MOST_CUTS or _runs_on(source, cut, start, joint, group == "exhibition"):
            continue
        if cut[0] == c.COMMA and _LIST_ITEM.match(shape, cut.start(), whole[1]):
            kind = "list"
        elif kind == "wrapper" and source.words[cut.start()].text.islower():
            kind = "lower-case wrapper"
        words = trim(shape, start, cut.start())
        body = organiser_at(source, cut.start() + 1) if kind == "organiser" else organiser
        themes.append(
            Theme(words if words[1] > start else NOWHERE, body, joint, kind, [*crossed, f"cut {kind} {group}"])
        )
        if (feature := f"across {kind} {group}") not in crossed:
            crossed.append(feature)
    lower = _CAPITALS_END.match(shape, start, whole[1]) if c.LOWER in shape else None
    if lower and source.has_premodifiers(start - 1):
        words = trim(shape, start, lower.end() - 1)
        themes.append(Theme(words, organiser, joint, "lower case", [joint, "cut at lower case"]))
    if len(crossed) > 1 and shape[whole[1] : whole[1] + 1] == c.TOWN:
        crossed.append("runs into place")
    themes.append(Theme(whole, organiser, joint, "", crossed))
    return themes


def _runs_on(source: Source, cut: Match, start: int, joint: str, is_exhibition: bool) -> bool:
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
        is_noun_alone = cut.end() - at - (shape[at + 1] == c.ARTICLE) == 2
        is_bare = is_noun_alone and shape[cut.end() : cut.end() + 1] not in _NAMES_A_BODY
        return "relational" in source.words[at - 1].roles or (is_bare and not source.words[cut.end() - 1].head)
    figures = c.YEAR + c.CARDINAL
    return cut[0] == c.DASH and shape[at - 1] in figures and shape[at + 1 : at + 2] in figures


def _balanced(shape: str, start: int, end: int) -> Range:
    """End before a bracket that closes around the name, or that opens and does not close."""
    opened = []
    for index in range(start, end):
        if shape[index] == c.OPEN:
            opened.append(index)
        elif shape[index] == c.CLOSE and not opened:
            return trim(shape, start, index)
        elif shape[index] == c.CLOSE:
            opened.pop()
    return trim(shape, start, opened[0]) if opened else (start, end)
