"""Find the towns that a text states as places, and mark them `P`, and their countries `Q`, in the shape."""

import re
from dataclasses import replace

from normalize.lexicon.place import Place, TownName
from normalize.parse.mention import DATE_AFTER, DATE_BEFORE, STATED, Mention, areas_after, prominence
from normalize.parse.source import Source
from normalize.parse.venues import any_town, towns_in_phrases

ONLINE = Place("Online", "Online", "online", curated=True)

# Words that stand by themselves, or after `in` or `and`. `longer` is the am Main of Frankfurt am Main.
_PIECE = re.compile(
    r"""(?<![TuAFGBbCVIWwkMRagtirpx+'nN])
        (?: (?: a?[WMGVbuARBCw] | I(?=[WMGVb]|,[WI]{1,2},) ) [WMGVbuAIRBCwagtirp+']{0,5}? | [agtilp](?=,[WI]) )
        (?! [TuAFGBbCVIWwkMRx+'nN!] | -[oOI] | ,[oO][^M] )
        (?= (?P<longer>l[ag]?[WGAMbuV&]{1,2})? (?: [agtilrp&]{0,9}(?![TuAFGBbCVIWwkMRagtilrp&x+'nN]) | [l&] ) )""",
    re.VERBOSE,
)
_AFTER_VENUE = re.compile(r"[VC][^,:;/=.\[\]]{0,8}[,l]$")
_UNKNOWN_NAME = re.compile(r"[WMG](?:[WMGg]{0,2}[WMG])?")
_YEAR_ENDS = re.compile(r"D$|,D[)\]]")
_AFTER_TERM = re.compile("[Tu][WMGVb]")
_GOES_ON = re.compile("[&-]")
_VENUE = re.compile(r",a?[WAG]{0,3}[VC]")
_HELD_AT = re.compile("[HD]a(?=W)")
_TITLE_GOES_ON = re.compile("[&agtirp]|lW{2}")
_PLACE_GOES_ON = re.compile(r",?[lpa]{0,2}[DY]|,[WI]{1,2},[DWI]|$")
_SLOT = re.compile(r"[Ww],(W),[lp]?DD")
_LONE_AREA = re.compile(r"(?<!,.)(?<=[Ww]),([WG]{1,2}),?D")
_BEFORE_ACRONYM = frozenset((",ID", ",Iy", ",IY"))
_LISTED = frozenset(("&", ",", ",&", ";", "&l", "D&", ",D&"))
_NOT_A_PLACE = frozenset("DTH")


def find_places(source: Source) -> list[Mention]:
    """The mentions in order."""
    if "Ha" in source.shape or "Da" in source.shape:
        _recode_locatives(source)
    mentions: list[Mention] = []
    done = 0
    for piece in _PIECE.finditer(source.shape):
        start, end = piece.span()
        if start >= done and _may_be_place(source.shape, start, end, bool(mentions)):
            previous = mentions[-1] if mentions else None
            mention = _mention(source, start, piece.end("longer"), previous) if piece["longer"] else None
            if not mention and end - start == 1 and start > 2 and "l" in source.shape[start - 2 : start]:
                mention = _with_river(source, start, end, previous)
            if mention := mention or _mention(source, start, end, previous):
                mentions.append(mention)
                done = mention.last
    is_settled = bool(mentions) and mentions[-1].evidence > STATED + 2
    if (not is_settled or _AFTER_TERM.search(source.shape)) and (
        inferred := towns_in_phrases(source, mentions, is_settled)
    ):
        mentions = sorted(mentions + inferred, key=lambda mention: mention.start)
    if not mentions:
        _mark_lone_area(source)
        mentions = _in_slot(source) or any_town(source)
    if len(mentions) > 1 or "E" in source.shape:
        mentions = _weighed(source.shape, mentions)
    for mention in mentions:
        if mention.evidence >= STATED:
            source.mark(mention.start, "P" * (mention.end - mention.start) + "Q" * (mention.last - mention.end))
    return mentions


