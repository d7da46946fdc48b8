"""The staging area: a scratch database of what upstream lists, so that a sync needs little memory.

Its methods block, so call them in a thread.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from itertools import chain, count, islice, starmap
from pathlib import Path
from threading import Lock
from typing import Any, NamedTuple
from urllib.parse import quote

from formats.content import Entry
from formats.deflate import pack
from formats.interface.known_packages import RelistedPackage
from formats.interface.syncing import RepeatedEntry, StagingArea
from models.db.full_disk import full_disk_cause
from models.db.sqlite.library import sqlite3
from models.errors import StorageFull
from models.limits import Limits
from models.repository import Details, UnitKind
from services.choosing.offer import OfferedPackage
from services.repositories.details import (
    DOCUMENTS,
    LEFT_OUT,
    columns_of_description,
    documents_of,
    fingerprint_of,
    hash_of,
)
from services.repositories.read_version import HeldUnit
from services.repositories.unit import NewUnit

_SCHEMA = """
PRAGMA page_size = 16384;
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
PRAGMA cache_size = -32768;
-- Without its type, an index on `details` could not serve a comparison with an id.
CREATE TABLE entries (kind, path, digest, size, rank, reference, details INTEGER, held DEFAULT 0);
CREATE TABLE removals (kind, path, PRIMARY KEY (kind, path)) WITHOUT ROWID;
CREATE TABLE details (
    id INTEGER PRIMARY KEY, key, name, arch, version, series, sort_key, component, facts,
    hash0, hash1, hash2, document0, document1, document2
);
CREATE TABLE documents (place, checksum, hash, document);
CREATE INDEX documents_by_checksum ON documents (checksum, place);
BEGIN;
"""
_INDEX_PATHS = "CREATE INDEX IF NOT EXISTS entries_by_path ON entries (kind, path)"
FILTERED_COLUMNS = ("key", "name", "arch", "sort_key", "component")
"""The columns of `details` that a sync's filters read."""
_ENTRY = "entries (kind, path, digest, size, rank, reference, details)"
_ROWS_AT_ONCE = 100
_BYTES_IN_BATCH = 2**21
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


class UnlistedUnit(NamedTuple):
    """A unit that is held, and whose path upstream does not list."""

    path: str
    is_replaced: bool
    """Whether upstream lists its key at another path."""


