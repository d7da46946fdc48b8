"""The shell lines that come with a new activation key."""

import os
import subprocess

import pytest

from chandlery.hosts_address import TlsPort, hosts_address
from chandlery.settings import Settings
from services.consumers.register_command import HostsAddress, register_command
from tests.support.cli import Cli
from tests.support.fetching import on_one_database
from tests.support.tls import Authority, saved


def paste(command, folder, status=0):
    """The arguments of each call of subscription-manager, which ends with `status`."""
    stub, calls = folder / "subscription-manager", folder / "calls"
    stub.write_text(
        f"#!/bin/sh\nprintf '%s\\0' \"$@\" >> {calls}\necho >> {calls}\nexit {status}\n"
    )
    stub.chmod(0o755)
    script = command.replace("/etc/", f"{folder}/etc/") + "\necho still open"
    environment = {"PATH": f"{folder}:{os.defpath}"}
    done = subprocess.run(
        ["sh"], input=script.encode(), env=environment, cwd=folder, capture_output=True, check=True
    )
    assert (done.stdout, done.stderr) == (b"still open\n", b"")
    return [call.split("\0") for call in calls.read_text().split("\0\n")[:-1]]


def new_key(api):
    api.add_owners("acme")
    return api.ok(
        "activationKeyCreate",
        "secret registerCommand activationKey { id }",
        ownerKey="acme",
        name="web",
    )


def test_it_saves_the_ca_and_registers(start_server, tmp_path):
    server = start_server(tls=True)
    key, ca = new_key(server.api), tmp_path / "etc/rhsm/ca/chandlery.pem"
    assert paste(key["registerCommand"], tmp_path) == [
        ["config", f"--rhsm.repo_ca_cert={ca}"],
        [
            "register",
            f"--serverurl={server.tls_url}/rhsm",
            "--org=acme",
            f"--activationkey={key['secret']}",
        ],
    ]
    assert ca.read_text() == server.ca_pem
    key_id = key["activationKey"]["id"]
    assert server.api.ok("activationKeyUpdate", "registerCommand", id=key_id) == {
        "registerCommand": None
    }
    reset = server.api.ok("activationKeySecretReset", "secret registerCommand", id=key_id)
    assert reset["secret"] in reset["registerCommand"]


@on_one_database
def test_values_stay_text_and_a_failure_stops_it(server, tmp_path):
    assert new_key(server.api)["registerCommand"] is None
    odd = "-a b'\"$(echo c)`echo d`;!\\"
    command = server.run(
        register_command(server.site, HostsAddress(f"https://shop.test/{odd}", None), odd, odd)
    )
    assert [call[0] for call in paste(command, tmp_path, status=1)] == ["config"]
    assert paste(command, tmp_path)[-1][1:] == [
        f"--serverurl=https://shop.test:443/{odd}/rhsm",
        f"--org={odd}",
        f"--activationkey={odd}",
    ]


@pytest.mark.parametrize(
    ("settings", "url"),
    [
        ({}, "https://[::1]:8443"),
        ({"tls_names": "*.shop.test a.test"}, "https://a.test:8443"),
        ({"public_url": "https://shop.test/api"}, "https://shop.test:8443"),
        ({"hosts_url": "https://hosts.test/", "tls_names": "a.test"}, "https://hosts.test"),
    ],
)
def test_the_address_follows_the_settings(settings, url):
    assert hosts_address(Settings(**settings), TlsPort("::1", 8443)) == HostsAddress(url, None)


def test_a_proxys_ca_must_be_named(tmp_path):
    proxy, pem = (
        {"public_url": "https://shop.test", "client_cert_header": "X-Cert"},
        Authority().pem,
    )
    assert hosts_address(Settings(**proxy), None) is None
    named = Settings(**proxy, **saved(tmp_path, tls_ca=pem))
    assert hosts_address(named, None) == HostsAddress("https://shop.test", pem)


@pytest.mark.long
def test_a_local_command_knows_the_running_servers_address(tmp_path):
    cli = Cli(data_dir=tmp_path / "data")
    with cli.serve("--tls-port", 0) as served:
        tls_url = served.greeting.splitlines()[3].split()[-1]
        key_id = new_key(served.api())["activationKey"]["id"]
        reset = f'activationKeySecretReset(input: {{id: "{key_id}"}})'
        document = f"mutation {{ {reset} {{ registerCommand }} }}"
        assert f"--serverurl={tls_url}/rhsm" in cli.ok("query", document)
        assert "https://a.test:443/rhsm" in cli.having(hosts_url="https://a.test").ok(
            "query", document
        )
