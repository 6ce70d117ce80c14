"""Finding the place on a page. The names are invented and the results model-labelled."""

import pytest

from normalize import Normalizer, normalize


def place_doubts(result):
    return [review.code for review in result.review if review.code.startswith("place")]


@pytest.mark.parametrize(
    ("statement", "places"),
    [
        (", Kasel 1997", ["Kasel"]),
        (", Lisbon Portugal, 1997", ["Lisboa"]),
        (", San Diego California USA, May 3, 1997", ["San Diego, Calif."]),
        (", Leeds England Uk, 1997", ["Leeds"]),
        (", Auckland New Zealand 1997", ["Auckland"]),
        (", Austin - TX, 1997", ["Austin, Tex."]),
        (", Braga - Portugal, 1997", ["Braga"]),
        (", Braga-Portugal, 1997", ["Braga"]),
        (", Graz / Austria, 1997", ["Graz"]),
        (", Natal, Rio Grande do Norte, Brazil, September 1-3, 1997", ["Natal"]),
        (", Lund, Sweden and Online, 1997", ["Lund", "Online"]),
        (", Online and Lund, Sweden, May 3, 1997", ["Lund", "Online"]),
        (", Lund, Sweden / Online, May 3, 1997", ["Lund", "Online"]),
        (", Lund (hybrid), May 3, 1997", ["Lund"]),
        (", 1997, Lund and online", ["Lund", "Online"]),
        (", Vienna, Austria and Brno, Czech Republic, May 3, 1997", ["Wien", "Brno"]),
        (", Berlin, GDR, May 3-5, 1997", ["Berlin, Ost"]),
        (", Berlin (West), 1997", ["Berlin, West"]),
        (", East Berlin, 1997", ["Berlin, Ost"]),
        (", Dubna 1997", ["Dubna"]),
        (", Dubna, 3-5 May 1997", ["Dubna"]),
        (", Praha, 4. dubna 1997", ["Praha"]),
        (", 4., 1997, Lund. Proceedings...", ["Lund"]),
    ],
)
def test_a_stated_place(statement, places):
    result = normalize("Workshop on Reed Beds" + statement)
    assert (result.name, result.year, result.places) == ("Workshop on Reed Beds", "1997", places)
    assert not place_doubts(result)


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("Jahrestagung Kiel 1988", "Kiel"),
        ("Symposium om vass i Uppsala 1974", "Uppsala"),
        ("Konference om tørv i Århus, 3. maj 1974", "Århus"),
        ("Schilftagung : Stadtsparkasse Celle, 25.9. - 3.11.1972", "Celle"),
        ("Schilftagung / Univ. Kiel am 8. Mai 1976 in Haus Torfeck bei Schwerte an d. Ruhr", "Schwerte"),
        ("Tagung Schilf, Abfall in Hessen 1995 in Fulda", "Fulda"),
    ],
)
def test_a_plain_place_needs_no_flag(text, place):
    result = normalize(text)
    assert (result.places, place_doubts(result)) == ([place], [])


def test_a_small_town_after_a_term_may_be_part_of_the_name():
    assert place_doubts(normalize("Europäisches Forum Deidesheim 1988")) == ["place_fixed"]


def test_brackets_stay_in_the_gnd_form():
    assert normalize("5. Schilftagung, Burg (Spreewald), 3. Mai 1997").gnd.places == ["Burg (Spreewald)"]


@pytest.mark.parametrize(
    ("statement", "place"),
    [
        (" : Tupfí, 11. - 18. Januar 1997", "Tupfí"),
        (", Klein Tupfing, 11. - 18. Januar 1997", "Klein Tupfing"),
        (" (Tupfing, 3. Mai 1997)", "Tupfing"),
        (" in Tupfing 1997", "Tupfing"),
        (" 1997 Tupfing", "Tupfing"),
        (", Tupfing, 1997", "Tupfing"),
        (", 3. Mai 1997, Tupfing / hrsg. von Anna Berg", "Tupfing"),
        (" : Tupfing am See 1997", "Tupfing am See"),
        (" vom 3. bis 5. Mai 1997 in Tupfing an der Ilz", "Tupfing an der Ilz"),
        (", Weimar an der Lahn, 3. Mai 1997", "Weimar an der Lahn"),
        (", Tupfing - Austria, 1997", "Tupfing"),
    ],
)
def test_an_unknown_village_is_kept_and_flagged(statement, place):
    result = normalize("5. Schilftagung" + statement)
    assert (result.heading, place_doubts(result)) == (f"Schilftagung <5, 1997, {place}>", ["place_unknown"])


@pytest.mark.parametrize("words", ["Renaturierung", "Anna Berg", "Norwegen"])
def test_not_every_name_before_a_date_is_a_village(words):
    assert normalize(f"5. Schilftagung : {words}, 3. Mai 1997").places == []


@pytest.mark.parametrize(
    "imprint",
    [
        ". Elsevier, Amsterdam, 1999",
        ", Kluwer, Dordrecht, 1999",
        ", Oxford University Press, Oxford, 1999",
        ". Springer-Verlag Berlin Heidelberg 1999",
        ". Leiden: Reedhouse, 1999",
        ". - Berlin [u.a.] : Schilfverlag, 1999. - 120 S.",
        ". Paris, Éditions du Marais, 1999",
        ". ACM, New York, NY, USA, 1999, pp. 3-9",
        " (Wetland Studies 7). Cham: Springer, 1999",
        ". Lecture Notes in Botany, vol. 12. Springer, Berlin (1999)",
    ],
)
def test_an_imprint_gives_neither_place_nor_year(imprint):
    assert normalize("4th Workshop on Reed Beds" + imprint).heading == "Workshop on Reed Beds <4>"
    result = normalize("4th Workshop on Reed Beds, Oslo, May 3-5, 1998" + imprint)
    assert result.heading == "Workshop on Reed Beds <4, 1998, Oslo>"


@pytest.mark.parametrize(
    "text",
    [
        "4th Conference on Electronic Publishing, Kiel, 1999",
        "4th Conference on Media, Press and Society, Kiel, 1999",
        "Tagung Buch, Verlag und Markt, Kiel 1999",
        "Symposium Goethe, Herder, Kiel 1999",
        "5. Schilftagung. Kiel: Stadthalle, 1999",
    ],
)
def test_no_imprint(text):
    result = normalize(text)
    assert (result.year, result.places) == ("1999", ["Kiel"])


def test_a_user_adds_a_publisher(tmp_path):
    (tmp_path / "places").mkdir()
    (tmp_path / "places" / "publishers.tsv").write_text("word\tkind\nReedhouse\tname\n", "utf-8")
    assert Normalizer(tmp_path).normalize("4th Workshop on Reed Beds. Reedhouse, Leiden, 1999").places == []


@pytest.mark.parametrize(
    ("hint", "places"), [("Lund and Online", ["Lund", "Online"]), ("Tupfing <Ilz>", ["Tupfing, Ilz"])]
)
def test_hints(hint, places):
    assert normalize("Schilftagung", year=2021, place=hint).places == places
