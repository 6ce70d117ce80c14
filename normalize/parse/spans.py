"""Where the chosen name and its number, date and place stand in the cleaned text."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.candidate import Candidate
from normalize.parse.occasion import Occasion
from normalize.parse.source import Source

_WRAPPER = Pattern("wrapper [article link]*", "[Proceedings of the] Peat Congress")
_WRAPPER_REACH = 6


def find_spans(
    source: Source, chosen: Candidate, occasion: Occasion, parallels: list[Candidate]
) -> list[tuple[int, int, str]]:
    """Start, end and kind of each part."""
    (start, end), theme, shape = chosen.head, chosen.theme, source.shape
    spans = [(start, theme[1] if theme[0] == end else end, "name")]
    if theme[1] and theme[0] != end:
        spans.append((*theme, "name"))
    if chosen.term >= 0:
        spans.append((chosen.term, chosen.term + 1, "term"))
    if (frequency := shape.find(c.FREQUENCY, start, end)) >= 0:
        spans.append((frequency, frequency + 1, "frequency"))
    if c.WRAPPER in shape and (wrapper := _WRAPPER.search(shape, start - _WRAPPER_REACH, start)):
        spans.append((*wrapper.span(), "wrapper"))
    if occasion.numbers:
        spans.append((*occasion.number, "number"))
    for date in occasion.dates:
        spans.append((date.start, date.end, "date"))
    for mention in occasion.places:
        spans.append((mention.start, mention.end, "place"))
    for other in parallels:
        spans.append((other.head[0], other.end, "parallel"))
    return source.spans(spans)
