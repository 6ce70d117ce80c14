import json
import runpy
from pathlib import Path

from normalize.authority.comparison.model import shipped

ROOT = Path(__file__).parents[3]
TOOL = runpy.run_path(str(ROOT / "tools/fit_duplicates.py"))


def test_the_shipped_model_weighs_every_feature_with_the_sign_of_its_prior():
    weights, prior = shipped().weights, TOOL["PRIOR"]
    assert weights.keys() == prior.keys()
    assert all(weights[key] * prior[key] > 0 for key in prior)
    pairs = TOOL["File"](ROOT / "tests/cases/duplicates-hard.jsonl").pairs
    assert {key for pair in pairs for key in pair.weighing.features or ()} == set(prior)


def test_a_fit_follows_its_labels(tmp_path):
    def fitted(is_same):
        rows = [
            {"input": {"name": f"{name} <{year}>"}, "expect": {"cluster": year if is_same else f"{name} {year}"}}
            for year in range(1950, 1990)
            for name in ("Moortag", "Deutscher Moortag")
        ]
        (path := tmp_path / "cases.jsonl").write_text("\n".join(map(json.dumps, rows)))
        file = TOOL["File"](path)
        return file.pairs[0].weighing.scored(TOOL["fit"](TOOL["examples"]([file]), TOOL["STRENGTH"])).score

    assert fitted(False) < 0.6 < 0.8 < fitted(True)
