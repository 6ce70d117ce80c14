"""The result for a reading that the authority file knows, with the file's spelling."""

from dataclasses import replace

from normalize.authority.comparison.neutral import neutral
from normalize.authority.lifting import is_rda
from normalize.authority.match.keys import letters
from normalize.authority.match.readings import NAME_DOUBTS, Known, is_spelling_of, own_reading
from normalize.authority.match.results import doubt
from normalize.catalogue.headings import Heading
from normalize.engine import Normalizer
from normalize.messages import DOUBTS
from normalize.rda.variants import VARIANT
from normalize.rda.verdict import ADDITION
from normalize.result import Alternative, Reference, Result, Review, Span

_ABOUT_A_PLACE = frozenset(key for key in DOUBTS if key.startswith("place_"))
_OF_A_READING = frozenset({"name", "term", "number", "acronym", "unread"})
"""The kinds of span that another reading has elsewhere."""
_MOST_ALTERNATIVES = 4
_ON_THE_PAGE = "478"


def lent(result: Result, known: Known, normalizer: Normalizer) -> Result:
    """The result with the known reading in the place of its own, which becomes an alternative or a reference."""
    if known.entry.is_unlifted and not _is_as_under_rak(result, known, normalizer):
        return result
    review = _doubts(result, known)
    if known.name == result.name and result.heading and not known.is_alternative:
        return replace(result, review=review)
    reading, details = known.reading, result._details
    namesake = None if is_rda(result) and details.namesake == ADDITION else details.namesake
    hints = {"number": reading.number, "year": reading.year, "qualifier": namesake}
    place = "; ".join(reading.places) + " u.a." * (details.more_places and len(reading.places) < 3)
    formed = normalizer.normalize_row(
        {"name": Heading(known.name).text, "verdict": "sufficient", "place": place, **hints}
    )
    if formed.name != known.name or not formed.heading or not (gnd := formed.gnd):
        return result
    variants = _variants(result, known, formed)
    tail, gnd_tail = formed.heading.removeprefix(known.name), gnd.label.removeprefix(gnd.name)
    others = _alternatives(result, known)
    if reading.places == result.places:
        formed = replace(formed, _details=formed._details._replace(places=details.places))
    else:
        review += [one for one in formed.review if one.code in _ABOUT_A_PLACE and one not in review]
    steps = [] if known.is_alternative or not result.heading else details.steps
    return replace(
        formed,
        input=result.input,
        rule=result.rule if result.heading else "authority",
        organisers=result.organisers,
        references=[Reference(name + tail, rule) for name, rule in variants],
        gnd=gnd._replace(variants=[name + gnd_tail for name, _ in variants]),
        spans=_spans(result, known),
        review=review,
        confidence=result.confidence,
        joint=result.joint,
        _details=formed._details._replace(variants=variants, was_heading=False, steps=steps, alternatives=others.copy),
    )


def _is_as_under_rak(result: Result, known: Known, normalizer: Normalizer) -> bool:
    """A name that RAK formed must not take from a page the frequency word or the initials that RDA keeps."""
    if is_spelling_of(known.name, result.name or ""):
        return True
    return is_spelling_of(neutral(result, normalizer).name or "", result.name or "")


def _doubts(result: Result, known: Known) -> list[Review]:
    """The file settles the name. It does not if it merely knows a series that the page may just mention."""
    name = letters(known.reading.name)
    unread = [span.text for span in result.spans if span.kind == "unread"]
    is_all_read = bool(unread) and all(letters(text) in name for text in unread)
    settled = NAME_DOUBTS | ({"words_unread"} if is_all_read else set()) | {"entry_unsure"}
    review = [one for one in result.review if one.code not in settled]
    if known.is_alternative:
        own = letters(result.name or "")
        is_apart = bool(result.heading) and own not in name and name not in own
        was_sure = not any(one.code in NAME_DOUBTS for one in result.review)
        is_variant = any(is_spelling_of(result.name or "", other) for other in known.entry.variants)
        if not is_variant and (is_apart or (not known.is_this_congress and (was_sure or name in own))):
            review.append(doubt("reading_from_file", result.heading or result.name or ""))
    return review


def _variants(result: Result, known: Known, formed: Result) -> tuple[tuple[str, str], ...]:
    """A name of the page that gives way to the record's becomes a reference."""
    other = VARIANT if is_rda(result) else _ON_THE_PAGE
    on_page = [] if known.is_alternative else [(result.name or "", other), *result._details.variants]
    found: dict[str, tuple[str, str]] = {}
    for name, rule in ((known.reading.name, other), *formed._details.variants, *on_page):
        if not is_spelling_of(name, known.name):
            found.setdefault(letters(name), (name, rule))
    return tuple(found.values())


def _alternatives(result: Result, known: Known) -> list[Alternative]:
    others = [own_reading(result)] * known.is_alternative + result.alternatives
    kept = [
        one for one in others if not (one.heading and is_spelling_of(one.name, known.name)) and one != known.reading
    ]
    return kept[:_MOST_ALTERNATIVES]


def _spans(result: Result, known: Known) -> list[Span]:
    """Those of the first reading that still hold, and the name if the page has it in one piece."""
    if not known.is_alternative:
        return result.spans
    text, name = str(result.input["name"]), known.reading.name
    spans = [span for span in result.spans if span.kind not in _OF_A_READING]
    if (start := text.lower().find(name.lower())) >= 0 and len(text.lower()) == len(text):
        end = start + len(name)
        spans = [span for span in spans if span.end <= start or span.start >= end]
        spans.append(Span("name", start, end, text[start:end]))
    return sorted(spans, key=lambda span: span[1:3])
