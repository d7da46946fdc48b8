"""What the tests of fetching share."""

import base64
import hashlib
import socket
from contextlib import contextmanager

import pytest

on_one_database = pytest.mark.parametrize("databases", ["sqlite"], indirect=True)
"""For tests of the network alone."""


def basic(username, password):
    return "Basic " + base64.b64encode(f"{username}:{password}".encode()).decode()


def set_remote(api, repository, url, **values):
    api.ok("repositoryUpdate", id=repository, remote={"url": url, **values})


def synced(api, repository, **options):
    job = api.sync(repository, **options)
    assert job["errors"] == []
    return job["result"]


def failure(job, code="UPSTREAM_FAILED"):
    """The message of a job that must have failed so."""
    assert (job["state"], [error["code"] for error in job["errors"]]) == ("FAILED", [code]), job
    return job["errors"][0]["message"]


def latest_number(api, repository):
    return api.node(repository, "Repository", "latestVersion { number }")["latestVersion"]["number"]


def serve(api, owner_key, repository, base_path):
    """Publish for all to download, and answer with a function that gets a path."""
    publication = api.publish(repository)
    api.distribute(owner_key, base_path, publicationId=publication, access="PUBLIC")
    return lambda path: api.http.get(f"/content/{owner_key}/{base_path}/{path}")


@contextmanager
def dead_address():
    """A port that is ours, and that nothing answers on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/"


def rpm_repository(content, algorithm="sha256", base=None):
    """The files of a repository that lists one package, `a.rpm`, perhaps under an xml:base."""

    def checksum(data):
        digest = hashlib.new(algorithm, data).hexdigest()
        return f'<checksum type="{algorithm}">{digest}</checksum>'

    location = f'<location href="a.rpm" xml:base="{base}"/>' if base else '<location href="a.rpm"/>'
    primary = (
        '<metadata xmlns="http://linux.duke.edu/metadata/common" packages="1">'
        '<package type="rpm"><name>a</name><arch>noarch</arch>'
        f'<version epoch="0" ver="1" rel="1"/>{checksum(content)}<time file="1" build="1"/>'
        f'<size package="{len(content)}"/>{location}</package></metadata>'
    ).encode()
    repomd = (
        '<repomd xmlns="http://linux.duke.edu/metadata/repo"><data type="primary">'
        f'{checksum(primary)}<location href="repodata/primary.xml"/></data></repomd>'
    ).encode()
    return {"a.rpm": content, "repodata/primary.xml": primary, "repodata/repomd.xml": repomd}
