"""The file of an index: what it was made from, whether it is still sound, and writing it whole or not at all."""

import hashlib
import os
import sqlite3
import time
import zlib
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

from normalize.authority.match.building import build
from normalize.authority.match.codec import encode
from normalize.authority.match.entries import Filed
from normalize.authority.match.store import Store

VERSION = 1
"""That of the format."""
Batches = Iterable[tuple[Sequence[Filed], Sequence[str]]]
_HEADER, _SEAL = 100, slice(60, 64)
"""The size of SQLite's header, and the bytes in it that are the user's. They hold the checksum of the rest."""
_SMALL = 2**25
"""Up to so many bytes, a file is read whole to be sure of it. A larger one is read only if its times have changed."""


class Stamp(NamedTuple):
    """The state of a file of records."""

    size: int
    modified: int
    changed: int
    digest: str

    @classmethod
    def of(cls, path: str) -> "Stamp":
        """The present state."""
        with open(path, "rb") as file:
            status, digest = os.fstat(file.fileno()), hashlib.file_digest(file, "sha256").hexdigest()
        return cls(status.st_size, status.st_mtime_ns, status.st_ctime_ns, digest)

    def fits(self, path: str) -> bool:
        """Whether the file still has this content."""
        status = os.stat(path)
        is_untouched = status.st_size > _SMALL and (status.st_mtime_ns, status.st_ctime_ns) == self[1:3]
        return status.st_size == self.size and (is_untouched or self.of(path).digest == self.digest)


class Stale(Exception):
    """An index cannot be used; the message says why."""


def _checksum(path: Path) -> tuple[bytes, bytes]:
    """That which the header states, and that of the content."""
    with path.open("rb") as file:
        stated, found = file.read(_HEADER)[_SEAL], 0
        while block := file.read(2**20):
            found = zlib.crc32(block, found)
    return stated, found.to_bytes(4)


def read(path: Path) -> Store:
    """An index as it is. One that turns out to be damaged is removed, so that the next start builds it anew."""

    def damaged(cause: str) -> OSError:
        with suppress(OSError):
            if os.path.samestat(status, path.stat()):
                path.unlink()
        return OSError(f"the index {path} is damaged ({cause}); start again, and it is built anew")

    status = path.stat()
    try:
        database = sqlite3.connect(f"{path.absolute().as_uri()}?immutable=1", uri=True, check_same_thread=False)
        database.executescript("PRAGMA trusted_schema = OFF; PRAGMA cell_size_check = ON; PRAGMA cache_size = -64000")
    except sqlite3.DatabaseError as error:
        raise damaged(str(error)) from None
    return Store(database, damaged)


def checked(path: Path, sources: Sequence[str], digests: Mapping[str, str]) -> Store:
    """The index at a path, if it was made from these files by this program. Raises `Stale` if not."""
    if not path.exists():
        raise Stale("there is none yet")
    store = None
    try:
        store, status = read(path), path.stat()
        if status.st_size <= _SMALL or store.fact("sealed") != status.st_mtime:
            stated, found = _checksum(path)
            if stated != found:
                raise Stale("the last one is damaged")
        if store.fact("version") != VERSION:
            raise Stale("the last one has another format")
        made = store.fact("digests")
        if other := next((what for what in digests if made.get(what) != digests[what]), None):
            raise Stale(f"the last one was made with another {other}")
        for source, stamp in zip(sources, store.fact("stamps"), strict=True):
            if not Stamp(*stamp).fits(source):
                raise Stale(f"{source} has changed")
    except (Stale, OSError, AttributeError, TypeError, ValueError) as error:
        if store:
            store.close()
        raise error if isinstance(error, Stale) else Stale("the last one is damaged") from None
    return store


def write(path: Path, batches: Batches, facts: Mapping[str, Any]) -> None:
    """Build an index beside its place, and move it there when it is whole."""
    draft = path.with_name(f"{path.name}.{os.urandom(4).hex()}.part")
    try:
        with closing(sqlite3.connect(draft)) as database:
            build(database, batches)
            sealed = (int(time.time()) - 4) // 2 * 2  # a time that every file system holds, and no later write has
            noted = {**facts, "version": VERSION, "sealed": sealed, "token": os.urandom(8).hex()}
            database.executemany(
                "INSERT INTO facts VALUES (?, ?)", [(name, encode(one)) for name, one in noted.items()]
            )
            database.commit()
        checksum = _checksum(draft)[1]
        with draft.open("r+b") as file:
            file.seek(_SEAL.start)
            file.write(checksum)
            file.flush()
            os.fsync(file.fileno())
        os.utime(draft, (sealed, sealed))
        draft.replace(path)
    except sqlite3.OperationalError as error:
        raise OSError(
            f"cannot write the index in {path.parent}: {error}; KONGRESS_CACHE names another folder"
        ) from None
    finally:
        draft.unlink(missing_ok=True)
