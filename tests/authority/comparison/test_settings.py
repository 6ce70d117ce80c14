"""Hosts, satellites and other readings. The names are invented, and all labels are model-labelled."""

import pickle

import pytest

from normalize import Normalizer, dedupe
from normalize.authority.comparison.evidence import compare
from normalize.authority.comparison.profile import Profiler, Reading

NORMALIZER = Normalizer()
PROFILER = Profiler(NORMALIZER)
HOST = "4th Conference on Reed Beds, Graz, 2019"


def profile(name):
    return PROFILER(NORMALIZER.normalize(name))


def partition(*rows):
    return sorted(sorted(cluster.rows) for cluster in dedupe(rows).clusters)


@pytest.mark.parametrize(
    "cue",
    [
        "co-located with the",
        "held in conjunction with the",
        "at the",
        "within the",
        "held as part of the",
        "a satellite of the",
        "a satellite meeting of the",
    ],
)
def test_host_and_siblings_stay_apart_and_each_finds_its_heading(cue):
    pages = [f"4th Workshop on {theme}, {cue} {HOST}" for theme in ("Reed Mowing", "Reed Roofs")]
    assert partition(HOST, *pages, "Workshop on Reed Roofs <2019, Graz>") == [[0], [1], [2, 3]]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Poster Track of the " + HOST, HOST),
        ("Poster Track of the " + HOST, "Doctoral Consortium of the " + HOST),
        ("REED 2019 Workshops", "SEDGE 2019 Workshops"),
        ("Doctoral Symposium 2019", "Doctoral Symposium 2019"),
        ("Doctoral Symposium 2019", "Doctoral Symposium at REED 2019"),
        ("Doctoral Workshop on Mowing at REED 2019", "Doctoral Workshop on Roofs at REED 2019"),
        ("Workshop on Thatch at REED-2018", "Workshop on Thatch at REED-2019"),
        ("Workshop on Thatch at REED 2019", "Workshop on Thatch at SEDGE 2019"),
        ("Workshop on Thatch at the 4th Conference on Reed", "Workshop on Thatch at the 5th Conference on Reed"),
        ("Workshop on Thatch 2019 (WOT 2019)", "Workshop on Thatch 2019 (ROOFS 2019)"),
        ("1st Workshop on Reed Roofs 2019", "1st Danish Workshop on Reed Roofs 2019"),
        ("3. Schilftag, Rust 1990", "Workshop Reetdach auf dem 3. Schilftag, Rust 1990"),
        ("4th Conference on Reed Beds", HOST),
    ],
)
def test_other_events_stay_apart(one, other):
    assert partition(one, other) == [[0], [1]]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("REED 2019 Doctoral Symposium", "Proceedings of the Doctoral Symposium at REED 2019"),
        ("Workshop on Thatch at REED2019", "Workshop on Thatch <2019>"),
        ("Workshop on Thatch at REED 2019", "Workshop on Thatch, co-located with SEDGE-REED 2019"),
        ("REED 2019 Poster Track", "Poster Track, a track within the 4th Conference on Reed Beds (REED 2019)"),
        ("Reed Beds 2019 Doctoral Symposium", "Proceedings of the Reed Beds 2019 Doctoral Symposium, Ulm, Germany"),
        ("Papers and posters of the " + HOST, HOST),
        ("Schilf heute : Vorträge im Rahmen des 3. Schilftags, Rust 1990", "Schilftag <3, 1990, Rust>"),
        (
            "Reed : [in conjunction with the Exhibition Reed and Straw, Boston 1990]",
            "Exhibition Reed and Straw <1990, Boston, Mass.>",
        ),
        ("Beiträge des 3. Workshops Reetdach, Rust 1990", "Workshop Reetdach <3, 1990, Rust>"),
        ("Schilftag (3. : 2021 : Online)", "Schilftag (3. : 2021 : Kiel)"),
    ],
)
def test_forms_of_one_event_join(one, other):
    assert partition(one, other) == [[0, 1]]


def test_one_name_at_two_hosts_is_a_near_miss():
    (miss,) = dedupe(["Workshop on Thatch at REED 2019", "Workshop on Thatch at SEDGE 2019"]).near_misses
    assert (miss.reason, miss.evidence.organiser) == ("the host differs", "conflict")


def test_an_alternative_finds_what_the_first_reading_hides():
    page = profile("Symposium on Reed Beds, Delft, 2011")
    misread = page._replace(names=profile("Symposium on Dykes").names, page=("dik",), is_unsure=True)
    heading = profile("Symposium on Reed Beds <2011, Delft>")
    offered = misread._replace(readings=(Reading(page.names[0], ()),))
    assert compare(misread, heading).score < 0.6
    assert compare(offered, heading).score >= 0.8
    assert compare(offered, heading).name == "other reading"


def test_a_page_of_two_congresses_does_not_join_them():
    page = "Fourth Symposium on Reed Beds and the Second Workshop on Straw Roofs, Delft, 2011"
    found = partition(page, "Symposium on Reed Beds <2011, Delft>", "Workshop on Straw Roofs <2011, Delft>")
    assert not any({1, 2} <= set(rows) for rows in found)


def test_a_flagged_page_needs_more():
    page, heading = profile("Conference on Reed Beds, Graz, 2019"), profile("Conference on Reed <2019, Graz>")
    assert compare(page._replace(is_unsure=True), heading).score < compare(page, heading).score


def test_scores_rank_by_the_evidence():
    whole = profile("Schilftag <3, 1990, Rust>")
    forms = ["Schilftag <3, 1990, Rust>", "Schilf-Tag <3, 1990>", "Schilf-Tag <1990>", "Orgelfest <1990>"]
    scores = [compare(whole, profile(form)).score for form in forms]
    assert 1 == scores[0] > scores[1] > scores[2] >= 0.8 and 0 <= scores[3] < 0.6


def test_the_order_of_two_rows_does_not_matter_and_profiles_are_plain_values():
    names = [
        HOST,
        f"Workshop on Thatch at the {HOST}",
        f"Poster Track of the {HOST}",
        "REED 2019 Posters",
        "CRB <2019>",
    ]
    profiles = [pickle.loads(pickle.dumps(profile(name))) for name in names]
    assert profiles == [profile(name) for name in names]
    assert all(compare(one, other) == compare(other, one) for one in profiles for other in profiles)
