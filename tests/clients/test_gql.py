"""The Python client `gql` pages, mutates and subscribes."""

import asyncio
from contextlib import aclosing

from gql import Client, GraphQLRequest
from gql.transport.httpx import HTTPXAsyncTransport
from gql.transport.websockets import WebsocketsTransport

from tests.support.server import running_server

PAGE = """query($after: String) {
  owners(first: 2, after: $after) { nodes { key } pageInfo { hasNextPage endCursor } }
}"""
RENAME = """mutation($name: String) {
  ownerUpdate(input: {key: "a", displayName: $name}) { owner { events { nodes { id } } } }
}"""
EVENTS = """subscription($after: ID) {
  ownerEvents(ownerKey: "a", afterId: $after) { action owner { displayName } }
}"""


async def use(url, headers):
    http = HTTPXAsyncTransport(url, headers=headers, trust_env=False)
    socket = WebsocketsTransport(
        url.replace("http", "ws"), init_payload=headers, connect_args={"proxy": None}
    )
    # With the schema, it validates each operation itself.
    async with Client(transport=http, fetch_schema_from_transport=True) as session:

        def run(query, **variables):
            return session.execute(GraphQLRequest(query, variable_values=variables))

        pages = [(await run(PAGE))["owners"]]
        while (info := pages[-1]["pageInfo"])["hasNextPage"]:
            pages.append((await run(PAGE, after=info["endCursor"]))["owners"])
        newest = (await run(RENAME, name="One"))["ownerUpdate"]["owner"]["events"]["nodes"][0]
        request = GraphQLRequest(EVENTS, variable_values={"after": newest["id"]})
        async with Client(transport=socket) as live, aclosing(live.subscribe(request)) as events:
            event, _ = await asyncio.gather(anext(events), run(RENAME, name="Two"))
    return [[owner["key"] for owner in page["nodes"]] for page in pages], event["ownerEvents"]


def test_gql_pages_mutates_and_subscribes(sqlite, tmp_path):
    with sqlite.new() as url, running_server(database_url=url, data_dir=tmp_path) as server:
        server.api.add_owners(*"abcde")
        work = use(f"{server.url}/graphql", server.api.headers)
        pages, event = asyncio.run(asyncio.wait_for(work, 60))
    assert pages == [["a", "b"], ["c", "d"], ["e"]]
    assert event == {"action": "ownerUpdate", "owner": {"displayName": "Two"}}
