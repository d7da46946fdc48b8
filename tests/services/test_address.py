"""The address rule, as far as it needs no network."""

import pytest
from httpx2 import URL

from services.address import NetworkPolicy, origin_of, shown, url_fault
from services.repositories.remote_urls import address_in

BLOCKED = NetworkPolicy(blocked_networks="198.51.100.0/24, 2001:db8:bad::/48").blocked_networks

FOR_SUPERADMINS = {
    "loopback": "127.0.0.1 127.9.9.9:81 127.1 2130706433 0x7f000001 0.0.0.0 0 localhost LOCALHOST. "
    "a.localhost [::1] [::] [::ffff:127.0.0.1] [64:ff9b::7f00:1]",
    "link-local": "169.254.0.7 [fe80::7] [::ffff:169.254.0.7]",
    "blocked": "198.51.100.7 [::ffff:198.51.100.7] [2001:db8:bad::7]",
}


@pytest.mark.parametrize("kind", FOR_SUPERADMINS)
def test_only_a_superadmin_may_name_an_inner_address(kind):
    for host in FOR_SUPERADMINS[kind].split():
        url = URL(f"http://{host}/repo/")
        assert kind in url_fault(url, False, BLOCKED), host
        assert url_fault(url, True, BLOCKED) is None, host


def test_a_tenant_may_name_any_other():
    for host in ("a.example", "localhost.example", "bücher.example", "10.0.0.1", "[2001:db8::1]"):
        assert url_fault(URL(f"https://{host}/"), False, BLOCKED) is None, host


def test_files_are_for_superadmins():
    assert "superadmin" in url_fault(URL("file:///srv/repo"), False, ())
    assert url_fault(URL("file:///srv/repo"), True, ()) is None


@pytest.mark.parametrize(
    ("url", "fault"),
    [
        ("ftp://a.example/", "not an http or https URL"),
        ("a.example/repo", "not an http or https URL"),
        ("http:///repo", "not an http or https URL"),
        ("file://srv/repo", "write file:///path"),
        ("http://me:pw@a.example/", "give those as credentials"),
        ("http://a.example:0/", "no valid port"),
        ("http://a.example:65536/", "no valid port"),
        ("http://a..example/", "no valid host"),
        ("http://a b.example/", "no valid host"),
        (f"http://{'a' * 64}.example/", "no valid host"),
    ],
)
def test_what_nobody_may_name(url, fault):
    assert fault in url_fault(URL(url), True, ())


def test_an_origin_is_scheme_host_and_port():
    own = origin_of(URL("https://a.example/x"))
    assert origin_of(URL("https://A.example:443/y")) == own
    for other in ("http://a.example/x", "https://a.example:444/x", "https://b.a.example/x"):
        assert origin_of(URL(other)) != own


def test_a_message_shows_a_file_as_people_write_it():
    assert shown(address_in(URL("file:///srv/r"), "f")) == "file:///srv/r/f"


def test_a_message_shows_no_secret_part():
    assert shown(URL("https://me:pw@a.example/x?key=hush#f")) == "https://a.example/x"


@pytest.mark.parametrize(
    ("remote", "reference", "url"),
    [
        ("http://a.example", "f", "http://a.example/f"),
        ("http://a.example/r", "d/f", "http://a.example/r/d/f"),
        ("http://a.example/r%20s/PULP_MANIFEST", "f%23", "http://a.example/r%20s/f%23"),
        ("http://a.example/r/repodata/repomd.xml", "f", "http://a.example/r/f"),
        ("http://a.example/r/?key=hush", "f", "http://a.example/r/f?key=hush"),
        ("http://a.example/r/?key=hush", "http://b.example/f", "http://b.example/f"),
    ],
)
def test_where_a_listed_file_is(remote, reference, url):
    assert str(address_in(URL(remote), reference)) == url
