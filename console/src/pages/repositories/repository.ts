// What the parts of this page share.

import { useState } from "react";

import type { RepositoryDetailFragment } from "../../api/generated";
import { type Cursors, pageVariables, useAddress } from "../../ui/address";

export interface OfRepository {
  repository: RepositoryDetailFragment;
}

export const repositoryIn = <Node extends { __typename: string }>(node: Node | null | undefined) =>
  node?.__typename === "Repository" ? (node as Extract<Node, { __typename: "Repository" }>) : null;

/** A NumberInput holds "" while it is empty. */
export const numberOrNull = (value: number | string) => (value === "" ? null : Number(value));

/** A version's number in the address. */
export function useVersionNumber(name: string) {
  const text = useAddress().get(name) ?? "";
  return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
}

/** The page of a list beside the timeline, whose own is in the address. A new `list` starts over. */
export function usePage(...list: unknown[]) {
  const key = JSON.stringify(list);
  const [page, setPage] = useState<{ key: string; cursors: Cursors }>();
  return {
    variables: pageVariables(page?.key === key ? page.cursors : {}),
    turn: (cursors: Cursors) => setPage({ key, cursors }),
  };
}