def _may_be_place(shape: str, start: int, end: int, follows_one: bool) -> bool:
    """Most words that open a title, or follow `and` in a theme, need no look in the gazetteer."""
    if not start:
        return not _TITLE_GOES_ON.match(shape, end)
    return follows_one or shape[start - 1] != "&" or bool(_PLACE_GOES_ON.match(shape, end))


def _recode_locatives(source: Source) -> None:
    """The a of `tenuto a Roma` is no English article."""
    for article in _HELD_AT.finditer(source.shape):
        if "locative" in source.words[article.end() - 1].roles:
            source.mark(article.end() - 1, "l")


def _with_river(source: Source, start: int, end: int, previous: Mention | None) -> Mention | None:
    """The Main of `Filmmuseum Frankfurt am Main` is no place by itself."""
    first = source.shape.rindex("l", 0, start) - 1
    if source.shape[first] != "W" or (previous and first < previous.last):
        return None
    text = source.slice(first, end)
    town = source.lexicon.gazetteer.about(text)
    return _known(source, first, end, text, town, previous) if town else None


def _mention(source: Source, start: int, end: int, previous: Mention | None) -> Mention | None:
    first = source.words[start]
    if "online" in first.roles and end - start == 1:
        return Mention(start, end, end, ONLINE, STATED)
    if first.code != "a" and first.text.islower():
        return None
    if source.shape[end : end + 3] in _BEFORE_ACRONYM and not source.lexicon.gazetteer.areas(
        source.words[end + 1].text
    ):
        return None
    text = source.slice(start, end)
    if first.code == "I" and source.lexicon.gazetteer.areas(text):
        return None
    if town := source.lexicon.gazetteer.about(text):
        return _known(source, start, end, text, town, previous)
    if not start:
        return None
    return ("/" in text and _with_slash(source, start, end, text)) or _unknown(source, start, end, text)


def _known(source: Source, start: int, end: int, text: str, town: TownName, previous: Mention | None) -> Mention | None:
    """Evidence comes from a country after the town, a date beside it, `in` before it, and its prominence."""
    shape = source.shape
    areas, last = areas_after(source, text, end)
    if areas and shape[last : last + 2] == ",D":  # the usual `Lyon, France, May 3, 1990`
        return Mention(start, end, last, source.lexicon.gazetteer.locate(text, areas), 5 + prominence(town))
    before = shape[max(start - 10, 0) : start]
    after_in = before[-1:] == "l"
    dated = bool(DATE_AFTER.match(shape, last) or DATE_BEFORE.search(before))
    listed = previous is not None and previous.evidence >= STATED and shape[previous.last : start] in _LISTED
    evidence = 2 * dated + 1.5 * after_in + 1.5 * listed + prominence(town)
    if areas:
        evidence += 3
    elif town.is_rather_area:
        return None
    else:
        following = shape[last : last + 1]
        if not dated:
            evidence += bool(_AFTER_VENUE.search(before)) + (before[-1:] in ",:;([" and following in "]);:/=&e")
            evidence += (
                town.curated and before[-1:] in (",", "l") and (not following or bool(_VENUE.match(shape, last)))
            )
        if not start or (before[-1] in ":;" and following == "&" and not dated):
            evidence -= 2
        if shape[start] == "I" or (before[-1:] == "&" and not listed):
            evidence -= 1.5
    if evidence <= 0:
        return None
    in_theme = after_in and before[-2:-1] in "WwMGAbu" and not areas
    return Mention(start, end, last, source.lexicon.gazetteer.locate(text, areas), evidence, in_theme)


