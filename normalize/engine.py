"""From a row to its result: clean, parse, apply the rules, render."""

import os
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from normalize.alternatives import Later, form_alternatives
from normalize.errors import InputError
from normalize.hints import HINT_NAMES, NO_HINTS, Hints, checked_name, read_hints
from normalize.language import ENGLISH, speaking, takes_language, translate_keys
from normalize.lexicon.classify import Lexicon
from normalize.parse.established import read_heading
from normalize.parse.page import Reading, parse, parts_of
from normalize.parse.prepare import prepare, rests_on_guess
from normalize.parse.ranking import read_model
from normalize.parse.source import Source
from normalize.result import Alternative, Result
from normalize.rules.confidence import reliability, risks
from normalize.rules.doubts import after_guess
from normalize.rules.entry import Entry
from normalize.rules.hinted import with_hints
from normalize.rules.leftovers import in_other_script, is_other_script
from normalize.rules.render import render
from normalize.rules.ruleset import RAK, RuleSet

if TYPE_CHECKING:
    from normalize.bodies.engine import Bodies
    from normalize.bodies.result import BodyResult

FilePath = str | os.PathLike[str]
Folders = FilePath | Sequence[FilePath] | None

RULE_SETS = ("rak", "rda")
_KEYWORDS = frozenset({"id", *HINT_NAMES})


class Normalizer:
    """Holds the lexicons and the model. Make one and use it for many names.

    `lexicon` is a folder of your own entries, or several; `model` is a file written by `kongress train`.
    Raises `LexiconError` if one cannot be read. `rules` is the rule set, `rak` or `rda`. `language` is that of
    doubts, decisions and errors, `en` or `de`.
    """

    @takes_language
    def __init__(
        self, lexicon: Folders = None, model: FilePath | None = None, *, rules: str = "rak", language: str = ENGLISH
    ) -> None:
        self._language = language
        folders = _paths(lexicon)
        self._rules = rule_set(rules)
        self._lexicon = Lexicon(folders)
        self._weights = self._rules.weights(read_model(Path(model) if model else None))
        self._latest: tuple[str, Hints, Reading] | None = None
        self._folders = folders
        self._load_tables()

    def _load_tables(self) -> None:
        """Now, so that a bad line is reported before the first name, and no name of a run waits."""
        _ = self._bodies

    @cached_property
    def _bodies(self) -> "Bodies":
        from normalize.bodies.engine import Bodies

        return Bodies(self._lexicon, self._folders, self.normalize)

    def normalize(self, name: str, **hints: Any) -> Result:
        """The verdict, heading and references of one name. Raises `InputError` for a bad name or hint."""
        if hints and (unknown := hints.keys() - _KEYWORDS):
            with speaking(self._language):
                raise InputError(f"unknown hint {min(unknown)!r}; the hints are {', '.join(HINT_NAMES)}")
        return self.normalize_row({"name": name, **hints})

    def normalize_row(self, row: Mapping[str, Any]) -> Result:
        """Like `normalize`, for a row with `name` and hints. Its other keys are kept in the result's `input`."""
        if self._language == ENGLISH:
            return self._result(row)
        with speaking(self._language):
            return translate_keys(self._result(row), self._language)

    def _result(self, row: Mapping[str, Any]) -> Result:
        raw = checked_name(row.get("name"))
        hints = read_hints(row) if len(row) > 1 else NO_HINTS
        text, origins, guesses = prepare(raw, self._lexicon)
        if not text:
            raise InputError("the name is empty")
        if heading := read_heading(text, self._lexicon, bool(hints.organiser)):
            entry, page = self._rules.enter_heading(heading, hints, row), ""
        else:
            reading = self._read(text, hints)
            self._latest = text, hints, reading
            entry, page = self._rules.enter_title_page(parts_of(reading, reading.ranked[0]), hints), text
        if guesses and rests_on_guess(entry.spans, guesses):
            entry = after_guess(entry)
        return self._finish(entry, hints, row, origins, page)

    def _read(self, text: str, hints: Hints) -> Reading:
        reading = parse(Source(text, self._lexicon), self._weights, hints.organiser)
        return self._rules.choose(reading, self._weights) if self._rules.choose else reading

    def _finish(
        self, entry: Entry, hints: Hints, row: Mapping[str, Any], origins: list[tuple[int, int]] | None, page: str = ""
    ) -> Result:
        """The last steps of every way to a result. `page` is the cleaned text, if it may have other readings."""
        if not entry.name.isascii() and is_other_script(entry.name):
            entry, page = in_other_script(entry, page, hints.verdict), ""
        entry = with_hints(entry, hints, self._lexicon.gazetteer, self._rules.keeps_places)
        if self._rules.last_doubts:
            self._rules.last_doubts(entry)
        is_entered_under = entry.organisers and entry.verdict.value == "insufficient" and self._rules is RAK
        entry_under = self._entry_under(entry, hints.organiser) if is_entered_under else None
        at_risk = risks(entry)
        scale = reliability(at_risk, self._weights)
        others = Later(partial(self._alternatives, page, hints, scale)) if page and not entry.council else list
        return render(entry, self._rules, entry_under, at_risk, scale, others, row, origins)

    def _alternatives(self, text: str, hints: Hints, scale: float) -> list[Alternative]:
        """A result keeps its text and not its reading, which is large. Mostly that is still at hand."""
        latest = self._latest
        reading = latest[2] if latest and latest[0] is text and latest[1] is hints else self._read(text, hints)
        return form_alternatives(reading, self._rules, hints, scale)

    def _entry_under(self, entry: Entry, hinted: str | None) -> str | None:
        """§ 681: a congress without a heading is entered under the first body that holds it."""
        heading, doubts = self._bodies.organiser(entry.organisers[0])
        if heading:
            entry.log.step("entry under", heading)
            if doubts - {"kind_unknown"} if hinted else doubts:  # the hint says that it is a body
                entry.log.doubt("entry_unsure", heading)
        return heading


