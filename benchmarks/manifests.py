"""Real manifests: how long an import takes, and what sharing saves."""

import io
import json
from dataclasses import replace
from functools import partial
from typing import Any
from zipfile import ZipFile

from benchmarks.bench import Bench, duration, figure, ratio, row, seconds
from benchmarks.peers.chandlery import Chandlery
from formats.subscriptions.manifest import Manifest, read_manifest
from models.token import OPERATOR
from services.access import find_owner
from services.manifests.matching import match
from services.manifests.refresh import refresh
from services.owners.owner import create_owner
from services.site import Site, Transaction

_OWNERS = 1000


def measure_import(bench: Bench) -> None:
    packed = _read(bench, "large-2024.zip")
    with bench.servers() as servers:
        sides = {name: partial(_import, server, packed) for name, server in servers.items()}
        times = bench.alternate({"parse": lambda _: seconds(partial(_parse, packed))} | sides)
    row(
        "Import of `large-2024.zip`, upload included",
        "10x at most",
        f"unzip and parse: {duration(times['parse'])}",
        lambda name: f"{ratio(times[name], times['parse'])}, {duration(times[name])}",
    )


def measure_sharing(bench: Bench) -> None:
    manifest = read_manifest(io.BytesIO(_read(bench, "satellite-2019.zip")), 2**30)

    def cell(name: str) -> str:
        shared, unshared = (_stored(bench, name, manifest, share) for share in (True, False))
        sizes = f"{figure(shared / 1e6)} of {figure(unshared / 1e6)} MB"
        return f"**{100 * shared / unshared:.1f}%**, {sizes}"

    work = "1,000 owners with the catalogue of `satellite-2019.zip`"
    row(work, "25% at most", "unshared catalogues", cell)


def _read(bench: Bench, name: str) -> bytes:
    assert bench.manifests
    return (bench.manifests / name).read_bytes()


def _parse(packed: bytes) -> list[Any]:
    inner = ZipFile(io.BytesIO(ZipFile(io.BytesIO(packed)).read("consumer_export.zip")))
    return [json.loads(inner.read(name)) for name in inner.namelist() if name.endswith(".json")]


def _import(server: Chandlery, packed: bytes, run: int) -> float:
    """Into a server that has none of its instances."""

    def work() -> None:
        upload = server.http.post(f"/uploads/run{run}", content=packed).json()["sha256"]
        server.job("manifestImport", ownerKey=f"run{run}", upload=upload)

    server.mutate("ownerCreate", key=f"run{run}")
    took = seconds(work)
    server.mutate("ownerDelete", key=f"run{run}", cascade=True)
    return took


def _stored(bench: Bench, database: str, manifest: Manifest, share: bool) -> int:
    async def add_owner(key: str, tx: Transaction) -> None:
        await create_owner(tx, key)
        own = manifest if share else _unshared(manifest, key)
        await refresh(tx, await find_owner(tx, key), own, match([], own.subscriptions))

    async def load(site: Site) -> None:
        for number in range(_OWNERS):
            await site.transact(OPERATOR, partial(add_owner, f"{number:03}"))

    data = bench.data(database)
    data.with_site(load)
    return data.stored_bytes()


def _unshared(manifest: Manifest, mark: str) -> Manifest:
    """The same catalogue, with the last characters of each name changed."""
    content_sets = {
        key: replace(one, name=one.name[: -len(mark)] + mark)
        for key, one in manifest.content_sets.items()
    }
    products = {
        key: replace(
            one,
            name=one.name[: -len(mark)] + mark,
            contents=tuple(
                link._replace(fingerprint=content_sets[link.key].canonical.fingerprint)
                for link in one.contents
            ),
        )
        for key, one in manifest.products.items()
    }
    return replace(manifest, products=products, content_sets=content_sets)
