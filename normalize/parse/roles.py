"""Give every word of a page its role. Content that is left without one is `unread`, and so a doubt."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern, one_of
from normalize.parse.candidate import Candidate
from normalize.parse.page import Parts
from normalize.parse.source import Source

Role = tuple[int, int, str]
"""A range of words, and what they are."""

_PIECE = Pattern(
    """area+ | date+ | first:([cue]? [not isbd_mark square round comma stop date area cue]+ | cue)""",
    "Moortagung, [held at the Grand Hotel], Kiel",
)
_ONLY_A_TITLE = Pattern(
    "[not isbd_slash wrapper cue]+ [comma isbd_colon colon stop dash]", "[Moore im Wandel :] 3. Tagung"
)
_ONLY_A_YEAR = Pattern("dash? year:(date) [comma close]{0,2}", "Symposium on Peat, SOP [2004,] Oslo, May 2004")
_END_OF_STATEMENT = Pattern("[isbd_mark square stop ellipsis]", "Moortagung in Kiel [:] Vorträge")
_LAST_TURN = Pattern(
    "any* turn:([isbd_mark square credit context published held occasion])", "[Moortagung / hrsg.] Anna Berg"
)
_LISTS_MORE = Pattern("[date town ordinal roman any_year] | not_after([content]) and", "Moortagung Kiel, [und] Tupfing")
_BEFORE_ITS_YEAR = Pattern(
    "([comma open] [capitalised initials]{1,3} | any initials) [date any_year]", "Symposium on Peat[, Peat 2004]"
)
_RELATIVE_CLAUSE = Pattern("[article genitive] [locative preposition date]", "Moortagung, [die im] Mai stattfand")
_AT_A_HOST = Pattern(
    "[locative preposition] [article genitive]? (initials | ordinal)", "Workshop on Peat [at ECAI] 2020"
)
_VENUE_AND_ITS_TOWN = Pattern(
    "any_quote? locative? article? (venue capitalised{1,2} | locative? host capitalised) link?",
    "Moortagung 1988 [im Rathaus Tupfing]",
)
_LONGEST_ACRONYM = 4
_MARKS = one_of("isbd_mark colon plus comma stop dash round square any_quote ellipsis symbol")
_MARKS_OF_A_GAP = _MARKS + c.AREA  # the comma before a country has its class
_NO_CONTENT = _MARKS + one_of("particle cue wrapper theme_cue namesake others")
_TURNS = {**dict.fromkeys(c.CREDIT + c.PUBLISHED, "credit"), c.CONTEXT: "host", c.HELD: "venue", c.OCCASION: "title"}


def stated_roles(parts: Parts) -> list[Role]:
    """The name with its term and frequency, its number, dates and places, and its parallel names."""
    chosen, occasion, shape = parts.chosen, parts.occasion, parts.source.shape
    (start, end), theme = chosen.head, chosen.theme
    roles = [(start, theme[1] if theme[0] == end else end, "name")]
    if theme[1] and theme[0] != end:
        roles.append((theme[0], theme[1], "name"))
    if chosen.lead[1] and shape[chosen.lead[0] : chosen.lead[1]].strip(c.DATE):
        roles.append((chosen.lead[0], chosen.lead[1], "name"))
    if chosen.term >= 0:
        roles.append((chosen.term, chosen.term + 1, "term"))
    if c.FREQUENCY in shape and (frequency := shape.find(c.FREQUENCY, start, end)) >= 0:
        roles.append((frequency, frequency + 1, "frequency"))
    if occasion.numbers:
        roles.append((occasion.number[0], occasion.number[1], "number"))
    for date in occasion.dates:
        roles.append((date.start, date.end, "date"))
    for mention in [*occasion.places, occasion.town_again] if occasion.town_again else occasion.places:
        roles.append((mention.start, mention.end, "place"))
        if mention.last > mention.end + 1:
            roles.append((mention.end + (parts.source.words[mention.end].code in _MARKS), mention.last, "area"))
    for other in parts.parallels:
        roles.append((other.head[0], other.end, "parallel"))
    if chosen.dropped_theme[1]:
        roles.append((chosen.dropped_theme[0], chosen.dropped_theme[1], "title"))
    return roles


def remaining_roles(parts: Parts, roles: list[Role]) -> list[Role]:
    """The roles of the words that have none yet. It sorts `roles`."""
    shape, done = parts.source.shape, 0
    found: list[Role] = []
    roles.sort()
    for start, end, _ in roles:
        if start > done and shape[done:start].strip(_MARKS_OF_A_GAP):
            found += _in_gap(parts, done, start)
        if end > done:
            done = end
    return found + _in_gap(parts, done, len(shape)) if shape[done:].strip(_MARKS) else found


def _in_gap(parts: Parts, start: int, end: int) -> list[Role]:
    shape = parts.source.shape
    if not shape[start:end].strip(_NO_CONTENT):
        return [_trimmed(shape, start, end, "wrapper")]
    if end <= parts.chosen.start and _ONLY_A_TITLE.fullmatch(shape, start, end):
        return [_trimmed(shape, start, end, "title")]
    if (year := _ONLY_A_YEAR.fullmatch(shape, start, end)) and _is_same_year(parts, year.start("year")):
        first, last = year.span("year")
        return [(first, last, "title")]
    found: list[Role] = []
    for piece in _PIECE.finditer(shape, start, end):
        if piece[0].strip(_MARKS):
            first, last, role = _trimmed(shape, piece.start(), piece.end(), _role(parts, piece.start(), piece.end()))
            found.append((found.pop()[0] if found and found[-1][2] == role else first, last, role))
    return found


def _trimmed(shape: str, start: int, end: int, role: str) -> Role:
    words = shape[start:end]
    return end - len(words.lstrip(_MARKS)), start + len(words.rstrip(_MARKS)), role


def _role(parts: Parts, start: int, end: int) -> str:
    """What leads to some words says what they are. Next to the name, they must say so themselves."""
    shape, chosen = parts.source.shape, parts.chosen
    words = shape[start:end]
    if not words.strip(_NO_CONTENT) or (words.strip(_MARKS) == c.FORMAL and " " in parts.source.words[end - 1].text):
        return "wrapper"
    if end <= chosen.start:
        return _role_before(shape, start, end, chosen)
    if words == c.INITIALS and shape[start - 1] == c.OPEN and shape[start - 2] in c.CONTENT:  # Moorverein (MV)
        return "other name"
    if words.strip(_MARKS) == c.SMALL_NUMBER and shape[start - 1] == c.OPEN and not parts.occasion.numbers:
        return "unread"
    if not parts.occasion.places and _VENUE_AND_ITS_TOWN.fullmatch(shape, start, end):
        return "unread"
    if words[0] == c.LOCATIVE and _says_where(parts.source, start, end):
        return "venue"
    turn = _LAST_TURN.match(shape, chosen.head[1], start + 1)
    if turn and turn["turn"] in _TURNS:
        return _TURNS[turn["turn"]]
    if c.ISBD_SLASH in shape[chosen.head[1] : start]:
        return "credit"
    if _says_where(parts.source, start, end):
        return "venue"
    if _AT_A_HOST.match(shape, start):
        return "host"
    if _END_OF_STATEMENT.search(shape, chosen.head[1] if chosen.kind == "title" else chosen.end, start):
        return "title"
    if any(other.start < end and start < other.end and _is_other_name(other, chosen) for other in parts.others):
        return "other name"
    if end - start < _LONGEST_ACRONYM and _BEFORE_ITS_YEAR.match(shape, start - 1):
        return "other name"
    if parts.occasion.places and _is_part_of_address(parts, start, end):
        return "venue"
    if (
        shape[start - 1] == c.COMMA
        and _RELATIVE_CLAUSE.match(shape, start)
        and parts.source.words[start].text.islower()
    ):
        return "title"
    if words[0] == c.DATE and _is_same_year(parts, start):
        return "title"
    return "title" if words.lstrip(c.PARTICLE + _MARKS)[:1] == c.WRAPPER or words[-1] == c.WRAPPER else "unread"


def _role_before(shape: str, start: int, end: int, chosen: Candidate) -> str:
    """Words before the name are the title, unless nothing sets them off from it."""
    if end == chosen.start and shape[end - 1] not in _NO_CONTENT + c.DATE and chosen.kind != "plain":
        return "unread"
    return "credit" if c.ISBD_SLASH in shape[:start] else "title"


def _says_where(source: Source, start: int, end: int) -> bool:
    """Whether some words name a building, an institution or an area."""
    for word in source.words[start:end]:
        if word.body and not (word.body.weak and word.body.kind == "body"):
            return True
    return c.AREA in source.shape[start:end] or bool(source.lexicon.gazetteer.areas(source.slice(start, end)))


def _is_part_of_address(parts: Parts, start: int, end: int) -> bool:
    """Words after a date or the place that list no further place or number: `May 1988, Alte Mühle, Kiel`."""
    source, occasion = parts.source, parts.occasion
    first = min([occasion.places[0].start, *(date.start for date in occasion.dates if date.full)])
    if start < first or _LISTS_MORE.search(source.shape, start, end):
        return False
    town = source.lexicon.gazetteer.about(source.slice(start, end))
    return not (town and town.curated)


def _is_other_name(other: Candidate, chosen: Candidate) -> bool:
    return other.kind == "acronym" or (other.kind == "term" and other.term != chosen.term and not other.is_weak)


def _is_same_year(parts: Parts, start: int) -> bool:
    """Whether a date that is not the meeting's states no other year."""
    years: list[int] = []
    for date in parts.occasion.dates:
        years += date.years
    for date in parts.dates:
        if date.start == start:
            return date.years[0] in years and date.years[-1] in years
    return True
