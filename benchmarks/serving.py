"""Entitled downloads, beside nginx without a login and Pulp's content app."""

import hashlib
import statistics
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import cycle
from urllib.parse import quote

from benchmarks.bench import Bench, Samples, figure, ratio, require_equal, row
from benchmarks.downloading import write_upstream
from benchmarks.load import Download, download_rate
from benchmarks.peers.chandlery import DATABASES, Chandlery
from benchmarks.peers.nginx import in_front_of, nginx
from benchmarks.peers.process import client
from benchmarks.peers.pulp import pulp
from tests.support.client import Api
from tests.support.content import register
from tests.support.fetching import basic
from tests.support.hosts import add_key, register_host

_FILES = {"4 kB": (4_000, 200), "1 MB": (1_000_000, 20), "50 MB": (50_000_000, 2)}
"""The size of each, and how many the load goes round."""
_CONSUMERS, _HOSTS = 100, 5
_SECONDS, _CONNECTIONS = 3, 8
_CERTIFICATE = "X-Client-Cert"
_SETTINGS = {"accel_redirect": "/stored-files", "client_cert_header": _CERTIFICATE}


@dataclass(frozen=True)
class Side:
    url: str
    base_path: str = ""
    logins: Sequence[Mapping[str, str]] = ({},)
    """The headers of each client."""

    def downloads(self, files: str) -> list[Download]:
        pairs = zip(_paths(files), cycle(self.logins))
        return [(f"{self.base_path}/{path}", login) for path, login in pairs]


def _paths(files: str) -> list[str]:
    size, count = _FILES[files]
    return [f"{size}-{number}.bin" for number in range(count)]


def measure(bench: Bench) -> None:
    sizes = {path: size for files, (size, _) in _FILES.items() for path in _paths(files)}
    digests = write_upstream(bench.folder / "upstream", sizes)
    with ExitStack() as stack:
        url = stack.enter_context(nginx(bench.folder, f"root {bench.folder}/upstream;"))
        sides = {"nginx": Side(url)}
        for name, server in stack.enter_context(bench.servers(tls=True, **_SETTINGS)).items():
            sides[name], sides[f"{name} certified"] = _sell(server, url)
            proxy = nginx(bench.folder, in_front_of(server.url, server.data.folder / "files"))
            sides[f"{name} behind nginx"] = replace(sides[name], url=stack.enter_context(proxy))

        def rates(files: str, *others: str) -> Samples:
            chosen = {name: sides[name] for name in ("nginx", *DATABASES, *others)}
            return _rates(bench, chosen, files, digests)

        with _pulp(bench, url) as sides["Pulp"]:
            small = rates("4 kB", "Pulp", *(f"{name} certified" for name in DATABASES))
        _row("4 kB", "0.06x", small)
        _row("4 kB", "5x", small, peer="Pulp")
        _row("4 kB, by a content certificate", "", small, variant=" certified")
        _row("1 MB", "0.4x", rates("1 MB"))
        large = rates("50 MB", *(f"{name} behind nginx" for name in DATABASES))
        _row("50 MB", "0.6x", large)
        _row("50 MB, sent by nginx", "0.9x", large, variant=" behind nginx")


def _sell(server: Chandlery, upstream: str) -> tuple[Side, Side]:
    """For consumers with secrets, and for hosts whose certificates a proxy has passed on."""
    api = Api(server.http, server.token)
    repository = api.add_repository("acme", "os", remote={"url": f"{upstream}/"})
    server.job("repositorySync", repositoryId=repository)
    api.add_content_set("acme", "os")
    api.add_product("acme", "os", ["os"])
    publication = api.publish(repository)
    api.distribute("acme", "os", access="ENTITLED", contentId="os", publicationId=publication)
    pool = api.add_pool("acme", "os", _CONSUMERS + _HOSTS)
    logins = [register(api, "acme", pool)[1] for _ in range(_CONSUMERS)]
    _, key = add_key(api, "acme", pool)
    pems = [register_host(server, "acme", key).content_pem for _ in range(_HOSTS)]
    ends = ("".join(pem.partition("-----END CERTIFICATE-----\n")[:2]) for pem in pems)
    server.data.settle()
    side = Side(server.url, "/content/acme/os", [{"authorization": basic(*one)} for one in logins])
    return side, replace(side, logins=[{_CERTIFICATE: quote(one)} for one in ends])


@contextmanager
def _pulp(bench: Bench, upstream: str) -> Iterator[Side]:
    with (
        pulp(bench.peers, bench.folder, bench.postgresql) as server,
        server.serving(f"{upstream}/PULP_MANIFEST", "os") as url,
    ):
        yield Side(url, "/pulp/content/os")


def _rates(bench: Bench, sides: dict[str, Side], files: str, digests: dict[str, str]) -> Samples:
    answers = {name: _digests(side, files) for name, side in sides.items()}
    require_equal("the files", {"listed": [digests[path] for path in _paths(files)]} | answers)

    def rate(side: Side, _: int) -> float:
        size, _ = _FILES[files]
        return download_rate(side.url, side.downloads(files), size, _SECONDS, _CONNECTIONS)

    return bench.alternate({name: partial(rate, side) for name, side in sides.items()})


def _digests(side: Side, files: str) -> list[str]:
    with closing(client(side.url)) as http:
        answers = (http.get(path, headers=login) for path, login in side.downloads(files))
        return [hashlib.sha256(one.raise_for_status().content).hexdigest() for one in answers]


def _row(files: str, target: str, rates: Samples, peer: str = "nginx", variant: str = "") -> None:
    def per_second(name: str) -> str:
        return f"{figure(statistics.median(rates[name]))}/s"

    def cell(name: str) -> str:
        side = name + variant
        return f"{ratio(rates[side], rates[peer])}, {per_second(side)}"

    row(f"Entitled download of {files}", target, f"{peer}: {per_second(peer)}", cell)
