import pytest

from normalize import BodyResult, InputError, LexiconError, body, normalize


def codes(result):
    return [review.code for review in result.review]


@pytest.mark.parametrize(
    ("name", "code", "hints", "heading"),
    [
        ("Deutsches Museum", "seat_unknown", {"place": "München"}, "Deutsches Museum <München>"),
        (
            "Lehrstuhl für Statistik",
            "parent_unknown",
            {"parent": "Universität Passau"},
            "Universität <Passau> / Lehrstuhl für Statistik",
        ),
        (
            "Bundesministerium für Finanzen",
            "parent_unknown",
            {"place": "Österreich"},
            "Österreich / Bundesministerium für Finanzen",
        ),
        ("Amtsgericht Passau", "parent_inferred", {"parent": "Bayern"}, "Bayern / Amtsgericht <Passau>"),
        ("Gesellschaft für Kunst, Celle", "local_unsure", {"kind": "local"}, "Gesellschaft für Kunst <Celle>"),
        ("ÖGXY", "official_name", {"official_name": "Gesellschaft für Xylographie"}, "Gesellschaft für Xylographie"),
        ("Aktion Sühnezeichen", "maybe_body", {"kind": "supralocal"}, "Aktion Sühnezeichen"),
        ("Pionierschule II München", "number_unsure", {"qualifier": 2}, "Pionierschule <München, 2>"),
        ("United States Embassy", "host_unknown", {"place": "Wien"}, "United States / Embassy <Österreich>"),
        (
            "Deutscher Bundestag",
            "period",
            {"parent": "Deutschland <Bundesrepublik>"},
            "Deutschland <Bundesrepublik> / Bundestag",
        ),
    ],
)
def test_a_hint_settles_the_doubt(name, code, hints, heading):
    assert code in codes(body(name))
    settled = body(name, **hints)
    assert (settled.heading, codes(settled)) == (heading, [])


def test_what_is_unknown_is_not_invented():
    assert body("Deutsches Museum").heading == "Deutsches Museum"
    assert body("Bundesministerium für Finanzen").parent is None


def test_an_organ_of_an_occupying_power_is_entered_under_the_occupied_state():
    result = body("USA-Landeskommissariat für Bayern", parent="Bayern")
    assert result.heading == "Bayern / USA-Landeskommissariat"
    assert ("United States / Landeskommissariat <Bayern>", "452") in result.references


def test_the_levels_of_a_hinted_heading_all_stay():
    result = body("Arbeitsausschuss Lärm", parent="Verkehrsverband / Arbeitsgruppe Stadt")
    assert result.heading == "Verkehrsverband / Arbeitsgruppe Stadt / Arbeitsausschuss Lärm"


def test_a_heading_gets_the_own_name_of_its_seat():
    assert body("Goethe-Institut <Mailand>").heading == "Goethe-Institut <Milano>"


@pytest.mark.parametrize(
    ("name", "hints", "verdict"),
    [
        ("Schloss Schönbrunn", {}, "not_body"),
        ("Deutsches Museum", {"kind": "not_body"}, "not_body"),
        ("12. Jahrestagung 1982", {}, "not_body"),
        ("58. Deutscher Bibliothekartag 1968 in Karlsruhe", {}, "congress"),
    ],
)
def test_verdict(name, hints, verdict):
    result = body(name, **hints)
    assert isinstance(result, BodyResult)
    assert (result.verdict, result.heading is None) == (verdict, verdict == "not_body")


def test_decisions_cite_their_paragraphs():
    result = body("Sportamt der Stadt Graz")
    assert (result.rule, result.parent) == ("448", "Graz")
    assert [decision.rule for decision in result.decisions][:3] == ["440", "448", "456"]


@pytest.mark.parametrize(
    ("name", "hints", "message"),
    [
        (" ", {}, "empty"),
        ("<>", {}, "no letter or digit"),
        ("x" * 10_001, {}, "limit"),
        (5, {}, "must be text"),
        ("Museum", {"seat": "Graz"}, "unknown hint 'seat'"),
        ("Museum", {"kind": "club"}, "must be one of local"),
        ("Museum", {"place": ["Graz"]}, "'place' must be text"),
    ],
    ids=range(7),
)
def test_bad_input(name, hints, message):
    with pytest.raises(InputError, match=message):
        body(name, **hints)


def test_a_lexicon_adds_nouns_words_and_names(tmp_path):
    (tmp_path / "de").mkdir()
    (tmp_path / "de" / "body-nouns.tsv").write_text("word\tkind\tgender\nImkerei\tfirm\tf\n", "utf-8")
    (tmp_path / "de" / "body-words.tsv").write_text("word\tkind\nUG\tlegal\n", "utf-8")
    (tmp_path / "de" / "body-names.tsv").write_text("heading\tkind\tnames\nImkerbund\tassociation\tIKB\n", "utf-8")
    assert body("Landimkerei Sommer UG, Celle", lexicon=tmp_path).heading == "Landimkerei Sommer <Celle>"
    assert body("IKB, Sektion Celle", lexicon=tmp_path).heading == "Imkerbund / Sektion <Celle>"
    assert body("Landimkerei Sommer UG, Celle").heading == "Landimkerei Sommer UG <Celle>"


@pytest.mark.parametrize("function", [body, normalize])
def test_a_bad_line_is_named(tmp_path, function):
    (tmp_path / "de").mkdir()
    (tmp_path / "de" / "body-nouns.tsv").write_text("word\tkind\nImkerei\tshop\n", "utf-8")
    with pytest.raises(LexiconError, match=r"body-nouns.tsv, line 2: unknown kind 'shop'"):
        function("Imkertag", lexicon=tmp_path)
