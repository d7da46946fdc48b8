"""Syncing through mirror lists and metalinks, and past files that cannot be fetched."""

import pytest

from tests.support.fetching import dead_address, on_one_database
from tests.support.rpm_upstreams import make_metalink
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.syncing import synced_repositories
from tests.support.upstream import Upstream

INDEX = "repodata/repomd.xml"
CAT, DOG, EEL = map(make_rpm, ("cat", "dog", "eel"))


@pytest.fixture
def synced(api):
    with synced_repositories(api) as make:
        yield make


def below(folder, files):
    return {f"{folder}/{path}": data for path, data in files.items()}


def test_a_file_comes_from_the_next_mirror_which_gets_no_secret(synced):
    repository = synced("RPM", "ON_DEMAND", at="list?token=secret", username="me", password="pw")
    url, files = repository.upstream.url, make_rpm_repository([CAT, DOG])
    first = files | {CAT.href: b"damaged"}
    del first["repodata/primary.xml.gz"]
    with dead_address() as dead:
        listed = f"{dead}\n{url}parked/\n{url}a\n{url}b/\n".encode()
        parked = {f"parked/{INDEX}": b"<html>For sale</html>"}
        served = {"list": listed} | parked | below("a", first) | below("b", files)
        assert repository.changes(served) == (2, 0)
        fetch = repository.served()
        assert [fetch(DOG.href), fetch(CAT.href)] == [DOG, CAT]
        assert repository.asked[-3:] == [f"a/{DOG.href}", f"a/{CAT.href}", f"b/{CAT.href}"]
        for request in repository.upstream.requests:
            is_list = request.path.startswith("list")
            assert ("secret" in request.target) == ("authorization" in request.headers) == is_list
        assert repository.changes() is None
        assert repository.asked == ["list", f"parked/{INDEX}", f"a/{INDEX}"]


@on_one_database
def test_a_metalink_passes_over_a_stale_mirror(synced):
    repository = synced("RPM", at="metalink?repo=os")
    old, new = make_rpm_repository([CAT]), make_rpm_repository([DOG])
    with Upstream(old) as stale, Upstream(new) as fresh:
        urls = [stale.url, fresh.url]
        message = repository.failure({"metalink": make_metalink(urls, b"another")})
        assert "not one that the metalink lists. All 2 mirrors were tried" in message
        assert repository.changes({"metalink": make_metalink(urls, new[INDEX])}) == (1, 0)
        assert repository.paths == [DOG.href]
        repository.changes({"metalink": make_metalink(urls, new[INDEX], old[INDEX])})
        assert repository.paths == [CAT.href, DOG.href]


def test_unavailable_packages_are_skipped_on_request_and_looked_for_again(synced):
    repository, whole = synced("RPM"), make_rpm_repository([CAT, DOG, EEL])
    lacking = {path: data for path, data in whole.items() if path not in (DOG.href, EEL.href)}
    assert "404" in repository.failure(lacking)
    job = repository.sync(skipUnavailable=True)
    assert repository.paths == [CAT.href]
    for warning, package in zip(job["warnings"], (DOG, EEL), strict=True):
        assert f"{package.href}: it answered 404" in warning
    assert repository.changes(whole) == (2, 0)
