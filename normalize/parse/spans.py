"""Where the chosen name and its number, date and place stand in the cleaned text."""

import re

from normalize.parse.candidate import Candidate
from normalize.parse.occasion import Occasion
from normalize.parse.source import Source

_WRAPPER = re.compile("K[agtilp]*")
_WRAPPER_REACH = 6


def find_spans(source: Source, chosen: Candidate, occasion: Occasion) -> list[tuple[int, int, str]]:
    """Start, end and kind of each part."""
    (start, end), theme, shape, span = chosen.head, chosen.theme, source.shape, source.span
    spans = [span(start, theme[1] if theme[0] == end else end, "name")]
    if theme[1] and theme[0] != end:
        spans.append(span(*theme, "name"))
    if chosen.term >= 0:
        spans.append(span(chosen.term, chosen.term + 1, "term"))
    if "F" in shape and (frequency := shape.find("F", start, end)) >= 0:
        spans.append(span(frequency, frequency + 1, "frequency"))
    if "K" in shape and (wrapper := _WRAPPER.search(shape, max(start - _WRAPPER_REACH, 0), start)):
        spans.append(span(*wrapper.span(), "wrapper"))
    if occasion.numbers:
        spans.append(span(*occasion.number, "number"))
    for date in occasion.dates:
        spans.append(span(date.start, date.end, "date"))
    for mention in occasion.places:
        spans.append(span(mention.start, mention.end, "place"))
    return spans
