"""Authority records from results."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any, NamedTuple, TypeGuard, TypeVar

from normalize.authority.comparison.neutral import under
from normalize.authority.countries import area_code, together
from normalize.authority.fidelity import is_under_congress, rejection
from normalize.authority.guard import ODD_NUMBER, account, misplaced, text_of, words
from normalize.authority.lifting import (
    RDA,
    as_coded,
    as_series,
    in_levels,
    is_rda,
    related_bodies,
    unlifted,
    with_addition,
    with_gnd_places,
)
from normalize.catalogue.headings import Authority, Heading, Ids, Link, TitleHeading, Upkeep
from normalize.engine import Normalizer
from normalize.errors import InputError
from normalize.result import Result
from normalize.rows import CorrectedRow, Note, refusal
from normalize.rules.qualifier import OTHERS, place_statement

_Value = TypeVar("_Value")


class Planned(NamedTuple):
    """A record to be written, with the line of the report that names its row."""

    authority: Authority
    source: Note


def heading_of(result: Result) -> Heading:
    """The heading of a sufficient result, in both codings. Under RDA it has no RAK form."""
    gnd = result.gnd
    if gnd is None or result.heading is None:
        raise ValueError("only a sufficient result has a heading")
    places = place_statement(gnd.places, result._details.more_places).split("; ") if gnd.places else []
    qualifier, number, unit = result._details.namesake, gnd.number, result._details.unit
    if not number and ODD_NUMBER.fullmatch(qualifier or ""):
        qualifier, number = None, qualifier
    sections = tuple(unit.split(" / ")) if unit else ()
    heading = Heading(gnd.name, (), qualifier, number, gnd.year, tuple(places), result.heading, sections=sections)
    return in_levels(heading._replace(places=tuple(gnd.places), rak=""), result) if is_rda(result) else heading


def renamed(heading: Heading, name: str) -> Heading:
    """Another name with the same qualifier, and the same units after that."""
    tail = "".join(f" / {section}" for section in heading.sections)
    _, bracket, qualifier = heading.rak.removesuffix(tail).rpartition(" <") if heading.is_qualified else ("", "", "")
    rak = heading.rak and (name + bracket + qualifier if bracket else name) + tail
    if heading.units and not heading.rak:  # the qualifier is the body's
        heading = heading._replace(qualifier=None)
    return heading._replace(name=name, rak=rak, non_sort=heading.non_sort * (name == heading.name), units=(), exact=())


def coded_like(heading: Heading, given: Heading) -> Heading:
    """The heading with the codes that a record gives its name."""
    return heading._replace(
        code=given.code,
        non_sort=given.non_sort,
        script=given.script,
        language=given.language,
        remark=given.remark,
        subdivisions=given.subdivisions,
        notes=given.notes,
    )


def is_decided(row: Mapping[str, Any]) -> TypeGuard[CorrectedRow]:
    """Whether a cataloguer's decision has changed the row."""
    return isinstance(row, CorrectedRow) and row != row.given


def completed(given: Heading, normalizer: Normalizer) -> Heading:
    """A record's variant or link in both codings. Its name is kept; only the qualifier is formed."""
    name = " / ".join([given.name, *given.units])
    if not given.name or not given.is_qualified:
        return given._replace(rak=given.rak or given.in_brackets)
    formed = None
    if not given.body:
        with suppress(InputError):
            result = under(normalizer, "rak").normalize(given.text, verdict="sufficient")
            formed = renamed(heading_of(result), name) if result.heading else None
            if (
                formed
                and account(text_of(given), formed.rak, result, normalizer._lexicon.gazetteer, in_rak=True).problem
            ):
                formed = None  # its qualifier stays as it is
    if given.rak:
        return coded_like(formed._replace(rak=given.rak), given) if formed else given
    return given._replace(rak=formed.rak if formed else given.in_brackets)


def unique(values: Iterable[_Value], key: Callable[[_Value], Hashable]) -> tuple[_Value, ...]:
    """The first value of each key."""
    first: dict[Hashable, _Value] = {}
    for value in values:
        first.setdefault(key(value), value)
    return tuple(first.values())


