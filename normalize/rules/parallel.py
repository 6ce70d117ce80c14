"""§ 481: choose among the names that a congress has in several languages."""

from normalize.hints import Hints
from normalize.lexicon.classify import Lexicon
from normalize.parse.candidate import Candidate
from normalize.parse.heads import trim
from normalize.parse.source import Source
from normalize.rules.name import Name

_INTERNATIONAL_LANGUAGE = "en"
_MOST = 8


def parallel_candidates(source: Source, chosen: Candidate, ranked: list[Candidate]) -> list[Candidate]:
    """The best name in each other part of a title whose parts are joined by ` = `."""
    shape = source.shape
    if chosen.kind != "term":
        return []
    part = shape.count("=", 0, chosen.head[0])
    best: dict[int, Candidate] = {}
    for candidate in ranked:
        if candidate.kind == "term" and "named" in candidate.features and "weak term" not in candidate.features:
            best.setdefault(shape.count("=", 0, candidate.head[0]), candidate)
    if not set(shape) & set(":/;"):  # bare names: a part is a name even if its term is unknown
        start = 0
        for index, words in enumerate(shape.split("=")[:_MOST]):
            name = trim(shape, start + (words[:1] in ("o", "O")), start + len(words.split("D")[0].split(",")[0]))
            if name[1] > name[0] and "T" not in words:
                best.setdefault(index, Candidate("plain", name))
            start += len(words) + 1
    return [best[index] for index in sorted(best) if index != part][:_MOST]


def is_international(names: list[Name]) -> bool:
    """Whether one of the names says so."""
    return any("international" in word.roles for name in names for word in name.words)


def preferred(names: list[Name], hints: Hints, lexicon: Lexicon) -> int:
    """German, English, French and so on; English first if international; a fixed host country's before all."""
    international = is_international(names) and not hints.home_country
    country = (hints.home_country or "").casefold()

    def order(index: int) -> tuple[bool, bool, bool, int]:
        name = names[index]
        grammar = lexicon.grammar(name.language)
        first = international and name.language == _INTERNATIONAL_LANGUAGE
        return name.term == len(name.words), country not in grammar.countries, not first, grammar.rank

    return min(range(len(names)), key=order)