class Staging(StagingArea):
    def __init__(self, connection: sqlite3.Connection, limits: Limits) -> None:
        self._db = connection
        self._limits = limits
        connection.create_function("fingerprint", 3, fingerprint_of)
        self.is_partial = False
        """Whether this is a list of changes, with `removals`, and not a whole listing."""
        self.is_verbatim = True
        """Whether nothing was left out or moved, so that upstream's changes will apply here."""
        self.superseded: set[str] = set()
        """Paths that upstream has, and that are left out for their age."""
        self.unknown_kinds = set()
        self.unknown_documents = set()
        self.stored_checksums: set[str] = set()
        """The packages whose documents are stored already. Only their hashes are staged."""
        self._details_ids = count(1)
        self._adding = Lock()

    def add_stored_details(self, stored: Iterable[Sequence[Any]]) -> list[int]:
        """Stage details without their documents, and return their ids in the staging area.

        Each row has the hash of the first document, and then the `FILTERED_COLUMNS`.
        """
        rows: list[tuple[Any, ...]] = [(next(self._details_ids), LEFT_OUT, *row) for row in stored]
        self._insert(f"details (id, document0, hash0, {', '.join(FILTERED_COLUMNS)})", rows)
        return [row[0] for row in rows]

    def add_stored_packages(
        self, packages: Iterable[RelistedPackage], digests: Mapping[int, str]
    ) -> None:
        """Stage packages whose numbers are ids from `add_stored_details`, as in `digests`."""
        kind = int(UnitKind.CONTENT)
        rows = (
            (kind, path, digests[details_id], size, rank, None, details_id)
            for details_id, path, size, rank in packages
        )
        self._insert(_ENTRY, rows)

    def add(self, entries: Iterable[Entry]) -> None:
        for some in _batches(entries):
            described: list[tuple[Any, ...]] = []
            rows = [self._with_details(one, described) if one.description else one for one in some]
            self._insert("details", described)
            self._insert(_ENTRY, rows)

    def _with_details(self, entry: Entry, described: list[tuple[Any, ...]]) -> tuple[Any, ...]:
        assert entry.description
        number, documents = next(self._details_ids), documents_of(entry.description)
        columns = columns_of_description(entry.description, self._limits.max_text_length)
        hashes = [hash_of(one) if one else None for one in documents]
        packed = [pack(one) if one else None for one in documents]
        described.append((number, *columns, *hashes, *packed))
        return int(entry.kind), *entry[1:-1], number

    def add_documents(self, position: int, documents: Iterable[tuple[str, bytes]]) -> None:
        stored = self.stored_checksums
        rows = (
            (position, checksum, hash_of(one), LEFT_OUT if checksum in stored else pack(one))
            for checksum, one in documents
        )
        self._insert("documents", rows)

    def _insert(self, into: str, rows: Iterable[Sequence[Any]]) -> None:
        """Insert many rows a statement, because the driver releases the GIL for each statement."""
        for some in _batches(rows):
            values = ", ".join([f"({', '.join('?' * len(some[0]))})"] * len(some))
            with self._adding:
                self._db.execute(f"INSERT INTO {into} VALUES {values}", [*chain(*some)])

    def add_removal(self, kind: UnitKind, path: str) -> None:
        self._db.execute("INSERT OR IGNORE INTO removals VALUES (?, ?)", (int(kind), path))

    def removals(self, kind: UnitKind, after: str, size: int) -> list[str]:
        later = "SELECT path FROM removals WHERE kind = ? AND path > ? ORDER BY path LIMIT ?"
        return [path for (path,) in self._db.execute(later, (int(kind), after, size))]

    def drop_outranked(self) -> list[str]:
        """Keep the highest-ranked package of each key, or the first of equals.

        Return the keys that were repeated.
        """
        outranked = self._db.execute(
            f"""SELECT entry, key FROM (
                SELECT entries.rowid AS entry, key, row_number() OVER (
                    PARTITION BY key ORDER BY rank DESC, entries.rowid
                ) AS place FROM {_ENTRIES} WHERE kind = {UnitKind.CONTENT:d}
            ) WHERE place > 1"""
        ).fetchall()
        self._db.executemany("DELETE FROM entries WHERE rowid = ?", (row[:1] for row in outranked))
        self.is_verbatim &= not outranked
        return sorted({key for _, key in outranked})

    def drop_kinds(self, kinds: Iterable[UnitKind]) -> None:
        self._db.executemany("DELETE FROM entries WHERE kind = ?", ([int(one)] for one in kinds))

    def repeats(self) -> Iterator[RepeatedEntry]:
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
        return starmap(RepeatedEntry, rows)

    def drop(self, repeat: RepeatedEntry) -> None:
        self._db.execute("DELETE FROM entries WHERE rowid = ?", (repeat.row,))

    def move(self, repeat: RepeatedEntry, path: str) -> None:
        self.is_verbatim = False
        self._db.execute(
            "UPDATE entries SET path = ?, reference = coalesce(reference, ?) WHERE rowid = ?",
            (path, quote(repeat.path), repeat.row),
        )

    def packages(self) -> list[OfferedPackage]:
        columns = (
            "coalesce(name, path), arch, sort_key, component, coalesce(key, path), path, digest"
        )
        found = f"SELECT {columns} FROM {_ENTRIES} WHERE kind = {UnitKind.CONTENT:d} ORDER BY path"
        return list(starmap(OfferedPackage, self._db.execute(found)))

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

    def clear_held_marks(self) -> None:
        self._db.execute("UPDATE entries SET held = 0 WHERE held")

    def compare(
        self, kind: UnitKind, held: Sequence[HeldUnit], remote_id: int | None
    ) -> list[UnlistedUnit]:
        """Mark the staged entries that equal these held units, which are ordered by path.

        Return the units whose paths are not staged.
        """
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
        return [
            UnlistedUnit(path, self._lists_key(kind, unit.key)) for path, unit in unlisted.items()
        ]

    def is_removal(self, kind: UnitKind, path: str) -> bool:
        found = "SELECT 1 FROM removals WHERE kind = ? AND path = ?"
        return bool(self._db.execute(found, (int(kind), path)).fetchone())

    def is_all_held(self) -> bool:
        return not self._db.execute("SELECT 1 FROM entries WHERE NOT held").fetchone()

    def _lists_key(self, kind: UnitKind, key: str | None) -> bool:
        if key is None:
            return False
        self._db.execute("CREATE INDEX IF NOT EXISTS details_by_key ON details (key)")
        self._db.execute("CREATE INDEX IF NOT EXISTS entries_by_details ON entries (details)")
        found = """SELECT 1 FROM details CROSS JOIN entries ON entries.details = details.rowid
            WHERE key = ? AND +kind = ?"""
        return bool(self._db.execute(found, (key, int(kind))).fetchone())

    def batch(
        self, kind: UnitKind, after: str, size: int, remote_id: int | None, *, described: bool
    ) -> list[NewUnit]:
        """The next units by path that are not marked as held.

        Large documents make the batch smaller.
        """
        rows = self._db.execute(
            f"SELECT path, digest, size, ?, reference{f', {_DETAILS}' if described else ''} "
            f"FROM {_ENTRIES} "
            "WHERE kind = ? AND path > ? AND NOT held ORDER BY path LIMIT ?",
            (remote_id, int(kind), after, size),
        )
        if not described:
            return [NewUnit(*row) for row in rows]
        units, bytes_left = [], _BYTES_IN_BATCH
        with closing(rows):
            for row in rows:
                units.append(NewUnit._make((*row[:5], Details._make(row[5:]))))
                if (bytes_left := bytes_left - sum(map(len, filter(None, row[-DOCUMENTS:])))) < 0:
                    break
        return units


def _batches[T](items: Iterable[T]) -> Iterator[list[T]]:
    items = iter(items)
    while some := list(islice(items, _ROWS_AT_ONCE)):
        yield some


@contextmanager
def open_staging(folder: Path, source: str, limits: Limits) -> Iterator[Staging]:
    """Create a staging area in `folder`. `source` names what is being read, for error messages."""
    path = folder / "staging.db"
    try:
        with closing(sqlite3.connect(path, isolation_level=None, check_same_thread=False)) as db:
            db.executescript(_SCHEMA)
            yield Staging(db, limits)
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_FULL:
            raise StorageFull(f"no space left on device for what {source} lists") from error
        if cause := full_disk_cause(error):
            raise StorageFull(cause, f"what {source} lists") from error
        raise
