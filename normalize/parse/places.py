"""Find the towns that a text states as places, and mark them `P`, and their countries `Q`, in the shape."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from normalize.lexicon.place import Place
from normalize.parse.source import Source

STATED = 2.0
"""The evidence from which a town counts as stated, not just inferred."""
ATTESTED = 1.5
"""The evidence of a town in the name of the venue. A place with less is flagged."""
ONLINE = Place("Online", "Online", "online", curated=True)

_PHRASE = re.compile(r"[TuAFGBbCVIWwkMRagtilrp&x+'][TuAFGBbCVIWwkMRagtilrp&x+'nN]*")
_NAME = re.compile(r"[a]?[WMGVbuAIRBC][WMGVbuAIRBCwagtlp+']{0,5}")
_TAIL = re.compile(r"[WMGVbuA]{1,3}$")
_BY_HOST = re.compile(r"(?<!W)[WG](?=W?[CV])|(?<=[BCV])W")
_VENUE = re.compile("[VCb]")
_SLOT = re.compile(r"[Ww],(W),[lp]?DD")
_LEAD = re.compile(r"[l&]")
_AREA_AFTER = re.compile(r"[,(]([a]?[WMGAIRBbuwx][WMGAIRBbCuwgap&]{0,4}?)(?=$|[,:;/=.()\[\]eHSsEXUK_-]|[&lp]*[DY])")
_IN_AREA = re.compile(r"l(a?[WG]{1,2})(?=$|[,:;/=.()\[\]]|[&lp]*[DY])")
_DATE_BEFORE = re.compile(r"(?:D[,:;(\[]?|H)l?a?$")
_DATE_AFTER = re.compile(r"(?:&W{1,2}(?=,))?[,:;)(\]-]{0,2}[lpa]{0,2}H?D")
_AFTER_VENUE = re.compile(r"[VC][^,:;/=.\[\]]{0,8}[,l]$")
_YEAR_ENDS = re.compile(r"D$|,D[)\]]")
_LARGE = 50_000


class Mention(NamedTuple):
    """A town in the text, with the evidence that it is the place of a meeting."""

    start: int
    end: int
    last: int
    """The end of the country or state that follows it."""
    place: Place
    evidence: float
    in_theme: bool
    """Whether it hangs on the words before it and so may belong to a theme: `Städtebau in Köln`."""


def find_places(source: Source) -> list[Mention]:
    """The mentions in order."""
    mentions: list[Mention] = []
    done = 0
    for phrase in _PHRASE.finditer(source.shape):
        if phrase.end() > done and phrase[0] != "I":
            for mention in _in_phrase(source, phrase.start(), phrase.end(), mentions):
                if mention.start >= done:
                    mentions.append(mention)
                    done = mention.last
    if mentions and (credit := source.shape.find("E")) >= 0:  # the home towns of editors
        mentions = [
            mention._replace(evidence=min(mention.evidence, 1)) if _is_credit(source.shape, credit, mention) else mention
            for mention in mentions
        ]
    if not mentions and (slot := _SLOT.search(source.shape)) and not source.lexicon.gazetteer.areas(source.slice(*slot.span(1))):
        place = source.lexicon.gazetteer.resolve(source.slice(*slot.span(1)))
        mentions.append(Mention(*slot.span(1), slot.end(1), place, STATED, False))
    free = max([mention.start for mention in mentions if mention.evidence >= STATED and not mention.in_theme] or [0])
    for index, mention in enumerate(mentions):
        if mention.in_theme and mention.start < free and source.shape[mention.last : mention.last + 1] not in "&D":
            if not _listed(source.shape, mentions, index):
                mentions[index] = mention._replace(evidence=STATED - 1)
                continue
        if mention.evidence >= STATED:
            source.mark(mention.start, mention.end, "P")
            source.mark(mention.end, mention.last, "Q")
    return mentions


def _is_credit(shape: str, credit: int, mention: Mention) -> bool:
    return credit < mention.start and not set(shape[credit : mention.last + 3]) & set("DTH")


def _listed(shape: str, mentions: list[Mention], index: int) -> bool:
    return index + 1 < len(mentions) and shape[mentions[index].last : mentions[index + 1].start] == ","


def _in_phrase(source: Source, start: int, end: int, earlier: list[Mention]) -> Iterator[Mention]:
    """A phrase holds a town as a whole, after `in` or `and`, or at its end."""
    shape = source.shape
    while end > start and shape[end - 1] in "agtilrp&" and source.words[end - 1].text.islower():
        end -= 1
    if end == start:
        return
    leads = [lead.end() for lead in _LEAD.finditer(shape, start, end)]
    bounds = [start, *leads, end + 1]
    for index, first in enumerate(bounds[:-1]):
        if index and shape[first - 1] == "&" and not (earlier and earlier[-1].last >= first - 2):
            if "T" in shape[start:first] or first - start > 3:
                continue
        # The longer reading first: Frankfurt am Main.
        for stop in bounds[index + 2 : index : -1]:
            if mention := _whole(source, first, stop - 1, earlier):
                yield mention
                break
        else:
            if mention := _tail(source, first, bounds[index + 1] - 1):
                yield mention
    if len(bounds) > 2 and shape[bounds[-2] - 1] == "&" and (mention := _tail(source, bounds[-2], end)):
        yield mention


def _whole(source: Source, start: int, end: int, earlier: list[Mention]) -> Mention | None:
    shape = source.shape
    if end - start > 6 or end == start:
        return None
    if "online" in source.words[end - 1].roles and end - start == 1:
        return Mention(start, end, end, ONLINE, STATED, False)
    if (end - start > 1 and not _NAME.fullmatch(shape, start, end)) or (shape[start] != "a" and source.words[start].text.islower()):
        return None
    gazetteer = source.lexicon.gazetteer
    text = source.slice(start, end)
    towns = gazetteer.towns(text)
    before = shape[max(start - 10, 0) : start]
    if not towns:
        return _unknown(source, start, end, before) or _with_slash(source, start, end, text)
    areas, last = _areas_after(source, text, end)
    if not areas and _is_rather_area(source, text, towns[0]):
        return None
    place = gazetteer.locate(text, areas)
    after_in = before[-1:] == "l"
    dated = bool(_DATE_BEFORE.search(before) or _DATE_AFTER.match(shape, last))
    listed = bool(earlier) and earlier[-1].evidence >= STATED and shape[earlier[-1].last : start] in ("&", ",", ",&", ";", "&l")
    evidence = 3.0 * bool(areas) + 2 * dated + 1.5 * after_in + 1.5 * listed + _prominence(source, text, place)
    if not areas and not dated:
        evidence += bool(_AFTER_VENUE.search(before)) + (before[-1:] in ",:;([" and shape[last : last + 1] in "]);:/=&e")
        evidence += place.curated and before[-1:] == "," and last == len(shape)
    if not areas and (not start or (before[-1:] in ":;" and shape[last : last + 1] == "&" and not dated)):
        evidence -= 2
    if shape[start] == "I" or (before[-1:] == "&" and not listed):
        evidence -= 1.5 * (not areas)
    in_theme = after_in and before[-2:-1] in "WwMGAbu" and not areas
    return Mention(start, end, last, place, evidence, in_theme) if evidence > 0 else None


def _prominence(source: Source, text: str, place: Place) -> float:
    prominent = place.curated or place.population >= _LARGE
    if source.lexicon.gazetteer.is_word(text):
        return 0 if place.curated else -1.5
    return 1 if prominent else 0.5


def _is_rather_area(source: Source, text: str, town: Place) -> bool:
    """China and Texas are villages too; Singapore and Salzburg are towns first."""
    return not town.curated and bool(source.lexicon.gazetteer.areas(text))


def _areas_after(source: Source, town: str, end: int) -> tuple[list[str], int]:
    """The states and countries after a town, and where they end."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    areas: list[str] = []
    last = reached = end
    for _ in range(4):
        match = _AREA_AFTER.match(shape, reached) or _IN_AREA.match(shape, reached)
        if not match:
            break
        text = source.slice(*match.span(1))
        closing = shape[reached] == "(" and shape[match.end() : match.end() + 1] == ")"
        reached = match.end() + closing
        if gazetteer.areas(text):
            is_town = any(other.curated for other in gazetteer.towns(text)[:1])
            if is_town and not areas and _is_other_town(source, town, text, reached):
                break
            areas.append(text)
            last = reached
        elif last == end and reached == match.end() + closing and _is_addition(source, town, text):
            areas.append(text)
            last = reached
        elif areas or reached - last > 4 or not gazetteer.towns(town) or shape[match.start()] == "l":
            break
    if areas and last > end + 2 * len(areas) and not gazetteer.locate(town, areas).id and not source.shape[end + 1 : end + 2] == "x":
        if not gazetteer.areas(source.slice(end + 1, end + 2)) and shape[end + 2 : end + 3] == ",":
            return [], end
    return areas, last


