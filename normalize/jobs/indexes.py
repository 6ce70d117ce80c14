"""Where the index of an authority file is kept, who builds it, and how a worker finds it."""

import hashlib
import os
import shutil
import sqlite3
import tempfile
import weakref
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from normalize.authority.match.building import build
from normalize.authority.match.codec import encode
from normalize.authority.match.index import Index
from normalize.authority.match.store import Store
from normalize.errors import WorkerError
from normalize.jobs import index_file
from normalize.jobs.digests import PACKAGE, Setup
from normalize.jobs.index_file import Batches, Stale, Stamp
from normalize.jobs.runner import Runner

Say = Callable[[str], None]
_WORTH_A_WORD = 2**20
"""The size of an authority file, in bytes, from which building its index takes a noticeable time."""


def _be_silent(message: str) -> None:
    pass


class IndexOnDisk(Index):
    """An index that a worker process gets by its path."""

    def __init__(self, store: Store, path: Path, runner: Runner) -> None:
        super().__init__(store, runner.load())
        self._address = path, store.fact("token"), runner

    def __reduce__(self) -> tuple[Any, ...]:
        return _in_worker, self._address


@lru_cache(1)
def _in_worker(path: Path, token: str, runner: Runner) -> Index:
    """The error must wait until the batch is worked on; while it is received, it would break the pool."""
    with suppress(OSError):
        if (store := index_file.read(path)).fact("token") == token:
            return Index(store, runner.load())
    return _Replaced()


class _Replaced(Index):
    def __init__(self) -> None:
        pass

    def __getattr__(self, name: str) -> Any:
        raise WorkerError("the index of the authority file was replaced during the run; start again")


def cache_folder() -> Path:
    """Where indexes are kept."""
    if named := os.environ.get("KONGRESS_CACHE"):
        return Path(named).expanduser().absolute()
    usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    return Path(usual or os.path.expanduser("~/.cache"), "kongress-normalize").absolute()


def in_memory(batches: Batches) -> Store:
    """The index of rows that are in no file."""
    database = sqlite3.connect(":memory:", check_same_thread=False)
    build(database, batches)
    return Store(database)


def on_disk(
    paths: Sequence[str], how_read: object, runner: Runner, batches: Callable[[], Batches], say: Say = _be_silent
) -> tuple[Store, Path]:
    """The index of these files. `batches` is called to read them only if there is no sound and current one.

    `how_read` holds the options on which the reading depends.
    """
    if not all(path != "-" and os.path.isfile(path) and not path.startswith("/dev/") for path in paths):
        return _for_this_run(batches)
    sources, digests = [os.path.realpath(path) for path in paths], Setup(runner.lexicon, runner.model).digests()
    name = hashlib.sha256(
        encode([sources, how_read, runner._replace(jobs=1, scheduler=None), str(PACKAGE)]).encode()
    ).hexdigest()
    path = cache_folder() / f"{name[:24]}.index"
    with suppress(Stale):
        return index_file.checked(path, sources, digests), path
    say = say if sum(map(os.path.getsize, sources)) >= _WORTH_A_WORD else _be_silent
    if problem := _why_not_writable(path.parent):
        say(f"the index cannot be kept in {path.parent} ({problem}), so it is built for this run; see KONGRESS_CACHE")
        return _for_this_run(batches)
    with _lock(path, lambda: say("waiting for another run, which is building the index")) as is_held:
        try:
            return index_file.checked(path, sources, digests), path
        except Stale as reason:
            say(f"building the index of {', '.join(paths)} in {path.parent}, since {reason}")
        if is_held:
            _remove_drafts(path)
        _tidy(path.parent)
        stamps = [Stamp.of(source) for source in sources]  # before they are read, so that a change meanwhile is noticed
        facts = {"digests": digests, "stamps": stamps, "needs": [*sources, str(PACKAGE)]}
        index_file.write(path, batches(), facts)
        return index_file.read(path), path


def _why_not_writable(folder: Path) -> str:
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        return error.strerror or str(error)
    return ""


def _for_this_run(batches: Callable[[], Batches]) -> tuple[Store, Path]:
    folder, owner = tempfile.mkdtemp(prefix="kongress-"), os.getpid()
    try:
        index_file.write(path := Path(folder, "authority.index"), batches(), {})
        store = index_file.read(path)
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    weakref.finalize(store, lambda: shutil.rmtree(folder, ignore_errors=True) if os.getpid() == owner else None)
    return store, path


@contextmanager
def _lock(path: Path, waiting: Callable[[], None] | None) -> Iterator[bool]:
    """Whether this process alone may write an index. Without `waiting`, which it calls once, it does not wait.

    The lock is SQLite's on an empty file: it works on every system, and ends with its process.
    """
    try:
        database = sqlite3.connect(path.with_suffix(".lock"), timeout=0.2 if waiting else 0, isolation_level=None)
    except sqlite3.Error:
        yield False
        return
    with closing(database):
        is_held = has_waited = False
        while not is_held:
            try:
                database.executescript("PRAGMA journal_mode = OFF; BEGIN EXCLUSIVE")
                is_held = True
            except sqlite3.Error as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or waiting is None:
                    break  # without a lock the work may be done twice, but no harm is
                if not has_waited:
                    waiting()
                has_waited = True
        yield is_held


def _remove_drafts(path: Path) -> None:
    for draft in path.parent.glob(f"{path.name}.*.part"):
        with suppress(OSError):
            draft.unlink()


def _tidy(folder: Path) -> None:
    """Remove what killed builds have left, and the indexes of files that are gone."""
    for lock in folder.glob(f"{'[0-9a-f]' * 24}.lock"):
        path = lock.with_suffix(".index")
        with _lock(path, None) as is_held, suppress(OSError, TypeError):
            if not is_held:
                continue
            _remove_drafts(path)
            if path.exists():
                with closing(index_file.read(path)) as store:
                    if all(map(os.path.exists, store.fact("needs"))):
                        continue
                path.unlink()
            lock.unlink()
