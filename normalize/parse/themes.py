"""Find what follows the head: a theme, an organiser, or both."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Match, Pattern, one_of
from normalize.parse import bodies
from normalize.parse.appositions import in_apposition
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.genitives import in_genitive
from normalize.parse.heads import Head, says_something
from normalize.parse.source import Source
from normalize.parse.theme_ends import LONGEST_THEME, MARK_NAMES, SURE_END, Theme, up_to_each_end

_OPENING_QUOTE = Pattern(
    "[colon isbd_colon comma]? (theme_cue colon? | [about topic])? mark:(any_quote)", 'Tagung [zum Thema "]Torf"'
)
_YEAR_THEN_MORE = Pattern(
    "date (theme_link [not date] | [adjective capitalised]{0,2} body)", "Jahrestagung [1985 der Moorgesellschaft]"
)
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
_BEFORE_LATER_THEME = Pattern(
    """(open initials close)? comma? before([theme_cue about topic quote])""", "Tagung des Moorvereins [(MV)] über Torf"
)
_BREAK_IN_QUOTE = Pattern(
    "after(word) [stop dash colon isbd_colon] before([word article])", 'Tagung "Torf [-] Nutzung"'
)
_BODY_AFTER_MARK = Pattern("[comma dash open] before([word adjective]{0,4} body)", "Tagung[,] Deutscher Moorverein")
_NUMBERED_CLUB = Pattern("digit_ordinal initials capitalised", "Jahrestagung [1. FC Lemgo]")
_WRAPPER_OPENS_THEME = Pattern(
    "wrapper [link and] article? adjective? capitalised not_before([not isbd_mark]{0,4} term)",
    "Symposium [Highlights of Peat] Research",
)
_NO_WORD = one_of("occasion wrapper locative roman cardinal stop round comma colon ellipsis any_quote dash")
_MARKS = one_of("ellipsis comma stop isbd_colon semicolon dash")
_LINKS = one_of("theme_link theme_cue")
_PREPOSITIONS = one_of("locative range preposition and")
_MAY_NAME_A_BODY = one_of("content but term")


def _no_theme(organiser: Range, *features: str) -> Theme:
    return Theme(NOWHERE, organiser, "", "", list(features))


def find_themes(source: Source, head: Head, group: str) -> list[Theme]:
    """The readings of the words that follow the head of an `exhibition` or a `congress`; the widest last."""
    shape, start = source.shape, head.end
    if shape[start : start + 1] == c.DATE:
        start += bool(_YEAR_THEN_MORE.match(shape, start))  # Jahrestagung 1985 der Gesellschaft
    kind, body = _body_after(source, head, start, group) if start < len(shape) else (bodies.THEME, NOWHERE)
    if kind == bodies.THEME:
        return _themes(source, head, start, NOWHERE, group)
    later = _BEFORE_LATER_THEME.match(shape, body[1])
    organised = _themes(source, head, later.end(), body, group) if later else [_no_theme(body)]
    if kind != bodies.BODY:
        themed = _themes(source, head, start, NOWHERE, group)
    elif not later and body != source.known_body and (at := bodies.second_purpose(source, *body)):
        kind, themed = bodies.RATHER_THEME, _themes(source, head, at, (body[0], at), group)
    else:
        return organised
    for theme in organised + themed:
        theme.is_unsure = True
    for theme in organised if kind == bodies.RATHER_BODY else themed:
        theme.features.append(kind)
    return organised + themed


def _body_after(source: Source, head: Head, start: int, group: str) -> tuple[str, Range]:
    """Whether the words after a head name a body, and which they are."""
    code = source.shape[start]
    if (code == c.GENITIVE and not _may_open_name(source, start)) or (
        group == "congress" and "agent" in source.words[start].roles
    ):
        return in_genitive(source, head, start), bodies.body_at(source, start + 1)
    if code == c.LOCATIVE and not says_something(source, head):  # Tagung bei der Bayer AG
        body = bodies.body_at(source, start + 1)
        is_body = group == "congress" and body[1] > body[0] and bodies.names_a_body(source, *body)
        return bodies.RATHER_BODY if is_body else bodies.THEME, body
    is_name = (
        code in _MAY_NAME_A_BODY
        or _NUMBERED_CLUB.match(source.shape, start)
        or start == source.known_body[0]
        or _may_open_name(source, start)
    )
    if is_name or (code != c.ABOUT and _BODY_AFTER_MARK.match(source.shape, start)):
        body, noun = bodies.body_at(source, start + (not is_name)), source.words[head.term].term
        if body[1] > body[0] and noun and noun.kind in ("congress", "thematic"):
            kind = in_apposition(source, head, *body)
            if kind == bodies.BODY and says_something(source, head):  # Historikertag, Sektion Süd
                return bodies.RATHER_BODY, body
            return kind if is_name or kind == bodies.BODY else bodies.THEME, body
    return bodies.THEME, NOWHERE


def _may_open_name(source: Source, at: int) -> bool:
    """The Pro of `Jahrestagung Pro Natura`, and the Der or Erste of other names."""
    is_opener = source.shape[at] in c.PREPOSITION + c.TOPIC + c.ARTICLE + c.GENITIVE + c.WORD_ORDINAL
    return is_opener and source.words[at].text.istitle() and not source.has_premodifiers(at)


def _themes(source: Source, head: Head, start: int, organiser: Range, group: str) -> list[Theme]:
    shape = source.shape
    code = shape[start : start + 1]
    opening = _OPENING_QUOTE.match(shape, start) if c.QUOTE in shape or c.APOSTROPHE in shape else None
    if opening and (quoted := _quoted(source, opening)):
        themes = _quoted_themes(source, head, quoted, organiser, group)
    elif code in _NO_WORD and (themes := _apart(source, start, organiser, group)):
        return themes
    else:
        is_linked = code in _LINKS or "topic" in source.words[start].roles
        is_prepositional = code in _PREPOSITIONS
        joint = "linked" if is_linked else f"prepositional {group}" if is_prepositional else "apposed"
        themes = up_to_each_end(source, start, organiser, joint, group)
        if head.number[1] and len(themes) > 1:
            themes = [theme for theme in themes if theme.cut != "numeral"]
        if themes and c.ISBD_COLON in shape:
            themes += _with_subtitle(source, themes[-1], group)
    if code == c.THEME_CUE:
        themes = [_without_cue(theme) for theme in themes if theme.words[1] > start + 1] + themes
    return themes or [_no_theme(organiser)]


def _without_cue(theme: Theme) -> Theme:
    """Cataloguers kept `zum Thema` in some names and left it out of others."""
    return theme.with_words((theme.words[0] + 1, theme.words[1]), "cue left out")


def _apart(source: Source, start: int, organiser: Range, group: str) -> list[Theme]:
    """The readings where the head may stand alone: before a mark, a cue or a number."""
    shape = source.shape
    code, bare = shape[start : start + 1], _no_theme(organiser)
    if _WORD_AFTER_MARK.match(shape, start):
        return [bare, *up_to_each_end(source, start + 1, organiser, f"theme after {MARK_NAMES[code]} {group}", group)]
    if code == c.OCCASION:
        return [bare, *up_to_each_end(source, start, organiser, "occasion as theme", group)]
    if code == c.WRAPPER:
        is_word = _WRAPPER_OPENS_THEME.match(shape, start) and source.lexicon.usage.has(
            "also_theme", source.words[start].text
        )
        themes = up_to_each_end(source, start, organiser, "wrapper opens theme", group) if is_word else []
        return [_no_theme(organiser, "before wrapper"), *themes]
    if code == c.LOCATIVE and shape[start - 2 : start - 1] == c.NAMESAKE:  # gleichnamige Ausstellung im Museum
        return [bare]
    return [bare] if _NO_THEME.match(shape, start) else []


def _quoted_themes(source: Source, head: Head, quoted: Range, organiser: Range, group: str) -> list[Theme]:
    """The words in quotation marks, and those with the subtitle that may follow the closing mark."""
    shape, (start, end) = source.shape, quoted
    goes_on = _BEYOND_THE_QUOTE.match(shape, end)
    more = up_to_each_end(source, end + 1, organiser, "beyond the quote", group) if goes_on else []
    closed = shape.find(shape[start], end, end + 3) + 1
    if closed and shape[closed : closed + 1] == c.GENITIVE and in_genitive(source, head, closed) == bodies.BODY:
        organiser = organiser if organiser[1] else bodies.body_at(source, closed + 1)
    longer = [theme.with_words((start, theme.words[1])) for theme in more if theme.words[1]]
    shorter = [
        Theme((start, cut.start()), organiser, "quoted", "quote", ["quoted", "cut within the quote"])
        for cut in _BREAK_IN_QUOTE.finditer(shape, start + 2, end)
    ]
    return [*shorter[:2], Theme(quoted, organiser, "quoted", "", ["quoted"]), *longer]


def _with_subtitle(source: Source, theme: Theme, group: str) -> list[Theme]:
    """The theme continued after ` : `."""
    start, end = theme.words
    if not _SUBTITLE.match(source.shape, end):
        return []
    longer = up_to_each_end(source, end + 1, theme.organiser, "", group)
    words, features = (start, longer[-1].words[1] if longer else 0), [*theme.features, "with subtitle"]
    return [Theme(words, theme.organiser, theme.joint, "subtitle", features)] if longer else []


def _quoted(source: Source, opening: Match) -> Range | None:
    shape, start = source.shape, opening.start()
    if source.words[opening.end() - 1].raw[0] != " " and opening.end() - 1 == start:
        return None  # it closes a quotation around the name
    first = start + (shape[start] in c.COLON + c.ISBD_COLON + c.COMMA)
    closing = shape.find(opening["mark"], opening.end(), start + LONGEST_THEME)
    if closing < 0:
        stop = SURE_END.search(shape, opening.end() + 1, start + LONGEST_THEME)
        closing = stop.start() if stop else min(len(shape), start + LONGEST_THEME)
    end = opening.end() + len(shape[opening.end() : closing].rstrip(_MARKS))
    while end < closing and source.words[end].text in ("?", "!"):
        end += 1
    return (first, end) if end > opening.end() else None
