"""Making content to serve, and looking at what is served and stored."""

import hashlib
import html
import re

from sqlalchemy import select

from models.file import files as stored_files


def sha256(content):
    return hashlib.sha256(content).hexdigest()


def put_files(api, owner_key, repository, files, **options):
    """Make a version that holds just `files`, path to bytes. Answer with its id."""
    digests = {content: api.upload(owner_key, content) for content in set(files.values())}
    add = [{"path": path, "sha256": digests[content]} for path, content in files.items()]
    input = {"repositoryId": repository, "removeAll": True, "add": add, **options}
    return api.create("repositoryModify", "version", **input)


def publish_files(api, owner_key, files, name="files"):
    """The id of a publication of a new repository."""
    repository = api.add_repository(owner_key, name)
    put_files(api, owner_key, repository, files)
    return api.publish(repository)


def version_numbers(api, repository):
    found = api.node(repository, "Repository", "versions { nodes { number } }")
    return sorted(version["number"] for version in found["versions"]["nodes"])


def register(api, owner_key, *pools, **values):
    """A new consumer's id and login. It is entitled to `pools`."""
    input = {"ownerKey": owner_key, "name": "host", **values}
    created = api.ok("consumerCreate", "secret consumer { id uuid }", **input)
    consumer = created["consumer"]
    for pool in pools:
        api.ok("entitlementCreate", consumerId=consumer["id"], poolId=pool)
    return consumer["id"], (consumer["uuid"], created["secret"])


def links(page):
    """The text of each link of a listing, with its target."""
    found = re.findall(r'<a href="([^"]*)">([^<]*)</a>', page.text)
    return {html.unescape(text): html.unescape(href) for href, text in found}


def stored(server):
    """The SHA-256 of each stored file. The disk and the database must agree."""
    on_disk = {path.name for path in server.settings.data_dir.glob("files/*/*")}
    assert on_disk == {digest for (digest,) in server.rows(select(stored_files.c.sha256))}
    return on_disk


def delete_orphans(api, minutes=0):
    report = "... on CleanupReport { unitsDeleted filesDeleted bytesFreed }"
    job = api.job("orphansDelete", report, olderThanMinutes=minutes)
    assert job["errors"] == []
    return tuple(job["result"].values())
