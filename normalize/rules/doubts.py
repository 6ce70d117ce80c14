"""Doubts about the name that was read from a title page."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.dates import Date
from normalize.parse.page import Parts
from normalize.parse.roles import Role
from normalize.parse.source import Source
from normalize.rules.entry import Entry, Log, Qualifier
from normalize.rules.name import Name
from normalize.rules.organisers import body_in

SURE = 0.85
"""Below this confidence a name is flagged."""
_GUESS = 0.8
_WORTH_SHOWING = 0.05
_BESIDE_A_NAME = frozenset({"title", "venue"})
_LIGHT_MARK = Pattern("[comma dash colon]?", "Torf Aktuell[,] Moormesse")
_VENUE_AND_MORE = Pattern(
    "site [not comma]* [range preposition] article? [word date year]",
    "Ausstellung Fotos im [Stadtmuseum bis 1960]",
)
_WORD_BEFORE_DATE = Pattern(
    "locative capitalised date | comma capitalised comma? date", "Tagung für Torf [in Hintertupfing 1978]"
)
_TWO_VENUES = Pattern(
    "site [word particle adjective]{0,5} town:(capitalised) and lead_in{0,2} [adjective capitalised]{0,2} site",
    "Ausstellung Torf ; [Museum Kiel und Kunsthalle] Plön",
)
_WORDS_BEFORE_DATE = Pattern(
    "comma [content particle but and]{2,5} before(comma date)", "Tagung für Torf[, Tupfingen ZH], Mai 1978"
)


def note_doubts(
    parts: Parts, chosen: Candidate, name: Name, qualifier: Qualifier, is_open: bool, is_organiser_open: bool, log: Log
) -> None:
    """Add the review entries. `is_open` says that it matters, and is not known, who the organiser is."""
    source = parts.source
    if is_open and (unsure := name.unsure_organiser or _firm_or_person(name, source.lexicon)):
        log.doubt("organiser_or_name", unsure)
    if chosen.is_organiser_unsure and is_organiser_open:
        words = chosen.organiser if chosen.organiser[0] >= chosen.head[1] or not chosen.theme[1] else chosen.theme
        log.doubt("organiser_or_theme", source.slice(*words))
    term = name.term_word
    if (
        term
        and term.stem == "body"
        and is_organiser_open
        and not (chosen.organiser[1] or body_in(term, source.lexicon))
    ):
        log.doubt("organiser_or_name", term.text[: term.head].strip("-"))
    if chosen.dropped_theme[1]:
        theme = source.slice(*chosen.dropped_theme).strip('"„“”')
        log.step("changing theme", theme)
        log.doubt("changing_theme", theme)
    if name.is_case_unsure:
        log.doubt("case_unsure")
    if qualifier.year and not qualifier.places and _may_end_in_place(source, chosen, name):
        log.doubt("name_has_leftover", source.words[chosen.theme[1] - 1].text, "a place")
    if len(parts.dates) > 1 and (station := _further_station(parts)):
        log.doubt("words_unread", source.slice(station.start, station.end))
    if c.AND in source.shape[chosen.end :] and (town := _town_of_further_venue(source, chosen, qualifier)):
        log.doubt("words_unread", town)
    if chance_of(parts) < SURE:
        rival = _rival(source, parts.others[0]) if parts.others else ""
        log.doubt("name_unsure", f", for example as “{rival}”" if rival else "")


def after_guess(entry: Entry) -> Entry:
    """The entry of a text in which a line end at the name was read by a guess."""
    entry.log.settle("name_unsure")
    entry.log.doubt("name_unsure", ": a line end may or may not end it")
    return entry._replace(confidence=entry.confidence * _GUESS)


def note_unread(source: Source, chosen: Candidate, roles: list[Role], log: Log) -> None:
    """Flag the words that are in no part of the result."""
    for start, end, role in roles:
        if role == "unread" or (role in _BESIDE_A_NAME and _may_belong_to_name(source, chosen, start, end, role)):
            log.doubt("words_unread", source.slice(start, end))
            return


def _may_belong_to_name(source: Source, chosen: Candidate, start: int, end: int, role: str) -> bool:
    """A text that is no title page has no title, so words that only a light mark parts from the name may be its own."""
    shape = source.shape
    if chosen.kind != "term" or not chosen.is_named or c.WRAPPER in shape or c.ISBD_SLASH in shape:
        return False
    if end <= chosen.start:
        return not chosen.number[1] and bool(_LIGHT_MARK.fullmatch(shape, end, chosen.start))
    if not _LIGHT_MARK.fullmatch(shape, chosen.end, start) or not shape[start:end].strip(c.DATE + c.INITIALS):
        return False
    return role != "venue" or bool(_VENUE_AND_MORE.search(shape, start, end))


def chance_of(parts: Parts) -> float:
    """The chance that the name is among the chosen words and their parallels, between which the rules decide."""
    chance = parts.chosen.confidence
    return chance + sum(each.confidence for each in parts.parallels) if parts.parallels else chance


def _town_of_further_venue(source: Source, chosen: Candidate, qualifier: Qualifier) -> str:
    """`Museum Leipzig und Pinakothek, München`: the town of the first of two houses is a place too."""
    found = _TWO_VENUES.search(source.shape, chosen.end)
    if not found or c.ISBD_SLASH in source.shape[: found.start()]:
        return ""
    text = source.slice(*found.span("town"))
    town = source.lexicon.gazetteer.about(text)
    is_new = town and town.curated and not any(text in (place.rak, place.gnd) for place in qualifier.places)
    return text if is_new else ""


def _further_station(parts: Parts) -> Date | None:
    """A travelling exhibition: a full date after the name that the Ordnungshilfe does not account for."""
    word, taken = parts.chosen.word, parts.occasion.dates
    if not (word and word.term and word.term.kind == "exhibition" and taken):
        return None
    shape, end = parts.source.shape, parts.chosen.end
    limit = min(at for at in (shape.find(c.ISBD_SLASH, end), shape.find(c.EQUALS, end), len(shape)) if at >= 0)
    starts = {date.start for date in taken}
    return next(
        (date for date in parts.dates if date.full and end <= date.start < limit and date.start not in starts), None
    )


def _rival(source: Source, candidate: Candidate) -> str:
    """The second reading, if it is a name worth showing."""
    if candidate.confidence < _WORTH_SHOWING or (candidate.kind == "term" and not candidate.is_named):
        return ""
    return f"{source.slice(*candidate.head)} {source.slice(*candidate.theme)}".strip()


def _firm_or_person(name: Name, lexicon: Lexicon) -> str:
    """`Schering Symposium on Immunopathology`: a lone unknown word before a term that has its theme."""
    word = name.words[0]
    if word.code != c.CAPITALISED or name.term != 1 or not name.theme[1:2].islower() or name.place or word.languages:
        return ""
    grammar = lexicon.grammar(name.language)
    return word.text if grammar.premodifiers and not word.key.endswith(grammar.abstract + grammar.adjectives) else ""


def _may_end_in_place(source: Source, chosen: Candidate, name: Name) -> bool:
    """`Tagung für Torf in Hintertupfing 1978`: unknown words before the year, after `in` or a comma."""
    end, grammar = chosen.theme[1], source.lexicon.grammar(name.language)
    if source.shape.count(c.COMMA, *chosen.theme) == 1 and (
        words := _WORDS_BEFORE_DATE.search(source.shape, chosen.theme[0])
    ):
        return words.end() == end
    found = _WORD_BEFORE_DATE.match(source.shape, end - 2) if end > 2 else None
    if not found or (grammar.premodifiers and found[0][0] == c.LOCATIVE):
        return False
    if found[0][0] == c.COMMA and source.shape.count(c.COMMA, *chosen.theme) > 1:  # the last of a list
        return False
    word = source.words[end - 1]
    return not (word.key.endswith(grammar.abstract) or source.lexicon.gazetteer.areas(word.text))
