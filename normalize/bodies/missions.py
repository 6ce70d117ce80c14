"""Embassies, consulates and delegations (§§ 434, 453)."""

from collections.abc import Sequence
from dataclasses import replace

from normalize.bodies.draft import Context, Draft
from normalize.bodies.lexicon import BodyLexicon, Token
from normalize.bodies.result import Level, as_qualifier
from normalize.bodies.subordinate import attach
from normalize.bodies.territories import Territory, named_area
from normalize.bodies.unit import Unit, read_unit, trimmed
from normalize.grammar import classes as c
from normalize.lexicon.place import Place
from normalize.lexicon.word import text_of

MISSIONS = frozenset({"embassy", "consulate", "delegation"})


def form_mission(parent: Draft, unit: Unit, own: Unit, context: Context) -> Draft:
    """§§ 434, 453: an embassy takes the host state, a consulate its seat; a delegation keeps its whole name."""
    lexicon = context.lexicon
    name, host = split_host(own)
    if "delegation" in own.kinds:
        draft = attach(parent, own, Level(own.name(lexicon))).decide("delegation")
        if host and (receiver := read_unit(host, lexicon, governed=True)).words:
            sender = text_of(unit.words[: unit.head]) or parent.levels[0].name
            heading = receiver.known.heading if receiver.known else receiver.name(lexicon)
            draft.refer((Level(heading), Level(f"{sender} {text_of(name)}")), "434")
        return draft
    seats = unit.places or context.seats
    qualifier = (seats[0].rak,) if seats and "consulate" in own.kinds else host_state(host, seats, context)
    title = replace(own, words=name).name(lexicon)
    draft = parent.below((*parent.levels, Level(title, qualifier)), own.kinds).decide("mission")
    draft.refer((Level(title, (*as_qualifier(parent.levels), *qualifier)),), "456")
    if qualifier:
        draft.told += [text_of(host), unit.seats.typed if unit.seats else ""]
    else:
        draft.doubt("host_unknown", title)
    spoken_in = lexicon.common.grammar(own.language).countries
    if spoken_in and parent.country and parent.country.lower() not in spoken_in:  # § 453 asks for the state's language
        draft.doubt("official_name", title)
    return draft


def sending_state(unit: Unit, lexicon: BodyLexicon) -> tuple[Territory | None, Unit]:
    """The state of `Botschaft der Republik Österreich in Italien`, and the name without it."""
    words, start = unit.words, unit.head + 1
    end = next((index for index in range(start + 1, len(words)) if "address" in words[index].marks), len(words))
    if start + 1 >= end or words[start].code not in c.GENITIVE + c.PREPOSITION:
        return None, unit
    state = read_unit(words[start + 1 : end], lexicon, governed=True).territory
    return (state, unit.with_words(words[:start] + words[end:], lexicon)) if state else (None, unit)


def split_host(unit: Unit) -> tuple[list[Token], list[Token]]:
    """A mission's own words, and those that name the state or body to which it is sent."""
    words, start = unit.words, unit.head + 1
    end = next((index for index in range(start, len(words)) if "address" in words[index].marks), None)
    if end is None:
        return words[:start], trimmed(words[start:])
    host = words[end + 1 :]
    return words[:start], host[1:] if host and host[0].code in c.ARTICLE + c.GENITIVE else host


def host_state(host: list[Token], seats: Sequence[Place], context: Context) -> tuple[str, ...]:
    """The state that the words or a hint name, or else that of the seat."""
    lexicon = context.lexicon
    names = [text_of(host), context.hints.place, *(lexicon.gazetteer.area_name(seat.country) for seat in seats[:1])]
    states = (named_area(name, lexicon) for name in names if name)
    return next((as_qualifier(state.levels) for state in states if state and state.kind == "country"), ())
