"""Render the result of an entry, and the RAK heading with its references and GND form."""

from collections.abc import Callable, Mapping
from typing import Any, Protocol

from normalize.language import ENGLISH
from normalize.result import Alternative, Details, Gnd, Joint, Reference, Result, Span
from normalize.rules.entry import Entry
from normalize.rules.qualifier import gnd_number, gnd_qualifier, rak_qualifier
from normalize.text.origins import raw_spans

_make = tuple.__new__  # builds a NamedTuple in half the time of its own constructor

Forms = tuple[str | None, list[Reference], Gnd | None, list[str]]
"""The heading, its references, the GND form, and the places as the heading has them."""


class Style(Protocol):
    """The part of a rule set that writes an entry."""

    @property
    def name(self) -> str: ...

    @property
    def forms(self) -> Callable[[Entry, dict[str, str]], Forms]: ...


def render(
    entry: Entry,
    rules: Style,
    entry_under: str | None,
    risks: list[str],
    reliability: float,
    alternatives: Callable[[], list[Alternative]],
    row: Mapping[str, Any],
    origins: list[tuple[int, int]] | None,
) -> Result:
    """The result. `origins` leads from the cleaned text, which the entry's spans refer to, back to the row's name."""
    (verdict, rule), name, language, stated, others, organisers, joint, spans, chance, log = entry[:10]
    number, year, towns, more, namesake, is_series = stated
    variants: dict[str, str] = {}
    for other, paragraph in others:
        if other != name:
            variants.setdefault(other, paragraph)
    heading, references, gnd, places = rules.forms(entry, variants)
    details = (
        language, towns, more or len(places) > 2, namesake, is_series, tuple(variants.items()), entry.was_heading,
        log.steps, entry.unit, alternatives, (chance, risks), rules.name, entry.superiors, entry.series_places,
        ENGLISH,
    )  # fmt: skip
    fields = {
        "input": row,
        "verdict": verdict,
        "rule": rule,
        "heading": heading,
        "name": name or None,
        "number": number,
        "year": year,
        "places": places,
        "organisers": organisers,
        "entry_under": entry_under,
        "references": references,
        "gnd": gnd,
        "spans": _spans(spans, row["name"], origins),
        "review": log.review,
        "confidence": int(chance * reliability * 1000 + 0.5) / 1000,
        "joint": joint and [_joint(other, year, places, more) for other in joint],
        "_details": _make(Details, details),
    }
    result = object.__new__(Result)  # a frozen dataclass sets its fields one by one, which is slow
    object.__setattr__(result, "__dict__", fields)
    return result


def rak_forms(entry: Entry, variants: dict[str, str]) -> Forms:
    """The forms under RAK."""
    number, year, towns, more, namesake, is_series = entry.qualifier
    places = [towns[0].rak] if len(towns) == 1 else [place.rak for place in towns]
    if entry.verdict.value != "sufficient":
        return None, [], None, places
    qualifier = rak_qualifier(namesake, number, year, places, more)
    tail = f"{qualifier} / {entry.unit}" if entry.unit else qualifier
    references = []
    for other, paragraph in variants.items():
        references.append(_make(Reference, (other + tail, paragraph)))
    if qualifier and not is_series:
        entry.log.step("qualifier", qualifier[1:])
    return entry.name + tail, references, _gnd(entry, variants), places


def _gnd(entry: Entry, variants: dict[str, str]) -> Gnd:
    number, year, towns, more, namesake, _ = entry.qualifier
    towns = towns or entry.series_places
    name, places = entry.name, [towns[0].gnd] if len(towns) == 1 else [place.gnd for place in towns]
    if entry.council:
        name, places = entry.council.gnd, places or [entry.council.gnd_place] * bool(entry.council.gnd_place)
    number, year = number and gnd_number(number), year and year.replace(" - ", "-")
    qualifier = gnd_qualifier(namesake, number, year, places, more) + (entry.unit and f". {entry.unit}")
    others = []
    for other in (entry.name, *variants) if variants else ():
        if other != name:
            others.append(other + qualifier)
    return _make(Gnd, (name, number, year, places, name + qualifier, others))


def _joint(other: Joint, year: str | None, places: list[str], more: bool) -> Joint:
    qualifier = rak_qualifier(None, other.number, year, places, more)
    return other._replace(heading=other.heading and other.heading + qualifier)


def _spans(spans: list[tuple[int, int, str]], raw: str, origins: list[tuple[int, int]] | None) -> list[Span]:
    spans.sort()
    if origins:
        spans = raw_spans(spans, origins)
    return [_make(Span, (kind, start, end, raw[start:end])) for start, end, kind in spans]
