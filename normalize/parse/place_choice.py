"""Choose, among the towns of a page, those where the congress met."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.candidate import Candidate
from normalize.parse.dates import Date
from normalize.parse.mention import Mention
from normalize.parse.towns import ONLINE

_AMONG_CREDITS = Pattern("credit [not date held semicolon]* end", "[hrsg. von Anna Berg,]")
_BETWEEN_PLACES = Pattern(
    "(comma? lead_in{0,2} date+)? (comma? and | comma | plus) (lead_in{0,2} date+ comma?)? locative?",
    "Moortagung Kiel[, Mai 1988 und in] Plön",
)
_VENUE_NAME = "[content particle plus apostrophe but term]{1,8}"
_NEXT_STATION = Pattern(
    """(comma? venue_name)? comma? lead_in{0,2} date{2,} [comma semicolon and]{1,2} (venue_name comma?)?
     | [comma semicolon and]{1,2} lead_in{0,2} date{2,} comma? (venue_name comma?)?""",
    "Ausstellung Kiel[, Mai 1988 ; Kunsthalle] Plön",
    venue_name=_VENUE_NAME,
)
_DATE_OF_STATION = Pattern(
    "(comma? venue_name)? comma? date{2}", "Kiel[, Kunsthalle, Mai 1988]", venue_name=_VENUE_NAME
)
_BESIDE_ONLINE = Pattern("[isbd_slash semicolon] | open and?", "Oslo [/] Online")
_IN_A_VENUE = Pattern("locative [content article]{1,4} locative", "Mai 1976 [in Haus Torfeck bei] Kiel")
_OTHERS_FOLLOW = Pattern("[comma open_square]? others", "Kiel [u.a.]")
_REACH, _VENUE_REACH = 30, 6


def choose_places(
    shape: str, chosen: Candidate, mentions: list[Mention], dates: list[Date]
) -> tuple[list[Mention], bool]:
    """The places of the chosen congress among at least one mention, and whether `u.a.` follows them."""
    if mentions[0].start < chosen.head[1] or mentions[0].start < chosen.theme[1]:
        mentions = _mentions_outside(shape, chosen, mentions)
    places = _places(shape, chosen, mentions, dates) if len(mentions) > 1 else mentions
    return places, bool(places and c.OTHERS in shape and _OTHERS_FOLLOW.match(shape, places[-1].last))


def _mentions_outside(shape: str, chosen: Candidate, mentions: list[Mention]) -> list[Mention]:
    """The towns that are no part of the name; failing those, one that ends it: `Semaine Théologique de Kinshasa`."""
    (first, last), (start, end) = chosen.head, chosen.theme
    return [mention for mention in mentions if not (start <= mention.start < end or first <= mention.start < last)] or [
        mention.with_evidence(0)
        for mention in mentions
        if mention.end == end
        and shape[mention.start - 1] in c.GENITIVE + c.CAPITALISED + c.COMMA * (mention.evidence >= e.WELL_KNOWN)
    ]


def _is_at_date(shape: str, mention: Mention, date: Date) -> bool:
    """Whether the town stands right before the date, or ends the phrase that follows the date with `in`."""
    if mention.start > date.start:
        return bool(_IN_A_VENUE.fullmatch(shape, date.end, mention.start))
    return 0 <= date.start - mention.last <= 2 and not _IN_A_VENUE.match(shape, date.end)


def _are_listed(shape: str, first: Mention, second: Mention) -> bool:
    """Whether two places are those of one congress. Only a hybrid meeting joins them by a slash or bracket."""
    if _BETWEEN_PLACES.fullmatch(shape, first.last, second.start):
        return True
    return second.place.id == ONLINE.id and bool(_BESIDE_ONLINE.fullmatch(shape, first.last, second.start))


def _are_stations(shape: str, first: Mention, second: Mention) -> bool:
    """Whether two places follow each other, each with a full date, as those of a travelling exhibition do."""
    if min(first.evidence, second.evidence) <= e.NAMES_HOST:
        return False
    if not _NEXT_STATION.fullmatch(shape, first.last, second.start):
        return False
    is_dated_first = bool(_DATE_OF_STATION.match(shape, first.last)) and bool(
        _DATE_OF_STATION.match(shape, second.last)
    )
    return is_dated_first or c.DATE * 2 in shape[max(first.start - _VENUE_REACH, 0) : first.start]


def _is_dated_name(shape: str, mention: Mention, following: Mention) -> bool:
    """`Haskell 2008, Victoria, BC`: a word with a bare year before a place that has its own country and date."""
    joint = shape[mention.end : following.start]
    return joint == c.DATE + c.COMMA and following.evidence >= e.WITH_AREA_AND_DATE and not mention.place.curated


def _places(shape: str, chosen: Candidate, mentions: list[Mention], dates: list[Date]) -> list[Mention]:
    """The best attested town near the name, and those listed with it."""
    start = chosen.head[0]

    def merit(mention: Mention) -> float:
        area = shape[max(mention.start - _REACH, 0) : mention.start]
        is_credit = bool(_AMONG_CREDITS.search(area))
        is_responsibility = shape.find(c.ISBD_SLASH, start, mention.start) >= 0
        is_at_date = bool(dates) and mention.evidence >= e.ATTESTED and _is_at_date(shape, mention, dates[0])
        return (
            min(mention.evidence + e.AT_THE_DATE * is_at_date, e.SETTLED)
            + e.BEFORE_THE_NAME * (mention.start < start)
            + e.IN_RESPONSIBILITY * is_responsibility
            + e.AMONG_CREDITS * is_credit
        )

    index = max(range(len(mentions)), key=lambda index: merit(mentions[index]))
    while index and (
        _are_stations(shape, mentions[index - 1], mentions[index])
        or (
            mentions[index - 1].evidence >= e.STATED
            and not _is_dated_name(shape, mentions[index - 1], mentions[index])
            and _are_listed(shape, mentions[index - 1], mentions[index])
        )
    ):
        index -= 1
    taken = [mentions[index]]
    for mention in mentions[index + 1 :]:
        is_listed = mention.evidence >= e.STATED and _are_listed(shape, taken[-1], mention)
        if not (is_listed or _are_stations(shape, taken[-1], mention)):
            break
        taken.append(mention)
    joints = shape[taken[0].last : taken[-1].start]
    if len(taken) == 2 and joints != c.COMMA and taken[0].place.id == ONLINE.id:
        return taken[::-1]  # the town of a hybrid meeting comes first
    if len(taken) == 2 and joints == c.COMMA:
        return taken[:1] if taken[0].place.id else taken[1:]  # a district and its town, or a site and its town
    return taken