def distinct(variants: Iterable[Heading], heading: Heading) -> tuple[Heading, ...]:
    """Each variant once, and none that equals the heading."""
    return unique([heading, *variants], lambda one: (one.rak, one.wording))[1:]


def authority_of(result: Result, ids: Ids, heading: Heading | None = None) -> Authority:
    """The authority for a sufficient result, with its own heading or another one."""
    heading, details = heading or heading_of(result), result._details
    acronyms = {span.text for span in result.spans if span.kind == "acronym"}
    # The GND may prefer another name. The last unit of a subordinate heading is no name of its own.
    names = [] if heading.units else [result.name or heading.name]
    names += [name for name, _ in details.variants if details.superiors or not heading.units]
    variants = (coded_like(renamed(heading, name), Heading(name, code="abku" * (name in acronyms))) for name in names)
    is_formed = result.heading and heading.places == heading_of(result).places
    places = details.places or details.series_places
    towns = [place.gnd for place in places if is_formed] or heading.places
    is_dated = bool(heading.number or heading.year)
    is_series = (details.is_series and not (is_rda(result) and is_dated)) or bool(details.series_places)
    return Authority(
        heading=heading,
        ids=ids,
        series=is_series or not (is_dated or heading.places),
        variants=distinct(variants, heading),
        links=related_bodies(result, heading) if is_rda(result) else (),
        venues=tuple(Link("ortv", Heading(town.removesuffix(f" {OTHERS}"))) for town in dict.fromkeys(towns)),
        areas=together(area_code(place.country, place.region) for place in places),
        upkeep=Upkeep(rules=RDA * is_rda(result)),
    )


def _is_the_gnds(ids: Ids, given: Heading) -> bool:
    return bool(ids.gnd) and given.is_parsed and not given.rak


def why_no_record(result: Result, ids: Ids, given: Heading | None) -> str:
    """Why a result gives no record; empty if it gives one. The GND's own subfields need nothing from the result."""
    is_kept = given and _is_the_gnds(ids, given) and not is_decided(result.input)
    if result.heading is None:
        return "" if is_kept and given and given.units else refusal(result)
    return "" if is_kept else rejection(result)


def _kept(result: Result, given: Heading) -> Heading:
    """The field's own subfields, with the coding of the number mended. Only a sound result lends its RAK form."""
    number = given.number and (f"{given.number}." if given.number.isdecimal() else given.number)
    exact = tuple((code, f"{text}." if code == "n" and text.isdecimal() else text) for code, text in given.exact)
    if result.gnd and words(result.gnd.number or "") == words(number or "") and not rejection(result):
        number = result.gnd.number
    rak = given.in_brackets if result.heading and rejection(result) else result.heading
    return given._replace(number=number, exact=exact, rak="" if is_rda(result) else rak or "")


def from_field(result: Result, ids: Ids, field: TitleHeading, normalizer: Normalizer, *, is_changed: bool) -> Authority:
    """The authority for a heading that a record gave. Unless that `is_changed` on purpose, the guard looks at it.

    A heading with a GND number keeps its words unless it is lifted, and so does a unit of a congress. Of any other, the
    report names those that go.
    """
    given = field.heading
    is_gnds = _is_the_gnds(ids, given)
    is_settled = is_gnds and is_rda(result) and field.is_rda
    if not (is_changed or given.rak) and (
        is_settled or (given.units and (ids.gnd or is_under_congress(result, given)))
    ):
        return _claiming(authority_of(result, ids, _kept(result, given)), result, is_gnds)
    formed, gazetteer = heading_of(result), normalizer._lexicon.gazetteer
    if is_under_congress(result, given):
        formed = formed._replace(name=given.name, units=given.units)
    elif given.units:
        formed = as_coded(formed, given, result)
    if is_changed or given.units:
        return authority_of(result, ids, coded_like(formed, given) if formed.name == given.name else formed)
    in_rak = bool(given.rak) and not is_rda(result)
    formed = with_gnd_places(formed, given, result) if is_gnds and is_rda(result) else formed
    plain = unlifted(formed, given, result)[0]
    new = formed.rak if in_rak else text_of(plain._replace(rak=""))
    found = account(text_of(given), new, result, gazetteer, in_rak=in_rak, from_abroad=True)
    problem = found.problem or ("" if given.rak else misplaced(given, plain))
    if is_gnds and (problem or (found.rules and not is_rda(result))):
        doubts = (f"the GND's subfields are kept, since {problem}",) * bool(problem)
        return authority_of(result, ids, _kept(result, given))._replace(doubts=doubts, upkeep=Upkeep())
    authority = authority_of(result, ids, coded_like(formed, given))
    return _claiming(authority._replace(doubts=(problem,) * bool(problem)), result, is_gnds)


