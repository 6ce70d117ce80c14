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
