"""Reading the tables of an index, from any thread."""

import json
import sqlite3
import threading
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple
from zlib import crc32

from normalize.authority.comparison.profile import Profile
from normalize.authority.match.codec import decode
from normalize.authority.match.entries import Entry
from normalize.catalogue.identifiers import AGENCIES, Ids

RARE = 100
"""A key of more records is looked up only within a year, number or place."""
_KEPT = 1000
"""How many profiles stay decoded."""
_LABEL = Entry._fields.index("label")


def checksum(*texts: str) -> int:
    """SQLite does not notice a changed letter, and that could be one of an id."""
    return crc32("\n".join(texts).encode())


class Target(NamedTuple):
    """Where an id leads."""

    id: str
    """The last id on the way."""
    position: int | None
    """That of its entry; None if the file does not have it."""
    status: str
    """`split`, `deleted` (also for a circle of redirects), `obsolete`, or empty."""

    @property
    def is_gone(self) -> bool:
        """Whether it must not be linked to."""
        return self.status not in ("", "split")


class Store:
    """A finished index. `damaged` gives the error to raise if it cannot be read after all."""

    def __init__(self, database: sqlite3.Connection, damaged: Callable[[str], Exception] = OSError) -> None:
        self._database, self._damaged, self._lock = database, damaged, threading.Lock()
        self.profile = lru_cache(_KEPT)(self._profile)
        """The id and the profile at a position."""

    def rows(self, query: str, values: Sequence[object] = ()) -> list[Any]:
        """The answer to a query."""
        try:
            with self._lock:
                return self._database.execute(query, values).fetchall()
        except UnicodeEncodeError:  # half a surrogate pair, which no stored text has
            return []
        except sqlite3.DatabaseError as error:
            raise self._damaged(str(error)) from None

    def parsed(self, text: str) -> Any:
        """The value of a stored JSON text."""
        try:
            return json.loads(text)
        except (ValueError, TypeError):
            raise self._damaged("a text is garbled") from None

    def fact(self, name: str) -> Any:
        """What the builder has noted under this name; None if nothing."""
        found = self.rows("SELECT value FROM facts WHERE name = ?", (name,))
        return self.parsed(found[0][0]) if found else None

    def close(self) -> None:
        """Release the file."""
        self._database.close()

    def _texts(self, position: int) -> Sequence[str]:
        for *texts, stated in self.rows(
            "SELECT id, profile, entry, checksum FROM entries WHERE rowid = ?", (position,)
        ):
            if checksum(*map(str, texts)) == stated:
                return tuple(texts)
        raise self._damaged("a record is missing or garbled")

    def _profile(self, position: int) -> tuple[str, Profile]:
        identifier, text, _ = self._texts(position)
        return identifier, decode(Profile, text)

    def entry(self, position: int) -> Entry:
        """The entry at a position."""
        return decode(Entry, self._texts(position)[2])

    def label(self, position: int) -> str:
        """That of the entry at a position, at a fraction of its cost."""
        return str(json.loads(self._texts(position)[2])[_LABEL])

    def follow(self, identifier: str) -> Target:
        """Where redirects lead, also out of the file."""
        seen: set[str] = set()
        while identifier not in seen:
            seen.add(identifier)
            found = self.rows("SELECT position, status, redirect FROM records WHERE id = ?", (identifier,))
            if not found:  # a former number, or a redirect by another kind of number
                other = self._numbered(identifier, *(("gnd", "gkd", "local") if len(seen) > 1 else ("gnd",)))
                if other is None:
                    return Target(identifier, None, "")
                identifier = other
                continue
            position, status, redirect = found[0]
            if not redirect or status in ("", "split"):
                return Target(identifier, position, "deleted" if status == "redirected" else status)
            identifier = redirect
        return Target(identifier, None, "deleted")

    def linked(self, ids: Ids) -> str | None:
        """The id of the record that a field's link names. Only its most widely known number counts."""
        if ids.gnd:
            return self._numbered(ids.gnd, "gnd", "table")
        if ids.gkd:
            return self._numbered(ids.gkd, "gkd", "gnd", "table")
        if ids.agency == AGENCIES["swd"]:
            return self._numbered(ids.local, "swd")
        return self._numbered(ids.local, "local", "gnd")

    def position(self, identifier: str) -> int | None:
        """That of a record's own entry, also if it is redirected."""
        return next((row[0] for row in self.rows("SELECT position FROM records WHERE id = ?", (identifier,))), None)

    def has_local(self, number: str) -> bool:
        """Whether a record has this number in the system that the file comes from."""
        return self._numbered(number, "local") is not None

    def _numbered(self, value: str, *sources: str) -> str | None:
        for source in sources:
            for (identifier,) in self.rows("SELECT id FROM numbers WHERE number = ?", (f"{source}/{value}",)):
                is_in_use = self.rows("SELECT 1 FROM records WHERE id = ?", (value,)) if source == "gnd" else ()
                return value if is_in_use else str(identifier)
        return None
