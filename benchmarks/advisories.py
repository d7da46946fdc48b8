"""The advisories of one host, and the hosts of one advisory, among 10,000 hosts and among 1,000.

Each host has 1,000 packages and an entitlement. Ten hosts share each profile.
"""

import hashlib
from functools import partial
from pathlib import Path
from random import Random
from typing import Any
from uuid import UUID

from sqlalchemy import literal, select

from benchmarks.bench import Bench, Samples, duration, ratio, require_equal, row, typical_seconds
from benchmarks.peers.chandlery import Chandlery
from models.base import now
from models.consumer import consumers, entitlements
from models.pool import pools
from models.profile import (
    consumer_profiles,
    profile_distributions,
    profile_packages,
    profiles,
)
from models.token import OPERATOR
from services.site import Site, Transaction

SIZES = {"small": 1_000, "large": 10_000}
_NAMES, _INSTALLED, _FIXES_OF_EACH = 2_500, 1_000, 2
_SHARING = 10
_TIMES = 5

_OF_A_HOST = """{ consumers(first: 1) { nodes {
    errata(installable: true) { totalCount nodes { erratumId severity title } } } } }"""
_OF_AN_ADVISORY = """{ owner(key: "acme") { repository(name: "os") { latestVersion {
    errata(filter: {ids: ["FIX-0-2"]}) { nodes {
        consumers { totalCount nodes { name } } } } } } } }"""


def measure(bench: Bench) -> None:
    upstream = _write_repository(bench.folder / "upstream")
    with bench.servers() as small, bench.servers() as large:
        servers = {}
        for size, of_size in (("small", small), ("large", large)):
            for name, server in of_size.items():
                _add_first_host(server, upstream)
                server.data.with_site(partial(_load, SIZES[size]))
                server.data.settle()
                servers[f"{name} {size}"] = server
                _require_counts(server, SIZES[size])
        for work, target, query in (
            ("One host's advisories, with 1,000 packages and 5,000 advisories", "2x", _OF_A_HOST),
            ("The first page and the count of the hosts that need one", "10x", _OF_AN_ADVISORY),
        ):
            times = bench.alternate(
                {key: partial(_time, one, query) for key, one in servers.items()}
            )
            at = f"Among 10,000 hosts: {work[0].lower()}{work[1:]}"
            row(at, f"{target} at most", "1,000 hosts", partial(_growth, times))


def _time(server: Chandlery, query: str, _: int) -> float:
    return typical_seconds(partial(server.query, query), _TIMES)


def _growth(times: Samples, name: str) -> str:
    large, small = times[f"{name} large"], times[f"{name} small"]
    return f"{ratio(large, small)}, {duration(large)}"


def _require_counts(server: Chandlery, size: int) -> None:
    [host] = server.query(_OF_A_HOST)["consumers"]["nodes"]
    version = server.query(_OF_AN_ADVISORY)["owner"]["repository"]["latestVersion"]
    found = host["errata"]["totalCount"], version["errata"]["nodes"][0]["consumers"]["totalCount"]
    require_equal("the counts", {"found": found, "made": (_INSTALLED * _FIXES_OF_EACH, size)})


def _write_repository(folder: Path) -> str:
    """Each build has an advisory, which lists it and the same build of the next name."""
    builds = [(name, 2 + fix) for name in range(_NAMES) for fix in range(_FIXES_OF_EACH)]
    packages = "".join(
        f"""<package type="rpm"><name>pkg{name}</name><arch>x86_64</arch>
        <version epoch="0" ver="{version}" rel="1"/><location href="pkg{name}-{version}.rpm"/>
        <checksum type="sha256" pkgid="YES">{name * 10 + version:064x}</checksum></package>"""
        for name, version in builds
    )
    listed = '<package name="pkg{}" epoch="0" version="{}" release="1" arch="x86_64"/>'.format
    errata = "".join(
        f"""<update type="security"><id>FIX-{name}-{version}</id><title>A fix of pkg{name}</title>
        <severity>Important</severity><issued date="2030-01-02"/><pkglist><collection>
        {listed(name, version)}{listed(name ^ 1, version)}</collection></pkglist></update>"""
        for name, version in builds
    )
    return write_repodata(folder, packages, errata)


