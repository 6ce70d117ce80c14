import json
from pathlib import Path

import pytest

from normalize.cli import main


@pytest.fixture
def run(capsys, monkeypatch, tmp_path):
    """Run the command in an empty folder, and give its status and its messages."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        return main(list(map(str, arguments))), capsys.readouterr().err

    return command


@pytest.fixture
def results(run):
    """The results of a run that honours decisions.csv, and has nothing to say against it."""

    def decided(command, path, *more):
        status, messages = run(command, "-i", path, "--decisions", "decisions.csv", "-o", "out.jsonl", *more)
        assert status == 0
        assert "passed over" not in messages
        return [json.loads(line) for line in Path("out.jsonl").read_text("utf-8").splitlines()]

    return decided


@pytest.fixture
def report(run, browser, tmp_path):
    """Write a report and open it."""

    def opened(command, path, *more):
        assert run(command, "-i", path, "-o", "report.html", *more)[0] in (0, 1)
        browser.open((tmp_path / "report.html").as_uri(), ".current > *")
        return browser

    return opened


@pytest.fixture
def download(browser, tmp_path):
    def downloaded():
        path = tmp_path / "decisions.csv"
        path.unlink(missing_ok=True)
        browser.click(".download")
        browser.wait(lambda: path.exists() and path.stat().st_size)
        return path.read_text("utf-8-sig")

    return downloaded


@pytest.fixture
def names(tmp_path):
    """Write a plain list."""

    def written(*lines):
        (tmp_path / "names.txt").write_text("\n".join(lines), "utf-8")
        return "names.txt"

    return written


@pytest.fixture
def marc(tmp_path):
    """Write title records, each with one congress heading."""

    def written(*headings):
        import pymarc

        with (tmp_path / "titles.mrc").open("wb") as file:
            for number, heading in enumerate(headings, 1):
                record = pymarc.Record(force_utf8=True, leader="00000nam a2200000 c 4500")
                field = pymarc.Field("111", pymarc.Indicators("2", " "), [pymarc.Subfield("a", heading)])
                record.add_field(pymarc.Field("001", data=f"t{number}"), field)
                file.write(record.as_marc())
        return "titles.mrc"

    return written
