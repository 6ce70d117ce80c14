"""Towns within other words: after a term (`Handwerksmesse München`), or in a venue's name (`Kunsthalle Tübingen`)."""

import re

from normalize.parse.mention import DATE_AFTER, DATE_BEFORE, Mention, areas_after, prominence
from normalize.parse.source import Source

_WORD = "TuAFGBbCVIWwkMRagtirp&x+'nN"
_PHRASE = re.compile(rf"[{_WORD}]{{2,}}")
_TAIL = re.compile(r"(?<=.)[WMGVbuA]{1,3}(?=[agtirp&]*$)")
_HOST = re.compile("[BCVb]")
_VENUE = re.compile("[VCb]")
_BY_HOST = re.compile(r"(?<!W)[WG](?=W?[CV])|(?<=[BCV])W")
_TERM = re.compile("[Tu]")
_WEAK = 0.75


def towns_in_phrases(source: Source, found: list[Mention], is_settled: bool) -> list[Mention]:
    """The mentions in phrases that hold none of those `found`. Venues are passed over once the place `is_settled`."""
    shape = source.shape
    taken = {index for mention in found for index in range(mention.start, mention.last)}
    mentions = []
    for phrase in _PHRASE.finditer(shape):
        start, end = phrase.span()
        if end - 1 in taken:
            continue
        hosted = _HOST.search(shape, start, end) is not None
        tail = _TAIL.search(shape, start + 1, end)
        mention = _at_end(source, start, *tail.span(), hosted, is_settled) if tail else None
        mention = mention or (_of_host(source, start, end) if hosted and not is_settled else None)
        if mention and taken.isdisjoint(range(mention.start, mention.last)):
            mentions.append(mention)
    return mentions


def any_town(source: Source) -> list[Mention]:
    """The last resort on a page with a full date: the well-known towns after the term, whatever surrounds them."""
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    term = _TERM.search(shape)
    if not term or "DD" not in shape:
        return []
    end = shape.find("E", term.end()) % (len(shape) + 1)
    words = ((index, source.words[index].text) for index in range(term.end(), end) if shape[index] == "W")
    return [
        Mention(index, index + 1, index + 1, gazetteer.locate(text), _WEAK / 2)
        for index, text in words
        if (town := gazetteer.about(text))
        and prominence(town) == 1
        and not town.is_rather_area
        and "forenames" not in source.words[index - 1].roles
    ]


def _at_end(source: Source, start: int, tail: int, end: int, hosted: bool, is_settled: bool) -> Mention | None:
    shape, gazetteer = source.shape, source.lexicon.gazetteer
    after_term = "T" in shape[tail - 1 : end] or "u" in shape[tail - 1 : end]
    if is_settled and not after_term:
        return None
    dated = bool(DATE_AFTER.match(shape, end) or DATE_BEFORE.search(shape, max(start - 4, 0), start))
    if not (dated or hosted or after_term or shape[end : end + 1] == ","):
        return None
    for first in range(tail, end):
        text = source.slice(first, end)
        if (town := gazetteer.about(text)) and text[0].isupper() and not town.is_rather_area:
            break
    else:
        return None
    weight, previous = prominence(town), shape[first - 1]
    if weight < 0 or "forenames" in source.words[first - 1].roles:
        return None
    areas, last = areas_after(source, text, end)
    if previous in "Tu":
        evidence = 1.5 + weight + dated + bool(areas)
    elif hosted:
        is_venue = bool(_VENUE.search(shape, start, end)) and (dated or shape[start - 1 : start] in ("l", ","))
        evidence = 0.5 + weight / 2 + 0.3 * dated + 0.1 * bool(areas) + 0.55 * is_venue
    elif previous in "WwInN" and weight and (shape[last : last + 1] == "D" or areas):
        evidence = 1 + weight + bool(areas)
    else:
        evidence = weight / 2 * dated * (previous in "WwIg")
    return Mention(first, end, last, gazetteer.locate(text, areas), evidence) if evidence > 0 else None


def _of_host(source: Source, start: int, end: int) -> Mention | None:
    """`Syracuse University`, `Worpsweder Kunsthalle`."""
    gazetteer = source.lexicon.gazetteer
    for match in _BY_HOST.finditer(source.shape, start, end):
        text = source.words[match.start()].text
        town = gazetteer.about(text)
        place = (
            gazetteer.locate(text) if town and town.curated else text.endswith("er") and gazetteer.from_adjective(text)
        )
        if place:
            return Mention(*match.span(), match.end(), place, _WEAK)
    return None
