"""Put an inverted title back in order: `Bee Acoustics, 2004 3rd International Workshop on`."""

from normalize.grammar import classes as c
from normalize.grammar.patterns import Pattern
from normalize.parse.source import Source
from normalize.text.origins import Origins, Traced

_HEAD = Pattern(
    """after([comma stop]) head:( [not comma stop isbd_mark]{0,24}? any_term [not comma stop isbd_mark]{0,8}?
       theme_link article? ) before(end | [comma stop isbd_mark])""",
    "Bee Acoustics, [Third Workshop on]",
)
_YEAR_AFTER_THEME = Pattern("comma any_year before([stop comma])", "Bee Acoustics[, 2004]. BA 2004. Third Workshop on")


def in_order(traced: Traced, source: Source) -> Traced:
    """The head, the theme, and then what stood between them and behind. `source` is that of the same text."""
    text, origins = traced
    shape = source.shape
    head = _HEAD.search(shape)
    if not head or head.start() < 2 or (shape[head.end() - 1] == c.ARTICLE and head.end() < len(shape)):
        return traced
    dated = _YEAR_AFTER_THEME.search(shape, 1, head.start())
    theme_end = dated.start() if dated else head.start() - 1
    first, last, _ = source.span(head.start(), head.end(), "")
    theme, between = source.span(0, theme_end, "")[1], source.span(0, head.start() - 1, "")[1]
    if text[first - 1] != " ":
        return traced
    ranges = ((first, last), (first - 1, first), (0, theme), (theme, between), (last, len(text)))
    moved: Origins = []
    for start, end in ranges:
        moved += origins[start:end]
    moved[last - first] = origins[last - 1]  # so that a span of the head ends with its last word
    return "".join([text[start:end] for start, end in ranges]), moved
