"""The README and every page of docs/: their examples work, and their links lead somewhere.

`serve`, `worker` and synopses are only parsed. Other programs, such as curl and dnf, are not run.
"""

import json
import re
import shutil
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from pysequoia import Tsk
from typer.main import get_command

from chandlery.cli.app import app
from tests.support.cli import Cli
from tests.support.pages import (
    PAGES,
    ROOT,
    anchors,
    blocks,
    chandlery_arguments,
    links,
    shell_lines,
)
from tests.support.reader import UPSTREAM_FILES, Reader, is_synopsis, members
from tests.support.rpms import make_rpm, make_rpm_repository
from tests.support.server import running_server
from tests.support.upstream import Upstream


def _id(owner_key, selection):
    return lambda reader: next(members(reader.api.owner(owner_key, selection), "id"))


def _upload_manifest(reader):
    return reader.api.upload("acme", Path("manifest.zip").read_bytes())


def _last_job(reader):
    return reader.last_job


# What the reader gives for each page's variables, and for its "NAMES" in capitals.
_BLANKS = {
    "api": {
        "SHA256": _upload_manifest,
        "ID": _last_job,
        "job": _last_job,
        "lastSeen": _id("acme", "events(last: 1) { nodes { id } }"),
    },
}

_WITHOUT_DEMO = ("migration",)
_TUTORIAL = ROOT / "docs" / "tutorial.md"
_OTHER_PAGES = [page for page in PAGES if page != _TUTORIAL]


def _commands(page):
    lines = [line for block in blocks(page) for line in shell_lines(*block)]
    return [arguments for line in lines if (arguments := chandlery_arguments(line))]


def _has_examples(page):
    return any(language == "graphql" for language, _ in blocks(page)) or _commands(page)


def _serving(folder):
    return running_server(data_dir=folder, database_url=f"sqlite:///{folder}/chandlery.db")


@pytest.mark.long
@pytest.mark.parametrize("page", [*filter(_has_examples, _OTHER_PAGES)], ids=lambda page: page.stem)
def test_the_examples_work_in_order(page, demo_folder, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("backup.sh").write_text("#!/bin/sh\n")
    Path("RPM-GPG-KEY-vendor").write_text(str(Tsk.generate("Vendor").extract_certificate()))
    if page.stem not in _WITHOUT_DEMO:
        shutil.copytree(demo_folder, "data")
    with _serving(tmp_path / "data") as server, Upstream(UPSTREAM_FILES) as upstream:
        Reader(server, upstream, _BLANKS.get(page.stem, {})).follow(page)


def test_the_demo_gives_the_answer_in_the_readme(demo_folder, tmp_path):
    readme = blocks(ROOT / "README.md")
    [query] = [text for language, text in readme if language == "graphql"]
    [answer] = [text for language, text in readme if language == "json"]
    with _serving(shutil.copytree(demo_folder, tmp_path / "data")) as server:
        assert {"data": server.api.query(query)} == json.loads(answer)


@pytest.mark.parametrize("transport", ["local", "remote"])
def test_the_tutorial_takes_commands_alone(transport, tmp_path):
    assert {language for language, _ in blocks(_TUTORIAL)} <= {"sh", "console"}
    with _serving(tmp_path / "data") as server, Upstream(UPSTREAM_FILES) as upstream:
        cli = Cli.through(transport, server, tmp_path / "unused")
        printed = {}
        for arguments in _commands(_TUTORIAL):
            if arguments == ["serve"]:
                continue
            words = [f"{upstream.url}os/" if word == "$UPSTREAM" else word for word in arguments]
            printed[" ".join(words[:2])] = cli.ok(*words)
            if words[:2] == ["consumer", "entitle"]:
                shown = dict(re.findall(r"(?m)^(\w+) +(.*)$", printed["consumer create"]))
                login = (shown["uuid"], shown["secret"])
                assert server.http.get("/content/acme/zoo/config.repo", auth=login).is_success
                newer = make_rpm_repository([make_rpm("lion", "2.0")])
                upstream.files = {f"os/{path}": data for path, data in newer.items()}
            if words[:2] == ["consumer", "update"]:
                lion = {"name": "lion", "version": "2.0-1", "arch": "noarch"}
                profile = {"packages": [lion], "distributionUrls": ["/content/acme/prod/stable/"]}
                assert server.http.put("/profile", json=profile, auth=login).is_success
                fix = make_rpm("lion", "2.1")
                fixed = make_rpm_repository([fix], errata={"FIX-1": [fix]})
                upstream.files = {f"os/{path}": data for path, data in fixed.items()}
            if words[:2] == ["consumer", "advisories"]:
                assert "FIX-1" in printed["consumer advisories"]
                assert "web-1" in cli.ok("advisory", "hosts", "acme", "zoo", "FIX-1")
        assert "FIX-1" in cli.ok("advisory", "list", "acme", "zoo", "--since", 2)
        assert "Fixes of FIX-1" in cli.ok("advisory", "show", "acme", "zoo", "FIX-1")
        assert "web-1" not in cli.ok("advisory", "hosts", "acme", "zoo", "FIX-1")
        assert re.search(r"(?m)^version +2$", printed["distribution promote"])
        assert re.search(r"(?m)^version +1$", printed["distribution roll-back"])
        assert server.http.get("/content/acme/zoo/config.repo", auth=login).status_code == 403
        [pool] = server.api.owner("acme", "pools { nodes { delegated } }")["pools"]["nodes"]
        assert pool == {"delegated": 2}
    assert not (tmp_path / "unused").exists()


def test_every_command_parses():
    program = get_command(app)
    commands = [arguments for page in PAGES for arguments in _commands(page)]
    assert commands
    for arguments in commands:
        if is_synopsis(arguments):
            bare = [re.sub(r"[][]|\.\.\.", "", word) for word in arguments]
            arguments = ["1" if word == "N" else word for word in bare]
        command = program
        while hasattr(command, "commands") and arguments and not arguments[0].startswith("-"):
            command = command.commands[arguments.pop(0)]
        # It raises on an unknown option, a missing argument or a bad value, and runs nothing.
        if command is program:
            assert any(arguments[0] in option.opts for option in program.params)
        else:
            command.make_context(command.name, arguments)


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for link in links(page):
            address = urlsplit(link)
            if address.scheme:
                continue
            target = page.parent / address.path if address.path else page
            if not target.exists() or (
                address.fragment and address.fragment not in anchors(target)
            ):
                broken.append(f"{page.name}: {link}")
    assert not broken, "\n".join(broken)


def test_the_readme_links_to_every_page():
    readme, *others = PAGES
    assert {str(page.relative_to(ROOT)) for page in others} - set(links(readme)) == set()
