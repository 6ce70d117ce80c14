"""Filling the tables of an index. SQLite does the sorting, so memory does not grow with the file."""

from collections.abc import Iterable, Sequence
from itertools import product
from sqlite3 import Connection

from normalize.authority.match.codec import encode
from normalize.authority.match.entries import Filed
from normalize.authority.match.keys import ANY_NAME, UNSTATED
from normalize.authority.match.store import RARE, checksum
from normalize.errors import InputError

_BEGIN = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -64000;
PRAGMA temp.journal_mode = OFF;
CREATE TABLE facts (name TEXT PRIMARY KEY, value TEXT);
CREATE TABLE entries (position INTEGER PRIMARY KEY, id TEXT, profile TEXT, entry TEXT, checksum INTEGER);
CREATE TABLE records (
    id TEXT PRIMARY KEY, position INTEGER, status TEXT, redirect TEXT, delivery INTEGER, is_congress INTEGER
) WITHOUT ROWID;
CREATE TABLE numbers (number TEXT PRIMARY KEY, id TEXT) WITHOUT ROWID;
CREATE TABLE keys (key INTEGER PRIMARY KEY, count INTEGER, postings TEXT);
CREATE TABLE common (
    key, year, number, place, position, PRIMARY KEY (key, year, number, place, position)
) WITHOUT ROWID;
CREATE TABLE crowds (year, place, count, PRIMARY KEY (year, place)) WITHOUT ROWID;
CREATE TABLE labels (label TEXT, position, PRIMARY KEY (label, position)) WITHOUT ROWID;
CREATE TABLE spellings (key TEXT, year, position, PRIMARY KEY (key, year, position)) WITHOUT ROWID;
CREATE TABLE bodies (key TEXT, position, PRIMARY KEY (key, position)) WITHOUT ROWID;
CREATE TEMP TABLE new_postings (key, year, number, place, position);
CREATE TEMP TABLE new_labels (label, position);
CREATE TEMP TABLE new_spellings (key, year, position);
CREATE TEMP TABLE new_bodies (key, position);
"""
_ADD_RECORD = """
INSERT INTO records VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET
    position = coalesce(excluded.position, position),
    is_congress = CASE WHEN excluded.position IS NULL THEN is_congress ELSE excluded.is_congress END,
    status = excluded.status, redirect = excluded.redirect, delivery = excluded.delivery
WHERE excluded.status NOT IN ('', 'split') OR status IN ('', 'split')
    AND (excluded.status = 'split' OR excluded.delivery < 0 OR excluded.delivery != delivery)
"""
"""A later delivery corrects, deletes or redirects a record (Leitfaden 4.5), but it brings none back."""
_FINISH = f"""
INSERT INTO keys
    SELECT key, count(*), CASE WHEN count(*) <= {RARE}
        THEN group_concat(position || ',' || year || ',' || number || ',' || place) END
    FROM new_postings GROUP BY key;
INSERT INTO common
    SELECT * FROM new_postings WHERE key IN (SELECT key FROM keys WHERE postings IS NULL) ORDER BY 1, 2, 3, 4, 5;
CREATE INDEX by_place ON common (key, year, place, number);
CREATE INDEX by_number ON common (key, number, place, year);
INSERT INTO crowds
    SELECT year, place, count(DISTINCT number) FROM new_postings WHERE key = {ANY_NAME} GROUP BY year, place;
INSERT INTO labels SELECT * FROM new_labels ORDER BY 1, 2;
INSERT INTO spellings SELECT * FROM new_spellings ORDER BY 1, 2, 3;
INSERT INTO bodies SELECT * FROM new_bodies ORDER BY 1, 2;
DROP TABLE new_postings; DROP TABLE new_labels; DROP TABLE new_spellings; DROP TABLE new_bodies;
"""


def build(database: Connection, batches: Iterable[tuple[Sequence[Filed], Sequence[str]]]) -> None:
    """Fill an empty database. Each batch brings records, and why others were passed over.

    Raises `InputError` if no record has an id.
    """
    database.executescript(_BEGIN)
    problems: list[str] = []
    count = without_id = 0
    for records, passed_over in batches:
        numbered = list(enumerate([one for one in records if one.id], count))
        _add(database, numbered)
        count, without_id = count + len(numbered), without_id + len(records) - len(numbered)
        problems += passed_over
    if without_id:
        problems.append(f"{without_id:,} of its names have no id")
    if not database.execute("SELECT 1 FROM entries LIMIT 1").fetchall():
        cause = f" ({problems[-1]})" if problems else ""
        raise InputError(f"the authority file holds no congress with an id{cause}")
    database.executescript(_FINISH)
    [(live,)] = database.execute("SELECT count(*) FROM records WHERE is_congress AND status IN ('', 'split')")
    database.executemany("INSERT INTO facts VALUES (?, ?)", [("problems", encode(problems)), ("size", encode(live))])
    database.commit()


def _add(database: Connection, numbered: Sequence[tuple[int, Filed]]) -> None:
    add = database.executemany
    whole = [(position, one) for position, one in numbered if one.entry]
    entries = [(at, one.id, one.profile, one.entry, checksum(one.id, one.profile, one.entry)) for at, one in whole]
    add("INSERT INTO entries VALUES (?, ?, ?, ?, ?)", entries)
    records = [
        (one.id, at if one.entry else None, one.status, one.redirect, one.delivery, bool(one.profile))
        for at, one in numbered
    ]
    add(_ADD_RECORD, records)
    add("INSERT OR REPLACE INTO numbers VALUES (?, ?)", [(key, one.id) for _, one in numbered for key in one.numbers])
    postings = (
        row for at, one in whole for row in product(one.keys, *[part or (UNSTATED,) for part in one.facets], (at,))
    )
    add("INSERT INTO new_postings VALUES (?, ?, ?, ?, ?)", postings)
    add("INSERT INTO new_labels VALUES (?, ?)", [(label, at) for at, one in whole for label in one.labels])
    spellings = [(key, (*one.facets.years, UNSTATED)[0], at) for at, one in whole for key in one.spellings]
    add("INSERT INTO new_spellings VALUES (?, ?, ?)", spellings)
    add("INSERT INTO new_bodies VALUES (?, ?)", [(key, at) for at, one in whole for key in one.body_keys])
