"""Find the towns that a text states as places, and mark them and their countries in the shape."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse import evidence as e
from normalize.parse.addresses import town_and_area, with_neighbours
from normalize.parse.mention import DATE_AFTER, DATE_BEFORE, Mention, prominence
from normalize.parse.slots import in_slot, with_whole_name
from normalize.parse.source import Source
from normalize.parse.towns import known_town, read_town
from normalize.parse.venues import any_town, towns_in_phrases

# Words that stand by themselves, or after `in` or `and`. `longer` is the am Main of Frankfurt am Main.
_WORDS_APART = Pattern(
    """not_after([content particle plus apostrophe but locative and])
       ( ( [article genitive]? [town_word roman institution lower]
         | initials before([proper venue weak_body] | comma short comma) )
         [town_word initials roman institution lower particle plus apostrophe but locative and]{0,5}?
       | [article link] before(comma [capitalised initials]) )
       not_before([content plus apostrophe] | colon not_before([date site])
                 | dash (ordinal | initials not_before(comma)) | comma ordinal [not month])
       before( longer:(locative [article genitive]? [town_word and]{1,2})?
               (particle{0,9} not_before([content particle plus apostrophe]) | [locative and]) )""",
    "Moortagung in [Bad Zwischenahn], 1988",
    short="[capitalised initials]{1,2}",
)
_TERM_BEFORE_NAME = Pattern("any_term [proper venue weak_body]", "[Handwerksmesse München]")
_ARTICLE_BEFORE_PLACE = Pattern(
    """article ( after([held date] any) capitalised
               | after([word any_term comma] any) capitalised{1,2} before(end | lead_in? date | comma)
               | after(capitalised any) river:(genitive capitalised) )""",
    "Convegno tenuto [a Roma]",
)
_LONE_WORD_AND_IN = Pattern(
    "after([comma isbd_colon semicolon locative open]) capitalised locative [article genitive]? end",
    "Tagung : [Tupfing am]",
)
_TITLE_GOES_ON = Pattern("[particle but locative] | locative capitalised{2}", "Berlin [und] seine Moore")
_PLACE_GOES_ON = Pattern(
    "comma? lead_in{0,2} [date year] | comma [capitalised initials]{1,2} comma [date capitalised initials] | end",
    "Kiel und Plön[, 1988]",
)
_AREA_BEFORE_DATE = Pattern(
    "not_after(comma any) after(word) comma place:([capitalised geographic]{1,2}) comma? date",
    "Symposium on Peat[, Norway, 1988]",
)
_TOWN_AND_COUNTRY = frozenset(
    c.COMMA.join((town, area, "")) for town in c.CAPITALISED + c.INITIALS for area in c.CAPITALISED + c.INITIALS
)
_ONLY_A_DATE = c.COMMA + c.DATE
_FULL_DATE = c.DATE * 2
_NO_HOME_TOWN = frozenset(c.DATE + c.TERM + c.HELD)
_CREDIT_REACH = 40
_LONGEST_OPENING_TOWN = 3


def find_places(source: Source) -> list[Mention]:
    """The mentions in order."""
    done = _end_of_title(source.shape)
    if c.ARTICLE in source.shape[done:]:
        _recode_locatives(source)
    shape = source.shape
    mentions: list[Mention] = []
    for piece in _WORDS_APART.finditer(shape, done):
        start, end = piece.span()
        if start >= done and (
            (start and shape[start - 1] != c.AND) or _may_be_place(shape, start, end, bool(mentions))
        ):
            previous = mentions[-1] if mentions else None
            mention = read_town(source, start, piece.end("longer"), previous) if piece["longer"] else None
            if not mention and end - start == 1 and start > 2 and c.LOCATIVE in shape[start - 2 : start]:
                mention = _with_river(source, start, end, previous)
            if mention := mention or read_town(source, start, end, previous):
                mentions.append(mention)
                done = mention.last
                if not shape[done:].strip(_ONLY_A_DATE):
                    break
    is_settled = bool(mentions) and mentions[-1].evidence > e.SETTLED
    is_settled = is_settled and "near" not in source.words[mentions[-1].start - 1].roles  # Mödling bei Wien
    if (not is_settled or _TERM_BEFORE_NAME.search(shape)) and (
        inferred := towns_in_phrases(source, mentions, is_settled)
    ):
        mentions = sorted(mentions + inferred, key=lambda mention: mention.start)
    if not is_settled:
        mentions = with_neighbours(source, mentions) if c.OPEN in shape or c.LOCATIVE in shape else mentions
        if not mentions or mentions[-1].evidence < e.STATED:
            mentions = town_and_area(source) or mentions
    if not mentions:
        _mark_lone_area(source)
        mentions = in_slot(source) or any_town(source)
    elif len(mentions) == 1 and mentions[0].evidence < e.ATTESTED:
        mentions = [with_whole_name(source, mentions[0])]
    if len(mentions) > 1:
        _weigh_lists(source.shape, mentions)
    if len(mentions) > 1 or c.EDITED_BY in source.shape:
        mentions = _weighed(source.shape, mentions)
    for mention in mentions:
        if mention.evidence >= e.STATED:
            source.mark(mention.start, c.TOWN * (mention.end - mention.start) + c.AREA * (mention.last - mention.end))
    return mentions


def _end_of_title(shape: str) -> int:
    """On a page that ends in town, country and date, no town is looked for in the title before the term."""
    if shape[-2:] != _FULL_DATE or shape.rstrip(c.DATE)[-4:] not in _TOWN_AND_COUNTRY:
        return 0
    term = shape.find(c.TERM)
    return term if term > 0 and shape.find(_FULL_DATE, 0, term) < 0 else 0


def _may_be_place(shape: str, start: int, end: int, follows_one: bool) -> bool:
    """Most words that open a title, or follow `and` in a theme, need no look in the gazetteer."""
    if not start:
        return end <= _LONGEST_OPENING_TOWN and not _TITLE_GOES_ON.match(shape, end)
    return follows_one or bool(_PLACE_GOES_ON.match(shape, end))


def _recode_locatives(source: Source) -> None:
    """The a of `tenuto a Roma` is no English article, nor the i of `i Uppsala` an Italian one."""
    lexicon = source.lexicon
    for match in _ARTICLE_BEFORE_PLACE.finditer(source.shape):
        at = match.start()
        if any(entry.kind == "locative" for entry in lexicon.vocabulary.lookup(source.words[at].key)):
            name = source.words[at - 1].text if match["river"] else source.slice(at + 1, match.end())
            town = lexicon.gazetteer.about(name)
            is_led_in = (
                source.shape[at - 2 : at - 1] == c.LOCATIVE
                if match["river"]
                else source.shape[at - 1] in c.HELD + c.DATE
            )
            if is_led_in or (town and (town.curated or not town.is_word)):
                source.mark(at, c.LOCATIVE)


def _with_river(source: Source, start: int, end: int, previous: Mention | None) -> Mention | None:
    """The Main of `Filmmuseum Frankfurt am Main` is no place by itself, nor the See of `Tupfing am See`."""
    first = source.shape.rindex(c.LOCATIVE, 0, start) - 1
    if source.shape[first] != c.CAPITALISED or (previous and first < previous.last):
        return None
    text = source.slice(first, end)
    gazetteer = source.lexicon.gazetteer
    if town := gazetteer.about(text):
        return known_town(source, first, end, text, town, previous)
    shape, river = source.shape, gazetteer.about(source.words[start].text)
    if not river or river.curated or not _LONE_WORD_AND_IN.search(shape, first, start):
        return None
    is_river = river.is_word or (shape[first - 1] == c.LOCATIVE and prominence(river) < e.WELL_KNOWN)
    if is_river and (DATE_AFTER.match(shape, end) or DATE_BEFORE.search(shape, max(first - 4, 0), first)):
        return Mention(first, end, end, gazetteer.resolve(text), e.UNKNOWN_BESIDE_DATE)
    return None


def _mark_lone_area(source: Source) -> None:
    """A country or state between the name and the date says where the meeting was held, but is no town."""
    lone = _AREA_BEFORE_DATE.search(source.shape)
    if lone and any(
        area.kind != "region" for area in source.lexicon.gazetteer.areas(source.slice(*lone.span("place")))
    ):
        source.mark(lone.start("place"), c.HELD * len(lone["place"]))


def _weigh_lists(shape: str, mentions: list[Mention]) -> None:
    """Well-known towns between commas are stated if the last one is: `Sportrecht, Köln, Bonn, Aachen 1993`."""
    for index in range(len(mentions) - 2, -1, -1):
        mention, following = mentions[index], mentions[index + 1]
        is_between = shape[mention.start - 1 : mention.start] == shape[mention.last : following.start] == c.COMMA
        if is_between and e.WELL_KNOWN <= mention.evidence < e.STATED <= following.evidence:
            mention.evidence += e.LISTED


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
        weighed.append(mention.with_evidence(e.AT_MOST_IN_THEME) if is_weak else mention)
    return weighed
