"""Where a theme may end. It runs to a sure end; each possible end on the way gives a further reading."""

from collections.abc import Iterator

from normalize.grammar import classes as c
from normalize.grammar.patterns import Match, Pattern, either
from normalize.parse.bodies import body_at
from normalize.parse.body_signs import has_legal_form, is_plural_after
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import trim
from normalize.parse.source import Source

LONGEST_THEME = 60
_MOST_CUTS = 5
_BODY = "[proper formal initials lower symbol and plus roman weak_body]{0,6} institution"

_AREA_ENDS = Pattern("[isbd_mark square ellipsis]", "Symposium on Peat [:] papers")
_OCCASION_OR_CUE = Pattern("[date town cue]", "Symposium on Peat [held] in Oslo")
_WRAPPER_AFTER_MARK = Pattern("[comma stop open colon dash] article? wrapper", "Symposium on Peat[. Proceedings]")
_ACRONYM_BESIDE = Pattern(
    "[comma open dash] initials{1,3} [dash apostrophe]? [cardinal roman]? ([date any_year close] | end)",
    "Symposium on Peat [(SOP)]",
)
_DATED_ACRONYM = Pattern("initials before(dash? date)", "Symposium on Peat [SOP] 2004")
_NEXT_CONGRESS = Pattern(
    """[comma stop and open dash plus] [article locative]{0,2} initials{0,2} ordinal
       [not comma isbd_colon semicolon isbd_slash]{0,8}? term | after(content) ordinal frequency attribute* term""",
    "Symposium on Peat [and 3rd Workshop] on Bogs",
)
_JOINT_CONGRESS = Pattern(
    "and article [adjective capitalised initials body]{0,6} term | and attribute{0,2} term about",
    "Symposium on Peat [and the Bog Workshop]",
)
_DATED_NAME = Pattern("[comma open] [capitalised initials]{1,2} date", "Symposium on Peat[, Peatland 2004]")
_NUMBER_BEHIND = Pattern(
    "[comma stop open] digit_ordinal ([comma close]{0,2} [date town] | semicolon | end) | digit_ordinal date",
    "Symposium on Peat[, 3rd, 1988]",
)
SURE_END = either(
    _AREA_ENDS, _OCCASION_OR_CUE, _WRAPPER_AFTER_MARK, _ACRONYM_BESIDE, _DATED_ACRONYM, _NEXT_CONGRESS, _JOINT_CONGRESS,
    _DATED_NAME, _NUMBER_BEHIND,
)  # fmt: skip

_HOST_CONGRESS = Pattern(
    """([genitive locative] article? initials? ordinal? | preposition article? ordinal)
       [attribute capitalised initials]{0,5} term""",
    "Workshop on Peat [at the 3rd Soil Congress]",
)
_HOST_ACRONYM = Pattern("[locative preposition] [article genitive]? initials end", "Workshop on Peat [at ICSE]")
_BODY_IN_GENITIVE = Pattern("genitive article? name", "Tagung über Torf [der Moorgesellschaft]", name=_BODY)
_FIRM_IN_GENITIVE = Pattern(
    "genitive [proper formal initials and symbol weak_body]{1,6} [initials weak_body] end", "Tagung Torf [der Moor AG]"
)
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
_OTHER_CONGRESS = Pattern(
    "and [initials attribute]{1,3} term | (after(capitalised) | preposition lower?) term end",
    "Symposium on Peat [and DGMT Annual Seminar]",
)
_CASTLE = Pattern("after(capitalised) [venue weak_body] capitalised end", "Symposium on Peat [Schloss Tupfing]")
_SECOND_THEME = Pattern("about", "3. Symposium Moorkunde [über] Torf")
_MOTTO = Pattern("after(capitalised) quote before([word article adjective])", 'Tagung für Torf ["]Neue Wege"')
_LOCATION = Pattern(
    "locative before(article? [capitalised adjective weak_body])", "Ausstellung Torf [im] Rathauskeller"
)
_POSSIBLE_END = either(
    host=_HOST_CONGRESS, organiser=_BODY_IN_GENITIVE, venue=_VENUE, mark=_MARK_OUTSIDE_LIST, wrapper=_LAST_WRAPPER,
    firm=_FIRM_IN_GENITIVE, other=_OTHER_CONGRESS, acronym=_HOST_ACRONYM, castle=_CASTLE,
    numeral=_LAST_NUMERAL, about=_SECOND_THEME, motto=_MOTTO, locative=_LOCATION,
)  # fmt: skip
_UNUSUAL_WORD = Pattern("[not proper formal lower initials particle but about]", "Symposium on Peat[,] Bogs")
_CAPITALS_END = Pattern(
    """[about topic article locative]* capitalised ([particle comma]* [capitalised initials adjective])+
       [particle comma]* lower""",
    "Symposium [on Peat Soils with notes]",
)
_LIST_ITEM = Pattern("comma [word adjective weak_body weak_term] (comma | end)", "Symposium on Peat[, Bogs,] Fens")
_TWO_TOWNS = Pattern("comma capitalised{1,2} and capitalised end", "Symposium on Peat[, Tupfing and Oslo]")
_NAMES_A_BODY = frozenset(c.TOPIC + c.GENITIVE + c.GEOGRAPHIC + c.CAPITALISED)
_SAME_CUT = {"acronym": "host", "firm": "organiser"}
MARK_NAMES = {c.COMMA: ",", c.DASH: "-", c.STOP: ".", c.COLON: "!", c.OPEN: "(", c.ELLIPSIS: "_"}
"""As model files spell them in their features."""


