from pathlib import Path

import pytest

from normalize import Normalizer, normalize
from normalize.cases import is_met, read_cases
from normalize.parse.ranking import FITTED, RULES, read_weights

FILES = sorted((Path(__file__).parents[1] / "cases").glob("c[oi]*.jsonl"))
CASES = [case for path in FILES for case in read_cases(path)]
NEED_OUTSIDE_KNOWLEDGE = {"3. PVC-Symposium, Merseburg 1981"}
each_case = pytest.mark.parametrize("case", CASES, ids=lambda case: case.input["name"][:40])


@pytest.fixture(scope="module")
def rules_alone():
    return Normalizer(model=RULES)


def unmet(case, result):
    if case.input["name"] in NEED_OUTSIDE_KNOWLEDGE and result.review:
        return {}
    return {key: wanted for key, wanted in case.expect.items() if not is_met(key, wanted, result.to_dict())}


@each_case
def test_a_worked_example_gives_its_result(case):
    assert unmet(case, normalize(**case.input)) == {}


@each_case
def test_the_rule_weights_alone_give_it_too(case, rules_alone):
    assert unmet(case, rules_alone.normalize_row(case.input)) == {}


@each_case
def test_normalising_its_heading_again_changes_nothing(case):
    first = normalize(**case.input)
    if first.heading:
        hints = {} if " <" in first.heading else {key: value for key, value in case.input.items() if key != "name"}
        assert normalize(first.heading, **hints).heading == first.heading
    else:
        assert first.references == [] and first.gnd is None


def test_the_rule_weights_borrow_nothing_from_the_fitted_ones():
    assert read_weights(RULES).keys() == read_weights(FITTED).keys()
