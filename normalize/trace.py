"""Show how the grammar read a name: the class of each word, and the patterns that matched."""

from collections.abc import Mapping
from typing import Any

from normalize.engine import Normalizer
from normalize.grammar.patterns import CLASSES, Fired, named_patterns, tracing
from normalize.parse.dates import dates_in
from normalize.parse.established import read_heading
from normalize.parse.page import parse
from normalize.parse.prepare import prepare
from normalize.parse.source import Source

_CLASS_NAMES = {codes: name for name, codes in CLASSES.items() if len(codes) == 1}


def trace(normalizer: Normalizer, row: Mapping[str, Any]) -> dict[str, list[dict[str, str]]]:
    """The `words` and `patterns` of a row that has a result, as JSON values."""
    lexicon = normalizer._lexicon
    text = prepare(row["name"], lexicon)[0]
    heading = read_heading(text, lexicon)
    source = heading.source if heading else parse(Source(text, lexicon), normalizer._weights).source
    dates_in.cache_clear()
    with tracing() as fired:
        normalizer.normalize_row(row)
    shapes = {source.shape} | {each.shape for each in fired if len(each.shape) == len(source.words)}
    names = named_patterns()
    found = {(names[each.pattern], _words(each, source, shapes)): None for each in fired if each.pattern in names}
    return {
        "words": [
            {"text": word.text, "class": _CLASS_NAMES[code]}
            for word, code in zip(source.words, source.shape, strict=True)
        ],
        "patterns": [{"name": name, "text": words} for name, words in found if words],
    }


def _words(fired: Fired, source: Source, shapes: set[str]) -> str:
    """The words that were matched. For a piece of the shape that could stand in several places, their classes."""
    offsets = {at for shape in shapes for at in range(len(shape)) if shape.startswith(fired.shape, at)}
    if len(offsets) == 1:
        return source.slice(min(offsets) + fired.start, min(offsets) + fired.end)
    return " ".join(f"<{_CLASS_NAMES[code]}>" for code in fired.shape[fired.start : fired.end])
