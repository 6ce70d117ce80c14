"""The shipped gazetteer."""

import random
import unicodedata

import marisa_trie
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.place_index import COLUMNS
from normalize.lexicon.tables import read_table
from normalize.resources import LEXICONS

GAZETTEER = Gazetteer()


def assert_stable(place):
    assert GAZETTEER.resolve(place.rak).rak == place.rak
    assert GAZETTEER.resolve(place.gnd).id == place.id


@pytest.mark.parametrize(
    ("rak", "spellings"),
    [
        ("Zürich", ["ZURICH", "zuerich", "Zurigo", unicodedata.normalize("NFD", "Zürich")]),
        ("Sankt Gallen", ["St. Gallen", "St.Gallen", "Saint-Gall"]),
        ("Frankfurt, Main", ["Frankfurt", "Frankfurt am Main", "Frankfurt a. M.", "Frankfurt/Main", "Francfort"]),
        ("Frankfurt, Oder", ["Frankfurt (Oder)", "Frankfurt an der Oder", "Frankfurt/O."]),
        ("Marbach, Neckar", ["Marbach am Neckar", "Marbach a.N."]),
        ("Ischl", ["Bad Ischl", "Ischl"]),
        ("'s-Gravenhage", ["The Hague", "Den Haag", "La Haye", "’s-Gravenhage"]),
        ("København", ["Copenhagen", "Kobenhavn", "Koebenhavn", "Hafnia"]),
        ("New York, NY", ["New York", "New York City"]),
        ("Gießen", ["Giessen", "GIESSEN"]),
        ("Dagstuhl", ["Schloß Dagstuhl"]),
        ("Cambridge", ["Cambridge"]),
    ],
)
def test_spellings_of_a_town(rak, spellings):
    assert {GAZETTEER.towns(text)[0].rak for text in spellings} == {rak}


@pytest.mark.parametrize("text", ["", "MUC", "Proceedings", "Big Apple", "Мюнхен", "\x012867714", "\ud800", "\0"])
def test_no_town(text):
    assert GAZETTEER.towns(text) == ()


@pytest.mark.parametrize(
    ("text", "kind", "name"),
    [
        ("U.S.A.", "country", "United States"),
        ("The Netherlands", "country", "Nederland"),
        ("Allemagne", "country", "Deutschland"),
        ("P.R. China", "country", "Zhongguo"),
        ("USSR", "country", "SSSR"),
        ("Tx.", "state", "Tex."),
        ("N.Y.", "state", "NY"),
        ("OR", "state", "Or."),
        ("Bavaria", "state", "Bayern"),
        ("Bodensee", "region", "Bodensee"),
        ("Asia Pacific", "region", "Asia-Pacific"),
    ],
)
def test_areas(text, kind, name):
    assert GAZETTEER.areas(text)[0][:2] == (kind, name)


@pytest.mark.parametrize("text", ["in", "in.", "or", "Me", "On", "Act", "us", ""])
def test_small_words_are_no_areas(text):
    assert GAZETTEER.areas(text) == ()


def test_words():
    words = ["Congress", "University", "Mai", "Bad", "Mobile", "Reading", "Media", "Essen", "Nice", "Paul", "Martin"]
    assert all(map(GAZETTEER.is_word, words))
    assert not any(map(GAZETTEER.is_word, ["Paris", "Wien", "New York", "Deidesheim", "Skövde"]))


@pytest.mark.parametrize(
    ("town", "areas", "rak", "doubt"),
    [
        ("London", [], "London", ""),
        ("London", ["ON", "Canada"], "London, Ontario", ""),
        ("Paris", ["TX", "USA"], "Paris, Tex.", ""),
        ("Perth", ["WA"], "Perth, Western Australia", ""),
        ("Athens", ["Georgia"], "Athens, Ga.", ""),
        ("Dubrovnik", ["Yugoslavia"], "Dubrovnik", ""),
        ("Hong Kong", ["China"], "Hong Kong", ""),
        ("Brest", ["France"], "Brest", ""),
        ("Freiberg", ["Sachsen"], "Freiberg", ""),
        ("Burgdorf", ["Bern"], "Burgdorf, Bern", ""),
        ("Reichenau", ["Baden"], "Reichenau, Baden", ""),
        ("Oelsnitz", ["Vogtland"], "Oelsnitz, Vogtland", ""),
        ("Münster", ["Westf"], "Münster, Westfalen", ""),
        ("Berlin", ["West"], "Berlin, West", ""),
        ("Berlin", ["West Germany"], "Berlin, West", ""),
        ("Washington", [], "Washington, DC", ""),
        ("Frankfurt-Höchst", [], "Frankfurt-Höchst", ""),
        ("Bad Soden am Taunus", [], "Soden, Taunus", ""),
        ("Lauffen am Neckar", [], "Lauffen, Neckar", ""),
        ("Online", [], "Online", ""),
        ("Springfield", ["USA"], "Springfield, Mo.", "ambiguous"),
        ("Wilkesboro", [], "Wilkesboro, NC", "ambiguous"),
        ("Wilkesboro", ["NC"], "Wilkesboro, NC", ""),
        ("Nirgendheim", ["Germany"], "Nirgendheim", "unknown"),
        ("Nowhere Flats", ["Colorado", "USA"], "Nowhere Flats, Colo.", "unknown"),
        ("Vienna", ["Peru"], "Vienna, Perú", "unknown"),
    ],
)
def test_locate_and_resolve_agree(town, areas, rak, doubt):
    place = GAZETTEER.locate(town, areas)
    assert (place.rak, place.doubt) == (rak, doubt)
    assert GAZETTEER.resolve(", ".join([town, *areas]))._replace(gnd="") == place._replace(gnd="")


