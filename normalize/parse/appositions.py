"""What stands beside a term without a link: the organiser (§ 681,b), or a theme (§ 680,a)."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse import body_signs as signs
from normalize.parse.bodies import BODY, RATHER_BODY, RATHER_THEME, THEME, names_a_body
from normalize.parse.candidate import NOWHERE, Range
from normalize.parse.heads import Head, says_something
from normalize.parse.source import Source

_SHORT_AND_LONG_NAME = Pattern("initials [dash comma] before(word | adjective | any_body)", "[DGMT -] Moorgesellschaft")
_BETWEEN_TITLE_AND_HEAD = one_of("comma isbd_colon colon stop dash article date")
_SIGN_OF_A_BODY = Pattern(
    "[any_body venue] | initials [comma isbd_colon colon stop dash article ordinal]",
    "Deutscher [Moorverein] : 3. Tagung",
)
_REPORT_OF_A_BODY = Pattern(
    "wrapper genitive article? body:([content particle but term]+) [comma isbd_colon colon stop dash] end",
    "Torf : [Verhandlungen der Moorgesellschaft,]",
)
_NOT_IN_A_BODY = Pattern("[isbd_mark square quote cue]", "Moorgesellschaft [:] Bericht")
_BEGINS_A_THEME = frozenset(one_of("and locative about preposition"))
_WHOLE_NAME = Pattern("[content particle apostrophe plus]{2,16}", "[Friends of the Moor] 3rd Annual Meeting")
_INITIALS_AND_TOWN = Pattern("digit_ordinal? initials capitalised", "Jahrestagung [SV Lemgo]")


def in_apposition(source: Source, head: Head, start: int, end: int) -> str:
    """What a phrase is that stands beside a term without a link: a theme, unless it reads as a body."""
    if start == source.known_body[0] < source.known_body[1]:
        return BODY
    if short := _SHORT_AND_LONG_NAME.match(source.shape, start, end):
        start = short.end()
    if source.shape[start] in c.CARDINAL:  # 50 Jahre Moorverein
        return THEME
    if _INITIALS_AND_TOWN.fullmatch(source.shape, start, end) and signs.is_curated_town(source, end - 1):
        return RATHER_BODY if signs.is_regular(source, head) else THEME
    start += end > start + 1 and source.shape[start] in c.ARTICLE + c.GENITIVE + c.ORDINAL
    is_regular, nouns = signs.is_regular(source, head), signs.first_nouns(source, start, end)
    at = signs.body_noun(source, start, nouns)
    if at < 0 and not is_regular and source.shape[nouns : nouns + 1] == c.GENITIVE and nouns < end:
        return THEME  # Bodenschutz der Torf AG
    if signs.has_legal_form(source, start, end) or (end == start + 1 and "body" in source.words[start].roles):
        return BODY
    noun = source.words[at].body if at >= 0 else None
    if noun is None or (noun.kind == "territory" and not is_regular):
        return _beside_regular_meeting(source, head, (start, end), nouns) if is_regular else THEME
    return _with_body_noun(source, (start, end), at, is_regular)


def _beside_regular_meeting(source: Source, head: Head, phrase: Range, nouns: int) -> str:
    """`Jahrestagung Moorkunde` has a theme. Whatever is more particular than a subject may be the body that meets."""
    start, end = phrase
    kind = signs.kind_of_nouns(source, start, nouns, source.words[head.term].languages) if nouns > start else ""
    is_german = not source.has_premodifiers(head.term)
    has_town = signs.has_seat(source, phrase) and signs.is_curated_town(source, end - 1)
    is_local = signs.is_geographic(source, source.words[start]) and nouns - start > 1 and kind != "subject"
    if is_german and (has_town or (is_local and not kind)):
        return RATHER_BODY
    is_plain = kind == "subject" and nouns == end and not signs.has_seat(source, phrase)
    is_plain = is_plain and not any(word.term for word in source.words[start:end])  # Werkstatt der Erinnerung
    return THEME if is_plain and not signs.is_geographic(source, source.words[start]) else RATHER_THEME


def _with_body_noun(source: Source, phrase: Range, at: int, is_regular: bool) -> str:
    """The noun at an index names a body if other words make it a particular one."""
    (start, end), word = phrase, source.words[at]
    following = source.shape[at + 1 : min(at + 2, end)]
    seat = at + 1 + (following == c.LOCATIVE)
    has_seat = seat < end and signs.is_curated_town(source, seat)
    is_alone = at == start and not (word.head or has_seat) and following in _BEGINS_A_THEME  # Museum und Schule
    if is_regular and signs.is_plural(word) and signs.is_group_of_houses(source, at, phrase):
        return RATHER_BODY
    if word.body is None or word.body.is_plural or is_alone:
        return RATHER_THEME if is_regular else THEME
    is_strong = not word.body.weak and word.body.kind != "venue"
    if (is_strong and _is_particular(source, start, at, following)) or (
        is_regular and signs.is_one_body(source, start, at, end)
    ):
        return BODY
    if is_strong and has_seat:
        return RATHER_BODY  # Universität Graz
    return RATHER_THEME if is_strong or is_regular else THEME


def _is_particular(source: Source, start: int, at: int, following: str) -> bool:
    """`Max-Moor-Institut`, `Institut für Torf`, `Kieler Institut`, `Verein Grüner Halm`."""
    word = source.words[at]
    if "-" in word.text or (following == c.TOPIC and not source.has_premodifiers(at)):
        return True
    if any(signs.is_geographic(source, before) for before in source.words[start:at]):
        return True
    return word.body is not None and word.body.kind == "body" and following != "" and following in c.PROPER + c.FORMAL


def organiser_before(source: Source, head: Head) -> tuple[Range, bool]:
    """The body whose name opens the text and runs up to the head, if any, and whether that reading is sure."""
    shape = source.shape
    if reporting := _REPORT_OF_A_BODY.search(shape, 0, head.first):
        start, end = reporting.span("body")
        return (start, end) if names_a_body(source, start, end) else NOWHERE, True
    if head.number[1] and shape[head.first - 1] in c.CONTENT and (whole := _before_annual(source, head)):
        return whole
    if not (source.known_body[1] or _SIGN_OF_A_BODY.search(shape, 0, head.first)):
        return NOWHERE, True
    end = len(shape[: head.first].rstrip(_BETWEEN_TITLE_AND_HEAD))
    if not end or shape[end - 1] in c.PARTICLE + c.WRAPPER or _NOT_IN_A_BODY.search(shape, 0, end):
        return NOWHERE, True
    start = int(shape[0] == c.ARTICLE)
    short = _SHORT_AND_LONG_NAME.match(shape, start, end)
    is_body = in_apposition(source, head, start, end) == BODY
    return (short.end() if short else start, end) if is_body else NOWHERE, True


def _before_annual(source: Source, head: Head) -> tuple[Range, bool] | None:
    """`Friends of the Moor 3rd Annual Meeting`: a name that runs up to a body's numbered meeting is that body's."""
    shape, end = source.shape, head.first
    start = len(shape[:end].rstrip(one_of("content particle apostrophe plus")))
    start = end - len(shape[start:end].lstrip(c.PARTICLE))
    is_opening = not start or shape[start - 1] in c.PARTICLE + c.ISBD_COLON
    if not (is_opening and _WHOLE_NAME.fullmatch(shape, start, end)) or shape[end - 1] in c.PARTICLE:
        return None
    words = source.words[start:end]
    if says_something(source, head) or not (c.FREQUENCY in shape[head.start : head.term] or shape[end - 1] == c.BODY):
        return None
    is_sure = any(word.body or source.lexicon.usage.has("also_body", word.text) for word in words)
    return (start, end), is_sure
