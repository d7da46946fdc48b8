// Types and hooks that the parts of a repository's page share.

import { useState } from "react";

import type { RepositoryDetailFragment } from "../../api/generated";
import { type Cursors, pageVariables, useAddress } from "../../ui/address";

export interface RepositoryProps {
  repository: RepositoryDetailFragment;
}

/** Narrows the answer to a `node` query: the repository, or null if the node is not one. */
export const repositoryIn = <Node extends { __typename: string }>(node: Node | null | undefined) =>
  node?.__typename === "Repository" ? (node as Extract<Node, { __typename: "Repository" }>) : null;

/** A NumberInput holds "" while it is empty. */
export const numberOrNull = (value: number | string) => (value === "" ? null : Number(value));

/** A version's number in the address. */
export function useVersionNumber(name: string) {
  const text = useAddress().get(name) ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/**
 * Paging that is kept in state, because the cursors in the address belong to the timeline. The list
 * returns to its first page when any of `filters` changes.
 */
export function useLocalPaging(...filters: unknown[]) {
  const key = JSON.stringify(filters);
  const [page, setPage] = useState<{ key: string; cursors: Cursors }>();
  return {
    variables: pageVariables(page?.key === key ? page.cursors : {}),
    turn: (cursors: Cursors) => setPage({ key, cursors }),
  };
}
