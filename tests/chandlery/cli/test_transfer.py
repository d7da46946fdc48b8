"""`chandlery export` and `chandlery import`."""

import os
import tarfile

from tests.support.cli import Cli
from tests.support.content import put_files, sha256
from tests.support.fetching import on_one_database


@on_one_database
def test_from_a_server_to_a_site_that_has_nothing(server, tmp_path):
    api, here, there = server.api, Cli.beside(server), Cli(data_dir=tmp_path / "site")
    api.add_owners("acme")
    repository = api.add_repository("acme", "files")
    put_files(api, "acme", repository, {"a": b"a", "b": b"b"})
    put_files(api, "acme", repository, {"a": b"a", "c": b"c"})
    whole, changes, cut, pipe = (tmp_path / name for name in ("whole", "changes", "cut", "pipe"))
    export, import_ = (("export", "acme", "files", "--file"), ("import", "far", "copy", "--file"))

    assert "Exported version 1 of 'files'" in here.run(*export, whole, "--version", 1).stderr
    result = here.run(*export, changes, "--since", 1)
    assert (result.stdout, result.exit_code) == ("", 0)
    assert "from version 1 to 2 of 'files'" in result.stderr
    assert "1 unit, 1 file" in result.stderr
    with tarfile.open(changes) as tar:
        assert tar.getnames()[1:] == [f"files/sha256-{sha256(b'c')}", "end/2"]
    assert "2 units, 0 files" in here.run(*export, cut, "--no-files").stderr
    assert "no version 9" in here.refused(*export, whole, "--since", 9)
    assert "Cannot write" in here.refused(*export, tmp_path / "absent" / "file")

    cut.write_bytes(whole.read_bytes()[:-2000])
    os.mkfifo(pipe)
    for file, cause in [
        (changes, "Import the archives before it first"),
        (cut, "cut short"),
        (pipe, "save the archive as a file"),
        (tmp_path, "Is a directory"),
        (tmp_path / "absent", "No such file"),
    ]:
        assert cause in there.refused(*import_, file, "--create-owner")
    assert "Add --create-owner" in there.refused(*import_, whole)

    first = there.ok(*import_, whole, "--create-owner")
    assert first == "Imported whole into 'copy': 2 added, 0 removed.\n"
    assert "no change" in there.ok(*import_, whole)
    assert "1 added, 1 removed" in there.ok(*import_, changes)
    assert there.ok("diff", "far", "copy", 0, 2) == "+ a\n+ c\n"
