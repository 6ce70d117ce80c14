"""Projects with their files and decisions, in one SQLite database. Each change is on disk when its method returns."""

import json
import os
import secrets
import sqlite3
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

from normalize.jobs.decisions import subject_of

VERSION = 1
"""That of the format. It stands in SQLite's `user_version`."""
_APPLICATION = int.from_bytes(b"KONG")
_OF_PROJECT = "project TEXT NOT NULL REFERENCES projects ON DELETE CASCADE"
_SCHEMA = f"""
PRAGMA auto_vacuum = FULL;
BEGIN IMMEDIATE;
CREATE TABLE IF NOT EXISTS projects (id TEXT PRIMARY KEY, name TEXT NOT NULL, created TEXT NOT NULL,
    size INTEGER NOT NULL, job TEXT NOT NULL, options TEXT NOT NULL, received INTEGER NOT NULL);
CREATE TABLE IF NOT EXISTS parts ({_OF_PROJECT}, start INTEGER NOT NULL, data BLOB NOT NULL, UNIQUE (project, start));
CREATE TABLE IF NOT EXISTS decisions ({_OF_PROJECT}, subject TEXT NOT NULL, line TEXT NOT NULL,
    UNIQUE (project, subject));
CREATE TABLE IF NOT EXISTS reviews ({_OF_PROJECT} UNIQUE, stamp TEXT NOT NULL, messages TEXT NOT NULL,
    data BLOB NOT NULL);
PRAGMA application_id = {_APPLICATION};
PRAGMA user_version = {VERSION};
COMMIT;
"""
Line = Mapping[str, str]


class StoreError(Exception):
    """The database cannot be used; the message says why."""


class Project(NamedTuple):
    """A file, and what is to be done with it."""

    id: str
    name: str
    created: str
    size: int
    job: str
    options: dict[str, str]
    received: int
    """How many bytes of the file have come."""


def data_folder() -> Path:
    """Where projects are kept."""
    if named := os.environ.get("KONGRESS_DATA"):
        return Path(named)
    usual = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_DATA_HOME")
    fallback = "~/Library/Application Support" if sys.platform == "darwin" else "~/.local/share"
    return Path(usual or fallback, "kongress-normalize", "projects")


class Store:
    """The database in a folder. It is first opened when it is needed, and may be used from any thread."""

    def __init__(self, folder: Path) -> None:
        self.folder = Path(os.path.expanduser(folder)).absolute()
        self.path = self.folder / "projects.sqlite"

    @contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        try:
            self.folder.mkdir(0o700, parents=True, exist_ok=True)
            with closing(sqlite3.connect(self.path, timeout=30)) as database:
                self._prepare(database)
                with database:
                    yield database
        except (OSError, sqlite3.Error) as error:
            cause = getattr(error, "strerror", None) or error
            raise StoreError(f"cannot use {self.path}: {cause}; --data names another folder") from None

    def _prepare(self, database: sqlite3.Connection) -> None:
        query = "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        application, version, tables = database.execute(query).fetchone()
        if not tables:
            database.executescript(_SCHEMA)
        elif application != _APPLICATION:
            raise StoreError(f"{self.path} belongs to another program; --data names another folder")
        elif version > VERSION:
            raise StoreError(f"{self.path} has the format version {version}, which needs a later release of kongress")
        database.executescript("PRAGMA foreign_keys = ON; PRAGMA secure_delete = ON")

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._transaction() as database:
            return database.execute(query, values).fetchall()

    def create(self, name: str, size: int, job: str, options: dict[str, str]) -> Project:
        """A project that waits for its file."""
        created = datetime.now(UTC).isoformat(timespec="seconds")
        values = (secrets.token_hex(8), name, created, size, job, json.dumps(options), 0)
        self._rows("INSERT INTO projects VALUES (?, ?, ?, ?, ?, ?, ?)", *values)
        return _project(values)

    def projects(self) -> list[Project]:
        """The newest first."""
        return list(map(_project, self._rows("SELECT * FROM projects ORDER BY rowid DESC")))

    def project(self, identifier: str) -> Project | None:
        """The project with this id."""
        return next(map(_project, self._rows("SELECT * FROM projects WHERE id = ?", identifier)), None)

    def delete(self, project: Project) -> None:
        """Remove a project with all that belongs to it."""
        self._rows("DELETE FROM projects WHERE id = ?", project.id)

    def add_part(self, project: Project, data: bytes) -> None:
        """Keep the next bytes of the file."""
        with self._transaction() as database:
            database.execute("INSERT INTO parts VALUES (?, ?, ?)", (project.id, project.received, data))
            database.execute("UPDATE projects SET received = received + ? WHERE id = ?", (len(data), project.id))

    def parts(self, project: Project) -> Iterator[bytes]:
        """The file. Each part is read by itself, so that no decision has to wait for the whole."""
        start = 0
        while rows := self._rows("SELECT data FROM parts WHERE project = ? AND start = ?", project.id, start):
            start += len(rows[0][0])
            yield rows[0][0]

    def decide(self, project: Project, made: Iterable[Line], taken_back: Iterable[Line]) -> None:
        """Keep and remove decisions, all or none. A line replaces an earlier one on the same row or pair."""
        with self._transaction() as database:
            gone = ((project.id, json.dumps(subject_of(line))) for line in taken_back)
            database.executemany("DELETE FROM decisions WHERE project = ? AND subject = ?", gone)
            new = ((project.id, json.dumps(subject_of(line)), json.dumps(line)) for line in made)
            database.executemany("INSERT OR REPLACE INTO decisions VALUES (?, ?, ?)", new)

    def decisions(self, project: Project) -> list[Line]:
        """In the order in which they were made."""
        rows = self._rows("SELECT line FROM decisions WHERE project = ? ORDER BY rowid", project.id)
        return [json.loads(line) for (line,) in rows]

    def count_decisions(self, project: Project) -> int:
        """How many lines the decisions file has."""
        return int(self._rows("SELECT count(*) FROM decisions WHERE project = ?", project.id)[0][0])

    def keep_review(self, project: Project, stamp: str, messages: list[str], data: bytes) -> None:
        """Keep what a run gave for review. It is only a cache: under another `stamp` the job is run again."""
        self._rows("INSERT OR REPLACE INTO reviews VALUES (?, ?, ?, ?)", project.id, stamp, json.dumps(messages), data)

    def review_messages(self, project: Project, stamp: str) -> list[str] | None:
        """What the run said, or None if there has been none under this stamp."""
        rows = self._rows("SELECT messages FROM reviews WHERE project = ? AND stamp = ?", project.id, stamp)
        return json.loads(rows[0][0]) if rows else None

    def review(self, project: Project, stamp: str) -> bytes | None:
        """The data of the review screen."""
        rows = self._rows("SELECT data FROM reviews WHERE project = ? AND stamp = ?", project.id, stamp)
        return rows[0][0] if rows else None


def _project(values: Any) -> Project:
    project = Project(*values)
    return project._replace(options=json.loads(values[5]))
