"""Change a text and keep, for each of its characters, the range in the raw text that it came from."""

import re
from collections.abc import Callable
from itertools import pairwise

Origins = list[tuple[int, int]]
Traced = tuple[str, Origins]
Edit = tuple[int, int, str]
"""A range that is not empty, and what takes its place."""


def untouched(text: str) -> Origins:
    """The origins of a raw text."""
    return list(pairwise(range(len(text) + 1)))


def edit(traced: Traced, edits: list[Edit]) -> Traced:
    """Make edits that are in order and do not overlap."""
    if not edits:
        return traced
    text, origins = traced
    pieces: list[str] = []
    moved: Origins = []
    done = 0
    for start, end, new in edits:
        pieces += [text[done:start], new]
        moved += origins[done:start]
        moved += [(origins[start][0], origins[end - 1][1])] * len(new)
        done = end
    return "".join(pieces) + text[done:], moved + origins[done:]


def replace(pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], str], traced: Traced) -> Traced:
    """Like `pattern.sub`."""
    edits: list[Edit] = []
    for match in pattern.finditer(traced[0]):
        text = new if isinstance(new, str) else new(match)
        if text != match[0]:
            edits.append((match.start(), match.end(), text))
    return edit(traced, edits)


def raw_spans(spans: list[tuple[int, int, str]], origins: Origins) -> list[tuple[int, int, str]]:
    """The spans as ranges of the raw text, in order. One whose words were put into another order becomes several."""
    found: list[tuple[int, int, str]] = []
    for start, end, kind in spans:
        first, own = start, origins[start:end]
        for index in (end,) if own and own == sorted(own) else range(start + 1, end + 1):
            if index == end or origins[index][0] < origins[index - 1][0]:
                if origins[first][0] < origins[index - 1][1]:
                    found.append((origins[first][0], origins[index - 1][1], kind))
                first = index
    return sorted(found)
