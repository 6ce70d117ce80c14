"""Case files: JSON Lines of `{"input": row, "expect": values}`, for training, measuring and testing."""

import json
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from normalize.errors import InputError


class Case(NamedTuple):
    """A row and what its result must hold; docs/measuring.md explains the keys."""

    input: dict[str, Any]
    expect: dict[str, Any]
    line: int


def read_cases(path: Path) -> list[Case]:
    """All cases of a file. A bad line raises `InputError` with its number."""
    data = path.read_bytes()
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{path}, line {line}: not UTF-8, which JSON requires; save the file as UTF-8") from error
    cases = []
    for number, line_text in enumerate(re.split("\r\n?|\n", text), 1):
        if not line_text.strip():
            continue
        try:
            case = json.loads(line_text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"{path}, line {number}: not JSON: {error}") from error
        if not (isinstance(case, dict) and all(isinstance(case.get(key), dict) for key in ("input", "expect"))):
            raise InputError(f'{path}, line {number}: a case needs the objects "input" and "expect"')
        cases.append(Case(case["input"], case["expect"], number))
    return cases


def loosely(text: str | None) -> str:
    """A text without letter case and punctuation, as the keys that begin with `~` compare it."""
    return " ".join(re.findall(r"\w+", unicodedata.normalize("NFC", text or "").casefold()))


def without_qualifier(heading: str) -> str:
    """The name in a RAK heading."""
    return heading.rpartition(" <")[0] or heading


def is_met(key: str, wanted: Any, result: Mapping[str, Any]) -> bool:
    """Whether a result, as JSON values, holds what one key of `expect` asks for."""
    references = [reference["heading"] for reference in result.get("references", ())]
    if key == "~place":
        typed = [span["text"] for span in result["spans"] if span["kind"] == "place"]
        firsts = (*result["places"][:1], *(result["gnd"] or {}).get("places", ())[:1], *typed[:1])
        return any(begins_with(place, wanted) for place in firsts)
    if key.startswith("~"):
        names = [result["name"]] * ("name" in key) + list(map(without_qualifier, references)) * ("reference" in key)
        return loosely(wanted) in map(loosely, names)
    if key == "references_include":
        return all(heading in references for heading in wanted)
    if key == "verdict_not":
        return bool(result["verdict"] != wanted)
    found: Any = {**result, "references": references, "review": bool(result.get("review"))}
    for part in key.split("."):
        found = found.get(part) if isinstance(found, dict) else None
    return bool(found == wanted)


def begins_with(place: str, wanted: str) -> bool:
    """Whether a place begins with the wanted words: `Frankfurt, Main` with `Frankfurt`."""
    return (loosely(place) + " ").startswith(loosely(wanted) + " ")