def _is_other_town(source: Source, town: str, area: str, end: int) -> bool:
    """`Hamburg, Berlin und Bremen` lists towns; `Burgdorf, Bern` and `Seattle, Washington` name a state."""
    gazetteer = source.lexicon.gazetteer
    return bool(gazetteer.towns(town)) and not gazetteer.locate(town, [area]).id


def _is_addition(source: Source, town: str, text: str) -> bool:
    """Whether the two are one name: `Berlin, West`, `Halle (Saale)`."""
    gazetteer = source.lexicon.gazetteer
    return any(place.rak == f"{town}, {text}" for place in gazetteer.towns(town)) or bool(gazetteer.towns(f"{town} {text}"))


def _unknown(source: Source, start: int, end: int, before: str) -> Mention | None:
    """A name that the gazetteer lacks is a place where only a place can stand."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    if end - start > 4 or not start or shape[start:end].strip("WMGg") or shape[end - 1] == "g":
        return None
    text = source.slice(start, end)
    if gazetteer.areas(text) or _tail(source, start, end) or _with_slash(source, start, end, text):
        return None
    areas, last = _areas_after(source, text, end)
    place = gazetteer.locate(text, areas) if areas else gazetteer.resolve(text)
    closed = shape[last : last + 1] in "]);:/=.,D"
    if areas and before[-1:] != "&":
        evidence = 3.0 if before[-1:] != "l" or _DATE_BEFORE.search(before) else 2.0
    elif place.id and (before[-1:] == "l" or _DATE_BEFORE.search(before) or _DATE_AFTER.match(shape, last)):
        evidence = 3.0
    elif closed and before[-2:] in ("Dl", "Hl") and source.words[start - 1].key == "in":
        evidence = 2.5
    elif end - start < 3 and ((before[-2:] == "D," and last == len(shape)) or (before[-1:] in ",(" and _YEAR_ENDS.match(shape, last))):
        evidence = 2.0
    else:
        return None
    return Mention(start, end, last, place, evidence, False)


def _with_slash(source: Source, start: int, end: int, text: str) -> Mention | None:
    """`Garching/München`, `Graz/Austria`."""
    town, slash, area = text.partition("/")
    gazetteer = source.lexicon.gazetteer
    if slash and gazetteer.towns(town) and (gazetteer.areas(area) or gazetteer.towns(area)) and not town.isupper():
        return Mention(start, end, end, gazetteer.locate(town, [area] if gazetteer.areas(area) else []), STATED, False)
    return None


def _of_host(source: Source, start: int, end: int) -> Mention | None:
    """A town elsewhere in the name of a venue or body: `Syracuse University`, `Worpsweder Kunsthalle`."""
    gazetteer = source.lexicon.gazetteer
    for match in _BY_HOST.finditer(source.shape, start, end):
        text = source.words[match.start()].text
        place = next(iter(gazetteer.towns(text)), None) or (gazetteer.from_adjective(text) if text.endswith("er") else None)
        if place and (place.curated or text.endswith("er")) and not (gazetteer.is_word(text) and not place.curated):
            return Mention(*match.span(), match.end(), place, 0.75, False)
    return None


def _tail(source: Source, start: int, end: int) -> Mention | None:
    """A town at the end of other words: `Handwerksmesse München 1984`, `Kunsthalle Tübingen`."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    tail = _TAIL.search(shape, start + 1, end)
    before = shape[start:end]
    hosted = "C" in before or "V" in before or "B" in before or "b" in before
    if not tail:
        return _of_host(source, start, end) if hosted else None
    dated = bool(_DATE_AFTER.match(shape, end) or _DATE_BEFORE.search(shape, max(start - 4, 0), start))
    if not (dated or hosted or "T" in shape[tail.start() - 1 : end] or "u" in shape[tail.start() - 1 : end]):
        return None
    for first in range(tail.start(), end):
        text = source.slice(first, end)
        if (towns := gazetteer.towns(text)) and text[0].isupper() and not _is_rather_area(source, text, towns[0]):
            break
    else:
        return _of_host(source, start, end) if hosted else None
    prominence = _prominence(source, text, towns[0])
    previous = shape[first - 1]
    if prominence < 0 or "forenames" in source.words[first - 1].roles:
        return None
    areas, last = _areas_after(source, text, end)
    if hosted and areas and any(town.curated for town in gazetteer.towns(areas[0])[:1]) and not towns[0].curated:
        return None  # The Westin Miyako, Kyoto
    if previous in "Tu":
        evidence = 1.5 + prominence + dated + bool(areas)
    elif hosted:
        is_venue = bool(_VENUE.search(shape, start, end)) and (dated or shape[start - 1 : start] in ("l", ","))
        evidence = 0.5 + prominence / 2 + 0.3 * dated + 0.1 * bool(areas) + 0.55 * is_venue
    elif previous in "WwInN" and prominence and (shape[last : last + 1] == "D" or areas):
        evidence = 1 + prominence + bool(areas)
    else:
        evidence = prominence / 2 * (previous in "WwI" or (previous == "g" and dated))
    return Mention(first, end, last, gazetteer.locate(text, areas), evidence, False) if evidence > 0 else None
