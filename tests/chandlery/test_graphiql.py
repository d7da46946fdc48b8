"""The page and its files, over HTTP."""

import re

from graphql import get_introspection_query, parse, validate

from chandlery.web.graphql import graphiql
from resolvers.api import schema


def test_the_page_and_its_files_are_open_and_local(server):
    page = server.http.get("/graphql", headers={"accept": "text/html"})
    policy = page.headers["content-security-policy"]
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    addresses = re.findall(r'(?:src|href)="(?!data:)([^"]+)"', page.text)
    assert len(addresses) == 7
    for address in addresses:
        assert address.startswith("graphiql/")
        file = server.http.get(address)
        assert file.status_code == 200
        again = server.http.get(address, headers={"if-none-match": file.headers["etag"]})
        assert again.status_code == 304

    licences = server.http.get("/graphiql/vendor/LICENSES.txt").text
    for name in ("graphiql", "react", "react-dom", "codemirror"):
        assert f"== {name} (MIT) ==\n\nMIT License" in licences

    for path in ("", "vendor", "absent.js", "%2e%2e/graphiql.py", "a%00b", "a" * 5000):
        address = f"/graphiql/{path}"
        assert server.http.get(address).status_code == 401, path
        assert server.http.get(address, headers=server.api.headers).status_code == 404, path


def test_the_fullest_introspection_is_within_the_limits(api):
    query = get_introspection_query(
        specified_by_url=True,
        directive_is_repeatable=True,
        schema_description=True,
        input_value_deprecation=True,
    )
    assert api.query(query)["__schema"]["queryType"]["name"] == "Query"


def test_examples_and_lookups_fit_the_schema():
    files = list((graphiql.FOLDER / "examples").iterdir())
    assert files
    for file in files:
        assert validate(schema._schema, parse(file.read_text())) == [], file.name


def test_a_file_dropped_in_is_a_tab(server, tmp_path, monkeypatch):
    (tmp_path / "examples").mkdir()
    for name, text in {"2.graphql": "b", "1.graphql": "\ufeffa", "2.lookup.graphql": "c"}.items():
        (tmp_path / "examples" / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(graphiql, "FOLDER", tmp_path)
    assert server.http.get("/graphiql/examples.json").json() == [
        {"query": "a", "lookup": None},
        {"query": "b", "lookup": "c"},
    ]


def test_a_checkout_that_was_never_installed_says_so(server, tmp_path, monkeypatch):
    monkeypatch.setattr(graphiql, "FOLDER", tmp_path)
    page = server.http.get("/graphql")
    assert page.status_code == 503
    assert "Install Chandlery" in page.text
