"""Whose volumes they are: one named congress or organiser, through minor changes and languages (§ 485, ZDB 3.10)."""

from itertools import pairwise

from normalize.lexicon.classify import Lexicon
from normalize.parse.source import Source
from normalize.rules import parallel
from normalize.rules.name import make_name
from normalize.rules.wording import language_of
from normalize.serials.entries import is_named
from normalize.serials.messages import Log
from normalize.serials.page import Page
from normalize.serials.volume import Owner, Volume, first_of, last_of
from normalize.serials.words import filing_key


def assign_owners(volumes: list[Volume], home_country: str | None, lexicon: Lexicon, log: Log) -> None:
    """Give the volumes of one congress or organiser the same `owner`, in the form for its heading."""
    forms = [_forms(volume, lexicon) for volume in volumes]
    _lend_organisers(volumes, forms)
    groups: dict[str, dict[str, Owner]] = {}
    for own in forms:
        for form in own:
            groups.setdefault(form.key, {form.key: form})
            if form.is_named == own[0].is_named:
                _merge(groups, own[0].key, form.key)
    for (earlier, before), (later, after) in pairwise(zip(volumes, forms, strict=True)):
        if before and after and _is_translation(earlier, later, groups[before[0].key], groups[after[0].key]):
            log.doubt("translation", after[0].names[0], before[0].names[0])
            _merge(groups, before[0].key, after[0].key)
    congresses = [page.congress for volume in volumes for page in volume.pages if page.congress]
    countries = {country for congress in congresses for country in congress.countries}
    chosen: dict[int, Owner] = {}
    for volume, own in zip(volumes, forms, strict=True):
        if own:
            group = groups[own[0].key]
            if id(group) not in chosen:
                chosen[id(group)] = _preferred(list(group.values()), home_country, len(countries) > 1, lexicon, log)
            volume.owner = chosen[id(group)]


def _forms(volume: Volume, lexicon: Lexicon) -> list[Owner]:
    """The owner as each language's part of the title page names it."""
    forms = []
    for page in volume.pages:
        congress = page.congress
        heading = congress and (volume.facts.series_heading or (congress.is_named and congress.heading))
        names = (heading,) if heading else _organisers(page, volume)
        if names and (words := Source(names[0], lexicon).words):
            language = congress.language if congress and heading else language_of(words, None, lexicon)
            key = f"{'congress' if heading else 'body'} {filing_key(words)}"
            forms.append(Owner(key, names, language or page.language, bool(heading)))
    return sorted(forms, key=lambda form: not form.is_named)


def _organisers(page: Page, volume: Volume) -> tuple[str, ...]:
    """A body that only edits stands in where no organiser is named."""
    if hinted := volume.facts.hints.get("organiser"):
        return tuple(name.strip() for name in hinted.split("|") if name.strip())
    lexicon = page.source.lexicon
    joined = [
        name
        for name in (page.congress.organisers if page.congress else ())
        if not any(is_named(body.name, Source(name, lexicon).words, lexicon) for body in page.bodies)
    ]  # initials give way to the full name
    names = [*joined, *(body.name for body in page.bodies if not body.is_editor)]
    return tuple(dict.fromkeys(names or [body.name for body in page.bodies]))


def _lend_organisers(volumes: list[Volume], forms: list[list[Owner]]) -> None:
    """A title page that leaves the organiser out has that of the volume before it, or else after it."""
    pairs = list(pairwise(range(len(volumes))))
    for lender, index in (*pairs, *((later, earlier) for earlier, later in reversed(pairs))):
        given, own = volumes[lender].congress, volumes[index].congress
        if not forms[index] and given and own and given.heading == own.heading:
            forms[index] = forms[lender]


def _merge(groups: dict[str, dict[str, Owner]], one: str, other: str) -> None:
    if groups[one] is not groups[other]:
        groups[one].update(groups[other])
        groups.update(dict.fromkeys(groups[other], groups[one]))


def _is_translation(earlier: Volume, later: Volume, before: dict[str, Owner], after: dict[str, Owner]) -> bool:
    """ZDB 3.10.2: names in different languages may be scattered over the congresses of one series."""
    if before is after or not 0 < last_of(earlier.number) < first_of(later.number):
        return False
    are_alike = len({form.is_named for form in (*before.values(), *after.values())}) == 1
    old, new = ({form.language for form in group.values()} for group in (before, after))
    return are_alike and all(old | new) and old.isdisjoint(new)


def _preferred(forms: list[Owner], home_country: str | None, travels: bool, lexicon: Lexicon, log: Log) -> Owner:
    """§ 481, by the rule for congress names."""
    if len(forms) == 1:
        return forms[0]
    names = [make_name(Source(form.names[0], lexicon).words, [], 0, "", form.language) for form in forms]
    form = forms[parallel.preferred(names, home_country, lexicon)]
    if form.is_named and parallel.is_international(names) and not (home_country or travels):
        log.doubt("parallel_names", form.names[0])
    return form
