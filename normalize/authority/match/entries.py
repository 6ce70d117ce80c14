"""What the index keeps of a record. Workers make these values, so that the builder has only to insert them."""

from typing import NamedTuple

from normalize.authority.collection import Item, Qualifier
from normalize.authority.match.codec import encode
from normalize.authority.match.keys import (
    ANY_ACRONYM,
    ANY_NAME,
    Facets,
    facets_of,
    is_acronym,
    letters,
    spelling_key,
    weighted_keys,
)
from normalize.catalogue.headings import Authority, Heading
from normalize.catalogue.identifiers import Ids

_NO_QUALIFIER = Qualifier(None, None, None, (), False)


class Entry(NamedTuple):
    """A congress or a corporate body of the authority file."""

    id: str
    ids: Ids
    label: str
    """The heading in the form of the chosen rules, or what stands in for it."""
    schema: str
    """That of its record; empty for the row of a table."""
    is_body: bool = False
    name: str = ""
    qualifier: Qualifier = _NO_QUALIFIER
    variants: tuple[str, ...] = ()
    is_series: bool = False
    given: Heading = Heading("")
    """The heading as the file has it."""
    is_unlifted: bool = False
    """Under RDA: whether its name is still RAK's, and so may lack words."""


class Filed(NamedTuple):
    """A record as the tables of the index take it. What is left of a deleted one has no `entry`."""

    id: str
    status: str
    redirect: str
    numbers: tuple[str, ...]
    """All that a field may link to it by, such as `gnd/2-4` or `local/000000027`."""
    delivery: int = -1
    """Which of the files a table's row is in. Rows of one file with one id are names of one record."""
    entry: str = ""
    profile: str = ""
    keys: tuple[int, ...] = ()
    facets: Facets = Facets((), (), ())
    labels: tuple[str, ...] = ()
    spellings: tuple[str, ...] = ()
    body_keys: tuple[str, ...] = ()


def _numbers(ids: Ids, authority: Authority | None) -> tuple[str, ...]:
    own = [("gnd", ids.gnd), ("gkd", ids.gkd), ("local", ids.local)]
    former = [number[:2] for number in authority.former] if authority else [("table", ids.local)]
    return tuple({f"{source}/{value}": None for source, value in (*own, *former) if value})


def filed_trace(authority: Authority) -> Filed:
    """What is left of a deleted or redirected record."""
    return Filed(authority.ids.best, authority.status, authority.redirect.best, _numbers(authority.ids, authority))


def filed_congress(item: Item, ids: Ids, given: Heading, authority: Authority | None, schema: str) -> Filed:
    """A congress, under the words of its names and under its whole names."""
    profile, names = item.profile, dict.fromkeys((item.name, *item.variants))
    is_series, qualifier = profile.occasion.scope != "single", letters(str(item.qualifier))
    entry = Entry(item.id, ids, item.label, schema, False, item.name, item.qualifier, (*names,)[1:], is_series, given)
    entry = entry._replace(is_unlifted=item.qualifier.is_rda and item.is_foreign)
    has_unit = item.qualifier.unit or (given.units and not (item.qualifier.is_rda and " / " not in item.name))
    lends_its_name = item.has_heading and not (has_unit or profile.is_generic or item.status)
    return Filed(
        item.id,
        item.status,
        item.redirect,
        _numbers(ids, authority),
        entry=encode(entry),
        profile=encode(profile),
        keys=(*weighted_keys(profile), ANY_NAME, *[ANY_ACRONYM] * is_acronym(profile)),
        facets=facets_of(profile),
        labels=tuple({letters(name) + qualifier: None for name in names}),
        spellings=tuple(dict.fromkeys(map(spelling_key, names))) if lends_its_name else (),
    )


def filed_body(authority: Authority, label: str, keys: tuple[str, ...], schema: str) -> Filed:
    """A corporate body, under its whole names."""
    entry = Entry(authority.ids.best, authority.ids, label, schema, True)
    return filed_trace(authority)._replace(entry=encode(entry), body_keys=keys)
