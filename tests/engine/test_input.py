import dataclasses

import pytest

from normalize import InputError, LexiconError, Normalizer, normalize


@pytest.mark.parametrize(
    ("name", "hints", "message"),
    [
        ("", {}, "the name is empty"),
        (" \u200b\n", {}, "the name is empty"),
        (None, {}, "the row has no name"),
        (1968, {}, "must be text, not int"),
        ("x" * 10_001, {}, "10,001 characters; the limit is 10,000"),
        ("Imkertag", {"year": "soon"}, "'year' must look like 1968"),
        ("Imkertag", {"series": "perhaps"}, "'series' must be true or false"),
        ("Imkertag", {"verdict": "good"}, "must be one of sufficient"),
        ("Imkertag", {"home_country": "Austria"}, "two-letter"),
        ("Imkertag", {"place": ["Wien"]}, "not list"),
        ("Imkertag", {"yaer": 1968}, "unknown hint 'yaer'"),
    ],
)
def test_bad_input_names_its_cause(name, hints, message):
    with pytest.raises(InputError, match=message):
        normalize(name, **hints)


def test_hints_win_over_the_text_and_may_come_as_a_table_holds_them():
    result = normalize("3. Imkertag 1950 in Celle", number="4.", year=1951.0, place="Rom; Wien", series="")
    assert result.heading == "Imkertag <4, 1951, Roma; Wien>"


def test_a_result_is_frozen_and_its_attributes_are_the_json_keys():
    result = normalize("Imkertag", id="a1")
    public = [field.name for field in dataclasses.fields(result) if not field.name.startswith("_")]
    assert sorted(public) == sorted(name for name in vars(result) if name[0] != "_")
    assert sorted(result.to_dict()) == sorted([*public, "alternatives"])
    assert result.input == {"name": "Imkertag", "id": "a1"}
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.heading = "other"


def write(folder, name, text, encoding="utf-8"):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_bytes(text.encode(encoding))


@pytest.mark.parametrize(
    ("separator", "encoding"), [("\t", "utf-8"), ("\t", "utf-16"), (";", "cp1252"), (",", "utf-8-sig")]
)
def test_a_lexicon_folder_adds_a_term(tmp_path, separator, encoding):
    write(
        tmp_path,
        "de/terms.tsv",
        "Word\tKind\tGender\r\nKlönschnack\tcongress\tm\r\n".replace("\t", separator),
        encoding,
    )
    name = "Bericht über den 3. Norddeutschen Imkerklönschnack"
    assert normalize(name).heading is None
    assert normalize(name, lexicon=tmp_path).heading == "Norddeutscher Imkerklönschnack <3>"


def test_a_users_entry_wins_and_an_edit_is_noticed(tmp_path):
    write(tmp_path, "de/terms.tsv", "word\tkind\nImkertag\tunspecific\n")
    assert normalize("Imkertag", lexicon=tmp_path).verdict == "insufficient"
    write(tmp_path, "de/terms.tsv", "word\tkind\nImkertag\tassembly\n")
    assert normalize("Imkertag", lexicon=tmp_path).verdict == "not_congress"


def test_a_new_language_takes_lexicon_files_only(tmp_path):
    write(tmp_path, "eo/terms.tsv", "word\tkind\nkunveno\tcongress\n")
    write(tmp_path, "eo/particles.tsv", "word\tkind\npri\tabout\n")
    write(tmp_path, "eo/ordinals.tsv", "word\tvalue\ntria\t3\n")
    write(tmp_path, "eo/months.tsv", "word\tvalue\naŭgusto\t8\n")
    result = normalize("Tria kunveno pri abeloj, Lyon, 3-5 aŭgusto 1990", lexicon=tmp_path)
    assert result.heading == "Kunveno pri Abeloj <3, 1990, Lyon>"


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("de/terms.tsv", "# note\nword\tkind\nTreff\tmeeting\n", r"terms.tsv, line 3: unknown kind 'meeting'"),
        ("de/terms.tsv", "word\tkind\nTreff\n", r"line 2: the column 'kind' is empty"),
        ("de/terms.tsv", "Treff\tcongress\n", r"line 1: the header must name"),
        ("de/terms.tsv", "word\tkind\tgender\nTreff\tcongress\tx\n", r"line 2: the gender"),
        ("de/ordinals.tsv", "word\tvalue\nelft*\televen\n", r"line 2: the value must be a number"),
        ("de/grammar.tsv", "word\tvalue\ncolour\tred\n", r"line 2: unknown setting"),
        ("de/term.tsv", "word\tkind\n", r"unknown lexicon file"),
        ("terms.tsv", "word\tkind\n", r"belongs in a language's folder"),
    ],
)
def test_a_bad_lexicon_is_reported_with_file_and_line(tmp_path, name, text, message):
    write(tmp_path, name, text)
    with pytest.raises(LexiconError, match=message):
        Normalizer(tmp_path)