@pytest.mark.parametrize(
    ("text", "rak", "gnd"),
    [
        ("Münster (Westf)", "Münster, Westfalen", "Münster (Westf)"),
        ("Brussels (Belgium)", "Bruxelles", "Brüssel"),
        ("Hof <Saale>", "Hof, Saale", "Hof (Saale)"),
        ("Ems", "Ems", "Bad Ems"),
        ("Dudenhofen, Rhein-Pfalz-Kreis", "Dudenhofen, Rhein-Pfalz-Kreis", "Dudenhofen, Rhein-Pfalz-Kreis"),
    ],
)
def test_resolve(text, rak, gnd):
    assert GAZETTEER.resolve(text)[:2] == (rak, gnd)


@pytest.mark.parametrize(("former", "present"), [("Leningrad", "St. Petersburg"), ("Karl-Marx-Stadt", "Chemnitz")])
def test_a_former_name_keeps_its_form_and_shares_the_id(former, present):
    assert GAZETTEER.resolve(former).rak == former
    assert GAZETTEER.resolve(former).id == GAZETTEER.resolve(present).id


def test_adjectives():
    towns = {
        "Salzburger": "Salzburg",
        "Kölner": "Köln",
        "Münchner": "München",
        "Dresdner": "Dresden",
        "Göttinger": "Göttingen",
        "Hofer": "Hof, Saale",
        "Bad Sodener": "Soden, Taunus",
        "Reichenauer": "Reichenau, Baden",
        "Basler": "Basel",
        "Zürcher": "Zürich",
        "Darmstädter": "Darmstadt",
        "Nordhaeuser": "Nordhausen",
        "Prager": "Praha",
        "Deidesheimer": "Deidesheim",
    }
    assert {word: GAZETTEER.from_adjective(word).rak for word in towns} == towns


@pytest.mark.parametrize("word", ["Deutscher", "Harzer", "Wasser", "Lehrer", "Weber", "Wellner", "Großer", "er", ""])
def test_no_adjective(word):
    assert GAZETTEER.from_adjective(word) is None


def test_curated_forms_are_stable():
    for _, (rak, _, gnd, names, _, town_id) in read_table(LEXICONS / "places" / "towns.tsv", COLUMNS):
        place = GAZETTEER.resolve(rak)
        gnd = rak if f"={rak}" in names.split("|") else gnd
        assert (place.rak, place.gnd, place.id, place.doubt) == (rak, gnd or rak, town_id, "")
        assert_stable(place)


def test_derived_forms_are_stable():
    entries = marisa_trie.Trie().load(str(LEXICONS / "generated" / "places.marisa"))
    for number in random.Random(0).sample(range(len(entries)), 2000):
        for place in GAZETTEER.towns(entries.restore_key(number).partition("\t")[0]):
            assert_stable(place)


PIECES = st.sampled_from(
    [
        *("Paris", "Vienna", "Neustadt", "Bad ", "Soden", "Frankfurt", "Berlin", "Washington", "Zell", "Mosel", "Xy"),
        *("CA", "WA", "Georgia", "Hessen", "DDR", "Japan", "Ontario", "Europe", "West"),
        *(", ", ", ", ", ", " am ", "-", " ", "(", ")", "/", "."),
    ]
)
TEXTS = st.text(max_size=20) | st.lists(PIECES, max_size=6).map("".join)


@settings(derandomize=True, deadline=None, max_examples=400, database=None)
@given(TEXTS, st.lists(PIECES | TEXTS, max_size=3))
def test_any_text_gives_a_stable_place(text, areas):
    GAZETTEER.is_word(text)
    GAZETTEER.from_adjective(text)
    for place in (GAZETTEER.resolve(text), GAZETTEER.locate(text, areas), *GAZETTEER.towns(text)):
        assert_stable(place)
