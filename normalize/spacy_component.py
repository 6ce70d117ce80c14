"""The spaCy pipeline component `kongress` (docs/spacy.md). spaCy finds it by its entry point."""

import shutil
from collections.abc import Iterable
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc, Span
from spacy.util import filter_spans

from normalize.engine import rule_set, shared
from normalize.language import ENGLISH, checked_language, translate_keys
from normalize.prose import find_congresses

LABEL = "CONGRESS"


class CongressFinder:
    """Puts the congress names of a text into `doc.spans[spans_key]`, each with its result in `span._.kongress`."""

    def __init__(
        self,
        spans_key: str,
        annotate_ents: bool,
        lexicon: list[str],
        model: str | None,
        rules: str = "rak",
        language: str = ENGLISH,
    ) -> None:
        self._language = checked_language(language)
        self._rules = rule_set(rules).name
        self._spans_key = spans_key
        self._annotate_ents = annotate_ents
        self._lexicon = [Path(folder) for folder in lexicon]
        self._model = Path(model) if model else None
        if not Span.has_extension("kongress"):
            Span.set_extension("kongress", default=None)

    def __call__(self, doc: Doc) -> Doc:
        spans = []
        for start, end, result in find_congresses(doc.text, shared(self._lexicon, self._model, self._rules)):
            if span := doc.char_span(start, end, LABEL, alignment_mode="expand"):
                span._.kongress = translate_keys(result.to_dict(), self._language)  # plain values: a Doc can be saved
                spans.append(span)
        doc.spans[self._spans_key] = spans
        if self._annotate_ents:
            free = [span for span in filter_spans(spans) if not any(token.ent_type for token in span)]
            doc.set_ents(free, default="unmodified")
        return doc

    def to_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> None:
        """Save the user's lexicons and model with the pipeline, so that it loads on another machine."""
        target = Path(path)
        target.mkdir(parents=True, exist_ok=True)
        for number, folder in enumerate(self._lexicon):
            if (copy := target / f"lexicon-{number}").resolve() != folder.resolve():
                shutil.rmtree(copy, ignore_errors=True)
                shutil.copytree(folder, copy)
        if self._model and (target / "model.json").resolve() != self._model.resolve():
            shutil.copyfile(self._model, target / "model.json")

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> "CongressFinder":
        """Use the copies that `to_disk` made."""
        source = Path(path).absolute()
        self._lexicon = [source / f"lexicon-{number}" for number in range(len(self._lexicon))]
        self._model = self._model and source / "model.json"
        return self


@Language.factory(
    "kongress",
    default_config={
        "spans_key": "kongress",
        "annotate_ents": True,
        "lexicon": [],
        "model": None,
        "rules": "rak",
        "language": ENGLISH,
    },
    assigns=["doc.spans", "doc.ents"],
)
def make_component(
    nlp: Language,
    name: str,
    spans_key: str,
    annotate_ents: bool,
    lexicon: list[str] | str,
    model: str | None,
    rules: str = "rak",
    language: str = ENGLISH,
) -> CongressFinder:
    """The factory behind `nlp.add_pipe("kongress")`."""
    return CongressFinder(
        spans_key, annotate_ents, [lexicon] if isinstance(lexicon, str) else lexicon, model, rules, language
    )
