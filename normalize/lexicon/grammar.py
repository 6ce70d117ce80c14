"""The settings of a language, from its grammar.tsv."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from normalize.lexicon.tables import bad_line, read_table

UNRANKED = 99


class Grammar(NamedTuple):
    """See docs/lexicons.md for each setting."""

    endings: tuple[str, ...] = ("",)
    nominative: tuple[str, ...] = ()
    adjectives: tuple[str, ...] = ()
    abstract: tuple[str, ...] = ()
    ordinals: tuple[str, ...] = ()
    countries: tuple[str, ...] = ()
    compounds: bool = False
    premodifiers: bool = False
    rank: int = UNRANKED


def read_grammars(folders: Sequence[Path]) -> dict[str, Grammar]:
    """The grammar of each language; a later folder's setting replaces an earlier one's."""
    settings: dict[str, dict[str, Any]] = {}
    for folder in folders:
        for path in sorted(folder.glob("*/grammar.tsv")):
            for line, (name, value) in read_table(path, ("word", "value")):
                settings.setdefault(path.parent.name, {})[name] = _setting(path, line, name, value)
    return {language: Grammar(**values) for language, values in settings.items()}


def _setting(path: Path, line: int, name: str, value: str) -> object:
    if name not in Grammar._fields:
        raise bad_line(path, line, f"unknown setting {name!r}; the settings are {', '.join(Grammar._fields)}")
    if name == "rank":
        if not (value.isdecimal() and len(value) < 3):
            raise bad_line(path, line, f"the rank must be a number below 100, not {value!r}")
        return int(value)
    if name in ("compounds", "premodifiers"):
        if value not in ("yes", "no"):
            raise bad_line(path, line, f"{name} must be yes or no, not {value!r}")
        return value == "yes"
    values = tuple("" if part == "-" else part for part in value.casefold().split("|") if part)
    if name == "nominative" and len(values) not in (0, 4):
        raise bad_line(path, line, "nominative needs four endings: m, f, n and the plural")
    return values
