import json
from collections import defaultdict
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from normalize import InputError, dedupe

CASES = Path(__file__).parents[2] / "cases"
QUICK = settings(max_examples=60, deadline=None, derandomize=True)


def partition(found):
    return sorted(sorted(cluster.rows) for cluster in found.clusters)


def numbered(*names):
    return [{"id": str(number), "name": name} for number, name in enumerate(names)]


@pytest.mark.parametrize("file", ["duplicates.jsonl", "duplicates-hard.jsonl"])
def test_the_cases(file):
    cases = [json.loads(line) for line in (CASES / file).read_text("utf-8").splitlines()]
    wanted = defaultdict(list)
    for index, case in enumerate(cases):
        wanted[case["expect"]["cluster"]].append(index)
    assert partition(dedupe([case["input"] for case in cases])) == sorted(wanted.values())


def test_a_partial_row_does_not_chain_two_congresses():
    found = dedupe(["Moortag <1980, Wien>", "Moortag <1980>", "Moortag <1980, Graz>"])
    assert partition(found) == [[0], [1], [2]]
    assert [miss.reason for miss in found.near_misses] == ["another congress fits as well"] * 2


def test_partial_rows_meet_through_a_whole_one():
    (cluster,) = dedupe(["Moortag <3>", "Moortag <1980, Wien>", "Moortag <3, 1980>"]).clusters
    assert cluster.heading == "Moortag <3, 1980, Wien>"
    assert {link.row for link in cluster.links} == set(cluster.rows[1:])


def test_a_slip_in_the_number_is_a_near_miss():
    found = dedupe(["Moortag <11, 1980, Wien>", "Moortag <12, 1980, Wien>"])
    assert [miss.reason for miss in found.near_misses] == ["the number differs"]
    assert [result["review"][-1]["code"] for result in found.results()] == ["near_miss"] * 2


@pytest.mark.parametrize(
    ("names", "hints", "wanted"),
    [
        (["Silk Congress", "Seidenkongress"], {}, "Seidenkongress"),
        (["International Silk Congress", "Internationaler Seidenkongress"], {}, "International Silk Congress"),
        (
            ["International Silk Congress", "Internationaler Seidenkongress"],
            {"home_country": "AT"},
            "Internationaler S",
        ),
        (["Moortag", "Deutscher Moortag"], {}, "Deutscher Moortag"),
        (["Tagung über Moor", "Tagung Moor"], {}, "Tagung Moor"),
        (["Tagung über Moor", "Tagung über Moor", "Tagung Moor"], {}, "Tagung über Moor"),
        (["Internat. Moortag", "INTERNATIONALER MOORTAG", "Internationaler Moortag"], {}, "Internationaler Moortag"),
    ],
)
def test_the_preferred_form(names, hints, wanted):
    (cluster,) = dedupe([{"name": f"{name} <3, 1980, Wien>", **hints} for name in names]).clusters
    assert cluster.heading.startswith(wanted)
    forms = {form.casefold() for form in (cluster.heading, *cluster.references)}
    assert {f"{name} <3, 1980, Wien>".casefold() for name in names} <= forms


def test_decisions_win_over_likeness_and_conflict():
    rows = numbered("Moortag <3, 1980>", "Moortag <3, 1980>", "Orgelfest <4, 1990>", "Weinfest <5, 1991>")
    found = dedupe(rows, pairs=[("0", "1", "different"), (2, 3, "same"), ("0", "2", "")])
    assert partition(found) == [[0], [1], [2, 3]]
    assert not found.near_misses


def test_never_link_holds_through_a_third_row():
    rows = numbered("Moortag <3, 1980>", "Moor-Tag <3, 1980>", "Deutscher Moortag <3, 1980>")
    assert not any({0, 2} <= set(rows) for rows in partition(dedupe(rows, pairs=[("0", "2", "different")])))


def test_rows_without_id_are_named_by_name_and_hints():
    rows = [{"name": "Moortag", "year": 1980}, "Moor-Tag <1980>"]
    handle = dedupe(rows).handle(0)
    assert partition(dedupe(rows, pairs=[(handle, rows[1], "different")])) == [[0], [1]]


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("0", "9", "same")], "pair 1: no row .* '9'"),
        ([("0", "1", "maybe")], "pair 1: the decision must be"),
        ([("0", "1")], "pair 1: a pair needs"),
        ([("0", "0", "different")], "are one row"),
        ([("0", "1", "same"), ("1", "2", "same"), ("2", "0", "different")], "pair 3: .* joined by other decisions"),
    ],
)
def test_bad_pairs(pairs, message):
    with pytest.raises(InputError, match=message):
        dedupe(numbered("Moortag <1980>", "Orgelfest <1980>", "Weinfest <1980>"), pairs=pairs)


def test_redirected_and_deleted_records():
    rows = numbered("Moortag <1980>", "Moor-Tag <1980>", "Riedforum <1981>", "Moortag <1980>")
    rows[2]["redirect"], rows[3]["status"] = "1", "deleted"
    found = dedupe(rows)
    assert partition(found) == [[0, 1, 2], [3]]
    assert found.redirects == {"1": "0", "2": "0"}


def test_a_failed_row_keeps_its_place():
    results = list(dedupe(["Moortag <1980>", "", "Moortag <1980>"]).results())
    assert [result.get("cluster") for result in results] == [1, None, 1]
    assert results[1]["error"] == "row 2: the name is empty"


def test_a_long_series_of_common_words_is_not_lost_in_a_crowd():
    towns = ["Wien", "Graz", "Linz", "Bonn", "Kiel", "Ulm"]
    names = [f"{term} <{n}, 1980, {towns[n % 6]}>" for n in range(1, 61) for term in ("Moortag", "Moor-Tagung")]
    assert partition(dedupe(names)) == [[index, index + 1] for index in range(0, 120, 2)]


ROWS = st.lists(
    st.fixed_dictionaries(
        {
            "name": st.sampled_from(["Moortag", "Moor-Tag", "Deutscher Moortag", "Tag für Moor", "Jahrestagung"]),
            "number": st.sampled_from([None, "2", "3"]),
            "year": st.sampled_from([None, "1980", "1981"]),
            "place": st.sampled_from([None, "Wien", "Graz"]),
        }
    ),
    max_size=12,
).map(lambda rows: [{"id": f"r{index}", **row} for index, row in enumerate(rows)])


@QUICK
@given(ROWS, st.randoms(use_true_random=False))
def test_the_order_of_rows_does_not_matter(rows, chance):
    shuffled = chance.sample(rows, len(rows))
    first, second = (sorted(dedupe(some).results(), key=lambda row: row["input"]["id"]) for some in (rows, shuffled))
    assert first == second


@QUICK
@given(ROWS)
def test_no_cluster_holds_a_conflict(rows):
    for cluster in dedupe(rows).clusters:
        for one, other in combinations([rows[index] for index in cluster.rows], 2):
            assert all(one[key] == other[key] for key in ("number", "year", "place") if one[key] and other[key])
            assert bool(one["number"] or one["year"]) == bool(other["number"] or other["year"])


@QUICK
@given(st.lists(st.text(max_size=40).map(lambda text: f"{text} <1980>"), max_size=6))
def test_any_text_is_safe(names):
    assert len(list(dedupe(names).results())) == len(names)
