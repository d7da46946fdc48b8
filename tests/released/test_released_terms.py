"""Views find the advisories and modules that the release stored."""

import shutil
import zlib

from tests.released.saved import FOLDER, SETTINGS, TOKEN
from tests.support.client import Api
from tests.support.dumps import execute_unchecked
from tests.support.server import running_server
from tests.support.views import names, source

# The saved ones list no package.
DOCUMENTS = {
    '"type"': b'<update type="bugfix"><id>sharpen</id><pkglist><collection>'
    b'<package name="saw" version="1" release="1" arch="noarch"/></collection></pkglist></update>',
    '"stream"': b"---\ndocument: modulemd\nversion: 2\ndata: {name: sharpen, stream: one, "
    b"version: 1, context: c0ffee00, arch: noarch, artifacts: {rpms: [saw-0:1-1.noarch]}}\n...\n",
}
"""By a word that only the facts of an advisory, or of a module, have."""
BYTES = {"sqlite": "X'{}'", "postgresql": "decode('{}', 'hex')"}


def test_stored_advisories_and_modules_gain_their_terms(databases, tmp_path):
    saved = FOLDER / "0002" / databases.dialect
    shutil.copytree(saved / "files", tmp_path / "files")
    with databases.new(migrated=False) as url:
        execute_unchecked(url, (saved / "dump.sql").read_text())
        for word, document in DOCUMENTS.items():
            value = BYTES[databases.dialect].format(zlib.compress(document).hex())
            its = f"replace(CAST(facts AS TEXT), '{word}', '') != CAST(facts AS TEXT)"
            execute_unchecked(url, f"UPDATE unit_details SET document = {value} WHERE {its}")
        with running_server(database_url=url, data_dir=tmp_path, **SETTINGS) as server:
            api = Api(server.http, TOKEN)
            found = api.owner("shop", "repositories { nodes { id name } }")["repositories"]
            [rpms] = [one["id"] for one in found["nodes"] if one["name"] == "rpms"]

            def counts(name, **rules):
                view = {"sources": [source(rpms, **rules)]}
                made = api.add_repository("shop", name, format="RPM", view=view)
                assert api.job("viewRefresh", repositoryId=made)["errors"] == []
                kinds = " ".join(
                    f"{one} {{ totalCount }}" for one in ("content", "errata", "modules")
                )
                version = api.node(made, "Repository", f"latestVersion {{ {kinds} }}")
                return [one["totalCount"] for one in version["latestVersion"].values()]

            assert counts("fixes", include=[{"errata": {"types": ["bugfix"]}}]) == [1, 1, 1]
            assert counts("others", exclude=names("saw")) == [0, 0, 0]
