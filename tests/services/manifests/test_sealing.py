"""An imported manifest is stored only under the secret key, and stays usable."""

import random

import pytest

from services.manifests import sealing
from tests.support.cli import Cli
from tests.support.content import delete_orphans, put_files, sha256, stored
from tests.support.imports import imported, next_manifest, problems
from tests.support.manifests import product, subscription
from tests.support.server import running_server


@pytest.fixture
def manifest():
    return next_manifest([subscription("os")], [product("os")])


def is_clear(folder, content):
    paths = (*folder.glob("files/*/*"), *folder.glob("scratch/*/*"))
    return any(content[:1000] in path.read_bytes() for path in paths)


def import_again(api, manifest, owner_key="acme"):
    input = {"ownerKey": owner_key, "upload": sha256(manifest), "force": ["MANIFEST_SAME"]}
    return api.job("manifestImport", **input)


def served(server, content):
    """Add it to a repository by its digest alone, and download it."""
    api = server.api
    repository = api.add_repository("acme", "files")
    api.ok(
        "repositoryModify", repositoryId=repository, add=[{"path": "m", "sha256": sha256(content)}]
    )
    api.distribute("acme", "files", publicationId=api.publish(repository), access="PUBLIC")
    return server.http.get("/content/acme/files/m").content


@pytest.mark.long
@pytest.mark.parametrize("dry_run", [False, True])
def test_an_import_seals_and_can_be_repeated(server, api, manifest, dry_run):
    api.add_owners("acme", "rival")
    for _ in range(2):
        imported(api, "acme", manifest, dryRun=dry_run, force=["MANIFEST_SAME"])
        assert import_again(api, manifest)["errors"] == []
        assert not is_clear(server.settings.data_dir, manifest)
        assert len(stored(server)) == 1
    api.refused("manifestImport", "NOT_FOUND", ownerKey="rival", upload=sha256(manifest))

    cli = Cli.beside(server)
    cli.ok("check")
    [sealed] = server.settings.data_dir.glob("files/*/*")
    sealed.write_bytes(b"")
    assert cli.run("check").exit_code == 1
    assert "Upload the file again" in problems(import_again(api, manifest))["INTERNAL"]
    imported(api, "acme", manifest, force=["MANIFEST_SAME"])
    assert delete_orphans(api)[1] == 1
    assert stored(server) == set()


def test_a_refused_upload_is_sealed_and_can_become_content(server, api):
    api.add_owners("acme")
    large = random.Random(1).randbytes(2**21 + 5)
    assert "INVALID" in problems(api.import_manifest("acme", large))
    assert not is_clear(server.settings.data_dir, large)
    assert served(server, large) == large
    delete_orphans(api)
    assert server.http.get("/content/acme/files/m").content == large


def test_content_stays_in_the_clear(server, api, manifest):
    api.add_owners("acme")
    repository = api.add_repository("acme", "kept")
    put_files(api, "acme", repository, {"manifest.zip": manifest})
    imported(api, "acme", manifest)
    delete_orphans(api)
    assert stored(server) == {sha256(manifest)}


def test_two_owners_with_the_same_bytes(server, api, manifest):
    api.add_owners("acme", "rival")
    api.upload("rival", manifest)
    imported(api, "acme", manifest, dryRun=True)
    assert sha256(manifest) in stored(server)
    assert import_again(api, manifest, "rival")["errors"] == []
    assert not is_clear(server.settings.data_dir, manifest)
    assert served(server, manifest) == manifest


@pytest.mark.parametrize("step", ["record_file", "sweep_files"])
def test_the_next_import_finishes_an_interrupted_sealing(server, api, manifest, monkeypatch, step):
    async def interrupted(*_):
        raise RuntimeError

    api.add_owners("acme")
    with monkeypatch.context() as patch:
        patch.setattr(sealing, step, interrupted)
        assert "INTERNAL" in problems(api.import_manifest("acme", manifest))
    Cli.beside(server).ok("check")
    assert import_again(api, manifest)["errors"] == []
    assert not is_clear(server.settings.data_dir, manifest)


def test_cleanup_seals_what_was_imported_without_sealing(server, api, manifest, monkeypatch):
    async def as_released(*_):
        pass

    api.add_owners("acme")
    with monkeypatch.context() as patch:
        patch.setattr(sealing, "_seal", as_released)
        imported(api, "acme", manifest)
    api.upload("acme", b"no manifest")
    assert is_clear(server.settings.data_dir, manifest)
    delete_orphans(api, minutes=60)
    assert not is_clear(server.settings.data_dir, manifest)
    assert sha256(b"no manifest") in stored(server)
    assert import_again(api, manifest)["errors"] == []


def test_the_command_seals_and_a_backup_keeps_the_sealed_copy(tmp_path, manifest):
    (tmp_path / "manifest.zip").write_bytes(manifest)
    cli = Cli(data_dir=tmp_path / "data")
    cli.ok("import-manifest", "acme", tmp_path / "manifest.zip", "--create-owner")
    assert not is_clear(tmp_path / "data", manifest)
    cli.ok("backup", "--file", tmp_path / "backup.tar")
    assert manifest not in (tmp_path / "backup.tar").read_bytes()
    Cli(data_dir=tmp_path / "restored").ok("restore", "--file", tmp_path / "backup.tar")
    with running_server(data_dir=tmp_path / "restored") as server:
        assert import_again(server.api, manifest)["errors"] == []
