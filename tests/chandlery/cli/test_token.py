"""`chandlery token`."""

from datetime import UTC, datetime, timedelta

from tests.support.cli import on_both_transports
from tests.support.client import Api


@on_both_transports
def test_tokens_work_at_once_on_a_running_server(server, cli):
    server.api.add_owners("acme")
    for options, viewer in [
        ("", {"role": "SUPERADMIN", "owner": None}),
        ("--owner acme --expires 12h", {"role": "ADMIN", "owner": {"key": "acme"}}),
        (
            "--owner acme --role reader --name audit --expires 2999-01-31",
            {"role": "READER", "owner": {"key": "acme"}},
        ),
    ]:
        [secret] = cli.ok("token", *options.split()).splitlines()
        assert Api(server.http, secret).query("{ viewer { role owner { key } } }") == {
            "viewer": viewer
        }

    for options, cause in [
        ("--owner nobody", "There is no owner 'nobody'"),
        ("--role ADMIN", "needs an owner"),
        ("--role SUPERADMIN --owner acme", "give no owner"),
        ("--expires 2001-01-01", "in the past"),
        ("--expires soon", "--expires takes a span"),
        ("--expires 9999999999d", "past the year 9999"),
    ]:
        assert cause in cli.refused("token", *options.split())

    tokens = server.api.query("{ tokens { nodes { name expiresAt } } }")["tokens"]["nodes"]
    lasting, brief, audit = tokens
    assert lasting == {"name": "command line", "expiresAt": None}
    assert audit == {"name": "audit", "expiresAt": "2999-01-31T00:00:00+00:00"}
    life = datetime.fromisoformat(brief["expiresAt"]) - datetime.now(UTC)
    assert timedelta(hours=11) < life <= timedelta(hours=12)
