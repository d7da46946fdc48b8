"""Each SQLite library reports a write without room in its own way."""

import resource
from contextlib import closing

import pytest

from models.db.full_disk import full_disk_cause


@pytest.mark.parametrize("name", ["sqlite3", "pysqlite3"])
def test_only_a_write_without_room_is_taken_for_a_full_disk(name, tmp_path):
    library = pytest.importorskip(name)

    def cause(sql):
        with pytest.raises(library.Error) as caught:
            database.execute(sql)
        return full_disk_cause(caught.value)

    with closing(library.connect(str(tmp_path / "full.db"))) as database:
        assert cause("SELECT * FROM missing") is None

        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (0, limits[1]))
        try:
            over_the_limit = cause("CREATE TABLE things (name)")
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        assert over_the_limit == "the disk is full, over its quota or failing"

        database.execute("PRAGMA max_page_count = 1")
        assert cause("CREATE TABLE things (name)") == "the disk is full"