def _unknown(source: Source, start: int, end: int, text: str) -> Mention | None:
    """A name that the gazetteer lacks is a place where only a place can stand."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    if not _UNKNOWN_NAME.fullmatch(shape, start, end) or _GOES_ON.match(shape, end):
        return None
    areas, last = areas_after(source, text, end)
    before = shape[max(start - 4, 0) : start]
    dated = bool(DATE_BEFORE.search(before))
    if areas and not dated and _may_be_theme(source, start, areas):
        return None
    if areas and before[-1] != "&":
        evidence = 3.0
    elif "-" in text and (dated or before[-1] == "l" or DATE_AFTER.match(shape, last)) and gazetteer.resolve(text).id:
        evidence = 3.0  # a district
    elif (
        before[-2:] in ("Dl", "Hl")
        and shape[last : last + 1] in "]);:/=.,D"
        and "topic" not in source.words[start - 1].roles
    ):
        evidence = 2.5
    elif end - start < 3 and (
        (before[-2:] == "D," and last == len(shape)) or (before[-1] in ",(" and _YEAR_ENDS.match(shape, last))
    ):
        evidence = 2.0
    else:
        return None
    if gazetteer.areas(text) or (end - start > 1 and _ends_in_town(source, end)):
        return None
    return Mention(start, end, last, gazetteer.locate(text, areas) if areas else gazetteer.resolve(text), evidence)


def _may_be_theme(source: Source, start: int, areas: list[str]) -> bool:
    """`Advances in Reactor Technology, Japan`; `Mensch, Technik, Wien`, where the state is a town too."""
    town = source.lexicon.gazetteer.about(areas[0])
    after_in = source.shape[start - 1] == "l" and source.shape[start - 2 : start - 1] not in ("T", "V", "C", ",")
    return after_in or bool(town and town.curated)


def _ends_in_town(source: Source, end: int) -> bool:
    town = source.lexicon.gazetteer.about(source.words[end - 1].text)
    return town is not None and prominence(town) == 1


def _with_slash(source: Source, start: int, end: int, text: str) -> Mention | None:
    """`Garching/München`, `Graz/Austria`."""
    town, _, area = text.partition("/")
    gazetteer = source.lexicon.gazetteer
    if gazetteer.about(town) and (gazetteer.areas(area) or gazetteer.about(area)) and not town.isupper():
        return Mention(start, end, end, gazetteer.locate(town, [area] if gazetteer.areas(area) else []), STATED)
    return None


def _mark_lone_area(source: Source) -> None:
    """A country or state between the name and the date says where the meeting was held, but is no town."""
    lone = _LONE_AREA.search(source.shape)
    if lone and any(area.kind != "region" for area in source.lexicon.gazetteer.areas(source.slice(*lone.span(1)))):
        source.mark(lone.start(1), "H" * len(lone[1]))


def _in_slot(source: Source) -> list[Mention]:
    """With no other place, a lone word between the name and a full date is one."""
    gazetteer = source.lexicon.gazetteer
    slot = _SLOT.search(source.shape)
    if not slot or gazetteer.areas(text := source.slice(*slot.span(1))):
        return []
    return [Mention(*slot.span(1), slot.end(1), gazetteer.resolve(text), STATED)]


def _weighed(shape: str, mentions: list[Mention]) -> list[Mention]:
    """An editor's home town is not the place; nor is `in Köln` after a theme, if a place of its own follows."""
    credit = shape.find("E") % (len(shape) + 1)
    free = max([mention.start for mention in mentions if mention.evidence >= STATED and not mention.in_theme] or [0])
    weighed = []
    for mention, following in zip(mentions, [*mentions[1:], None], strict=False):
        is_home = credit < mention.start and _NOT_A_PLACE.isdisjoint(
            shape[max(credit, mention.start - 40) : mention.last + 3]
        )
        is_listed = shape[mention.last : mention.last + 1] in "&D" or (
            following and shape[mention.last : following.start] == "," and len(mentions) > 2
        )
        is_theme = mention.in_theme and mention.start < free and not is_listed
        weighed.append(replace(mention, evidence=min(mention.evidence, 1)) if is_home or is_theme else mention)
    return weighed
