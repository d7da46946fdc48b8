"""What the clients do. To add to the load, write an act and list it in `ACTS`.

An act takes a client, a name that no other act has had, and a number from 1 to 9. After each
acknowledged write it tells the client what to `expect`. Any request may end the act early.
"""

from dataclasses import dataclass

from tests.soak.client import NoRoom
from tests.support.content import sha256
from tests.support.hosts import FACTS, add_key, answer
from tests.support.manifests import make_manifest, product, subscription
from tests.support.upstream import Answer, Upstream, file_repository

_PAUSE_SECONDS = 0.4
_TENANTS = ("north", "south")
_SCARCE_UNITS = 2


@dataclass(frozen=True)
class Scene:
    """What all clients share."""

    upstream: Upstream
    pool: str
    host_pools: tuple[str, str]
    """A host takes a unit of each. The second soon runs out, and is then passed over."""
    key_secret: str
    ca_pem: str


def prepare(api, upstream):
    api.add_owners("acme", *(f"acme/{tenant}" for tenant in _TENANTS))
    api.add_product("acme", "shared")
    pool, *host_pools = (api.add_pool("acme", "shared", n) for n in (10**6, 10**6, _SCARCE_UNITS))
    _, secret = add_key(api, "acme", *host_pools)
    ca_pem = api.query("{ hostAuthority }")["hostAuthority"]
    return Scene(upstream, pool, tuple(host_pools), secret, ca_pem)


def split(client, _, number):
    tenant = _TENANTS[number % 2]
    pool = client.api.split(client.scene.pool, tenant, number)
    right = {"granted": number, "owner": {"key": tenant}}
    client.expect(pool, "Pool", "granted owner { key }", right)


def edit(client, name, number):
    made = client.api.add_product("acme", name)
    first, edited = {"name": name}, {"name": f"{name} edition {number}"}
    promise = client.expect(made, "Product", "name", first, edited)
    try:
        client.api.ok("productUpdate", ownerKey="acme", productId=name, **edited)
    except NoRoom:
        promise.right = [first]
        raise
    promise.right = [edited]


def import_manifest(client, name, number):
    owner = client.api.create("ownerCreate", "owner", key=name)
    client.expect(owner, "Owner", "key", {"key": name})
    manifest = make_manifest([subscription("os", number)], [product("os")], distributor=name)
    job = client.start("manifestImport", ownerKey=name, upload=client.api.upload(name, manifest))
    for state, pools in {"SUCCEEDED": [{"granted": number}], "FAILED": []}.items():
        right = {"pools": {"nodes": pools}}
        client.expect(owner, "Owner", "pools { nodes { granted } }", right, given={job: state})


def sync(client, name, number):
    upstream, content = client.scene.upstream, f"{name} {number}".encode()
    for path, body in file_repository({"file": content}).items():
        upstream.files[f"{name}/{path}"] = body
    # Slowly, so that most faults find a worker in the middle of a job.
    upstream.script(f"{name}/file", Answer(drip_seconds=0.4 / len(content)))
    remote = {"url": f"{upstream.url}{name}/", "policy": "IMMEDIATE"}
    made = client.api.add_repository("acme", name, format="FILE", remote=remote)

    synced = client.start("repositorySync", repositoryId=made)
    versions = {"SUCCEEDED": 1, "FAILED": 0}
    latest = "latestVersion { number content { nodes { digest } } }"
    for state, version in versions.items():
        units = [{"digest": f"sha256:{sha256(content)}"}] if version else []
        right = {"latestVersion": {"number": version, "content": {"nodes": units}}}
        client.expect(made, "Repository", latest, right, given={synced: state})

    # Out of turn, it would publish the version before. Run twice, it would publish twice.
    published = client.start("repositoryPublish", repositoryId=made)
    listed = "publications { nodes { version { number } } }"
    for state, version in versions.items():
        right = {"publications": {"nodes": [{"version": {"number": version}}]}}
        given = {synced: state, published: "SUCCEEDED"}
        client.expect(made, "Repository", listed, right, given=given)
    none = {"publications": {"nodes": []}}
    client.expect(made, "Repository", listed, none, given={published: "FAILED"})


def register(client, name, number):
    """A host registers with a key, and then checks in with news."""
    query = {"owner": "acme", "activation_keys": client.scene.key_secret}
    body = {"type": "system", "name": name, "facts": FACTS}
    with client.as_host() as http:
        consumer = answer(http.post("/rhsm/consumers", params=query, json=body))
    uuid, identity = consumer["uuid"], consumer["idCert"]
    first, reported = ({"name": name, "release": one} for one in (None, str(number)))
    promise = client.expect_host(uuid, "name release", first)

    path = f"/rhsm/consumers/{uuid}"
    with client.as_host(identity["cert"] + identity["key"]) as http:
        [listed] = answer(http.request("GET", f"{path}/certificates/serials"))
        content = answer(http.request("GET", f"{path}/accessible_content"))
        assert list(content["contentListing"]) == [str(listed["serial"])]
        promise.right = [first, reported]
        try:
            answer(http.request("PUT", path, json={"releaseVer": str(number)}))
        except NoRoom:
            promise.right = [first]
            raise
        promise.right = [reported]


def verify_units(api, scene):
    """Every host, acknowledged or not, has its units, and no pool has given more than it has."""
    hosts = api.owner("acme", "consumers { totalCount }")["consumers"]["totalCount"]
    for pool, units in zip(scene.host_pools, (hosts, min(hosts, _SCARCE_UNITS)), strict=True):
        found = api.node(pool, "Pool", "consumed entitlements { totalCount }")
        assert found == {"consumed": units, "entitlements": {"totalCount": units}}, (found, hosts)


ACTS = (split, edit, import_manifest, sync, register)


def keep_busy(client, stop):
    while not stop.wait(client.chance.uniform(0, _PAUSE_SECONDS)):
        client.attempt(client.chance.choice(ACTS))
