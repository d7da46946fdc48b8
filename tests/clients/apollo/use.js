// Pages, mutates and subscribes as a UI would, and prints what it saw as JSON.
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, gql } from "@apollo/client";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { relayStylePagination } from "@apollo/client/utilities";
import { createClient } from "graphql-ws";
import { firstValueFrom } from "rxjs";
import WebSocket from "ws";

const PAGE = gql`
  query ($after: String) {
    owners(first: 2, after: $after) {
      edges { cursor node { id key displayName } }
      pageInfo { hasNextPage endCursor }
    }
  }
`;
const RENAME = gql`
  mutation ($name: String) {
    ownerUpdate(input: { key: "a", displayName: $name }) {
      owner { id displayName events(first: 1) { nodes { id } } }
    }
  }
`;
const EVENTS = gql`
  subscription ($after: ID) {
    ownerEvents(ownerKey: "a", afterId: $after) { id action owner { id displayName } }
  }
`;

const [url, token] = process.argv.slice(2);
const headers = { Authorization: `Bearer ${token}` };
const socket = createClient({
  url: url.replace("http", "ws"),
  connectionParams: headers,
  webSocketImpl: WebSocket,
});
const client = new ApolloClient({
  link: ApolloLink.split(
    ({ operationType }) => operationType === "subscription",
    new GraphQLWsLink(socket),
    new HttpLink({ uri: url, headers }),
  ),
  cache: new InMemoryCache({
    typePolicies: { Query: { fields: { owners: relayStylePagination() } } },
  }),
});
const cached = () => client.readQuery({ query: PAGE }).owners.edges.map(({ node }) => node);
const rename = (name) => client.mutate({ mutation: RENAME, variables: { name } });

let pageInfo = { hasNextPage: true };
let pages = 0;
for (; pageInfo.hasNextPage; pages++) {
  const variables = { after: pageInfo.endCursor };
  const { data } = await client.query({ query: PAGE, variables, fetchPolicy: "network-only" });
  pageInfo = data.owners.pageInfo;
}

const after = (await rename("One")).data.ownerUpdate.owner.events.nodes[0].id;
const cachedName = cached()[0].displayName;
const next = firstValueFrom(client.subscribe({ query: EVENTS, variables: { after } }));
await rename("Two");
const { action, owner } = (await next).data.ownerEvents;
await socket.dispose();

const keys = cached().map(({ key }) => key);
console.log(JSON.stringify({ pages, keys, cachedName, event: [action, owner.displayName] }));
