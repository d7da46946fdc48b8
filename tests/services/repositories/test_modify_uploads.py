"""Uploaded files and packages go into repositories by repositoryModify."""

import hashlib

from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.syncing import synced_repositories

PACKAGES = "content { nodes { path size rpm { name epoch version release arch summary } } }"


def test_an_uploaded_file_gives_its_size_and_is_served(api):
    with synced_repositories(api) as synced:
        repository = synced()
        unit = {"path": "docs/a.txt", "sha256": api.upload("acme", b"hello")}
        wrong = [unit | {"size": 4}]
        error = api.refused("repositoryModify", "INVALID", repositoryId=repository.id, add=wrong)
        assert "has 5 bytes, not 4" in error["message"]
        api.ok("repositoryModify", repositoryId=repository.id, add=[unit])
        fetch = repository.served()
        assert fetch("PULP_MANIFEST") == f"docs/a.txt,{unit['sha256']},5\n".encode()
        assert fetch("docs/a.txt") == b"hello"


def test_an_uploaded_package_is_read_for_its_metadata(server, api):
    dog, cat = make_rpm("dog", "2.1", epoch=3), make_rpm("cat")
    with synced_repositories(api) as synced:
        repository = synced("RPM")
        repository.changes(make_rpm_repository([cat]))
        api.add_owners("rival")
        api.upload("rival", dog)

        def adding(content):
            unit = {"path": "dog.rpm", "sha256": hashlib.sha256(content).hexdigest()}
            return {"repositoryId": repository.id, "add": [unit]}

        error = api.refused("repositoryModify", "NOT_FOUND", **adding(dog))
        assert "dog.rpm" in error["message"]
        for content, cause in [(b"", "not an RPM"), (b"text", "not an RPM"), (dog[:400], "cut")]:
            api.upload("acme", content)
            message = api.refused("repositoryModify", "INVALID", **adding(content))["message"]
            assert "dog.rpm" in message
            assert cause in message
        assert repository.number == 1

        api.upload("acme", dog)
        api.ok("repositoryModify", **adding(dog))
        held = repository.latest(PACKAGES)
        facts = {"name": "dog", "epoch": 3, "version": "2.1", "release": "1", "arch": "noarch"}
        assert held["content"]["nodes"][1] == {
            "path": "dog.rpm",
            "size": len(dog),
            "rpm": facts | {"summary": "The dog package"},
        }

        api.distribute("acme", "pets", access="PUBLIC", publicationId=api.publish(repository.id))
        remote = {"url": f"{server.url}/content/acme/pets/"}
        copy = api.add_repository("rival", "copy", format="RPM", remote=remote)
        assert api.sync(copy)["errors"] == []
        assert api.node(copy, "Repository", f"latestVersion {{ {PACKAGES} }}") == {
            "latestVersion": held
        }
