"""The download rule's work must not grow with the other products of a pool."""

import pytest

from loaders.downloads.host_repositories import repositories_of
from loaders.host import host_by_uuid
from tests.support.content import register
from tests.support.hosts import offer
from tests.support.server import running_server
from tests.support.steps import count_steps


@pytest.mark.long
@pytest.mark.parametrize("access", ["ENTITLEMENTS", "POOLS"])
def test_a_download_costs_the_same_beside_many_products(sqlite, tmp_path, monkeypatch, access):
    steps = count_steps(monkeypatch, every=10)

    def work_beside(server, others):
        api, key, database = server.api, f"beside-{others}", server.site.database
        api.add_owners(key)
        api.ok("ownerUpdate", key=key, contentAccess=access)
        provided = [f"other-{number}" for number in range(others)]
        for product_id in ("bundle", *provided):
            api.add_product(key, product_id)
        offer(api, key, "zoo")
        pool = api.add_pool(key, "bundle", 1, providedProductIds=[*provided, "zoo"])
        _, login = register(api, key, pool)
        [repository] = server.run(
            repositories_of(database, server.run(host_by_uuid(database, login[0])))
        )
        counts = []
        # The least of several, because the worker's look for jobs is counted too.
        for _ in range(5):
            steps.clear()
            assert server.http.get(f"/content/{repository.path}/file", auth=login).content == b"x"
            counts.append(len(steps))
        return min(counts)

    with sqlite.new() as url, running_server(database_url=url, data_dir=tmp_path) as server:
        few, many = work_beside(server, 0), work_beside(server, 30)
    assert 0 < many <= few + 2
