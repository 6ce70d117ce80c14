"""With `--language de`, no English is left in what a command says."""

import csv
import json
import re
from pathlib import Path

import pytest

from normalize.cli import COMMANDS
from normalize.language.catalogue import SLOT, entries

HERE = Path(__file__).parent
CASES, EXAMPLES = HERE.parent / "cases", HERE.parents[1] / "examples"
COMMAND_OF = {"bodies": "body", "serials": "serial", "duplicates": "dedupe", "series": "series"}
FILES = sorted(path for folder in ("records", "tables", "authority") for path in (HERE / folder).glob("[a-z]*"))


def words(text):
    return set(re.findall(r"[^\W\d]{2,}", text.lower()))


ENGLISH = words(" ".join(entry.english for entry in entries("de"))) - words(
    " ".join(SLOT.sub("", entry.translation) for entry in entries("de"))
)
"""The words that only English messages have."""


def english_in(text, own=""):
    """The English words of a text, apart from the user's `own`, from quotations, and from options and file names."""
    return (words(re.sub(r"„[^“]*“|--?[a-z][\w-]*|\S*/\S+|\S+\.[a-z]+\b", " ", text)) & ENGLISH) - words(own)


def messages(value):
    if isinstance(value, list):
        return [message for item in value for message in messages(item)]
    keyed = value.items() if isinstance(value, dict) else ()
    return [
        message
        for key, item in keyed
        if key != "input"
        for message in ([item] if key in ("message", "error") else messages(item))
    ]


@pytest.mark.parametrize("path", sorted(CASES.glob("*.jsonl")), ids=lambda path: path.stem)
def test_the_case_files(kongress, path):
    rows = "".join(json.dumps(json.loads(line)["input"]) + "\n" for line in path.read_text("utf-8").splitlines())
    command = COMMAND_OF.get(path.stem.partition("-")[0], "normalize")
    options = ["--explain"] * (command not in ("dedupe", "series")) + ["--rules", "rda"] * (path.stem == "rda")
    english, german = (
        kongress(command, *options, "--to", "jsonl", "--language", language, stdin=rows) for language in ("en", "de")
    )
    assert english.status == german.status < 2 and not english_in(german.err)
    for before, after in zip(english.out.splitlines(), german.out.splitlines(), strict=True):
        for old, new in zip(messages(json.loads(before)), messages(json.loads(after)), strict=True):
            assert new != old
            assert not english_in(re.sub(r"<.*>|(?<=als )\(.*\)|(?<=Vorgabe )\w+", "", new)), new
            before = before.replace(json.dumps(old, ensure_ascii=False), json.dumps(new, ensure_ascii=False))
        assert before == after


@pytest.mark.parametrize(
    "arguments",
    [
        ["normalize", "--to", "csv"],
        ["normalize", "--update", "--authority", HERE / "authority" / "gnd.mrk"],
        ["normalize", "--update"],
        ["normalize", "--to", "mab2"],
        ["dedupe", "--to", "pica"],
        ["check"],
    ],
    ids=lambda arguments: " ".join(map(str, arguments[:3])),
)
def test_remarks_and_report_lines_on_awkward_files(kongress, arguments):
    for path in FILES:
        own = path.read_bytes().decode("latin-1") if path.parent.name != "tables" else ""
        done = kongress(*arguments, "-i", path, "-o", "out", "--report", "report.csv", "--language", "de")
        assert not english_in(done.err), done.err
        if done.status < 2:
            for line in csv.DictReader(Path("report.csv").read_text("utf-8-sig").splitlines()):
                assert not english_in(f"{line['position']} {line['reason']}", own), line


BAD_FILES = {
    "cut.jsonl": b'{"name": "Glockentag\n{"name" 1}\n[1]\n{"titel": "x"}\n{"name": 5}\n{"name": "x", "year": "bald"}\n',
    "whole.json": b'[{"name": "Glockentag"}]',
    "cut.xml": b'<collection xmlns="http://www.loc.gov/MARC21/slim"><record><leader>&x;</leader></record><record>',
    "other.xml": b"<?xml version='1.0'?><moor/>",
    "wide.csv": b'name,year\nGlockentag,1976,Wien\n"offen,1977\n',
    "nameless.csv": b"Farbe,Form\nrot,rund\nblau,eckig\n",
    "cut.csv.gz": b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\x03\x4b",
    "broken.xlsx": b"PK\x03\x04" + b"\0" * 26 + b"xl/workbook.xml",
    "paper.pdf": b"%PDF-1.4\n",
    "bytes.bin": bytes(range(256)),
    "cut.mrc": b"00100nam a2200037 c 4500001000400000\x1e123\x1f",
    "list.bib": b"@book{a,\n title={x}}",
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_bad_files(kongress, name):
    Path(name).write_bytes(BAD_FILES[name])
    for arguments in (["normalize", "-i", name], ["match", "Glockentag", "--authority", name]):
        done = kongress(*arguments, "--language", "de")
        assert done.status and done.err and not english_in(done.err), done.err
    assert "--" not in done.err, "no option applies to the authority file"


@pytest.mark.parametrize(
    "arguments",
    [
        "",
        "wrong",
        "match x",
        "normalize --wrong",
        "normalize --to wrong x",
        "normalize --jobs viele x",
        "normalize --explain --update",
        "normalize x -o",
        "normalize -i missing.csv",
        "normalize -i .",
        "normalize x -o missing/out.csv",
        "normalize x -o out.wrong",
        "normalize x --lexicon nirgends",
        "normalize x --model missing.json",
        "normalize x --decisions missing.csv",
        "normalize x --year bald",
        "normalize x --verdict gut --home-country Wien",
        "normalize -i missing.csv --year 1971",
        "body x --kind nass",
        "serial Glockentag --published bald",
        "train missing.jsonl",
        "serve --host= ",
    ],
)
def test_bad_arguments(kongress, arguments):
    done = kongress("--language", "de", *arguments.split())
    said = "\n".join(line for line in done.err.splitlines() if line.startswith("kongress"))
    assert done.status and said and not english_in(said, " ".join(COMMANDS)), said


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help(kongress, command):
    done = kongress(*command.split(), "--help", "--language", "de")
    assert done.out.startswith("Aufruf: kongress")
    assert not english_in(re.sub(r"\{.*?\}", "", done.out), " ".join(COMMANDS))


def test_the_labels_of_text_output(kongress):
    assert kongress("normalize", "--language", "de", "--to", "text", "Bodensee-Konferenz", "").out.splitlines() == [
        "[nicht hinreichend, § 681,a] Bodensee-Konferenz\tzu prüfen: Ist „Bodensee“ das Thema, so ist der Name "
        "hinreichend. Bitte mit der Vorgabe place_is_theme entscheiden.",
        "[Fehler] Name 2: Der Name ist leer",
    ]
    for command, name in (("normalize", "names.csv"), ("body", "bodies.csv"), ("serial", "volumes.csv")):
        done = kongress(command, "--explain", "-i", EXAMPLES / name, "--language=de")
        assert not english_in(done.out + done.err, (EXAMPLES / name).read_text("utf-8"))


def test_workers_write_the_same_german(kongress):
    arguments = ("normalize", "-i", EXAMPLES / "names.csv", "--language", "de")
    alone = kongress(*arguments)
    assert kongress(*arguments, "--jobs", "2") == alone
    assert "result_verdict" in alone.out and ",insufficient," in alone.out and "Bitte mit der Vorgabe" in alone.out
    assert "9 Zeilen: 6 hinreichend, 2 nicht hinreichend, 1 kein Kongress; 1 zu prüfen, 0 fehlgeschlagen" in alone.err
