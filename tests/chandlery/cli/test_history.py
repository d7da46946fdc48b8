"""`chandlery log` and `chandlery diff`."""

import re

from chandlery.cli.client import session
from chandlery.cli.nouns import path_diff
from chandlery.demo import add_demo
from tests.support.cli import on_both_transports

_TIME = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d")


@on_both_transports
def test_the_history_of_the_demo(server, cli):
    api = server.api
    server.run(add_demo(server.site))
    tools = api.owner("acme", 'repository(name: "tools") { version(number: 1) { id } }')
    first = tools["repository"]["version"]["id"]
    api.ok("repositoryVersionUpdate", id=first, labels=[{"name": "[b]", "value": "\x1b[2J\n"}])
    assert _TIME.sub("YYYY-MM-DD hh:mm", cli.ok("log", "acme", "tools")).splitlines() == [
        "version        made (UTC)  files  added  removed",
        "      3  YYYY-MM-DD hh:mm      4     +1       -1  served at /content/acme/tools/",
        "      2  YYYY-MM-DD hh:mm      4     +2       -1  pinned  stage=stable",
        r"      1  YYYY-MM-DD hh:mm      3     +3       -0  [b]=\x1b[2J\n",
        "      0  YYYY-MM-DD hh:mm      0     +0       -0",
    ]
    for numbers, lines in [
        ((), ["- bin/old-report.sh", "+ etc/tools.conf"]),
        ((1,), ["~ bin/backup.sh", "- bin/old-report.sh", "+ bin/restore.sh", "+ etc/tools.conf"]),
        ((2, 1), ["~ bin/backup.sh", "- bin/restore.sh"]),
        ((2, 2), []),
    ]:
        assert cli.ok("diff", "acme", "tools", *numbers).splitlines() == lines
    for arguments, cause in [
        (("log", "nobody", "tools"), "There is no owner 'nobody'"),
        (("log", "globex", "tools"), "'globex' has no repository 'tools'"),
        (("diff", "acme", "tools", 1, 9), "'tools' has no version 9"),
    ]:
        assert cause in cli.refused(*arguments)


@on_both_transports
def test_a_diff_is_merged_across_pages(server, cli, monkeypatch):
    api = server.api
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")
    empty = cli.run("diff", "acme", "files")
    assert empty.output == "From nothing to version 0: 0 added, 0 removed, 0 changed.\n"

    # In the order of their code points, which is not that of any language.
    paths = ["B", "Z", "[b]", "a", "a-b", "a0/b", "z", "é", "\uff5e", "\U0001f600"]
    signs = dict(zip(paths, "~+-~--++~-", strict=True))

    def modify(text, wanted, **more):
        digest = api.upload("acme", text)
        add = [{"path": path, "sha256": digest} for path in paths if signs[path] in wanted]
        payload = api.ok(
            "repositoryModify", "version { id }", repositoryId=repository, add=add, **more
        )
        return payload["version"]["id"]

    first = modify(b"old", "~-")
    modify(b"new", "~+", removePaths=[path for path in paths if signs[path] == "-"])
    monkeypatch.setattr(session, "_PAGE_SIZE", 2)
    monkeypatch.setattr(path_diff, "_LINES_PER_WRITE", 2)
    result = cli.run("diff", "acme", "files")
    assert result.stdout.splitlines() == [f"{sign} {path}" for path, sign in signs.items()]
    assert result.stderr == "From version 1 to version 2: 3 added, 4 removed, 3 changed.\n"

    doomed = [first]
    monkeypatch.setattr(
        path_diff,
        "say_all",
        lambda _: doomed and api.ok("repositoryVersionDelete", id=doomed.pop()),
    )
    assert "has no version 1" in cli.refused("diff", "acme", "files")
