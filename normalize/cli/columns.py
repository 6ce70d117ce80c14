"""Telling the user which columns a command reads, and which it does not."""

import re
from collections.abc import Callable, Iterator

from normalize.formats.entry import Layout
from normalize.formats.tables.header import is_known_as

_OF_EARLIER_RUN = re.compile(r"result\d*_")
_MOST_NAMED = 30


def remarks(layout: Layout, meaning: Callable[[str], str | None]) -> Iterator[str]:
    """What to say of how an input is read. `meaning` gives what a command takes a row's key for, if anything."""
    renamed: dict[str, None] = {}
    unused: dict[str, None] = {}
    for part in layout.parts():
        for title, key in zip(part.columns, part.row_keys, strict=True) if part.unit != "record" else ():
            if (meant := meaning(key)) is None:
                if not _OF_EARLIER_RUN.match(key):
                    twin = f" (column {part.row_keys.index(key) + 1})" * (part.columns.count(title) > 1)
                    unused[repr(title.strip()) + twin if title.strip() else repr(key)] = None
            elif title != "name" and not is_known_as(title, meant):
                renamed[f"{title.strip()!r} as {meant}"] = None
    if renamed:
        yield f"reading {', '.join(renamed)}"
    if unused:
        more = f" and {len(unused) - _MOST_NAMED} more" * (len(unused) > _MOST_NAMED)
        yield f"not used: {', '.join(list(unused)[:_MOST_NAMED])}{more}; to be used, a column needs the name of a hint"
    yield from layout.remarks
