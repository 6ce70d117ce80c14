"""Choose, among the towns of a page, those where the congress met."""

from dataclasses import replace

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.candidate import Candidate
from normalize.parse.dates import Date
from normalize.parse.mention import Mention

_AMONG_CREDITS = Pattern("credit [not date held semicolon]* end", "[hrsg. von Anna Berg,]")
_BETWEEN_PLACES = Pattern(
    "(comma? lead_in{0,2} date+)? (comma? and | comma | plus) (lead_in{0,2} date+ comma?)? locative?",
    "Moortagung Kiel[, Mai 1988 und in] Plön",
)
_OTHERS_FOLLOW = Pattern("[comma open_square]? others", "Kiel [u.a.]")
_REACH = 30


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
        replace(mention, evidence=0)
        for mention in mentions
        if mention.end == end
        and shape[mention.start - 1] in c.GENITIVE + c.CAPITALISED + c.COMMA * (mention.evidence >= e.WELL_KNOWN)
    ]


def _places(shape: str, chosen: Candidate, mentions: list[Mention], dates: list[Date]) -> list[Mention]:
    """The best attested town near the name, and those listed with it."""
    start = chosen.head[0]

    def merit(mention: Mention) -> float:
        area = shape[max(mention.start - _REACH, 0) : mention.start]
        is_credit = bool(_AMONG_CREDITS.search(area))
        is_responsibility = shape.find(c.ISBD_SLASH, start, mention.start) >= 0
        is_at_date = bool(dates) and mention.evidence >= e.ATTESTED and 0 <= dates[0].start - mention.last <= 2
        return (
            min(mention.evidence + e.AT_THE_DATE * is_at_date, e.SETTLED)
            + e.BEFORE_THE_NAME * (mention.start < start)
            + e.IN_RESPONSIBILITY * is_responsibility
            + e.AMONG_CREDITS * is_credit
        )

    index = max(range(len(mentions)), key=lambda index: merit(mentions[index]))
    while (
        index
        and mentions[index - 1].evidence >= e.STATED
        and _BETWEEN_PLACES.fullmatch(shape, mentions[index - 1].last, mentions[index].start)
    ):
        index -= 1
    taken = [mentions[index]]
    for mention in mentions[index + 1 :]:
        if mention.evidence < e.STATED or not _BETWEEN_PLACES.fullmatch(shape, taken[-1].last, mention.start):
            break
        taken.append(mention)
    joints = shape[taken[0].last : taken[-1].start]
    if len(taken) == 2 and joints == c.COMMA:
        return taken[:1] if taken[0].place.id else taken[1:]  # a district and its town, or a site and its town
    return taken
