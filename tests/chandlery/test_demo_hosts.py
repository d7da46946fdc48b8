"""The register commands that the demo and `activation-key` print."""

import re
import ssl

import httpx2
import pytest

from tests.support.cli import Cli


def _register(printed, name):
    """Send what subscription-manager would, trusting only the CA in the command."""
    options = dict(re.findall(r"--(serverurl|org|activationkey)=(\S+)", printed))
    authority = re.search(r"-----BEGIN.*CERTIFICATE-----", printed, re.DOTALL)[0]
    return httpx2.post(
        f"{options['serverurl']}/consumers",
        params={"owner": options["org"], "activation_keys": options["activationkey"]},
        json={"type": "system", "name": name, "facts": {"uname.machine": "x86_64"}},
        verify=ssl.create_default_context(cadata=authority),
        trust_env=False,
        timeout=60,
    )


@pytest.mark.long
def test_the_printed_commands_register_hosts(tmp_path):
    cli, owner = Cli(data_dir=tmp_path), "acme-eu-berlin"
    with cli.serve("--demo", "--tls-port", 0) as served:
        by_demo = ""
        while "--activationkey=" not in by_demo:
            by_demo += served.process.stdout.readline() or served.process.stderr.read()
            assert served.process.poll() is None, by_demo
        assert _register(by_demo, "first").status_code == 200
        renewed = cli.ok("activation-key", "reset-secret", owner, "web-server")
        assert _register(by_demo, "late").status_code == 400
        assert _register(renewed, "second").status_code == 200
    hosts = cli.json("consumer", "list", owner, "--sort", "last-check-in")
    assert [host["name"] for host in hosts if host["lastCheckIn"]] == ["first", "second"]
    assert cli.ok("consumer", "facts", owner, "first").split()[2:] == ["uname.machine", "x86_64"]
