"""`language=` in the Python API."""

import pickle
from importlib.metadata import version

import pytest

import normalize as package
from normalize import (
    AuthorityIndex,
    InputError,
    LexiconError,
    Normalizer,
    body,
    check,
    dedupe,
    entries,
    normalize,
    normalize_many,
    serial,
    series,
)

DOUBT = "Ist „Bodensee“ das Thema, so ist der Name hinreichend. Bitte mit der Vorgabe place_is_theme entscheiden."
ORGAN_DAYS = ["Harzer Orgeltage <11, 2011, Goslar>", "Harzer Orgeltage <12, 2011, Goslar>"]


def test_only_the_messages_differ():
    english, german = normalize("Bodensee-Konferenz"), normalize("Bodensee-Konferenz", language="de")
    assert german.review == [("region_or_theme", DOUBT)]
    assert german.decisions[0] == (
        "681,a",
        "Beim Kongressbegriff „Bodensee-Konferenz“ steht nur eine Region; der Name ist nicht hinreichend.",
    )
    assert german.to_dict() | {"review": []} == english.to_dict() | {"review": []}
    assert english.review[0].message.startswith("If “Bodensee” is the theme")


def test_a_normalizer_keeps_its_language_and_a_result_survives_pickling():
    normalizer = Normalizer(language="de")
    result = pickle.loads(pickle.dumps(normalizer.normalize_row({"name": "Bodensee-Konferenz"})))
    assert result.review[0].message == DOUBT and "Kongressbegriff" in result.decisions[0].message
    with pytest.raises(InputError, match=r"^Unbekannte Vorgabe „jahr“"):
        normalizer.normalize("Glockentag", jahr=1976)


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: normalize("", language="de"), InputError, "Der Name ist leer"),
        (lambda: normalize("Glockentag", rules="pi", language="de"), InputError, "möglich sind rak und rda"),
        (lambda: Normalizer("nowhere", language="de"), LexiconError, "nowhere: Diesen Lexikonordner gibt es nicht"),
        (lambda: body("Moorverein", kind="wet", language="de"), InputError, "nicht „wet“"),
        (lambda: serial([{}], language="de"), InputError, "Band 1: Der Titel fehlt"),
        (lambda: entries("Bericht", [{}], language="de"), InputError, "Körperschaft 1: Der Name fehlt"),
        (lambda: normalize_many("Glockentag", language="de"), TypeError, "für einen einzelnen Namen"),
        (lambda: dedupe(ORGAN_DAYS, pairs=[("a",)], language="de"), InputError, "Paar 1: Ein Paar braucht"),
        (lambda: AuthorityIndex(ORGAN_DAYS, language="de"), InputError, "(2 ihrer Namen haben keine ID)"),
        (lambda: normalize("Glockentag", language="fr"), InputError, "unknown language 'fr'"),
    ],
)
def test_errors(call, kind, message):
    with pytest.raises(kind) as raised:
        call()
    assert message in str(raised.value)


@pytest.mark.parametrize("jobs", [1, 2])
def test_many_with_failures_and_warnings(jobs):
    with pytest.warns(UserWarning, match="^Nicht verwendet: „Tagungsjahr“"):
        rows = [{"name": "Bodensee-Konferenz", "Tagungsjahr": 1971}, ""]
        result, failure = normalize_many(rows, language="de", jobs=jobs)
    assert result.review[0].message == DOUBT and failure.error == "Zeile 2: Der Name ist leer"


def test_the_language_of_one_call_does_not_reach_another():
    german, english = normalize_many(["", ""], language="de"), normalize_many(["", ""])
    assert [next(results).error for results in (german, english, german)] == [
        "Zeile 1: Der Name ist leer",
        "row 1: the name is empty",
        "Zeile 2: Der Name ist leer",
    ]


def test_advice_names_the_keyword(tmp_path):
    (tmp_path / "table.csv").write_text("name,year\nGlockentag,1976\n")
    with pytest.raises(InputError, match="column=: Unter „name“, „year“ gibt es keine Spalte „Titel“"):
        list(normalize_many(tmp_path / "table.csv", column="Titel", language="de"))


def test_bodies_serials_and_entries():
    assert "Bitte als Vorgabe place angeben" in body("Stadtbibliothek", language="de").review[0].message
    found = serial([{"title": "3. Kongress für Hygiene : Bonn 1983", "published": 1984}], language="de")
    assert "Der früheste angegebene Band ist Nr. 3" in found.review[0].message
    assert found.decisions[0].message.startswith("Die Kongresse sind gezählt")
    assert entries("Jahresbericht", ["Moorverein"], language="de")[0].message.startswith("„Moorverein“ erhält die")


def test_jobs_on_all_rows():
    found = dedupe(ORGAN_DAYS, language="de")
    assert found.near_misses[0].reason == "Sie unterscheiden sich in der Zählung"
    assert "Dagegen spricht: Sie unterscheiden" in next(found.results())["review"][0]["message"]
    gap = series(["Glockentag <1, 1976, Wien>", "Glockentag <3, 1978, Graz>"], language="de").series[0].review[0]
    assert gap.message.startswith("In der Kongressfolge fehlt die Zählung 2.")
    assert check(["Glockentag <3, 1976, Rom>"], language="de")[0].message.startswith("Nach den Regeln wird")
    index = AuthorityIndex([{"id": "1", "name": ORGAN_DAYS[0]}], language="de")
    assert index.match("Bodensee-Konferenz").to_dict()["review"][0]["message"] == DOUBT


def test_the_version_is_that_of_the_package():
    assert package.__version__ == version("kongress-normalize")


def test_a_position_with_an_id_is_german_in_a_stored_message():
    from normalize.language import translate

    assert translate("line 12, id a11: the name is empty", "de") == "Zeile 12, ID a11: Der Name ist leer"
