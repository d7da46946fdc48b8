"""What every format of repository must do. A new one needs a line in `SAMPLES`."""

from collections.abc import Callable
from dataclasses import dataclass, field

import pytest

from formats.kinds import UnitKind
from formats.registry import FORMATS
from models.repository import RepositoryFormat
from tests.support.debs import make_archive, make_deb
from tests.support.rpms import make_rpm
from tests.support.syncing import synced_repositories
from tests.support.transfer import export, imported, listing, with_records
from tests.support.upstream import file_repository


@dataclass
class Sample:
    package: Callable
    """From a name to a file's bytes."""
    repository: Callable
    """From such files to all that an upstream serves, by path."""
    remote: dict = field(default_factory=dict)
    """What its remote needs besides an address."""


SAMPLES = {
    "FILE": Sample(str.encode, lambda *files: file_repository({one.hex(): one for one in files})),
    "RPM": Sample(make_rpm, with_records),
    "DEB": Sample(make_deb, make_archive, {"suite": {"name": "stable"}}),
}


def test_each_format_is_registered_under_its_name_and_has_a_sample():
    assert list(FORMATS) == list(RepositoryFormat) == list(SAMPLES)
    records = [kind for one in FORMATS.values() for kind in one.kinds if kind != UnitKind.CONTENT]
    assert sorted(records) == list(UnitKind)[1:]


@pytest.mark.parametrize("format", FORMATS)
def test_content_is_synced_uploaded_published_exported_and_imported(server, api, format):
    sample = SAMPLES[format]
    cat, dog, eel = map(sample.package, ("cat", "dog", "eel"))
    with synced_repositories(api) as make:
        original = make(format, **sample.remote)
        assert original.changes(sample.repository(cat, dog)) == (2, 0)
        assert original.changes() is None
    add = [{"path": "uploaded/eel", "sha256": api.upload("acme", eel)}]
    assert api.ok("repositoryModify", "changed", repositoryId=original.id, add=add)["changed"]
    held = listing(api, original.id)

    publication = api.publish(original.id)
    api.distribute("acme", "zoo", access="PUBLIC", publicationId=publication)
    served = [server.http.get(f"/content/acme/zoo/{path}").content for path in original.paths]
    assert sorted(served) == sorted([cat, dog, eel])
    # Its own reader finds in the published metadata all that the version holds.
    remote = {"url": f"{server.url}/content/acme/zoo/", **sample.remote}
    mirror = api.add_repository("acme", "mirror", format=format, remote=remote)
    assert api.sync(mirror)["errors"] == []
    assert listing(api, mirror) == held

    copy = api.add_repository("acme", "copy", format=format)
    assert imported(api, copy, export(api, original.id, number=1)[0]) == (2, 0)
    assert imported(api, copy, export(api, original.id, since=1)[0]) == (1, 0)
    assert listing(api, copy) == held