def write_repodata(folder: Path, packages: str, errata: str) -> str:
    """A repository with these XML elements and no package files. Answers with its URL."""
    texts = {
        "primary": f'<metadata xmlns="http://linux.duke.edu/metadata/common">{packages}</metadata>',
        "updateinfo": f"<updates>{errata}</updates>",
    }
    index = "".join(
        f"""<data type="{name}"><location href="repodata/{name}"/>
        <checksum type="sha256">{hashlib.sha256(text.encode()).hexdigest()}</checksum></data>"""
        for name, text in texts.items()
    )
    texts["repomd.xml"] = f'<repomd xmlns="http://linux.duke.edu/metadata/repo">{index}</repomd>'
    (folder / "repodata").mkdir(parents=True)
    for name, text in texts.items():
        (folder / "repodata" / name).write_text(text)
    return folder.as_uri()


def _add_first_host(server: Chandlery, upstream: str) -> None:
    named: dict[str, Any] = {"ownerKey": "acme", "name": "os"}
    server.mutate("contentSetCreate", **named, contentId="os", type="yum", label="os", vendor="A")
    server.mutate("productCreate", **named, productId="os", contents=[{"contentId": "os"}])
    pool = server.create("poolCreate", "pool", ownerKey="acme", productId="os", unlimited=True)
    remote = {"url": upstream, "policy": "ON_DEMAND"}
    repository = server.create(
        "repositoryCreate", "repository", **named, format="RPM", remote=remote
    )
    server.job("repositorySync", repositoryId=repository)
    server.job("repositoryPublish", repositoryId=repository)
    served = {"repositoryId": repository, "access": "ENTITLED", "contentId": "os"}
    server.mutate("distributionCreate", ownerKey="acme", basePath="os", **served)
    host = server.create("consumerCreate", "consumer", **named)
    server.mutate("entitlementCreate", consumerId=host, poolId=pool)
    packages = [{"name": f"pkg{n}", "version": "1-1", "arch": "x86_64"} for n in range(_INSTALLED)]
    profile = {"packages": packages, "distributionUrls": [f"{server.url}/content/acme/os/"]}
    server.mutate("consumerUpdate", id=host, profile=profile)


async def _load(size: int, site: Site) -> None:
    await site.transact(OPERATOR, partial(_copy_first_host, size))


async def _copy_first_host(size: int, tx: Transaction) -> None:
    """The copies of the profile get fingerprints of their own, so each counts as another."""
    first, owner_id = await tx.first(select(*profiles.c["id", "owner_id"]))
    pool_id, profile_ids = await tx.scalar(select(pools.c.id)), [first]
    for number in range(1, size // _SHARING):
        copy = await tx.insert(profiles, owner_id=owner_id, fingerprint=str(number), streams="")
        profile_ids.append(copy)
        for table in (profile_packages, profile_distributions):
            its = select(literal(copy), *list(table.c)[1:]).where(table.c.profile_id == first)
            await tx.execute(table.insert().from_select(table.c.keys(), its))
    random = Random(0)
    uuids = [str(UUID(int=random.getrandbits(128), version=4)) for _ in range(size - 1)]
    names = ("owner_id", "uuid", "name", "sort_name", "search_text", "created_at")
    await tx.insert_many(consumers, names, [(owner_id, *[one] * 4, now()) for one in uuids])
    _, *ids = await tx.scalars(select(consumers.c.id).order_by(consumers.c.id))
    links = [(one, owner_id, profile_ids[one % len(profile_ids)], now()) for one in ids]
    await tx.insert_many(consumer_profiles, consumer_profiles.c.keys(), links)
    names_held = ("consumer_id", "pool_id", "owner_id", "quantity", "created_at")
    await tx.insert_many(
        entitlements, names_held, [(one, pool_id, owner_id, 1, now()) for one in ids]
    )
    await tx.update(pools, pool_id, consumed=size)
