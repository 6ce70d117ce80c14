"""Find the towns that a text states as places, and mark them and their countries in the shape."""

from dataclasses import replace

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.mention import Mention
from normalize.parse.source import Source
from normalize.parse.towns import known_town, read_town
from normalize.parse.venues import any_town, towns_in_phrases

# Words that stand by themselves, or after `in` or `and`. `longer` is the am Main of Frankfurt am Main.
_WORDS_APART = Pattern(
    """not_after([content particle plus apostrophe but locative and])
       ( ( article? [town_word roman institution lower]
         | initials before([proper venue weak_body] | comma short comma) )
         [town_word initials roman institution lower particle plus apostrophe but locative and]{0,5}?
       | [article link] before(comma [capitalised initials]) )
       not_before([content plus apostrophe colon] | dash [ordinal initials] | comma ordinal [not month])
       before( longer:(locative [article genitive]? [town_word and]{1,2})?
               (particle{0,9} not_before([content particle plus apostrophe]) | [locative and]) )""",
    "Moortagung in [Bad Zwischenahn], 1988",
    short="[capitalised initials]{1,2}",
)
_TERM_BEFORE_NAME = Pattern("any_term [proper venue weak_body]", "[Handwerksmesse München]")
_ARTICLE_AFTER_HELD = Pattern("[held date] article before(capitalised)", "Convegno [tenuto a] Roma")
_TITLE_GOES_ON = Pattern("[particle but locative] | locative capitalised{2}", "Berlin [und] seine Moore")
_PLACE_GOES_ON = Pattern(
    "comma? lead_in{0,2} [date year] | comma [capitalised initials]{1,2} comma [date capitalised initials] | end",
    "Kiel und Plön[, 1988]",
)
_WORD_BEFORE_FULL_DATE = Pattern(
    "word comma place:(capitalised) comma [locative preposition]? date{2}", "Tagung [Torf, Hintertupfing, Mai 1988]"
)
_AREA_BEFORE_DATE = Pattern(
    "not_after(comma any) after(word) comma place:([capitalised geographic]{1,2}) comma? date",
    "Symposium on Peat[, Norway, 1988]",
)
_NO_HOME_TOWN = frozenset(c.DATE + c.TERM + c.HELD)
_CREDIT_REACH = 40


def find_places(source: Source) -> list[Mention]:
    """The mentions in order."""
    if c.HELD + c.ARTICLE in source.shape or c.DATE + c.ARTICLE in source.shape:
        _recode_locatives(source)
    mentions: list[Mention] = []
    done = 0
    for piece in _WORDS_APART.finditer(source.shape):
        start, end = piece.span()
        if start >= done and _may_be_place(source.shape, start, end, bool(mentions)):
            previous = mentions[-1] if mentions else None
            mention = read_town(source, start, piece.end("longer"), previous) if piece["longer"] else None
            if not mention and end - start == 1 and start > 2 and c.LOCATIVE in source.shape[start - 2 : start]:
                mention = _with_river(source, start, end, previous)
            if mention := mention or read_town(source, start, end, previous):
                mentions.append(mention)
                done = mention.last
    is_settled = bool(mentions) and mentions[-1].evidence > e.SETTLED
    if (not is_settled or _TERM_BEFORE_NAME.search(source.shape)) and (
        inferred := towns_in_phrases(source, mentions, is_settled)
    ):
        mentions = sorted(mentions + inferred, key=lambda mention: mention.start)
    if not mentions:
        _mark_lone_area(source)
        mentions = _in_slot(source) or any_town(source)
    if len(mentions) > 1 or c.EDITED_BY in source.shape:
        mentions = _weighed(source.shape, mentions)
    for mention in mentions:
        if mention.evidence >= e.STATED:
            source.mark(mention.start, c.TOWN * (mention.end - mention.start) + c.AREA * (mention.last - mention.end))
    return mentions


def _may_be_place(shape: str, start: int, end: int, follows_one: bool) -> bool:
    """Most words that open a title, or follow `and` in a theme, need no look in the gazetteer."""
    if not start:
        return not _TITLE_GOES_ON.match(shape, end)
    return follows_one or shape[start - 1] != c.AND or bool(_PLACE_GOES_ON.match(shape, end))


def _recode_locatives(source: Source) -> None:
    """The a of `tenuto a Roma` is no English article."""
    for article in _ARTICLE_AFTER_HELD.finditer(source.shape):
        if "locative" in source.words[article.end() - 1].roles:
            source.mark(article.end() - 1, c.LOCATIVE)


def _with_river(source: Source, start: int, end: int, previous: Mention | None) -> Mention | None:
    """The Main of `Filmmuseum Frankfurt am Main` is no place by itself."""
    first = source.shape.rindex(c.LOCATIVE, 0, start) - 1
    if source.shape[first] != c.CAPITALISED or (previous and first < previous.last):
        return None
    text = source.slice(first, end)
    town = source.lexicon.gazetteer.about(text)
    return known_town(source, first, end, text, town, previous) if town else None


def _mark_lone_area(source: Source) -> None:
    """A country or state between the name and the date says where the meeting was held, but is no town."""
    lone = _AREA_BEFORE_DATE.search(source.shape)
    if lone and any(
        area.kind != "region" for area in source.lexicon.gazetteer.areas(source.slice(*lone.span("place")))
    ):
        source.mark(lone.start("place"), c.HELD * len(lone["place"]))


def _in_slot(source: Source) -> list[Mention]:
    """With no other place, a lone word between the name and a full date is one."""
    gazetteer = source.lexicon.gazetteer
    slot = _WORD_BEFORE_FULL_DATE.search(source.shape)
    if not slot or gazetteer.areas(text := source.slice(*slot.span("place"))):
        return []
    return [Mention(*slot.span("place"), slot.end("place"), gazetteer.resolve(text), e.STATED)]


def _weighed(shape: str, mentions: list[Mention]) -> list[Mention]:
    """An editor's home town is not the place; nor is `in Köln` after a theme, if a place of its own follows."""
    credit = shape.find(c.EDITED_BY) % (len(shape) + 1)
    free = max([mention.start for mention in mentions if mention.evidence >= e.STATED and not mention.in_theme] or [0])
    weighed = []
    for mention, following in zip(mentions, [*mentions[1:], None], strict=False):
        is_home = credit < mention.start and _NO_HOME_TOWN.isdisjoint(
            shape[max(credit, mention.start - _CREDIT_REACH) : mention.last + 3]
        )
        is_listed = shape[mention.last : mention.last + 1] in c.AND + c.DATE or (
            following and shape[mention.last : following.start] == c.COMMA and len(mentions) > 2
        )
        is_theme = mention.in_theme and mention.start < free and not is_listed
        is_weak = (is_home or is_theme) and mention.evidence > e.AT_MOST_IN_THEME
        weighed.append(replace(mention, evidence=e.AT_MOST_IN_THEME) if is_weak else mention)
    return weighed
