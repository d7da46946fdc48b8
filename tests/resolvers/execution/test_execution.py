"""What goes wrong when dataloaders, transactions and error masking meet."""

import asyncio

from sqlalchemy import text

import resolvers.execution.documents
from loaders.batching.batches import Loaders


def test_a_failing_field_does_not_cancel_others_that_wait_for_the_same_row(api, monkeypatch):
    api.add_owners("acme")
    fetch = Loaders.fetch

    async def slow_pages_and_failing_counts(load, statement, parameters):
        if "count(" in str(statement):
            raise OSError("the count failed")
        await asyncio.sleep(0.05)
        return await fetch(load, statement, parameters)

    monkeypatch.setattr(Loaders, "fetch", slow_pages_and_failing_counts)

    answer = api.execute("""{
      failing: owner(key: "acme") { pools { nodes { id } totalCount } }
      other: owner(key: "acme") { pools { nodes { id } } } }""")

    assert [error["path"] for error in answer["errors"]] == [["failing", "pools", "totalCount"]]
    assert answer["data"] == {"failing": None, "other": {"pools": {"nodes": []}}}


def test_more_reads_at_once_than_there_are_connections(api):
    api.add_owners("acme", "acme/eu")
    # Each page size makes a batch of its own.
    fields = (f"c{size}: children(first: {size}) {{ nodes {{ key }} }}" for size in range(1, 41))

    found = api.owner("acme", " ".join(fields))

    assert list(found.values()) == [{"nodes": [{"key": "eu"}]}] * 40


def test_each_mutation_sees_those_before_it_and_outlives_those_after_it(api):
    api.add_owners("acme")
    shown = "{ owner { displayName children { totalCount } } userErrors { code } }"

    answer = api.query(f"""mutation {{
      first: ownerUpdate(input: {{key: "acme", displayName: "One"}}) {shown}
      child: ownerCreate(input: {{key: "eu", parentKey: "acme"}}) {shown}
      refused: ownerCreate(input: {{key: "eu", parentKey: "acme"}}) {shown}
      second: ownerUpdate(input: {{key: "acme", displayName: "Two"}}) {shown} }}""")

    assert answer["first"]["owner"] == {"displayName": "One", "children": {"totalCount": 0}}
    assert answer["refused"] == {"owner": None, "userErrors": [{"code": "ALREADY_EXISTS"}]}
    assert answer["second"]["owner"] == {"displayName": "Two", "children": {"totalCount": 1}}


def test_a_query_is_validated_once_however_often_it_is_sent(api, monkeypatch):
    validate, calls = resolvers.execution.documents.validate, []
    monkeypatch.setattr(
        resolvers.execution.documents,
        "validate",
        lambda *given: calls.append(1) or validate(*given),
    )
    monkeypatch.setattr(
        resolvers.execution.documents, "_cache", resolvers.execution.documents.DocumentCache()
    )

    answers = [api.query("{ viewer { role } }") for _ in range(3)]

    assert answers == [{"viewer": {"role": "SUPERADMIN"}}] * 3
    assert len(calls) == 1


def test_a_fault_is_logged_and_masked_and_a_mistake_is_explained(server, api, capfd):
    server.transact(lambda tx: tx.execute(text("DROP TABLE tokens")))

    [fault] = api.execute("{ tokens { totalCount } }")["errors"]
    [mistake] = api.execute("{ viewer { roel } }")["errors"]

    assert fault["extensions"] == {"code": "INTERNAL"}
    assert fault["message"] == "The request failed. The server's log has the cause."
    assert "FROM tokens" in capfd.readouterr().err
    assert mistake["extensions"] == {"code": "INVALID"}
    assert "Did you mean 'role'?" in mistake["message"]


def test_only_so_many_texts_are_remembered(api, monkeypatch):
    validate, calls = resolvers.execution.documents.validate, []
    monkeypatch.setattr(
        resolvers.execution.documents,
        "validate",
        lambda *given: calls.append(1) or validate(*given),
    )
    monkeypatch.setattr(resolvers.execution.documents.DocumentCache, "MOST_CHARACTERS", 2500)
    monkeypatch.setattr(
        resolvers.execution.documents, "_cache", resolvers.execution.documents.DocumentCache()
    )
    counts = []

    for alias in "abacab":
        api.query(f"{{ {alias}: __typename }}".ljust(1000))
        counts.append(len(calls))

    assert counts == [1, 2, 2, 3, 3, 4]


def test_an_error_has_its_line_and_column_whatever_ends_the_lines(api):
    answer = api.execute("{ one\r\n  two\rthree\n\n four }")

    places = [tuple(error["locations"][0].values()) for error in answer["errors"]]
    assert places == [(1, 3), (2, 3), (3, 1), (5, 2)]
