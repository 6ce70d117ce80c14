import pytest

from normalize import normalize


@pytest.mark.parametrize(
    ("name", "hints", "heading"),
    [
        ("12. Jahrestagung der Gesellschaft für Ökologie e.V., Bern 1982", {}, "Gesellschaft für Ökologie"),
        ("Annual Meeting of the American Library Association", {}, "American Library Association"),
        ("Jahrestagung 1990", {"organiser": "Karl-Franzens-Universität Graz"}, "Universität <Graz>"),
        ("Jahrestagung 1990", {}, None),
        ("Tagung über Bodenschutz", {"organiser": "Universität Graz"}, None),
    ],
)
def test_an_insufficient_congress_is_entered_under_its_organiser(name, hints, heading):
    result = normalize(name, **hints)
    assert result.entry_under == result.to_dict()["entry_under"] == heading
    assert "entry_unsure" not in [review.code for review in result.review]


def test_a_doubt_about_the_organiser_is_passed_on():
    result = normalize("Jahrestagung 1990", organiser="Institut für Bodenkunde")
    assert result.entry_under == "Institut für Bodenkunde"
    assert [review.code for review in result.review] == ["entry_unsure"]
