import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, body
from normalize.bodies.hints import KINDS
from normalize.cases import read_cases
from normalize.text.tokens import tokenise

NAMES = [case.input["name"] for case in read_cases(Path(__file__).parents[1] / "cases" / "bodies-more.jsonl")]
TOKENS = sorted({token for name in NAMES for token in tokenise(name)})
MARKS = st.sampled_from([",", ".", " /", " =", " <", ">", " (", ")", " der", " of", " und", " &", " e.V.", " II"])
TEXTS = st.text(max_size=60) | st.lists(st.sampled_from(TOKENS) | MARKS, max_size=10).map("".join)
HINTS = st.fixed_dictionaries(
    {},
    optional={"kind": st.sampled_from(KINDS)} | dict.fromkeys(["place", "parent", "official_name", "qualifier"], TEXTS),
)
quick = settings(max_examples=300, deadline=None, derandomize=True, database=None)


@quick
@given(TEXTS, HINTS)
def test_any_text_gives_a_result_or_an_input_error(name, hints):
    try:
        result = body(name, **hints)
    except InputError:
        return
    assert (result.heading is None) == (result.verdict == "not_body")
    assert result.heading not in [reference.heading for reference in result.references]
    assert result.rule


@quick
@given(st.sampled_from(NAMES))
def test_decomposed_unicode_gives_the_same(name):
    composed, decomposed = body(name), body(unicodedata.normalize("NFD", name))
    assert (composed.heading, composed.references) == (decomposed.heading, decomposed.references)


@pytest.mark.parametrize(
    "part",
    ["Institut der ", "Yale University Library ", "Wien, ", "Wien und ", "Abteilung / ", "A = ", "VDI-", "<", "St. "],
)
@pytest.mark.parametrize("times", [25, 750])
def test_repetitive_text_gets_an_answer(part, times):
    assert body("Verein " + (part * times)[:9000]).heading
