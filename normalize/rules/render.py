"""Render the RAK heading, the references and the GND form from one draft."""

from collections.abc import Mapping
from typing import Any

from normalize.result import Details, Gnd, Joint, Reference, Result, Span
from normalize.rules.draft import Draft
from normalize.rules.qualifier import gnd_number, gnd_qualifier, rak_qualifier


def render(draft: Draft, row: Mapping[str, Any], raw: str, origins: list[tuple[int, int]] | None) -> Result:
    """The result. `origins` leads from the cleaned text, which the draft's spans refer to, back to `raw`."""
    places = [place.rak for place in draft.places]
    names = dict(reversed(draft.variants))
    names.pop(draft.name, None)
    variants = tuple([(name, names.pop(name)) for name, _ in draft.variants if name in names])
    heading, references, gnd = None, [], None
    if draft.verdict == "sufficient":
        qualifier = rak_qualifier(draft.namesake, draft.number, draft.year, places, draft.more_places)
        heading = draft.name + qualifier
        references = [Reference(name + qualifier, rule) for name, rule in variants]
        gnd = _gnd(draft, variants)
        if qualifier and not draft.is_series:
            draft.steps.append(("qualifier", qualifier[1:]))
    for place in draft.places[:2]:
        if place.doubt:
            draft.doubt(f"place_{place.doubt}", place.rak)
    details = Details(
        draft.language, tuple(draft.places), draft.more_places or len(places) > 2, draft.namesake, draft.is_series,
        variants, draft.was_heading, draft.steps,
    )  # fmt: skip
    return Result(
        row, draft.verdict, draft.rule, heading, draft.name or None, draft.number, draft.year, places,
        draft.organisers, references, gnd, _spans(draft, raw, origins), draft.review, round(draft.confidence, 3),
        [_joint(other, draft, places) for other in draft.joint] if draft.joint else [], details,
    )  # fmt: skip


def _gnd(draft: Draft, variants: tuple[tuple[str, str], ...]) -> Gnd:
    name = draft.gnd_name or draft.name
    number = gnd_number(draft.number) if draft.number else None
    year = draft.year.replace(" - ", "-") if draft.year else None
    places = [place.gnd for place in draft.places] or draft.gnd_places or []
    qualifier = gnd_qualifier(draft.namesake, number, year, places, draft.more_places)
    others = [other + qualifier for other in (draft.name, *[other for other, _ in variants]) if other != name]
    return Gnd(name, number, year, places, name + qualifier, others)


def _joint(other: Joint, draft: Draft, places: list[str]) -> Joint:
    qualifier = rak_qualifier(None, other.number, draft.year, places, draft.more_places)
    return other._replace(heading=other.heading and other.heading + qualifier)


def _spans(draft: Draft, raw: str, origins: list[tuple[int, int]] | None) -> list[Span]:
    spans = sorted(draft.spans)
    if origins:
        spans = [(origins[start][0], origins[end - 1][1], kind) for start, end, kind in spans if end > start]
    return [Span(kind, start, end, raw[start:end]) for start, end, kind in spans]
