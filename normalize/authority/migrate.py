"""Authority records from results."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeGuard, TypeVar

from normalize.authority.countries import area_code, together
from normalize.authority.guard import account, misplaced, words
from normalize.catalogue.headings import Authority, Heading, Ids, Link
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result
from normalize.rows import CorrectedRow, Note
from normalize.rules.qualifier import OTHERS, place_statement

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
    rak = name + bracket + qualifier if bracket else name
    return heading._replace(name=name, rak=rak, non_sort=heading.non_sort * (name == heading.name))


def _coded_like(heading: Heading, given: Heading) -> Heading:
    """The heading with the codes that a record gives its name."""
    return heading._replace(
        code=given.code, non_sort=given.non_sort, script=given.script, language=given.language, remark=given.remark
    )


def is_decided(row: Mapping[str, Any]) -> TypeGuard[CorrectedRow]:
    """Whether a cataloguer's decision has changed the row."""
    return isinstance(row, CorrectedRow) and row != row.given


def _text(heading: Heading) -> str:
    return heading.rak or " ; ".join([heading.name, *heading.units, heading.joined(" ; ")])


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
            if formed and account(_text(given), formed.rak, result, normalizer._lexicon.gazetteer, in_rak=True).problem:
                formed = None  # its qualifier stays as it is
    if given.rak:
        return _coded_like(formed._replace(rak=given.rak), given) if formed else given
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


def authority_of(result: Result, ids: Ids, heading: Heading | None = None) -> Authority:
    """The authority for a sufficient result, with its own heading or another one."""
    heading, details = heading or heading_of(result), result._details
    acronyms = {span.text for span in result.spans if span.kind == "acronym"}
    names = [result.name or heading.name, *(name for name, _ in details.variants)]  # the GND may prefer another name
    variants = (_coded_like(renamed(heading, name), Heading(name, code="abku" * (name in acronyms))) for name in names)
    is_formed = heading.places == heading_of(result).places
    towns = [place.gnd for place in details.places if is_formed] or heading.places
    return Authority(
        heading=heading,
        ids=ids,
        series=details.is_series or not (heading.number or heading.year or heading.places),
        variants=distinct(variants, heading),
        venues=tuple(Link("ortv", Heading(town.removesuffix(f" {OTHERS}"))) for town in dict.fromkeys(towns)),
        areas=together(area_code(place.country, place.region) for place in details.places),
    )


def from_field(result: Result, ids: Ids, given: Heading, normalizer: Normalizer, *, is_changed: bool) -> Authority:
    """The authority for a heading that a record gave. Unless that `is_changed` on purpose, the guard looks at it.

    A heading with a GND number keeps its words. Of any other, the report names those that go.
    """
    formed, gazetteer = heading_of(result), normalizer._lexicon.gazetteer
    if is_changed or given.units:
        return authority_of(result, ids, _coded_like(formed, given) if formed.name == given.name else formed)
    in_rak = bool(given.rak)
    new = formed.rak if in_rak else _text(formed._replace(rak=""))
    found = account(_text(given), new, result, gazetteer, in_rak=in_rak, from_abroad=True)
    problem = found.problem or ("" if in_rak else misplaced(given, formed))
    if ids.gnd and given.is_parsed and not in_rak and (problem or found.rules):
        doubts = (f"the GND's subfields are kept, since {problem}",) * bool(problem)
        return authority_of(result, ids, given._replace(rak=formed.rak))._replace(doubts=doubts)
    return authority_of(result, ids, _coded_like(formed, given))._replace(doubts=(problem,) * bool(problem))


def carried_over(authority: Authority, source: Authority) -> Authority:
    """The authority with the codes, numbers and relations of its source that need no new form."""
    is_same_record = bool(source.ids.gnd) and source.ids == authority.ids
    doubts, upkeep = list(authority.doubts), source.upkeep
    if not source.heading.rak and words(_text(source.heading)) != words(_text(authority.heading._replace(rak=""))):
        upkeep = upkeep._replace(rules="")  # the new heading is formed by RAK, whatever the old one was
        doubts += ["the heading is no longer the one that the GND gives this number"] * is_same_record
    if source.other_fields:
        doubts.append(f"not carried over: {', '.join(source.other_fields)}")
    venues = source.venues if any(venue.relation == "ortv" for venue in source.venues) else None
    return authority._replace(
        venues=venues or (*authority.venues, *source.venues),
        dates=source.dates,
        old=source.old,
        areas=source.areas or authority.areas,
        former=source.former,
        upkeep=upkeep,
        doubts=tuple(doubts),
    )


def with_source(authority: Authority, source: Authority, normalizer: Normalizer) -> Authority:
    """The authority with all that is carried over from the record that its name came from."""
    former = [source.heading] if source.heading.units or source.heading.is_parsed else []
    variants = [
        _coded_like(renamed(authority.heading, variant.name), variant)
        if variant.details == source.heading.details and variant.is_parsed and not (variant.body or variant.units)
        else _complete(variant, normalizer)
        for variant in (*source.variants, *former)
        if variant.name
    ]
    return carried_over(authority, source)._replace(
        series=source.series or (authority.series and authority.heading.is_qualified),
        variants=distinct([*variants, *authority.variants], authority.heading),
        links=tuple(link._replace(heading=_complete(link.heading, normalizer)) for link in source.links),
    )
