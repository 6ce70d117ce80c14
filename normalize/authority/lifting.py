"""A record's heading under RDA: how it is read, and which of its changes the guard may let pass."""

from dataclasses import replace
from typing import Any

from normalize.authority.comparison.neutral import own_name
from normalize.authority.guard import words
from normalize.catalogue.headings import Authority, Heading, Link, TitleHeading
from normalize.engine import Normalizer
from normalize.messages import DECISIONS
from normalize.parse.source import Source
from normalize.rda.verdict import ADDITION, suggests_an_event
from normalize.result import Result
from normalize.rows import given_variants

RDA = "rda"
_LIFTED = "rda lifted"


def is_rda(result: Result) -> bool:
    """Whether RDA has formed a result."""
    return result._details.rules == RDA


def in_levels(heading: Heading, result: Result) -> Heading:
    """The heading with the bodies of a subordinate name in `name` and `units`, and the term as its last unit."""
    superiors = result._details.superiors
    return heading._replace(name=superiors[0], units=(*superiors[1:], own_name(result))) if superiors else heading


def as_coded(heading: Heading, given: Heading, result: Result) -> Heading:
    """A meeting under a body keeps the subfields that its field gives the body."""
    if not result._details.superiors or words(own_name(result)) != words(given.units[-1]):
        return heading
    if given.exact and not given.rak:
        parts = {"n": heading.number, "d": heading.year, "c": "; ".join(heading.places)}
        last = max(index for index, (code, _) in enumerate(given.exact) if code == "b")
        own = (part for part in given.exact[last + 1 :] if part[0] == "g")
        heading = heading._replace(exact=(*given.exact[: last + 1], *own, *((c, v) for c, v in parts.items() if v)))
    return heading._replace(name=given.name, units=given.units, qualifier=None if given.rak else given.qualifier)


def with_gnd_places(heading: Heading, given: Heading, result: Result) -> Heading:
    """The GND knows its own forms of places better than the gazetteer. Only one that is left in RAK's form changes."""
    if not len(given.places) == len(heading.places) == len(result._details.places):
        return heading
    forms = zip(given.places, result._details.places, strict=True)
    return heading._replace(places=tuple(place.gnd if text == place.rak else text for text, place in forms))


def with_addition(heading: Heading, normalizer: Normalizer) -> Heading:
    """A linked congress gets the addition that its own record gets."""
    if heading.body or heading.units or heading.qualifier or not (heading.name and heading.is_parsed):
        return heading
    is_plain = suggests_an_event(Source(heading.name, normalizer._lexicon).words)
    return heading if is_plain else heading._replace(qualifier=ADDITION)


def related_bodies(result: Result, heading: Heading) -> tuple[Link, ...]:
    """510: the body under which a meeting is entered (`adue`), and those that hold it (`vera`)."""
    if result._details.superiors and heading.units:
        body = Heading(heading.name, heading.units[:-1], heading.qualifier, body=True)
        return Link("adue", body), Link("vera", body)
    levels = (organiser.split(" / ") for organiser in result.organisers)
    return tuple(Link("vera", Heading(name, tuple(units), body=True)) for name, *units in levels)


def as_series(authority: Authority) -> Authority:
    """RDA 11.13.1.8: a series loses the town that the migration of 2012 gave it. It stays in 551."""
    heading = authority.heading
    if heading.number or heading.year or not heading.places:
        return authority
    doubt = f"under RDA a series has no place, so {'; '.join(heading.places)} stays only in 551 and in a variant"
    variants = tuple(one._replace(places=()) for one in authority.variants)
    return authority._replace(heading=heading._replace(places=()), variants=variants, doubts=(*authority.doubts, doubt))


def as_lifted(result: Result, given: TitleHeading, normalizer: Normalizer) -> Result:
    """Subfields do not show that RAK formed their name; only a record that does not claim RDA does."""
    heading, row = given.heading, result.input
    is_gnd_label = heading.qualifier == ADDITION or "." in (heading.year or "") or len(heading.places) > 2
    if given.is_rda or is_gnd_label or heading.rak or heading.units or not (heading.number or heading.year):
        return result
    lifted = normalizer.normalize_row({**row, "name": heading.in_brackets})
    stated = ((one.number, one.year, one.places) for one in (result, lifted))
    if not lifted._details.was_heading or next(stated) != next(stated):
        return result
    return replace(lifted, input=row, spans=result.spans)


def under_its_body(result: Result, given: Heading, decided: dict[str, Any], normalizer: Normalizer) -> Result:
    """`$aBody$eTerm` is a heading as it stands, whatever the rules would make of the term alone."""
    term = given._replace(name=given.units[-1], units=(), qualifier=None, rak="", sections=())
    formed = normalizer.normalize_row({"verdict": "sufficient", **decided, "name": given.rak or term.text})
    if not (formed.heading and formed.gnd):
        return result
    first = f"{given.name} ({given.qualifier})" if given.qualifier and not given.rak else given.name
    name = Heading(first, given.units).label
    gnd, details = formed.gnd, formed._details
    addition = None if details.namesake == ADDITION else details.namesake
    label = Heading(name, (), addition, gnd.number, gnd.year, tuple(gnd.places)).label
    steps: list[tuple[str, ...]] = [("rda under body", name)]
    return replace(
        formed,
        input=result.input,
        rule=DECISIONS[steps[0][0]][0],
        heading=label,
        name=name,
        organisers=[Heading(first, given.units[:-1]).label],
        references=[],
        gnd=gnd._replace(name=name, label=label, variants=[]),
        spans=[],
        review=[one for one in formed.review if one.code != "lifted_unsure"],
        _details=details._replace(superiors=(first, *given.units[:-1]), namesake=addition, variants=(), steps=steps),
    )


def unlifted(new: Heading, given: Heading, result: Result) -> tuple[Heading, list[str]]:
    """The new heading without what lifting has done to it, and the rules for that. The guard compares the rest.

    A fuller name passes only if the record has it word for word.
    """
    rules = []
    if not is_rda(result):
        return new, []
    if new.qualifier == ADDITION and ADDITION not in words(f"{given.name} {given.qualifier}"):
        new = new._replace(qualifier=None)
        rules.append(f"RDA 11.7.1.4, the name does not suggest an event: {ADDITION} is added")
    if new.units and not given.units:
        name = Heading(new.name, new.units).label
        if words(new.units[-1]) == words(given.name.partition("<")[0]):
            new = new._replace(name=new.units[-1], units=(), qualifier=Heading(new.name, new.units[:-1]).label)
            rules.append(f"RDA 11.2.2.14, a general term is entered under its body: {name}")
        else:
            new = new._replace(name=name, units=())
    elif any(step[0] == _LIFTED for step in result._details.steps) and _is_a_reference(new.name, result):
        old = result._details.variants[0][0]
        rules.append(f"RDA 11.2.2, the record has the words that RAK left out: {old} becomes {new.name}")
        new = new._replace(name=old)
    return new, rules


def _is_a_reference(name: str, result: Result) -> bool:
    wanted = words(name)
    references = (words(text.removeprefix("$a")) for text in given_variants(result.input))
    return any(reference[: len(wanted)] == wanted for reference in references)
