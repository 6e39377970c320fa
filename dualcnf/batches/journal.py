"""The finished rows of a batch. SQLite keeps them whole whenever the process dies."""

from __future__ import annotations

import json
import os
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager

from dualcnf.core.errors import InputError
from dualcnf.reports.rows import Row

JOURNAL = "journal.sqlite"

_VERSION = 1


class Journal:
    """A row stands under a key, with a fingerprint of all that it depends on."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._sql = database.execute

    def get(self, key: str, fingerprint: object) -> Row | None:
        query = "SELECT row FROM rows WHERE key = ? AND fingerprint = ?"
        found = self._sql(query, (json.dumps(key), json.dumps(fingerprint))).fetchone()
        return json.loads(found[0]) if found else None

    def put(self, key: str, fingerprint: object, row: Row) -> None:
        self._sql("REPLACE INTO rows VALUES (?, ?, ?)", [*map(json.dumps, (key, fingerprint, row))])

    def forget(self, key: str) -> None:
        self._sql("DELETE FROM rows WHERE key = ?", (json.dumps(key),))

    def select(self, key: str) -> None:
        """Makes the key part of this run. The rows of other keys are kept, but not listed."""
        self._sql("INSERT INTO selected VALUES (?)", (json.dumps(key),))

    def __iter__(self) -> Iterator[Row]:
        query = "SELECT row FROM selected CROSS JOIN rows USING (key) ORDER BY selected.rowid"
        return (json.loads(row) for (row,) in self._sql(query))


@contextmanager
def open_journal(folder: str | os.PathLike[str]) -> Iterator[Journal]:
    """Holds the folder against any other batch."""
    os.makedirs(folder, exist_ok=True)
    path = os.path.join(folder, JOURNAL)
    try:
        with closing(sqlite3.connect(path, timeout=1, isolation_level=None)) as database:
            database.execute("PRAGMA locking_mode = EXCLUSIVE")
            if (version := database.execute("PRAGMA user_version").fetchone()[0]) > _VERSION:
                raise InputError(f"a journal of version {version} needs a later release", path)
            database.executescript(f"""
                PRAGMA journal_mode = WAL;
                PRAGMA synchronous = NORMAL;
                PRAGMA user_version = {_VERSION};
                CREATE TABLE IF NOT EXISTS rows (key TEXT PRIMARY KEY, fingerprint TEXT, row TEXT);
                CREATE TEMPORARY TABLE selected (key TEXT);
            """)
            yield Journal(database)
    except sqlite3.OperationalError as error:
        busy = "locked" in str(error)
        cause = "another batch is using this folder" if busy else f"cannot write: {error}"
        raise InputError(cause, path) from None
    except sqlite3.DatabaseError as error:
        raise InputError(f"{error}; delete it to start the batch anew", path) from None
