"""An upstream that asks for a wait gets it."""

import asyncio
from types import SimpleNamespace

import pytest

from models.source import Source
from services.fetching import retry_after
from services.fetching import upstream as fetching
from services.fetching.retry_after import seconds_asked
from tests.support.fetching import on_one_database, serve, synced
from tests.support.upstream import Answer, Upstream, file_repository

pytestmark = on_one_database

NOON = "Sun, 06 Nov 1994 12:00:00 GMT"


@pytest.fixture
def waits(monkeypatch):
    """The whole seconds of each pause. They are noted, and take no time."""
    noted = []

    async def sleep(seconds):
        noted.append(round(seconds))

    monkeypatch.setattr(retry_after, "asyncio", SimpleNamespace(sleep=sleep))
    monkeypatch.setattr(retry_after, "time", SimpleNamespace(monotonic=lambda: 0))
    monkeypatch.setattr(fetching, "_FIRST_PAUSE_SECONDS", 0)
    return noted


@pytest.fixture
def upstream():
    with Upstream(file_repository({"a": b"a", "b": b"b"})) as upstream:
        yield upstream


def busy(value, status=429):
    return Answer(status, b"", {"Retry-After": value})


def patiently(server, upstream, work):
    """`work` takes a function that downloads a path."""

    async def run():
        source = Source(upstream.url, None, "operator", True, None)
        async with fetching.Upstream(server.site, source, patient=True) as client:

            async def get(path):
                url, expected = client.url.join(path), fetching.ExpectedFile("max_upload_bytes")
                async with client.download(url, expected) as file:
                    return file.path.read_bytes()

            return await work(get)

    return server.run(run())


def test_seconds_and_dates_are_read(databases):
    for value, seconds in {
        " 2 ": 2,
        "1.5": 1.5,
        "9" * 5000: float("inf"),
        "Sun, 06 Nov 1994 12:00:30 GMT": 30,
        "Sunday, 06-Nov-94 12:00:30 GMT": 30,
        "Sun Nov  6 12:00:30 1994": 30,
        "Sun, 06 Nov 1994 11:00:00 GMT": 0,
        **dict.fromkeys(["", "soon", "-1", "nan", "\u00b2", "Sun, 99 Nov 1994 12:00:00 GMT"]),
    }.items():
        assert seconds_asked({"retry-after": value, "date": NOON}) == seconds, value
    assert seconds_asked({"retry-after": NOON}) == 0


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        (busy("20"), [20]),
        (busy("20", 503), [20]),
        (busy("9999"), [45]),
        (busy("Fri, 01 Jan 2500 00:00:00 GMT"), [45]),
        (busy("soon"), []),
    ],
)
def test_a_job_waits_as_told_up_to_the_cap(start_server, upstream, waits, answer, expected):
    server = start_server(upstream_longest_wait_seconds=45, upstream_attempts=3)
    upstream.script("a", answer, times=1)

    assert patiently(server, upstream, lambda get: get("a")) == b"a"
    assert waits == expected


def test_other_downloads_hold_back_too(start_server, upstream, waits):
    upstream.script("a", busy("20"))

    async def work(get):
        with pytest.raises(fetching.UpstreamFailure, match=r"429 .* a wait of 20 s"):
            await get("a")
        assert waits == []
        return await get("b")

    assert patiently(start_server(upstream_attempts=1), upstream, work) == b"b"
    assert waits == [20]


def test_attempts_run_out_only_while_no_download_gets_through(
    start_server, upstream, waits, monkeypatch
):
    server = start_server(upstream_attempts=3)
    upstream.script("a", busy("1"))
    with pytest.raises(fetching.UpstreamFailure):
        patiently(server, upstream, lambda get: get("a"))
    assert len(upstream.asked("a")) == 3

    async def work(get):
        task = asyncio.current_task()

        async def let_another_through(_):
            if asyncio.current_task() is task:
                await asyncio.create_task(get("b"))

        monkeypatch.setattr(retry_after.Pause, "wait", let_another_through)
        return await get("a")

    upstream.script("a", busy("1"), times=5)
    assert patiently(server, upstream, work) == b"a"


def test_a_waiting_client_is_kept_only_briefly(start_server, upstream, waits):
    api = start_server(upstream_attempts=3).api
    api.add_owners("acme")
    remote = {"url": upstream.url, "policy": "ON_DEMAND"}
    repository = api.add_repository("acme", "files", remote=remote)
    synced(api, repository)
    get = serve(api, "acme", repository, "files")
    upstream.script("a", busy("60"), times=1)
    upstream.script("b", busy("2"), times=1)

    assert (get("a").status_code, waits) == (502, [])
    assert (get("b").content, waits) == (b"b", [2])


def test_a_sync_is_patient(api, upstream, waits):
    api.add_owners("acme")
    upstream.script("PULP_MANIFEST", busy("60"), times=1)
    repository = api.add_repository("acme", "slow", remote={"url": upstream.url})
    assert api.sync(repository)["errors"] == []
    assert 60 in waits
