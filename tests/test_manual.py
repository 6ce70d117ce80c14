"""The examples of the README and the manual give what they show."""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "models" / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
TUTORIALS = [ROOT / "docs" / "tutorial.md", ROOT / "docs" / "tutorial.de.md"]
NEEDS_MORE = re.compile(r"kongress serve|--scheduler")


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def with_blocks(language):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if blocks(page, language)], ids=lambda page: page.stem
    )


@pytest.fixture
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(ROOT / "tests" / "cases", tmp_path / "tests" / "cases")
    monkeypatch.chdir(tmp_path)


def run(line):
    command = [sys.executable, "-m", "normalize", *shlex.split(line, comments=True)[1:]]
    return subprocess.run(command, capture_output=True, encoding="utf-8", env={**os.environ, "NO_COLOR": "1"})


@with_blocks("python")
def test_python_examples(page, folder):
    if page.stem == "spacy":
        pytest.importorskip("spacy")
    if page.stem == "python":
        pytest.importorskip("pandas")
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "python")), {}, page.name, str(page), 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried and not failed


@with_blocks("console")
def test_commands_print_what_is_shown(page, folder):
    for line, shown in re.findall(
        r"^\$ (kongress .*)\n((?:(?!\$ ).*\n)*)", "".join(blocks(page, "console")), re.MULTILINE
    ):
        if not NEEDS_MORE.search(line):
            done = run(line)
            assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done.stdout + done.stderr


@with_blocks("sh")
def test_commands_without_shown_output_succeed(page, folder):
    for line in "".join(blocks(page, "sh")).splitlines():
        if line.startswith("kongress ") and not NEEDS_MORE.search(line):
            done = run(line)
            assert done.returncode == 0, f"{line}\n{done.stderr}"


def test_the_tutorial_has_the_same_examples_in_both_languages():
    english, german = (blocks(page, r"\w[^\n]*") for page in TUTORIALS)
    assert english and english == german


def test_the_tutorial_ends_with_the_records_that_it_describes(folder):
    (linking,) = (block for block in blocks(TUTORIALS[0], "sh") if "--update" in block)
    assert run(linking).returncode == 0
    excerpts = re.findall(r"^```text (\S+)\n(.*?)^```", TUTORIALS[0].read_text("utf-8"), re.MULTILINE | re.DOTALL)
    assert "linked.mab" in dict(excerpts)
    for file, excerpt in excerpts:
        assert excerpt in Path(file).read_text("utf-8"), file
    links = dict(re.findall(r"^001 (.*)\n200 .*\n202a(.*)", Path("linked.mab").read_text("utf-8"), re.MULTILINE))
    assert links == {"T1": "9000021-1", "T2": "9000021-1", "T3": "9000022-2", "T5": "9000023-3"}
    assert "Deichbau <4, 1980, Graz>" in Path("linked.mab.report.csv").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
