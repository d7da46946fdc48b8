"""The ways in which a profile comes in, and how it is stored."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select

from models.owner import owners
from models.profile import profiles
from tests.support.content import register
from tests.support.profiles import mirrored, needed, package, profile, run_script
from tests.support.rpms import make_rpm


def installed(api, consumer):
    found = api.node(consumer, "Consumer", "packages { nodes { name version arch } }")
    return found["packages"]["nodes"]


def stored(server, key):
    return len(server.rows(select(profiles.c.id).join(owners).where(owners.c.key == key)))


def updates(api, key):
    events = api.owner(key, 'events(action: "consumerUpdate") { nodes { actor } }')
    return [one["actor"] for one in events["events"]["nodes"]]


def test_equal_profiles_are_stored_once_and_unused_ones_go(server, api, key):
    first, second = (register(api, key)[0] for _ in range(2))
    api.ok("consumerUpdate", id=first, profile=profile(["a 1", "b 2"], "x/y", "x/z"))
    api.ok("consumerUpdate", id=second, profile=profile(["b 2", "b 1", "a 1"], "x/z", "x//y"))
    assert stored(server, key) == 1
    api.ok("consumerUpdate", id=second, profile=profile(["a 2"]))
    api.ok("consumerUpdate", id=second, name="renamed")
    assert (stored(server, key), installed(api, second)) == (2, [package("a 2")])

    cleared = api.ok("consumerUpdate", "consumer { profiledAt }", id=second, profile=None)
    assert (cleared["consumer"]["profiledAt"], installed(api, second)) == (None, [])
    assert stored(server, key) == 1
    api.ok("consumerDelete", id=first)
    assert stored(server, key) == 0


def test_hosts_that_change_together_leave_one_profile(server, api, key):
    logins = [register(api, key)[1] for _ in range(4)]
    with ThreadPoolExecutor(len(logins)) as threads:
        for version in range(4):
            body = profile([f"a {version}"])
            sent = [
                threads.submit(server.http.put, "/profile", json=body, auth=one) for one in logins
            ]
            assert {one.result().status_code for one in sent} == {204}
            assert stored(server, key) == 1


def test_a_host_reports_with_its_secret_and_a_repeat_leaves_no_event(server, api, key):
    consumer, login = register(api, key)
    times = []
    for _ in range(2):
        assert server.http.put("/profile", json=profile(["a 1"]), auth=login).status_code == 204
        times.append(api.node(consumer, "Consumer", "profiledAt")["profiledAt"])
    assert times[0] < times[1]
    assert updates(api, key) == [f"host:{login[0]}"]

    for wrong in (None, (login[0], "wrong"), ("token", api.token)):
        assert server.http.put("/profile", json=profile([]), auth=wrong).status_code == 401
    assert installed(api, consumer) == [package("a 1")]


def test_a_bad_profile_is_refused_at_its_member_and_changes_nothing(server, api, key):
    consumer, login = register(api, key)
    many = [
        f"package-with-a-rather-long-name-{n} 1:1.2.3-4.el9_4.module+el9+abc" for n in range(3001)
    ]
    api.ok("consumerUpdate", id=consumer, profile=profile(many[:-1]))
    for bad, code, field in [
        (profile(many), "LIMIT_EXCEEDED", "packages"),
        (profile(["a 1", "b\x01 1"]), "INVALID", "packages.1.name"),
        (profile(["a \0"]), "INVALID", "packages.0.version"),
        (profile([], streams=["nodejs"]), "INVALID", "enabledStreams.0"),
        (profile([]) | {"distributionUrls": ["http://["]}, "INVALID", "distributionUrls.0"),
    ]:
        error = api.refused("consumerUpdate", code, id=consumer, profile=bad)
        assert error["field"] == ["input", "profile", *field.split(".")]
        refused = server.http.put("/profile", json=bad, auth=login)
        assert refused.is_client_error
        assert code in refused.text
    for bad, cause in [({}, "packages"), (profile([]) | {"streams": []}, "streams")]:
        refused = server.http.put("/profile", json=bad, auth=login)
        assert (refused.status_code, cause in refused.text) == (400, True)
    assert (
        api.node(consumer, "Consumer", "packages { totalCount }")["packages"]["totalCount"] == 3000
    )


def test_subscription_managers_uploads(server, api, key):
    dog = make_rpm("dog", "2")
    repository = mirrored(server, key, "zoo", [dog], {"A": [dog]}, {"dog:new": [dog]})
    api.distribute(key, "el 9", publicationId=api.publish(repository))
    consumer, (uuid, _) = register(api, key)
    rpm = {"name": "dog", "epoch": 0, "version": "1", "release": "1", "arch": "noarch"}
    urls = [f"https://example.com/content/{key}/el%209", "https://example.org/epel"]

    def put(path, body):
        sent = server.http.put(f"/rhsm/consumers/{uuid}/{path}", json=body, headers=api.headers)
        assert sent.status_code == 204, sent.text

    def upload(status):
        parts = {
            "rpm": [rpm, {**rpm, "name": "gpg-pubkey", "arch": None}],
            "enabled_repos": [{"repositoryid": "zoo", "baseurl": [url]} for url in urls],
            "modulemd": [{"name": "dog", "stream": "new", "status": status}],
            "unknown": 1,
        }
        put("profiles", [{"content_type": name, "profile": one} for name, one in parts.items()])
        return needed(api, consumer)

    assert "packages" in {one["rel"] for one in server.http.get("/rhsm/").json()}
    assert [upload(status) for status in ("unknown", "enabled", "enabled")] == [[], ["A"], ["A"]]
    put("packages", [rpm])
    assert len(updates(api, key)) == 2
    put("packages", [rpm | {"version": "1.5"}])
    assert (installed(api, consumer), needed(api, consumer)) == ([package("dog 0:1.5-1")], ["A"])


@pytest.mark.skipif(not shutil.which("dpkg-query"), reason="dpkg is not installed")
def test_the_manuals_script_reads_dpkg(server, api, key, tmp_path):
    consumer, login = register(api, key)
    states = {"dog": "install ok installed", "cat": "deinstall ok config-files"}
    rest = "Version: 1:2~rc1-3\nArchitecture: all\nMaintainer: Acme\nDescription: A pet\n\n"
    stanzas = (f"Package: {name}\nStatus: {state}\n{rest}" for name, state in states.items())
    (tmp_path / "status").write_text("".join(stanzas))
    dpkg_query = f"{shutil.which('dpkg-query')} --admindir={tmp_path}"

    run_script(server, login, "deb", f"{key}/zoo", tmp_path, dpkg_query=dpkg_query)

    assert installed(api, consumer) == [package("dog 1:2~rc1-3 all")]
