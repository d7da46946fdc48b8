"""Counting work in SQLite's steps, so that no test needs a clock."""

from models.db.sqlite.library import sqlite3
from models.db.sqlite.quick_reads import QuickReads


def count_steps(monkeypatch, every=100):
    """A list that grows by one for `every` steps of each connection that is opened from now on."""
    taken, connect = [], sqlite3.connect

    def counting(*arguments, **options):
        connection = connect(*arguments, **options)
        connection.set_progress_handler(lambda: taken.append(1), every)
        return connection

    monkeypatch.setattr(sqlite3, "connect", counting)
    # A quick read has a progress handler of its own, and would go uncounted.
    monkeypatch.setattr(QuickReads, "attempt", lambda *_: None)
    return taken
