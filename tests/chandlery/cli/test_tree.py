"""`chandlery tree`."""

from itertools import product
from types import SimpleNamespace

import pytest
from rich.text import Text

from chandlery.cli.client.local import LocalClient
from chandlery.cli.client.session import Session
from chandlery.cli.nouns.shortcuts.tree import read_tree
from chandlery.cli.nouns.shortcuts.tree_drawing import bar_cells
from chandlery.demo import add_demo
from tests.support.cli import Cli, on_both_transports
from tests.support.server import running_server

DEMO = """\
                                                       █ used  ▒ delegated     · free
acme  Acme
│ server-os  Server OS               ▒▒▒▒▒▒▒▒········       0          500        500
│ support  Support                   ················       0            0  unlimited
├─ acme-eu  Acme Europe
│  │ server-os  Server OS            ▒▒▒▒▒···········       0          100        200
│  └─ acme-eu-berlin  Acme Berlin
│       server-os  Server OS         ██··············      12            0         88
└─ acme-us  Acme United States
     server-os  Server OS            ················       0            0        200
globex  Globex
  server-os  Server OS               ················       0            0         25
northwind  Northwind
│ monitoring (15 short)  Monitoring  ▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒       0           55          0
├─ northwind-east  Northwind East
│    monitoring  Monitoring          ████████████████      35            0          0
└─ northwind-west  Northwind West
     monitoring  Monitoring          ████████████████      20            0          0
"""


@on_both_transports
def test_the_tree_of_the_demo(server, cli):
    assert "no owners yet" in cli.run("tree").stderr
    server.run(add_demo(server.site))
    assert cli.ok("tree") == DEMO
    subtree = cli.ok("tree", "acme-eu").splitlines()
    assert subtree[1::2] == ["acme-eu  Acme Europe", "└─ acme-eu-berlin  Acme Berlin"]
    assert "There is no owner 'nobody'" in cli.refused("tree", "nobody")

    def statements(owner_key):
        with server.statements() as seen:
            server.run(read_tree(Session(LocalClient(server.site, direct=True)), owner_key))
        return len(seen)

    statements(None)  # Fills the cache of instances.
    assert statements("acme") == statements("northwind") == 8
    assert statements("globex") == 7  # It has no sub-owner whose parent must be read.


@pytest.mark.long
def test_names_stay_text_in_any_terminal(sqlite, tmp_path):
    name = "[red]:smile:[/]\x1b[2J\nforged 東京" + " long" * 20
    with sqlite.new() as url, running_server(database_url=url, data_dir=tmp_path) as server:
        server.api.ok("ownerCreate", key="acme", displayName=name)
        server.api.add_product("acme", "[/b]\x07", name=name)
        server.api.add_pool("acme", "[/b]\x07", 5)
        cli = Cli.beside(server)
        shown = r"[red]:smile:[/]\x1b[2J\nforged 東京" + " long" * 20

        _, owner, pool = cli.ok("tree").splitlines()
        assert owner == f"acme  {shown}"
        assert pool.startswith(rf"  [/b]\x07  {shown}  ··")

        coloured = cli.ok("tree", TTY_COMPATIBLE="1", TERM="xterm", COLUMNS="90")
        lines = [Text.from_ansi(line) for line in coloured.splitlines()]
        assert [line.cell_len for line in lines] == [90] * 3
        assert "\x1b[2J" not in coloured

        with cli.process("tree", PYTHONIOENCODING="ascii") as process:
            output, errors = process.communicate()
        assert (process.returncode, errors) == (0, "")
        assert "# used  = delegated  . free" in output
        assert r"\u6771\u4eac" in output


def test_a_bar_is_full_and_shows_every_part_that_has_units():
    amounts = (0, 1, 3, 50, 2**53)
    for used, delegated, free in product(amounts, amounts, (*amounts, None)):
        cells = bar_cells(SimpleNamespace(consumed=used, delegated=delegated, available=free))
        present = [used > 0, delegated > 0, free != 0]
        assert [count > 0 for count in cells] == present
        assert sum(cells) == (16 if any(present) else 0)
    assert bar_cells(SimpleNamespace(consumed=25, delegated=50, available=25)) == [4, 8, 4]
