import json
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, normalize
from normalize.hints import MAX_LENGTH
from normalize.text.clean import clean
from normalize.text.tokens import tokenise

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=300)

PIECES = (  # noqa: SIM905
    "Tagung|Kongreß|Conference|Ausstellung|Ärztetag|VDE-|IEEE|Annual|Deutscher|Kölner|für|on|of the|des|und|Verein|"
    "Müller|Zürich|Wien|São Paulo|France|Tex.|3.|XIV|3rd|fünften|1990|'99|Mai|27-28|16.06.2014|held|hrsg. von|Hotel|"
    "l'|u.a.|$n|$d|$c|<|>|‹|(|)|[|]|\"|,| :| ;| /| =|-|...|¬|\x98|\u0308"
).split("|")
catalogue_like = st.lists(st.tuples(st.sampled_from(["", " ", " "]), st.sampled_from(PIECES)).map("".join), max_size=14)
texts = st.one_of(st.text(st.characters(), max_size=60), catalogue_like.map("".join))
hints = st.fixed_dictionaries(
    {},
    optional={
        **dict.fromkeys(("place", "organiser", "qualifier", "number", "year"), texts),
        **dict.fromkeys(("series", "place_is_fixed", "place_is_theme"), st.booleans()),
        "verdict": st.just("sufficient"),
    },
)


def result_of(text, **given_hints):
    try:
        return normalize(text, **given_hints)
    except InputError:
        return None


@seeded
@given(texts, hints)
def test_any_text_is_safe(text, given_hints):
    if result := result_of(text, **given_hints):
        assert json.loads(json.dumps(result.to_dict()))["verdict"] in ("sufficient", "insufficient", "not_congress")
        assert 0 <= result.confidence <= 1 and result.decisions


@seeded
@given(texts)
def test_spans_lie_within_the_input(text):
    for span in getattr(result_of(text), "spans", ()):
        assert 0 <= span.start < span.end <= len(text) and text[span.start : span.end] == span.text


@seeded
@given(texts)
def test_composed_and_decomposed_text_agree(text):
    def outcome(form):
        result = result_of(unicodedata.normalize(form, text))
        return result and {key: value for key, value in result.to_dict().items() if key not in ("input", "spans")}

    assert outcome("NFC") == outcome("NFD")


@seeded
@given(texts)
def test_the_tokens_add_up_to_the_cleaned_text(text):
    cleaned = clean(text)[0]
    assert "".join(tokenise(cleaned)) == cleaned


@seeded
@given(
    st.sampled_from(["Ärztetag", "Symposium on 3 D Maps", "Ausstellung Licht, Luft (1900 - 1950)", "Goldener Spatz"]),
    st.none() | st.integers(1, 299),
    st.integers(1500, 2050),
    st.lists(
        st.sampled_from(["Rom", "Frankfurt am Main", "Buffalo, NY", "Bad Ems", "Xyzdorf", "Den Haag"]), unique=True
    ),
)
def test_a_heading_survives_rendering_and_parsing(name, number, year, places):
    first = normalize(f"{name} <{year}>", number=number, place="; ".join(places))
    for form in (first.heading, first.gnd.label):
        again = normalize(form)
        assert (again.heading, again.gnd.label) == (first.heading, first.gnd.label)
        assert (again.name, again.number, again.year) == (name, number and str(number), str(year))


@pytest.mark.parametrize(
    "unit", ["a-", "l'", "a/", "Ab-,Tagung", "Tagung = ", "(", "$n1", "1, ", "Wien und ", "u\u0308", "Fach", "\ud800"]
)
def test_a_long_repetitive_name_gets_a_result(unit):
    assert normalize((unit * MAX_LENGTH)[:MAX_LENGTH]).verdict in ("sufficient", "insufficient")
