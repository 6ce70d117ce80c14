"""A place is never swapped for a town with a similar name, and without a curated form the GND form is as typed."""

import random
import shutil

import marisa_trie
import pytest

from normalize.errors import LexiconError
from normalize.lexicon.gazetteer import Gazetteer
from normalize.lexicon.place import ALWAYS_WITH_STATE
from normalize.lexicon.place_index import GERMAN_SPEAKING, TOWN, TownIndex
from normalize.lexicon.place_spelling import Spelling
from normalize.resources import LEXICONS

INDEX = LEXICONS / "generated" / "places.marisa"
GAZETTEER = Gazetteer()
SPELLING = Spelling(LEXICONS / "places" / "affixes.tsv")


@pytest.fixture(scope="module")
def own_names():
    """A seeded sample of the towns' own names with their countries and ids; half of them German."""
    records = sorted(entry.split("\t") for entry in marisa_trie.Trie().load(str(INDEX)).keys(TOWN))
    towns = [(name, country, mark[1:]) for mark, name, _, _, country, _ in records]
    chance = random.Random(11)
    return chance.sample(towns, 2500) + chance.sample([town for town in towns if town[1] in GERMAN_SPEAKING], 2500)


def head(name):
    return SPELLING.split(SPELLING.without_spa(name))[0]


def test_an_own_name_gives_a_town_of_that_name(own_names):
    """Only a curated town may take it: as a usual name (Cologne), or from a town that would have its state (Vienna)."""
    for name, country, town_id in own_names:
        place = GAZETTEER.resolve(name)
        if place.id == town_id:
            continue
        typed, given = SPELLING.key(head(name)), SPELLING.key(head(place.rak))
        if place.curated and typed != given:
            is_usual = GAZETTEER._find(SPELLING.key(name))[0].is_usual or head(place.gnd) == name
            assert is_usual or country in ALWAYS_WITH_STATE or given.startswith(f"{typed} "), name
        else:
            assert place.doubt or typed == given or given.startswith(f"{typed} "), name


def test_a_german_name_keeps_its_umlauts(own_names):
    for name, country, town_id in own_names:
        place = GAZETTEER.resolve(name)
        if place.id != town_id and name.isalpha() and {country, place.country} <= GERMAN_SPEAKING:
            assert place.rak.casefold().startswith(name.casefold()), name


def test_without_a_curated_form_the_gnd_form_is_as_typed(own_names):
    for name, _, _ in own_names:
        place = GAZETTEER.resolve(name)
        if not place.curated and place.country not in ALWAYS_WITH_STATE:
            assert place.gnd == name


@pytest.mark.parametrize(
    ("text", "rak", "gnd", "doubt"),
    [
        ("Kasel", "Kasel", "Kasel", ""),
        ("Monsheim", "Monsheim", "Monsheim", ""),
        ("Mönsheim", "Mönsheim", "Mönsheim", ""),
        ("Vienne", "Vienne", "Vienne", "ambiguous"),
        ("Vienne, Autriche", "Wien", "Wien", ""),
        ("Munster", "Munster", "Munster", "ambiguous"),
        ("Muenster", "Münster, Westfalen", "Münster (Westf)", ""),
        ("Cologne", "Köln", "Köln", ""),
        ("Cadiz", "Cádiz", "Cádiz", ""),
        ("Brügge", "Brugge", "Brügge", ""),
        ("Almeria", "Almería", "Almeria", ""),
        ("Lemberg", "Lʹviv", "Lemberg", "ambiguous"),
        ("Sankt Alban", "Sankt Alban", "Sankt Alban", "ambiguous"),
        ("Allgäu", "Allgäu", "Allgäu", "unknown"),
        ("Kässel", "Kässel", "Kässel", "form"),
        ("Texas", "Texas", "Texas", "unknown"),
        ("Glarus", "Glarus", "Glarus", ""),
        ("Bad Hagen", "Bad Hagen", "Bad Hagen", "unknown"),
        ("Hamburg-Harburg", "Hamburg-Harburg", "Hamburg-Harburg", ""),
        ("Oberhausen (Rheinland)", "Oberhausen, Rheinland", "Oberhausen (Rheinland)", ""),
        ("Hamm (Eifel)", "Hamm, Eifel", "Hamm (Eifel)", "ambiguous"),
        ("Münster (Hessen)", "Münster, Hessen", "Münster (Hessen)", ""),
        ("Tupfing (Harz)", "Tupfing, Harz", "Tupfing (Harz)", "unknown"),
        ("Deidesheim, Germany", "Deidesheim", "Deidesheim", ""),
        ("DEIDESHEIM", "Deidesheim", "Deidesheim", ""),
        ("Bend, Oregon, USA", "Bend, Or.", "Bend, Or.", ""),
        ("Vienna Austria", "Wien", "Wien", ""),
        ("Portland - Maine", "Portland, Me.", "Portland, Me.", ""),
        ("Kanton Zürich", "Kanton Zürich", "Kanton Zürich", "unknown"),
        ("Berlin (West)", "Berlin, West", "Berlin (West)", ""),
        ("Berlin/DDR", "Berlin, Ost", "Berlin, Ost", ""),
        ("Bydgoszcz", "Bydgoszcz", "Bydgoszcz", ""),
        ("Bromberg", "Bydgoszcz", "Bromberg", ""),
    ],
)
def test_forms(text, rak, gnd, doubt):
    place = GAZETTEER.resolve(text)
    assert (place.rak, place.gnd, place.doubt) == (rak, gnd, doubt)


def test_a_users_name_wins_over_another_towns_own(tmp_path):
    (tmp_path / "places").mkdir()
    (tmp_path / "places" / "towns.tsv").write_text("rak\tcountry\tnames\nKassel\tDE\tKasel\n", "utf-8")
    assert Gazetteer([tmp_path]).resolve("Kasel").rak == "Kassel"


def test_the_index_opens_in_a_folder_with_any_name(tmp_path, monkeypatch):
    class WithoutPaths(marisa_trie.Trie):
        def mmap(self, path):
            raise AssertionError("on Windows this opens the path through the ANSI call")

    monkeypatch.setattr(marisa_trie, "Trie", WithoutPaths)
    folder = tmp_path / "Müller 図書館"
    folder.mkdir()
    shutil.copyfile(INDEX, folder / INDEX.name)
    assert TownIndex(folder / INDEX.name, SPELLING).find("deidesheim")[0].place.country == "DE"


@pytest.mark.parametrize("content", [None, b"", b"no index" * 100])
def test_a_missing_or_damaged_index_is_named(tmp_path, content):
    if content is not None:
        (tmp_path / INDEX.name).write_bytes(content)
    with pytest.raises(LexiconError, match="missing or damaged"):
        TownIndex(tmp_path / INDEX.name, SPELLING)
