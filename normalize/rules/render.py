"""Render the RAK heading, the references and the GND form from one draft."""

from collections.abc import Mapping
from typing import Any

from normalize.result import Details, Gnd, Joint, Reference, Result, Span
from normalize.rules.draft import Draft
from normalize.rules.qualifier import gnd_number, gnd_qualifier, rak_qualifier

_make = tuple.__new__  # builds a NamedTuple in half the time of its own constructor


def render(draft: Draft, row: Mapping[str, Any], raw: str, origins: list[tuple[int, int]] | None) -> Result:
    """The result. `origins` leads from the cleaned text, which the draft's spans refer to, back to `raw`."""
    places = []
    for place in draft.places:
        places.append(place.rak)
        if place.doubt and len(places) <= 2:
            draft.doubt("place_" + place.doubt, place.rak)
    variants: dict[str, str] = {}
    for name, rule in draft.variants:
        if name != draft.name:
            variants.setdefault(name, rule)
    heading, references, gnd = None, [], None
    if draft.verdict == "sufficient":
        qualifier = rak_qualifier(draft.namesake, draft.number, draft.year, places, draft.more_places)
        heading = draft.name + qualifier
        if variants:
            references = [_make(Reference, (name + qualifier, rule)) for name, rule in variants.items()]
        gnd = _gnd(draft, variants)
        if qualifier and not draft.is_series:
            draft.steps.append(("qualifier", qualifier[1:]))
    details = (
        draft.language, tuple(draft.places), draft.more_places or len(places) > 2, draft.namesake, draft.is_series,
        tuple(variants.items()), draft.was_heading, draft.steps,
    )  # fmt: skip
    result = object.__new__(Result)  # a frozen dataclass sets its fields one by one, which is slow
    vars(result).update(
        input=row,
        verdict=draft.verdict,
        rule=draft.rule,
        heading=heading,
        name=draft.name or None,
        number=draft.number,
        year=draft.year,
        places=places,
        organisers=draft.organisers,
        entry_under=draft.entry_under,
        references=references,
        gnd=gnd,
        spans=_spans(draft.spans, raw, origins),
        review=draft.review,
        confidence=int(draft.confidence * 1000 + 0.5) / 1000,
        joint=draft.joint and [_joint(other, draft, places) for other in draft.joint],
        _details=_make(Details, details),
    )
    return result


def _gnd(draft: Draft, variants: dict[str, str]) -> Gnd:
    name = draft.gnd_name or draft.name
    number = draft.number and gnd_number(draft.number)
    year = draft.year and draft.year.replace(" - ", "-")
    places = [place.gnd for place in draft.places] or draft.gnd_places or []
    qualifier = gnd_qualifier(draft.namesake, number, year, places, draft.more_places)
    others = [other + qualifier for other in (draft.name, *variants) if other != name]
    return _make(Gnd, (name, number, year, places, name + qualifier, others))


def _joint(other: Joint, draft: Draft, places: list[str]) -> Joint:
    qualifier = rak_qualifier(None, other.number, draft.year, places, draft.more_places)
    return other._replace(heading=other.heading and other.heading + qualifier)


def _spans(spans: list[tuple[int, int, str]], raw: str, origins: list[tuple[int, int]] | None) -> list[Span]:
    spans.sort()
    if origins:
        spans = [(origins[start][0], origins[end - 1][1], kind) for start, end, kind in spans if end > start]
    return [_make(Span, (kind, start, end, raw[start:end])) for start, end, kind in spans]
