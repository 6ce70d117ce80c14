"""Hints as options; and no help or message names an option that its command lacks."""

import json
import re
from pathlib import Path

import pytest

from normalize import messages
from normalize.authority.match.results import MATCH_DOUBTS
from normalize.bodies import messages as body_messages
from normalize.bodies.hints import BodyHints
from normalize.cli import COMMANDS
from normalize.cli.hints import option_of
from normalize.formats.advice import for_python, without_options
from normalize.hints import HINT_NAMES
from normalize.language.catalogue import entries
from normalize.serials import messages as serial_messages
from normalize.serials.facts import VOLUME_KEYS, Settings

PACKAGE = Path(messages.__file__).parent
OPTION = re.compile(r"(?<![\w-])(--[a-z][a-z-]*|-[io]\b)")
HINTS = {
    **dict.fromkeys(("normalize", "dedupe", "series", "check"), HINT_NAMES),
    "match": (*HINT_NAMES, *BodyHints._fields),
    "body": BodyHints._fields,
    "serial": (*VOLUME_KEYS, *Settings._fields),
}


def results(kongress, *arguments):
    done = kongress(*arguments, "--to", "jsonl")
    assert done.status == 0, done.err
    return [json.loads(line) for line in done.out.splitlines()]


def options(kongress, command):
    """Those that the help declares, at the beginning of its lines."""
    declared = re.findall(r"^  (-.*?)(?:  |$)", kongress(command, "--help").out, re.MULTILINE)
    return set(OPTION.findall(" ".join(declared)))


def test_an_option_is_the_hint_of_a_row(kongress):
    row = {"name": "Glockentag", "number": "3", "year": "1976", "place": "Mailand"}
    found = results(kongress, "normalize", "Glockentag", "--number", "3", "--year=1976", "--place", "Mailand")
    assert found[0]["heading"] == "Glockentag <3, 1976, Milano>"
    assert found == [json.loads(kongress("normalize", stdin=json.dumps(row)).out)]


def test_once_for_all_names_or_once_for_each(kongress):
    found = results(kongress, "normalize", "Glockentag", "Orgeltage", "--place", "Graz", "--year", "", "--year", "1980")
    assert [one["heading"] for one in found] == ["Glockentag <Graz>", "Orgeltage <1980, Graz>"]


def test_a_table_shows_the_hints_as_columns(kongress):
    assert kongress("normalize", "Glockentag", "--year", "1976", "--to", "csv").out.startswith("name,year,result_")


@pytest.mark.parametrize(
    ("spelling", "verdict"),
    [
        ("--place-is-theme", "sufficient"),
        ("--place_is_theme", "sufficient"),
        ("--place-is-theme ja", "sufficient"),
        ("--no-place-is-theme", "insufficient"),
        ("--place-is-theme=false", "insufficient"),
        ("--place_is_theme no", "insufficient"),
        ("--verdict not_congress", "not_congress"),
    ],
)
def test_a_switch_settles_its_doubt(kongress, spelling, verdict):
    [found] = results(kongress, "normalize", *spelling.split(), "Bodensee-Konferenz")
    assert (found["verdict"], found["review"]) == (verdict, [])


def test_the_hints_of_bodies_and_volumes(kongress):
    assert results(kongress, "body", "Stadtbibliothek", "--place", "Graz")[0]["heading"] == "Stadtbibliothek <Graz>"
    titles = ["1. Kongress für Hygiene : Bonn 1983", "2. Kongress für Hygiene : Köln 1985"]
    [found] = results(kongress, "serial", *titles, "--published", "1984", "--published", "1985", "--ceased")
    assert found["fields"]["4025"].startswith("1.1983(1984) - 2.1985")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("normalize -i names.csv --year 1976", "in a file, give each row the hint year"),
        ("normalize --year 1976", "--year is for names given as arguments"),
        ("normalize A B C --year 1976 --year 1977", "--year is given 2 times"),
        ("serial A B --published 1984", "--published is a fact of one volume"),
        ("match A --authority gnd.mrc --parent B", "--parent is no hint for this kind of name"),
        ("match A --authority gnd.mrc --bodies --year 1976", "--year is no hint for this kind of name"),
        ("body A --year 1976", "unrecognized arguments: --year"),
    ],
)
def test_a_hint_that_cannot_be_honoured_is_refused(kongress, arguments, message):
    done = kongress(*arguments.split())
    assert (done.status, done.out) == (2, "") and message in done.err


@pytest.mark.parametrize("command", HINTS)
def test_every_hint_is_an_option(kongress, command):
    assert set(map(option_of, HINTS[command])) <= options(kongress, command)


@pytest.mark.parametrize(
    ("command", "doubts"),
    [
        ("normalize", messages.DOUBTS),
        ("match", MATCH_DOUBTS),
        ("body", body_messages.DOUBTS),
        ("serial", serial_messages.DOUBTS),
    ],
)
def test_a_doubt_names_only_hints_of_its_command(command, doubts):
    named = re.findall(r"hint (?:such as )?([a-z_]+)(?: or ([a-z_]+))?", " ".join(doubts.values()))
    assert named and {key for keys in named for key in keys if key} <= set(HINTS[command])


@pytest.mark.parametrize("language", ["en", "de"])
@pytest.mark.parametrize("command", COMMANDS)
def test_help_names_only_options_of_its_command(kongress, monkeypatch, command, language):
    monkeypatch.setenv("COLUMNS", "1000")
    named = OPTION.findall(kongress(command, "--help", "--language", language).out)
    assert "--language" in named and set(named) <= options(kongress, command)


def test_messages_name_only_options_of_the_commands_that_give_them(kongress):
    """A command's own module speaks for it, and any other module for each command that reads names."""
    declared = {command: options(kongress, command) for command in COMMANDS}
    shared = set.intersection(*(declared[command] for command in HINTS))
    limited = {"cli/streaming.py": {"--explain"}, "cli/options.py": {"--rules"}}  # said only to who gave them
    texts = [entry for entry in entries("de") if entry.group == "message" and OPTION.search(entry.english)]
    for entry in texts:
        assert set(OPTION.findall(entry.translation)) == set(OPTION.findall(entry.english)), entry
    for path in PACKAGE.rglob("*.py"):
        source, name = path.read_text("utf-8"), path.relative_to(PACKAGE).as_posix()
        own = declared["serve"] if name.startswith("server/") else declared.get(path.stem) if "cli/" in name else None
        for entry in texts:
            if max(re.split(r"\{\d\}", entry.english), key=len) in source:
                assert set(OPTION.findall(entry.english)) <= (own or shared | limited.get(name, set())), (name, entry)


def test_no_option_is_advised_where_none_applies():
    for message in (
        "the encoding is taken to be cp1252; --encoding names another",
        "it is binary data in no known format; if it is text, name --from and --encoding",
        "it has no key 'name'; --column names the key that holds the name",
    ):
        assert "--" not in without_options(message) + for_python(message)