class Theme:
    """One reading of what follows the head."""

    __slots__ = ("cut", "end", "features", "is_unsure", "joint", "organiser", "words")

    def __init__(
        self, words: Range, organiser: Range, joint: str, cut: str, features: list[str], is_unsure: bool = False,
    ) -> None:  # fmt: skip
        self.words = words
        self.organiser = organiser
        self.joint = joint
        """How it is joined to the head: `linked`, `apposed`, `quoted` and so on."""
        self.cut = cut
        """The kind of possible end at which it stops, if any; `subtitle` if it goes on into one."""
        self.features = features
        self.is_unsure = is_unsure
        """Whether its organiser may be a theme, or the reverse."""
        self.end = words[1] if words[1] > organiser[1] else organiser[1]
        """Where its words or its organiser end; 0 if it has neither."""

    def with_words(self, words: Range, *features: str) -> "Theme":
        """The same reading of other words, with further features."""
        return Theme(words, self.organiser, self.joint, self.cut, [*self.features, *features], self.is_unsure)


def up_to_each_end(source: Source, start: int, organiser: Range, joint: str, group: str) -> list[Theme]:
    """The themes that begin at a word, the longest last."""
    shape = source.shape
    limit = start + LONGEST_THEME if start + LONGEST_THEME < len(shape) else len(shape)
    stop = SURE_END.search(shape, start + (shape[start : start + 1] == c.OCCASION), limit)
    if stop and stop[0] == c.OCCASION and shape[start] == c.OCCASION:
        stop = SURE_END.search(shape, stop.end(), limit)
    if stop and stop[0] == c.INITIALS and shape[stop.start() - 1] in c.PARTICLE:
        stop = SURE_END.search(shape, stop.end(), limit)
    limit = stop.start() if stop else limit
    whole = trim(shape, start, limit)
    if c.OPEN in shape or c.CLOSE in shape:
        whole = _balanced(shape, *whole)
    if whole[1] == start:
        return []
    themes: list[Theme] = []
    crossed = [joint]
    first = shape[start]
    may_end = first == c.LOCATIVE or shape[whole[1] - 1] == c.INITIALS
    may_end = may_end or bool(_UNUSUAL_WORD.search(shape, start + (first == c.ABOUT), limit))
    for cut in _POSSIBLE_END.finditer(shape, start, whole[1]) if may_end or group == "exhibition" else ():
        kind = MARK_NAMES[cut[0]] if cut.lastgroup == "mark" else cut.lastgroup or ""
        if len(themes) == _MOST_CUTS or _runs_on(source, cut, start, joint, group == "exhibition"):
            continue
        if cut[0] == c.COMMA and _LIST_ITEM.match(shape, cut.start(), whole[1]):
            kind = "list"
        elif kind in _SAME_CUT:
            kind = _SAME_CUT[kind]
        elif kind in ("wrapper", "other") and source.words[cut.end() - 1].text.islower():
            kind = "lower-case wrapper"
        words = trim(shape, start, cut.start())
        body = body_at(source, cut.start() + 1) if kind == "organiser" else organiser
        themes.append(
            Theme(words if words[1] > start else NOWHERE, body, joint, kind, [*crossed, f"cut {kind} {group}"])
        )
        if (feature := f"across {kind} {group}") not in crossed:
            crossed.append(feature)
    for kind, at in _unmarked_ends(source, start, whole[1]):
        if all(theme.words[1] != at for theme in themes):
            themes.append(Theme((start, at), organiser, joint, kind, [joint, f"cut {kind}"]))
    lower = _CAPITALS_END.match(shape, start, whole[1]) if c.LOWER in shape else None
    if lower and source.has_premodifiers(start - 1):
        words = trim(shape, start, lower.end() - 1)
        themes.append(Theme(words, organiser, joint, "lower case", [joint, "cut at lower case"]))
    if len(crossed) > 1 and shape[whole[1] : whole[1] + 1] == c.TOWN:
        crossed.append("runs into place")
    themes.append(Theme(whole, organiser, joint, "", crossed))
    return themes


