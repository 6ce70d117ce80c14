"""Authority records from results."""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import NamedTuple, TypeVar

from normalize.catalogue.headings import Authority, Heading, Ids, OldHeading
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result
from normalize.rows import Note
from normalize.rules.qualifier import place_statement

_Value = TypeVar("_Value")


class Planned(NamedTuple):
    """A record to be written, with the line of the report that names its row."""

    authority: Authority
    source: Note


def heading_of(result: Result) -> Heading:
    """The heading of a sufficient result, in both codings."""
    gnd = result.gnd
    if gnd is None or result.heading is None:
        raise ValueError("only a sufficient result has a heading")
    places = place_statement(gnd.places, result._details.more_places).split("; ") if gnd.places else []
    return Heading(gnd.name, (), result._details.namesake, gnd.number, gnd.year, tuple(places), result.heading)


def renamed(heading: Heading, name: str) -> Heading:
    """Another name with the same qualifier."""
    _, bracket, qualifier = heading.rak.rpartition(" <") if heading.is_qualified else ("", "", "")
    return heading._replace(name=name, rak=name + bracket + qualifier if bracket else name)


def _complete(given: Heading, normalizer: Normalizer) -> Heading:
    """A record's variant or link in both codings. Its name is kept; only the qualifier is formed."""
    name = " / ".join([given.name, *given.units])
    if not given.name or not given.is_qualified:
        return given._replace(rak=given.rak or name)
    formed = None
    if not given.body:
        with suppress(InputError):
            result = normalizer.normalize(given.text, verdict="sufficient")
            formed = renamed(heading_of(result), name) if result.heading else None
    if given.rak:
        return formed._replace(rak=given.rak, code=given.code) if formed else given
    return given._replace(rak=formed.rak if formed else f"{name} <{given.joined(', ')}>")


def unique(values: Iterable[_Value], key: Callable[[_Value], Hashable]) -> tuple[_Value, ...]:
    """The first value of each key."""
    first: dict[Hashable, _Value] = {}
    for value in values:
        first.setdefault(key(value), value)
    return tuple(first.values())


def distinct(variants: Iterable[Heading], heading: Heading) -> tuple[Heading, ...]:
    """Each variant once, and none that equals the heading."""
    return unique([heading, *variants], lambda one: (one.name, one.rak))[1:]


def authority_of(result: Result, ids: Ids) -> Authority:
    """The authority for a sufficient result."""
    heading, details = heading_of(result), result._details
    acronyms = {span.text for span in result.spans if span.kind == "acronym"}
    names = [result.name or heading.name, *(name for name, _ in details.variants)]  # the GND may prefer another name
    variants = (renamed(heading, name)._replace(code="abku" if name in acronyms else "") for name in names)
    return Authority(
        heading=heading,
        ids=ids,
        series=details.is_series or not (heading.number or heading.year or heading.places),
        variants=distinct(variants, heading),
        venues=tuple(dict.fromkeys([place.gnd for place in details.places] or heading.places)),
        old=(OldHeading(heading.rak, ids.gkd),),
    )


def with_source(authority: Authority, source: Authority, normalizer: Normalizer) -> Authority:
    """The authority with the variants, links and old headings of the record that its name came from."""
    former = [source.heading] if source.heading.units or source.heading.is_parsed else []
    variants = [
        renamed(authority.heading, variant.name)._replace(code=variant.code)
        if variant.details == source.heading.details and variant.is_parsed and not (variant.body or variant.units)
        else _complete(variant, normalizer)
        for variant in (*source.variants, *former)
        if variant.name
    ]
    return authority._replace(
        series=source.series or (authority.series and authority.heading.is_qualified),
        variants=distinct([*variants, *authority.variants], authority.heading),
        links=tuple(link._replace(heading=_complete(link.heading, normalizer)) for link in source.links),
        venues=source.venues or authority.venues,
        old=source.old or authority.old,
    )
