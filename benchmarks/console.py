"""The console's budgets, and its pages' queries on a large server against the same on the demo.

Chromium opens each view. What it sends, the operations of the .graphql files with the variables
that the page gives them, is then timed without the browser.
"""

import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import Any

from playwright.sync_api import Browser, Request

from benchmarks.bench import Bench, Samples, duration, ratio, require_equal, row, typical_seconds
from benchmarks.first_run import measure_first_run
from benchmarks.large_demo import OWNERS, PACKAGES, enlarge, write_upstream
from benchmarks.peers.chandlery import DATABASES, Chandlery
from chandlery.demo import add_demo
from tests.support.browser import CHROMIUM, chromium, watched_page
from tests.support.console import Console

_PAGES = {
    "Overview": "",
    "Owners": "owners",
    "Subscriptions": "subscriptions",
    "Products": "products",
    "Repositories": "repositories",
    "Environments": "environments",
    "Hosts": "hosts",
    "Activity": "activity",
}
_SHOWN = """{ owner(key: "acme") {
    pools(first: 1, search: "server-os") { nodes { id } }
    product(productId: "server-os") { id }
    repository(name: "updates") { id } } }"""
_SIZES = ("demo", "large")
_TIMES = 3
_HEAVIEST = 5


@dataclass(frozen=True)
class Visit:
    script_bytes: int
    """As they were sent, which is compressed."""
    requests: list[dict[str, Any]]
    """The body of each GraphQL request, until the view had appeared."""


def measure(bench: Bench) -> None:
    if not CHROMIUM:
        print("Skipping console: it needs chromium on PATH.", file=sys.stderr)
        return
    upstream = write_upstream(bench.folder / "upstream")
    with ExitStack() as stack:
        servers = {}
        for name, size in product(DATABASES, _SIZES):
            data = bench.data(name)
            data.with_site(add_demo)
            servers[f"{name} {size}"] = stack.enter_context(data.served())
        # Loading takes longer than measuring, so both databases load at once.
        with ThreadPoolExecutor() as threads:
            list(threads.map(lambda name: enlarge(servers[f"{name} large"], upstream), DATABASES))
        for server in servers.values():
            server.data.settle()
        # With equal ids, one database's requests serve for the other too.
        require_equal("the ids", {key: one.query(_SHOWN) for key, one in servers.items()})
        acme = servers["SQLite large"].query(_SHOWN)["owner"]
        repository = f"repositories/{acme['repository']['id']}"
        of_versions = {"diff": repository, "content": f"{repository}?tab=content"}
        others = {
            "pool": f"subscriptions/{acme['pools']['nodes'][0]['id']}",
            "product": f"products/{acme['product']['id']}",
            "audit trail": "activity/events",
        }
        large = _visit_all(servers["SQLite large"], _PAGES | others | of_versions)
        # Only the numbers of versions differ between the two.
        demo = large | _visit_all(servers["SQLite demo"], of_versions)
        _print_budgets(large)
        _print_heaviest(bench, servers, {"demo": demo, "large": large})
    measure_first_run(bench)


def _visit_all(server: Chandlery, views: dict[str, str]) -> dict[str, Visit]:
    with chromium() as browser:
        return {name: _visit(browser, server, path) for name, path in views.items()}


def _visit(browser: Browser, server: Chandlery, path: str) -> Visit:
    """With an empty cache, as on a first visit."""
    sent: list[Request] = []
    with watched_page(browser, server.url) as page:
        page.on("request", lambda request: sent.append(request))
        Console(page, server.url).open(path, server.token)
        bodies = [one.post_data_json for one in sent if one.method == "POST"]
        scripts = [one for one in sent if one.resource_type == "script"]
        return Visit(sum(one.sizes()["responseBodySize"] for one in scripts), bodies)


def _print_budgets(visits: dict[str, Visit]) -> None:
    size = f"**{visits['Overview'].script_bytes / 1000:.0f} kB**"
    row("Console: compressed JavaScript for the first page", "350 kB at most", "", lambda _: size)
    most = f"**{max(len(visits[page].requests) for page in _PAGES)}**"
    work = "Console: the most GraphQL requests for one of the eight pages to appear"
    row(work, "2 at most", "", lambda _: most)


def _print_heaviest(
    bench: Bench, servers: dict[str, Chandlery], visits: dict[str, dict[str, Visit]]
) -> None:
    bodies = {
        size: {body["operationName"]: body for one in views.values() for body in one.requests}
        for size, views in visits.items()
    }
    times = {
        operation: bench.alternate(
            {
                f"{name} {size}": partial(_time, servers[f"{name} {size}"], bodies[size][operation])
                for name, size in product(DATABASES, _SIZES)
            }
        )
        for operation in bodies["large"]
    }

    def weight(operation: str) -> float:
        return max(statistics.median(times[operation][f"{name} large"]) for name in DATABASES)

    for operation in sorted(times, key=weight, reverse=True)[:_HEAVIEST]:
        work = f"Console, at {OWNERS:,} owners and {PACKAGES:,} packages: `{operation}`"
        row(work, "like the demo", "the demo", partial(_growth, times[operation]))


def _time(server: Chandlery, body: dict[str, Any], _: int) -> float:
    return typical_seconds(partial(server.query, body["query"], **body["variables"]), _TIMES)


def _growth(times: Samples, name: str) -> str:
    large, demo = times[f"{name} large"], times[f"{name} demo"]
    return f"{ratio(large, demo)}, {duration(large)}"
