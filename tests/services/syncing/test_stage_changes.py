"""Another server's list of changes is trusted no more than any upstream."""

import random
import re
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest

from formats.changes import Change, ChangesHeader, change_line, header_line, last_line
from formats.errors import FormatError
from formats.registry import FORMATS
from formats.rpm.packages import read_primary
from models.limits import Limits
from models.repository import UnitKind
from services.syncing.stage_changes import stage_changes
from services.syncing.staging import open_staging
from tests.support.rpms import make_metadata, make_rpm

[PACKAGE] = read_primary([make_metadata([make_rpm("cat")])["primary"].encode()])
PRIMARY = PACKAGE.document.decode()
CAT = Change(UnitKind.CONTENT, "cat.rpm", PACKAGE.digest, 1, (PRIMARY,))


def listed(*changes, format="RPM", version="1-0"):
    lines = [header_line(ChangesHeader(format, None, version)), *map(change_line, changes)]
    return b"".join([*lines, last_line(len(changes))])


def stage(data, format="RPM"):
    with (
        tempfile.TemporaryDirectory() as folder,
        open_staging(Path(folder), "it", Limits()) as staging,
    ):
        stage_changes(staging, FORMATS[format], [data[:50], data[50:]])
        return staging.count()


def test_each_fault_is_named():
    assert stage(listed(CAT)) == 1
    for data, cause in [
        (b"<html>\n", "not a list of changes"),
        (listed(CAT, version="x" * 100_000), "not a list of changes"),
        (listed(CAT).replace(b"changes/1", b"changes/2"), "of another release"),
        (listed(CAT)[:-1], "cut short"),
        (listed(CAT).replace(change_line(CAT), b""), "line 2 is not a change"),
        (listed(CAT._replace(size=-1)), "line 2 is not a change"),
        (listed(CAT._replace(digest="sha256:00")), "line 2 is not a change"),
        (listed(CAT._replace(path="../cat.rpm")), "the path '../cat.rpm'"),
        (listed(CAT._replace(kind=99)), "unknown kind"),
        (listed(CAT, CAT), "twice"),
        (listed(CAT._replace(documents=())), "has no metadata"),
        (listed(CAT._replace(documents=(PRIMARY * 2,))), "has no location"),
        (listed(CAT._replace(documents=(PRIMARY, "<other/>"))), "not one record"),
        (listed(CAT._replace(digest="sha256:" + "0" * 64)), "another checksum"),
    ]:
        with pytest.raises(FormatError, match=re.escape(cause)):
            stage(data)
    with pytest.raises(FormatError, match="has no SHA-256"):
        stage(listed(CAT._replace(digest="sha1:" + "0" * 40), format="FILE"), "FILE")


def test_garbled_metadata_is_refused_or_read_and_never_a_crash():
    seeded, staged = random.Random(1), 0
    for _ in range(100):
        start, end = sorted(seeded.sample(range(len(PRIMARY)), 2))
        kind = seeded.choice([UnitKind.CONTENT, seeded.choice(list(UnitKind))])
        garbled = CAT._replace(kind=kind, documents=(PRIMARY[:start] + PRIMARY[end:],))
        with suppress(FormatError):
            staged += stage(listed(garbled))
    assert staged < 50
