"""Profiles to report, and what the API then says of their consumers."""

import os
import subprocess
import sys
from pathlib import Path

from tests.support.repodata import upstream_folder
from tests.support.rpms import make_metadata, make_repodata


def package(text):
    """From `name version` or `name version arch`."""
    return dict(zip(("name", "version", "arch"), [*text.split(), "noarch"], strict=False))


def profile(packages, *places, streams=None):
    """Each of `places` is `owner/base/path`."""
    return {
        "packages": [package(one) for one in packages],
        "enabledStreams": streams,
        "distributionUrls": [f"https://example.com/content/{place}/" for place in places],
    }


def needed(api, consumer, arguments=""):
    selection = f"errata(first: 1000 {arguments}) {{ nodes {{ erratumId }} }}"
    return [
        one["erratumId"] for one in api.node(consumer, "Consumer", selection)["errata"]["nodes"]
    ]


def upgrades(api, consumer):
    selection = "upgrades { nodes { installed { name } available { version } } }"
    nodes = api.node(consumer, "Consumer", selection)["upgrades"]["nodes"]
    return {one["installed"]["name"]: one["available"]["version"] for one in nodes}


def mirrored(server, owner_key, name, packages, errata=None, modules=None, *, into=None, edit=str):
    """The id of a repository that now holds just this. `edit` changes the text of the errata."""
    folder = upstream_folder(server, f"{owner_key}-{name}")
    metadata = make_metadata(packages, errata, None, modules)
    if errata:
        metadata["updateinfo"] = edit(metadata["updateinfo"])
    (folder / "repodata").mkdir(exist_ok=True)
    for path, data in make_repodata(metadata).items():
        (folder / path).write_bytes(data)
    remote = {"url": folder.as_uri(), "policy": "ON_DEMAND"}
    into = into or server.api.add_repository(owner_key, name, format="RPM", remote=remote)
    assert server.api.sync(into, mirror=True, allowMassRemoval=True)["errors"] == []
    return into


def run_script(server, login, kind, place, folder, **commands):
    """Run the manual's script. Each of `commands` is a shell line that takes a tool's place."""
    (tools := folder / "tools").mkdir(exist_ok=True)
    for name, line in commands.items():
        tool = tools / name.replace("_", "-")
        tool.write_text(f'#!/bin/sh\nexec {line} "$@"\n')
        tool.chmod(0o755)
    # Debian's rpm keeps its database below HOME.
    environment = {"PATH": f"{tools}:{os.environ['PATH']}", "HOME": str(folder)}
    script = Path(__file__).parents[2] / "examples/report_profile.py"
    command = [sys.executable, script, kind, server.url, f"{server.url}/content/{place}"]
    subprocess.run(command, env=environment | {"CHANDLERY_LOGIN": ":".join(login)}, check=True)
