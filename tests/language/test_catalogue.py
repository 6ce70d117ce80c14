"""The German catalogue has every message of the source, and gives users' text back untouched."""

import importlib.util
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from normalize import messages
from normalize.authority.match.results import MATCH_DOUBTS
from normalize.bodies import messages as body_messages
from normalize.language import pieces, translate, translate_keys
from normalize.language.catalogue import SLOT, entries
from normalize.serials import messages as serial_messages

ROOT = Path(__file__).parents[2]
SOURCE = list((ROOT / "normalize").rglob("*.py"))
ENTRIES = list(entries("de"))
COMPOSED = ("phrases.tsv", "libraries.tsv")
"""The files whose English does not stand in the source as it is."""
DOUBTS = [
    sentence
    for table in (messages.DOUBTS, body_messages.DOUBTS, serial_messages.DOUBTS, MATCH_DOUBTS)
    for sentence in table.values()
]
USERS_TEXTS = ["Moor", "a date", "the name is empty", "line 3: frequency, year and place", "{0} \\1 %s", "A | B"]


@pytest.fixture(scope="module")
def tool():
    spec = importlib.util.spec_from_file_location("messages_tool", ROOT / "tools" / "messages.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def test_every_message_in_the_source_has_its_german_form(tool):
    missing = [f"{found.path.name}:{found.line}: {found.template}" for found in tool.untranslated(SOURCE)]
    assert not missing, "python tools/messages.py lists them as lines for the catalogue"


def test_a_new_message_is_noticed(tool, tmp_path):
    module = tmp_path / "new.py"
    module.write_text('"""A docstring is none."""\nraise ValueError(f"the moor {name!r} is too wet")\n')
    assert [found.template for found in tool.untranslated([module])] == ["the moor {0} is too wet"]


def test_no_entry_has_outlived_its_message(tool):
    known = {found.template for found in tool.messages([ROOT / "normalize"])}
    written = [entry.english for entry in ENTRIES if entry.file not in COMPOSED]
    assert [one for one in written if one not in known and one.removeprefix("{0} ") not in known] == []


def test_both_forms_have_the_same_placeholders():
    for entry in ENTRIES:
        english = re.findall(r"\{(\d)\}", entry.english)
        assert english == [str(number) for number in range(len(english))], entry
        assert sorted(number for number, _, _ in SLOT.findall(entry.translation)) == english, entry


def test_every_kind_of_value_exists_and_no_entry_stands_twice():
    kinds = {entry.group for entry in ENTRIES} | {"", "n", "q", "w"}
    assert [entry for entry in ENTRIES if {kind for _, kind, _ in SLOT.findall(entry.translation)} - kinds] == []
    counts = Counter((entry.group, entry.english, tuple(SLOT.findall(entry.translation))) for entry in ENTRIES)
    assert [key for key, count in counts.items() if count > 1] == []


def example(entry, text):
    """An entry in both languages, with this text wherever a user's can stand."""
    values = {}
    for number, kind, _ in SLOT.findall(entry.translation):
        plain = {"": (text, text), "n": ("1,200", "1.200"), "q": (f"'{text}'", f"„{text}“"), "w": ("x1", "x1")}
        simplest = sorted((one for one in ENTRIES if one.group == kind), key=lambda one: one.translation.count("{"))
        values[number] = plain.get(kind) or example(simplest[0], text)
    return tuple(
        SLOT.sub(lambda slot, side=side: values[slot[1]][side], template)
        for side, template in enumerate((entry.english, entry.translation))
    )


def test_every_entry_is_recognised_as_itself():
    for entry in ENTRIES:
        english, german = example(entry, "Moor")
        assert entry.english == "{0}" or translate(english, "de", entry.group) == german, entry


@pytest.mark.parametrize("text", USERS_TEXTS)
def test_users_text_is_never_translated(text):
    for entry in ENTRIES:
        if entry.group == "message" and entry.file not in COMPOSED:
            english, german = example(entry, text)
            found = translate(english, "de")
            assert found != english, entry
            own = [word for word in re.findall(r"\w+", text) if word not in re.findall(r"\w+", entry.english)]
            assert all(found.count(word) >= german.count(text) for word in own), entry


def test_a_doubt_says_what_to_do():
    verbs = "check|give|decide|confirm|correct|say|add|leave|set|choose|compare|look"
    for sentence in DOUBTS:
        assert re.search(rf"(?:[.;,] )(?:{verbs})\b", sentence, re.IGNORECASE), sentence
        assert "bitte" in next(entry.translation for entry in ENTRIES if entry.english == sentence).lower()


@pytest.mark.parametrize(
    ("english", "german"),
    [
        (
            "“a date” stays in the name, but looks like a date. Check the name, or correct it.",
            "„a date“ bleibt im Namen, sieht aber aus wie ein Datum. "
            "Bitte den Namen prüfen und wenn nötig berichtigen.",
        ),
        (
            "The frequency frequency is left out of the name.",
            "Im Namen entfällt die Angabe der Periodizität „frequency“.",
        ),
        (
            "old.xlsx, sheet 'line 2', row 7: volume 2: it has no title",
            "old.xlsx, Blatt „line 2“, Zeile 7: Band 2: Der Titel fehlt",
        ),
        ("to 4711-2 | your decision", "mit 4711-2 | Ihre Entscheidung"),
        ("nothing that the catalogue knows: at all", "nothing that the catalogue knows: at all"),
    ],
)
def test_messages_within_messages(english, german):
    assert translate(english, "de") == german
    assert translate(english, "en") == english


def test_a_long_text_full_of_separators_is_no_burden():
    name = "a: b, c | (d); " * 650
    assert translate(name, "de") == name
    assert translate(messages.DOUBTS["words_unread"].format(name), "de").startswith(f"„{name}“ steht beim Namen")
    assert translate(" | ".join(["volume 1: it has no title"] * 999), "de").count("Band 1: Der Titel fehlt") == 999


def test_pieces_give_the_template_and_the_values():
    message = messages.DOUBTS["name_has_leftover"].format("Mai", "a date")
    assert pieces(message, "en") == (messages.DOUBTS["name_has_leftover"], ["Mai", "a date"])
    template, values = pieces(message, "de")
    assert values == ["Mai", "ein Datum"] and template.format(*values) == translate(message, "de")
    assert pieces("unknown", "de") == ("{0}", ["unknown"])


def test_only_the_messages_of_json_values_change():
    values = {"input": {"error": "the name is empty"}, "name": "the name is empty", "error": "the name is empty"}
    assert translate_keys(values, "de") == values | {"error": "Der Name ist leer"}


def test_english_does_not_load_the_catalogue():
    script = (
        "import sys; from normalize.cli import main; main(['normalize', '--explain', 'Bodensee-Konferenz', '']); "
        "sys.exit('normalize.language.catalogue' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, cwd=ROOT).returncode == 0
