// Requests over HTTP, and what their failures mean.

import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { ClientError, GraphQLClient } from "graphql-request";

import { serverUrl } from "./server";
import { authorization, signOut, token } from "./session";
import { Store } from "./store";

export type Operation<Data, Variables> = TypedDocumentNode<Data, Variables>;

/** The server or its database is away, so the same request may work later. */
export class Unreachable extends Error {}

export const isOffline = new Store(false);

const client = new GraphQLClient(serverUrl("graphql"), { headers: authorization });

export async function request<Data, Variables extends object>(
  operation: Operation<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const sentWith = token.get();
  try {
    const data = await client.request<Data>(operation as Operation<Data, object>, { ...variables });
    isOffline.set(false);
    return data;
  } catch (error) {
    const response = error instanceof ClientError ? error.response : undefined;
    throw failure(response?.status ?? 0, response?.errors?.[0]?.message, sentWith);
  }
}

/** The error to show. A status of 0 means that no answer came. */
export function failure(status: number, message: string | undefined, sentWith: string | null) {
  const isAway = [0, 502, 503, 504].includes(status);
  isOffline.set(isAway);
  if (isAway) return new Unreachable(message ?? "The server did not answer.");
  if (status === 401 && sentWith === token.get()) signOut(message);
  return new Error(message ?? `The server answered with the status ${status}.`);
}
