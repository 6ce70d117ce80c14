"""§ 481: choose among the names that a congress has in several languages."""

from normalize.lexicon.classify import Lexicon
from normalize.rules.entry import Log, Variant
from normalize.rules.name import Name
from normalize.rules.references import variants

_INTERNATIONAL_LANGUAGE = "en"


def choose_parallel(
    names: list[Name], home_country: str | None, lexicon: Lexicon, log: Log
) -> tuple[int, list[Variant]]:
    """Which name gives the heading, and the references from the others."""
    index = preferred(names, home_country, lexicon)
    log.step("parallel", names[index].text())
    if is_international(names) and not home_country and len({name.language for name in names}) > 1:
        log.doubt("parallel_names")
    others = names[:index] + names[index + 1 :]
    return index, [variant for name in others for variant in ((name.text(), "481"), *variants(name, lexicon))]


def is_international(names: list[Name]) -> bool:
    """Whether one of the names says so."""
    return any("international" in word.roles for name in names for word in name.words)


def preferred(names: list[Name], home_country: str | None, lexicon: Lexicon) -> int:
    """German, English, French and so on; English first if international; a fixed host country's before all."""
    international = is_international(names) and not home_country
    country = (home_country or "").casefold()

    def order(index: int) -> tuple[bool, bool, bool, int]:
        name = names[index]
        grammar = lexicon.grammar(name.language)
        first = international and name.language == _INTERNATIONAL_LANGUAGE
        return name.term == len(name.words), country not in grammar.countries, not first, grammar.rank

    return min(range(len(names)), key=order)
