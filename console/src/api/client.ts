// Requests over HTTP, and what their failures mean.

import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { ClientError, GraphQLClient } from "graphql-request";

import { serverUrl } from "./server";
import { authorization, signOut, token } from "./session";
import { Store } from "./store";

export type Operation<Data, Variables> = TypedDocumentNode<Data, Variables>;

/** The server or its database is unavailable, so the same request may work later. */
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
    throw handleFailure(response?.status ?? 0, response?.errors?.[0]?.message, sentWith);
  }
}

/**
 * Builds the error for a failed request. It also notes whether the server is reachable, and signs
 * out if the token was refused. A status of 0 means that no answer came.
 */
export function handleFailure(
  status: number,
  message: string | undefined,
  sentWith: string | null,
) {
  const isUnreachable = [0, 502, 503, 504].includes(status);
  isOffline.set(isUnreachable);
  if (isUnreachable) return new Unreachable(message ?? "The server did not answer.");
  if (status === 401 && sentWith === token.get()) signOut(message);
  return new Error(message ?? `The server answered with the status ${status}.`);
}
