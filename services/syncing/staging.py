"""What an upstream lists, in a scratch database, so that memory does not grow with it.

The methods block: call them in a thread.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import groupby, starmap
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from formats.content import Entry, Repeat, Stage
from models.db.full_disk import lack_of_room
from models.db.sqlite_library import sqlite3
from models.errors import StorageFull
from models.limits import Limits
from models.repository import Details, UnitKind
from services.repositories.details import (
    columns_of_description,
    documents_of,
    fingerprint_of,
    hash_of,
    pack,
)
from services.repositories.held import HeldUnit
from services.repositories.offer import Offered
from services.repositories.unit import NewUnit

_SCHEMA = """
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -32768;
CREATE TABLE entries (kind, path, digest, size, rank, reference, details, held DEFAULT 0);
CREATE TABLE removals (kind, path, PRIMARY KEY (kind, path)) WITHOUT ROWID;
CREATE TABLE details (
    key, name, arch, version, series, sort_key, component, facts,
    hash0, hash1, hash2, document0, document1, document2
);
CREATE INDEX details_by_key ON details (key);
CREATE TABLE documents (place, checksum, hash, document);
CREATE INDEX documents_by_checksum ON documents (checksum, place);
BEGIN;
"""
_INDEX_PATHS = "CREATE INDEX IF NOT EXISTS entries_by_path ON entries (kind, path)"
_ADD = "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, 0)"
_OF_DOCUMENT = """coalesce({column}{place}, (
    SELECT {column} FROM documents
    WHERE checksum = substr(digest, instr(digest, ':') + 1) AND place = {place}
))"""
_HASHES, _DOCUMENTS = (
    ", ".join([f"{name}0", *(_OF_DOCUMENT.format(column=name, place=place) for place in (1, 2))])
    for name in ("hash", "document")
)
_FINGERPRINT = f"CASE WHEN hash0 IS NOT NULL THEN fingerprint({_HASHES}) END"
_DETAILS = (
    f"digest, {_FINGERPRINT}, key, name, arch, version, series, sort_key, component, facts, "
    f"{_DOCUMENTS}"
)
_ENTRIES = "entries LEFT JOIN details ON details.rowid = entries.details"


class Unlisted(NamedTuple):
    """A unit that is held, and whose path upstream does not list."""

    path: str
    is_replaced: bool
    """Whether upstream lists its key at another path."""


class Staging(Stage):
    def __init__(self, connection: sqlite3.Connection, limits: Limits) -> None:
        self._db = connection
        self._limits = limits
        connection.create_function("fingerprint", 3, fingerprint_of)
        self.is_partial = False
        """Whether this is a list of changes, with `removals`, and not a whole listing."""
        self.is_verbatim = True
        """Whether all is staged where upstream has it, so that its changes will apply here."""
        self.superseded: set[str] = set()
        """Paths that upstream has, and that are left out for their age."""
        self.unknown_kinds = set()
        self.unknown_documents = set()

    def add(self, entries: Iterable[Entry]) -> None:
        for is_plain, alike in groupby(entries, lambda entry: entry.description is None):
            self._add_alike(alike, is_plain)

    def _add_alike(self, entries: Iterator[Entry], is_plain: bool) -> None:
        """An entry without a description is a row as it stands."""
        self._db.executemany(_ADD, entries if is_plain else map(self._with_details_row, entries))

    def _with_details_row(self, entry: Entry) -> tuple[Any, ...]:
        assert entry.description
        documents = documents_of(entry.description)
        row = (
            *columns_of_description(entry.description, self._limits.max_text_length),
            *(hash_of(one) if one else None for one in documents),
            *(pack(one) if one else None for one in documents),
        )
        added = self._db.execute(f"INSERT INTO details VALUES ({', '.join('?' * len(row))})", row)
        return *entry[:-1], added.lastrowid

    def add_documents(self, place: int, documents: Iterable[tuple[str, bytes]]) -> None:
        rows = ((place, checksum, hash_of(one), pack(one)) for checksum, one in documents)
        self._db.executemany("INSERT INTO documents VALUES (?, ?, ?, ?)", rows)

    def add_removal(self, kind: UnitKind, path: str) -> None:
        self._db.execute("INSERT OR IGNORE INTO removals VALUES (?, ?)", (int(kind), path))

    def removals(self, kind: UnitKind, after: str, size: int) -> list[str]:
        later = "SELECT path FROM removals WHERE kind = ? AND path > ? ORDER BY path LIMIT ?"
        return [path for (path,) in self._db.execute(later, (int(kind), after, size))]

    def drop_outranked(self) -> list[str]:
        """Of equal ranks, the first stays."""
        outranked = self._db.execute(
            f"""SELECT id, key FROM (
                SELECT entries.rowid AS id, key, row_number() OVER (
                    PARTITION BY key ORDER BY rank DESC, entries.rowid
                ) AS place FROM {_ENTRIES} WHERE kind = {UnitKind.CONTENT:d}
            ) WHERE place > 1"""
        ).fetchall()
        self._db.executemany("DELETE FROM entries WHERE rowid = ?", (row[:1] for row in outranked))
        self.is_verbatim &= not outranked
        return sorted({key for _, key in outranked})

    def drop_kinds(self, kinds: Iterable[UnitKind]) -> None:
        self._db.executemany("DELETE FROM entries WHERE kind = ?", ([int(one)] for one in kinds))

    def repeats(self) -> Iterator[Repeat]:
        self._db.execute(_INDEX_PATHS)
        rows = self._db.execute(
            """SELECT again.rowid, again.kind, again.path, again.digest, again.rank,
                first.digest, first.rank
            FROM (
                SELECT kind, path, min(rowid) AS id FROM entries GROUP BY 1, 2 HAVING count(*) > 1
            ) AS repeated
            JOIN entries AS first ON first.rowid = repeated.id
            JOIN entries AS again ON again.kind = repeated.kind AND again.path = repeated.path
            WHERE again.rowid > repeated.id ORDER BY again.rowid"""
        )
        return starmap(Repeat, rows)

    def drop(self, repeat: Repeat) -> None:
        self._db.execute("DELETE FROM entries WHERE rowid = ?", (repeat.row,))

    def move(self, repeat: Repeat, path: str) -> None:
        self.is_verbatim = False
        self._db.execute(
            "UPDATE entries SET path = ?, reference = coalesce(reference, ?) WHERE rowid = ?",
            (path, quote(repeat.path), repeat.row),
        )

    def packages(self) -> list[Offered]:
        columns = (
            "coalesce(name, path), arch, sort_key, component, coalesce(key, path), path, digest"
        )
        found = f"SELECT {columns} FROM {_ENTRIES} WHERE kind = {UnitKind.CONTENT:d} ORDER BY path"
        return list(starmap(Offered, self._db.execute(found)))

    def documents(self, kind: UnitKind) -> Iterator[tuple[str, str, bytes]]:
        """Each record's key and path, and its document as it is stored."""
        found = f"SELECT key, path, document0 FROM {_ENTRIES} WHERE kind = ? ORDER BY path"
        return iter(self._db.execute(found, (int(kind),)))

    def leave_out(self, kind: UnitKind, paths: Iterable[str]) -> None:
        self.is_verbatim = False
        self._db.execute(_INDEX_PATHS)
        rows = ((int(kind), path) for path in paths)
        self._db.executemany("DELETE FROM entries WHERE kind = ? AND path = ?", rows)

    def count(self) -> int:
        """How many files or packages there are."""
        found = self._db.execute(f"SELECT count(*) FROM entries WHERE kind = {UnitKind.CONTENT:d}")
        return int(found.fetchone()[0])

    def forget_held(self) -> None:
        self._db.execute("UPDATE entries SET held = 0 WHERE held")

    def compare(
        self, kind: UnitKind, held: Sequence[HeldUnit], remote_id: int | None
    ) -> list[Unlisted]:
        """Mark which of these units, ordered by path, are listed as they are held."""
        span = (int(kind), held[0].path, held[-1].path)
        in_span = "kind = ? AND path BETWEEN ? AND ?"
        unlisted = {unit.path: unit for unit in held}
        columns = f"entries.rowid, path, digest, size, reference, {_FINGERPRINT}"
        same = [
            (row,)
            for row, path, digest, size, reference, fingerprint in self._db.execute(
                f"SELECT {columns} FROM {_ENTRIES} WHERE {in_span}", span
            )
            if (unit := unlisted.pop(path, None))
            and (unit.digest, unit.fingerprint) == (digest, fingerprint)
            and (remote_id is None or (unit.reference, unit.remote_id) == (reference, remote_id))
            and size in (None, unit.size)
        ]
        self._db.executemany("UPDATE entries SET held = 1 WHERE rowid = ?", same)
        return [Unlisted(path, self._lists_key(kind, unit.key)) for path, unit in unlisted.items()]

    def is_removal(self, kind: UnitKind, path: str) -> bool:
        found = "SELECT 1 FROM removals WHERE kind = ? AND path = ?"
        return bool(self._db.execute(found, (int(kind), path)).fetchone())

    def is_all_held(self) -> bool:
        return not self._db.execute("SELECT 1 FROM entries WHERE NOT held").fetchone()

    def _lists_key(self, kind: UnitKind, key: str | None) -> bool:
        if key is None:
            return False
        self._db.execute("CREATE INDEX IF NOT EXISTS entries_by_details ON entries (details)")
        found = """SELECT 1 FROM details CROSS JOIN entries ON entries.details = details.rowid
            WHERE key = ? AND +kind = ?"""
        return bool(self._db.execute(found, (key, int(kind))).fetchone())

    def batch(
        self, kind: UnitKind, after: str, size: int, remote_id: int | None, *, described: bool
    ) -> list[NewUnit]:
        """The next units by path that are not marked as held."""
        rows = self._db.execute(
            f"SELECT path, digest, size, ?, reference{f', {_DETAILS}' if described else ''} "
            f"FROM {_ENTRIES} "
            "WHERE kind = ? AND path > ? AND NOT held ORDER BY path LIMIT ?",
            (remote_id, int(kind), after, size),
        )
        if described:
            return [NewUnit._make((*row[:5], Details._make(row[5:]))) for row in rows]
        return [NewUnit(*row) for row in rows]


@contextmanager
def open_staging(folder: Path, source: str, limits: Limits) -> Iterator[Staging]:
    """`source` names the index, for errors."""
    path = folder / "staging.db"
    try:
        with closing(sqlite3.connect(path, isolation_level=None, check_same_thread=False)) as db:
            db.executescript(_SCHEMA)
            yield Staging(db, limits)
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_FULL:
            raise StorageFull(f"no space left on device for what {source} lists") from error
        if cause := lack_of_room(error):
            raise StorageFull(cause, f"what {source} lists") from error
        raise
