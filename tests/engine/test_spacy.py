import shutil
import subprocess
import sys

import pytest

spacy = pytest.importorskip("spacy")
from spacy.tokens import DocBin, Span  # noqa: E402

import normalize.spacy_component  # noqa: E402, F401

PREFACE = """Vorwort

Der Band enthält die Vorträge des 58. Deutschen Bibliothekartages, der vom 4. bis 8. Juni 1968 in Karlsruhe
stattfand. Die Tagung war gut besucht."""


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("de")
    nlp.add_pipe("kongress")
    return nlp


def found(doc):
    return [(span.text, span._.kongress["heading"]) for span in doc.spans["kongress"]]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (PREFACE, [("58. Deutschen Bibliothekartages", "Deutscher Bibliothekartag <58, 1968, Karlsruhe>")]),
        (
            "It followed the Fourth Workshop on Honey (Lisbon, 2017) and the Symposium on Hives held in Oslo in 2018.",
            [
                ("Fourth Workshop on Honey", "Workshop on Honey <4, 2017, Lisboa>"),
                ("Symposium on Hives", "Symposium on Hives <2018, Oslo>"),
            ],
        ),
        ("At the Symposium on Cats many scholars spoke.", [("Symposium on Cats", "Symposium on Cats")]),
        (
            "Die Ausstellung „Licht und Schatten“ zeigte 1999 in Köln neue Werke.",
            [("Ausstellung „Licht und Schatten“", "Ausstellung Licht und Schatten <1999, Köln>")],
        ),
        (
            "Le troisième Congrès de numismatique s'est tenu à Paris en juillet 1953. Ce colloque fut un succès.",
            [("troisième Congrès de numismatique", "Congrès de Numismatique <3, 1953, Paris>")],
        ),
        ("The conference was good. Every day we met at school. Am Montag erschien das Manifest.", []),
        ("", []),
    ],
)
def test_names_are_found_in_running_text(nlp, text, names):
    assert found(nlp(text)) == names


def test_a_text_longer_than_a_name_may_be_is_read_to_its_end(nlp):
    assert len(found(nlp("Es regnete lange " * 1000 + ". " + PREFACE))) == 1


@pytest.mark.parametrize("processes", [1, 2])
def test_pipe(nlp, processes):
    assert [len(found(doc)) for doc in nlp.pipe([PREFACE, "Nichts."], n_process=processes)] == [1, 0]


def test_a_doc_keeps_its_results_when_saved(nlp):
    saved = DocBin(docs=[nlp(PREFACE)], store_user_data=True).to_bytes()
    assert found(next(DocBin().from_bytes(saved).get_docs(nlp.vocab))) == found(nlp(PREFACE))


def test_other_entities_are_kept(nlp):
    doc = nlp.make_doc("Der 3. Imkertag")
    doc.ents = [Span(doc, 2, 3, "MISC")]
    assert [entity.label_ for entity in nlp(doc).ents] == ["MISC"] and len(found(doc)) == 1


@pytest.mark.parametrize("style", ["ent", "span"])
def test_displacy(nlp, style):
    from spacy import displacy

    assert "CONGRESS" in displacy.render(nlp(PREFACE), style=style, options={"spans_key": "kongress"})


def test_a_saved_pipeline_brings_its_lexicon_and_loads_by_entry_point(tmp_path):
    (tmp_path / "own" / "de").mkdir(parents=True)
    (tmp_path / "own" / "de" / "terms.tsv").write_text("word\tkind\nSchnack\tcongress\n")
    nlp = spacy.blank("de")
    nlp.add_pipe("kongress", config={"lexicon": str(tmp_path / "own")})
    nlp.to_disk(tmp_path / "saved")
    shutil.rmtree(tmp_path / "own")
    script = "import spacy; print(spacy.load('saved')('Der 3. Imkerschnack war gut.').ents[0]._.kongress['heading'])"
    done = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True)
    assert done.stdout == "Imkerschnack <3>\n", done.stderr
