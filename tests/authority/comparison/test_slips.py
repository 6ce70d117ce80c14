"""One letter may be a typing error, or make another word. The pairs are model-labelled."""

import pytest

from normalize import dedupe


def clusters(one, other):
    return len(dedupe([f"Symposium {word} <2004, Leipzig>" for word in (one, other)]).clusters)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Neurologie", "Nephrologie"),
        ("Onkologie", "Ontologie"),
        ("Ethologie", "Ethnologie"),
        ("Mykologie", "Mythologie"),
        ("Waldforschung", "Wildforschung"),
    ],
)
def test_two_subjects_stay_apart(one, other):
    assert clusters(one, other) == 2


@pytest.mark.parametrize("other", ["Neruologie", "Neurolgie"])
def test_a_slip_does_not_hide_a_duplicate(other):
    assert clusters("Neurologie", other) == 1


@pytest.mark.parametrize(
    "names",
    [
        ("Deutscher Juristentag <58, 1990, München>", "Deutscher Juristinnentag <1990, München>"),
        ("Deutscher Ärztetag <93, 1990, Kiel>", "Deutscher Ärztinnentag <1990, Kiel>"),
        ("World Congress of Cardiology <9, 1990, Sydney>", "World Congress of Cardiology Nurses <1990, Sydney>"),
    ],
)
def test_a_sister_event_stays_apart(names):
    assert len(dedupe(names).clusters) == 2
