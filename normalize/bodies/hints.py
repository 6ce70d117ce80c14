"""Hints for a corporate body: what only a reference work can tell."""

from collections.abc import Mapping
from typing import NamedTuple

from normalize.errors import InputError
from normalize.hints import MAX_LENGTH, is_stated, plain
from normalize.text.clean import clean

KINDS = ("local", "supralocal", "firm", "division", "organ", "territory", "not_body")


class BodyHints(NamedTuple):
    """The checked hints of one row; empty where the row gives none."""

    place: str = ""
    parent: str = ""
    official_name: str = ""
    qualifier: str = ""
    kind: str = ""
    earlier_name: str = ""
    later_name: str = ""
    interim_name: str = ""
    minor_change: str = ""
    existed: str = ""
    nationality: str = ""


def read_hints(row: Mapping[str, object]) -> BodyHints:
    """Check the hints of a row. A table may head them `Official name`. Other keys are passed over."""
    given = {}
    for title, value in row.items():
        key = str(title).casefold().replace(" ", "_")
        if key not in BodyHints._fields or (value := plain(value)) is None:
            continue
        if (isinstance(value, bool) and key != "minor_change") or not isinstance(value, str | int | float):
            raise InputError(f"the hint {key!r} must be text or a number, not {type(value).__name__}")
        if len(text := str(value)) > MAX_LENGTH:
            raise InputError(f"the hint {key!r} has {len(text):,} characters; the limit is {MAX_LENGTH:,}")
        if any(map(str.isalnum, text := clean(text)[0])) and is_stated(key, text):
            given[key] = text.lower() if key == "kind" else text
    if given.get("kind") not in (None, *KINDS):
        raise InputError(f"the hint 'kind' must be one of {', '.join(KINDS)}, not {given['kind']!r}")
    return BodyHints(**given)