def _claiming(authority: Authority, result: Result, is_gnds: bool) -> Authority:
    """A GND record that claims RDA passes for reworked, so one in doubt keeps the rules that it had."""
    return authority._replace(upkeep=Upkeep()) if is_gnds and result.review else authority


def carried_over(authority: Authority, source: Authority) -> Authority:
    """The authority with the codes, numbers and relations of its source that need no new form."""
    is_same_record = bool(source.ids.gnd) and source.ids == authority.ids
    doubts, upkeep = list(authority.doubts), source.upkeep
    if not source.heading.rak and words(text_of(source.heading)) != words(text_of(authority.heading._replace(rak=""))):
        upkeep = upkeep._replace(rules="")  # the new heading has its own rules, whatever the old one had
        doubts += ["the heading is no longer the one that the GND gives this number"] * is_same_record
    upkeep = upkeep._replace(rules=authority.upkeep.rules or upkeep.rules)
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
        origin=source.origin,
        doubts=tuple(doubts),
    )


def _says_no_more(old: Heading, new: Heading) -> bool:
    """Whether the new form of a subordinate heading has at most gained a number, year or place."""
    if old.units and (old.name, old.units) == (new.name, new.units):
        return set(words(old.in_brackets)) <= set(words(new.in_brackets))
    return words(old.in_brackets) == words(new.in_brackets)


def with_source(authority: Authority, source: Authority, normalizer: Normalizer) -> Authority:
    """The authority with all that is carried over from the record that its name came from."""
    is_lifted = authority.upkeep.rules == RDA and not source.upkeep.rules.lower().startswith(RDA)
    if is_lifted and source.series:
        authority = as_series(authority)
    is_same = authority.heading.units and _says_no_more(source.heading, authority.heading)
    former = [source.heading] if (source.heading.units or source.heading.is_parsed) and not is_same else []
    variants = [
        coded_like(renamed(authority.heading, variant.name), variant)
        if (variant.details, variant.sections) == (source.heading.details, source.heading.sections)
        and variant.is_parsed
        and not (variant.body or variant.units or authority.heading.units)
        and not (variant is source.heading and is_lifted and source.series)
        else completed(variant, normalizer)
        for variant in (*source.variants, *former)
        if variant.name
    ]
    is_gnds = _is_the_gnds(source.ids, source.heading) and source.heading.name == authority.heading.name
    formed = () if is_gnds else authority.variants  # the GND's record gets no variant that the GND did not give it
    if authority.upkeep.rules == RDA:  # its result has repeated the record's variants
        named = {(one.name, *one.units)[-1] for one in source.variants}
        formed = tuple(one for one in formed if one.name not in named)
    relations = {link.relation for link in source.links}
    added = [link for link in authority.links if is_lifted and link.relation not in relations]
    links = [link._replace(heading=completed(link.heading, normalizer)) for link in source.links]
    if is_lifted:
        links = [link._replace(heading=with_addition(link.heading, normalizer)) for link in links]
    return carried_over(authority, source)._replace(
        series=source.series or (authority.series and authority.heading.is_qualified),
        variants=distinct([*variants, *formed], authority.heading),
        links=(*links, *added),
    )
