"""`chandlery serve`, as a process."""

import json
import socket
from datetime import UTC, datetime, timedelta
from signal import SIGINT, SIGTERM

import pytest

from tests.support.cli import Cli


@pytest.mark.long
def test_the_first_start_signs_in_and_later_ones_say_how(tmp_path):
    cli = Cli(data_dir=tmp_path, log_level="warning")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        message = cli.refused("serve", "--port", taken.getsockname()[1])
    assert "in use. Choose another with --port" in message

    with cli.serve() as first:
        assert first.link.startswith(f"{first.url}/graphql#token=chd_")
        assert first.greeting.endswith(f" {first.url}/console/#token={first.api().token}\n")
        assert first.url.startswith("http://127.0.0.1:")
        data = first.api().query("{ viewer { role } owners { totalCount } }")
        assert data == {"viewer": {"role": "SUPERADMIN"}, "owners": {"totalCount": 0}}
        assert first.stop(SIGTERM) == (0, "")
    # SQLite removes its log when the last connection is closed in good order.
    assert not (tmp_path / "chandlery.db-wal").exists()

    with cli.serve() as second:
        assert second.link is None
        assert "`chandlery token`" in second.greeting
        assert second.greeting.endswith(f" {second.url}/console/\n")
        assert second.api(first.api().token).query("{ viewer { role } }")
        assert second.stop(SIGINT) == (0, "")
    assert not (tmp_path / "chandlery.db-wal").exists()


def test_the_demo_signs_in_at_every_start(tmp_path):
    cli = Cli(data_dir=tmp_path)
    cli.ok("token")
    with cli.serve("--demo") as served:
        data = served.api().query("{ owners { totalCount } tokens { nodes { expiresAt } } }")
        tools = served.http.get("/content/acme/tools/etc/tools.conf")
    assert (tools.status_code, tools.text) == (200, "keep_backups = 7\n")
    assert data["owners"]["totalCount"] == 8
    life = datetime.fromisoformat(data["tokens"]["nodes"][1]["expiresAt"]) - datetime.now(UTC)
    assert timedelta(hours=23) < life <= timedelta(days=1)


@pytest.mark.long
def test_an_admin_token_is_used_and_never_shown(tmp_path):
    with Cli(data_dir=tmp_path, admin_token="open-sesame").serve("--demo") as served:
        assert served.link is None
        assert "open-sesame" not in served.greeting
        tokens = served.api("open-sesame").query("{ tokens { totalCount } }")["tokens"]
        assert tokens == {"totalCount": 0}
        status, log = served.stop(SIGTERM)
    assert status == 0
    assert {json.loads(line)["level"] for line in log.splitlines()} == {"info"}
    assert "open-sesame" not in log
