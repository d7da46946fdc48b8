"""Hosts that register over /rhsm, and lack a security fix."""

from tests.support.hosts import register_host
from tests.support.profiles import mirrored
from tests.support.rpms import make_rpm

_DOG = make_rpm("dog", "2")


def serve_fix(server, owner_key, edit=str):
    """Serve the advisory FIX-1, for `dog`, at `zoo`. Answer with the repository's id."""
    repository = mirrored(server, owner_key, "zoo", [_DOG], {"FIX-1": [_DOG]}, edit=edit)
    publication = server.api.publish(repository)
    server.api.distribute(owner_key, "zoo", publicationId=publication, access="PUBLIC")
    return repository


def host_with_dog(server, owner_key, secret, version, *, served_by, **body):
    """The id of a host that has reported this version of `dog`, as subscription-manager does."""
    host = register_host(server, owner_key, secret, **body)
    installed = {"name": "dog", "version": version, "release": "1", "arch": "noarch"}
    enabled = {"baseurl": [f"{server.tls_url}/content/{served_by}/zoo"]}
    parts = {"rpm": [installed], "enabled_repos": [enabled]}
    host.put("/profiles", [{"content_type": kind, "profile": its} for kind, its in parts.items()])
    return host.node("id")["id"]