class _Shipped(Normalizer):
    """With the shipped tables, which have no bad line. A single name starts sooner without those for bodies."""

    def _load_tables(self) -> None:
        return


@takes_language
def normalize(
    name: str,
    *,
    lexicon: Folders = None,
    model: FilePath | None = None,
    rules: str = "rak",
    language: str = ENGLISH,
    **hints: Any,
) -> Result:
    """The verdict, heading and references of a congress name, a title page or a heading.

    >>> normalize("58. Deutscher Bibliothekartag 1968 in Karlsruhe").heading
    'Deutscher Bibliothekartag <58, 1968, Karlsruhe>'

    `rules` is `rak` or `rda`, and `language`, that of the messages, `en` or `de`. Hints such as `year=1968` win over
    the text. Raises `InputError` for an empty or overlong name or a bad hint, and `LexiconError` if `lexicon` or
    `model` cannot be read.
    """
    normalizer = _default(rules) if lexicon is None and model is None else shared(lexicon, model, rules)
    return normalizer.normalize(name, **hints)


@takes_language
def body(name: str, *, lexicon: Folders = None, language: str = ENGLISH, **hints: Any) -> "BodyResult":
    """The heading and references of a corporate body.

    >>> body("Universität Graz, Lehrstuhl für Statistik").heading
    'Universität <Graz> / Lehrstuhl für Statistik'

    The hints are `place`, `parent`, `official_name`, `qualifier`, `kind`, and those of docs/body-records.md.
    Raises `InputError` for an empty or overlong name or a bad hint, and `LexiconError` for a bad `lexicon`.
    """
    return shared(lexicon)._bodies.body(name, **hints)


def shared(lexicon: Folders = None, model: FilePath | None = None, rules: str = "rak") -> Normalizer:
    """A normalizer that is kept for the next call, until one of its files changes."""
    folders = _paths(lexicon)
    if not folders and model is None:
        return _default(rules)
    files = [*(path for folder in folders for path in sorted(folder.glob("*/*.tsv"))), *_paths(model)]
    stamps = tuple((path, path.stat().st_mtime_ns, path.stat().st_size) for path in files if path.is_file())
    return _kept(folders, Path(model).absolute() if model else None, rules, stamps)


def rule_set(name: str) -> RuleSet:
    """The rule set of a name. RDA is loaded only when it is asked for."""
    if name == "rda":
        from normalize.rda.ruleset import RDA

        return RDA
    if name != "rak":
        raise InputError(f"unknown rules {name!r}; the rule sets are {' and '.join(RULE_SETS)}")
    return RAK


@lru_cache(len(RULE_SETS))
def _default(rules: str) -> Normalizer:
    return _Shipped(rules=rules)


@lru_cache(4)
def _kept(folders: tuple[Path, ...], model: Path | None, rules: str, stamps: object) -> Normalizer:
    return Normalizer(folders, model, rules=rules)


def _paths(folders: Folders) -> tuple[Path, ...]:
    return (Path(folders),) if isinstance(folders, str | os.PathLike) else tuple(map(Path, folders or ()))
