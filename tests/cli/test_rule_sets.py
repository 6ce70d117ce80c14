"""The choice of the rule set, in every command and function that has it."""

import json

import pytest

from normalize import AuthorityIndex, InputError, dedupe, normalize_many, series

PAGE = "12. Jahrestagung der Gesellschaft für Moorkunde, Kiel 2019"
LABEL = "Gesellschaft für Moorkunde. Jahrestagung (12. : 2019 : Kiel)"


@pytest.mark.parametrize("command", ["normalize", "dedupe", "series", "match"])
@pytest.mark.parametrize(("rules", "heading"), [("rak", None), ("rda", LABEL)])
def test_the_option(kongress, tmp_path, command, rules, heading):
    (tmp_path / "gnd.csv").write_text("id,name\n1,Moortag (2001 : Kiel)\n", "utf-8")
    more = ["--authority", "gnd.csv"] * (command == "match")
    assert json.loads(kongress(command, PAGE, "--rules", rules, "--to", "jsonl", *more).out)["heading"] == heading


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_argument_reaches_the_workers(jobs):
    assert [result.heading for result in normalize_many([PAGE], rules="rda", jobs=jobs)] == [LABEL]


@pytest.mark.parametrize("function", [normalize_many, dedupe, series, AuthorityIndex])
def test_unknown_rules_are_refused(function):
    with pytest.raises(InputError, match="unknown rules 'aacr'"):
        function([PAGE], rules="aacr")
