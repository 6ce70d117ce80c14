import importlib
import pkgutil
from pathlib import Path

import pytest

import normalize
from normalize.grammar.patterns import CLASSES, Pattern, either, named_patterns, one_of, tracing
from normalize.lexicon.classify import Lexicon
from normalize.parse.dates import find_dates
from normalize.parse.places import find_places
from normalize.parse.source import Source

for module in pkgutil.walk_packages(normalize.__path__, "normalize."):
    if module.name.split(".")[1] in ("lexicon", "parse", "rules", "bodies", "serials", "prose", "authority"):
        importlib.import_module(module.name)

LEXICON = Lexicon()
PATTERNS = [pytest.param(pattern, id=name) for pattern, name in named_patterns().items()]


def shapes(source):
    """The shape as the lexicon gives it, then with the dates marked, then with the places."""
    yield "".join(word.code for word in source.words)
    yield source.shape
    find_dates(source)
    yield source.shape
    find_places(source)
    yield source.shape


def finds(pattern, example):
    before, _, rest = example.partition("[")
    wanted, _, after = rest.rpartition("]")
    source = Source(before + wanted + after, LEXICON)
    firsts = [source.span(index, index + 1, "")[0] for index in range(len(source.words))]
    start, end = (sum(first < len(text) for first in firsts) for text in (before, before + wanted))
    return any(
        found and found.end() == end
        for shape in shapes(source)
        for found in (pattern.match(shape, start), pattern.fullmatch(shape, start, end))
    )


@pytest.mark.parametrize("pattern", PATTERNS)
def test_each_pattern_matches_its_example(pattern):
    choices = [pattern] if pattern.example else list(pattern.parts.values())
    assert pattern.regex and choices
    for choice in choices:
        assert "[" in choice.example
        assert finds(choice, choice.example), list(shapes(Source(choice.example.replace("[", "", 1), LEXICON)))


@pytest.mark.parametrize(
    ("rule", "example", "is_found"),
    [
        ("ordinal attribute* term", "[3. Internationale Tagung] Wien", True),
        ("ordinal term", "[3. Internationale Tagung] Wien", False),
        ("after(article) term before(about)", "the [Conference] on Peat", True),
        ("not_after(article) term", "the [Conference] on Peat", False),
        ("start [particle but article]", "[the] Conference", False),
        ("term [not comma]{2} (comma | end)  # a comment", "[Conference on Peat]", True),
    ],
)
def test_the_notation(rule, example, is_found):
    assert finds(Pattern(rule, example), example) == is_found


def test_a_misspelt_rule_is_refused():
    with pytest.raises(KeyError, match="trem"):
        Pattern("trem", "").match("")
    with pytest.raises(ValueError, match="no meaning"):
        Pattern("term , term", "").match("")


def test_no_two_classes_share_a_character():
    single = [codes for codes in CLASSES.values() if len(codes) == 1]
    assert len(set(single)) == len(single)


def test_tracing_names_the_choice_that_matched():
    term, year = Pattern("term", "[Tagung]"), Pattern("year", "[1988]")
    with tracing() as fired:
        either(term, dated=year).search(one_of("capitalised year"))
    assert [(each.pattern, each.start, each.end) for each in fired] == [(year, 1, 2)]


def test_the_manual_names_every_class():
    manual = (Path(__file__).parents[2] / "docs" / "architecture.md").read_text("utf-8")
    assert [name for name in CLASSES if f"`{name}`" not in manual] == []