def _unmarked_ends(source: Source, start: int, end: int) -> Iterator[tuple[str, int]]:
    """Where the words stop repeating the book's title, and where a list of places may begin."""
    shape = source.shape
    if 0 < (title := shape.find(c.ISBD_COLON, 0, start)) < end - start:
        first = start + (shape[start] in c.THEME_LINK)
        is_at_a_link = shape[first + title : first + title + 1] in (c.LOCATIVE, c.PREPOSITION)
        if (
            title > 1
            and first + title < end
            and is_at_a_link
            and source.bare(first, first + title) == source.bare(0, title)
        ):
            yield "after the title", first + title
    if shape[end - 2 : end - 1] == c.AND and (towns := _TWO_TOWNS.search(shape, start + 1, end)):
        town = source.lexicon.gazetteer.about(source.words[end - 1].text)
        if town and town.curated and not town.is_word:
            yield "before two towns", towns.start()


def _runs_on(source: Source, cut: Match, start: int, joint: str, is_exhibition: bool) -> bool:
    """Whether the theme surely goes on here."""
    shape, at = source.shape, cut.start()
    if cut.lastgroup == "about":
        return joint != "apposed" or at - start < 2 or is_exhibition
    if cut.lastgroup == "motto":
        return joint != "linked" or source.words[at].raw[0] != " " or is_exhibition
    if cut.lastgroup == "locative":
        return at > start and not is_exhibition
    if cut.lastgroup == "host":
        term = source.words[cut.end() - 1].term
        if cut.end() - at == 2 and shape[at] == c.GENITIVE:  # the Mechanics of Hearing
            return True
        return term is None or term.kind != "congress" or term.is_plural or "relational" in source.words[at - 1].roles
    if cut.lastgroup == "venue":
        return (
            (body := source.words[cut.end() - 1].body) is not None
            and body.is_plural
            and shape[at + 1] != c.ARTICLE
            and cut.end() == at + 2
        )
    if cut.lastgroup == "acronym":
        return "during" not in source.words[at].roles or at == start
    if cut.lastgroup == "firm":
        return not has_legal_form(source, at + 1, cut.end())
    if cut.lastgroup == "castle":
        return (body := source.words[at].body) is None or body.kind != "venue"
    if cut.lastgroup == "other":
        return is_exhibition
    if cut.lastgroup == "numeral":
        return is_exhibition or "forenames" in source.words[at - 1].roles
    if cut.lastgroup == "organiser":
        if not _is_organiser(source, at, cut.end()):
            return True
        is_noun_alone = cut.end() - at - (shape[at + 1] == c.ARTICLE) == 2
        is_bare = is_noun_alone and shape[cut.end() : cut.end() + 1] not in _NAMES_A_BODY
        return "relational" in source.words[at - 1].roles or (is_bare and not source.words[cut.end() - 1].head)
    if source.words[at - 1].text[-1] == "-" and len(source.words[at - 1].text) > 1:  # Frauen-, Männerforschung
        return True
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


def _is_organiser(source: Source, start: int, end: int) -> bool:
    """Not a title that begins with an article (`Ausstellung Der Verlag`), nor a group of bodies (§ 680,a)."""
    first, body = source.words[start], source.words[end - 1].body
    is_article = first.text.istitle() and not source.has_premodifiers(start)
    is_plural = (body and body.is_plural) or is_plural_after(source, start, end - 1)
    return not is_article and not (is_plural and source.shape[end : end + 1] not in (c.GENITIVE, c.TOPIC))
