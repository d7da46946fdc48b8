// A view's state is in its address, so that links and Back work.

import { useSearchParams } from "wouter";

import { useViewer } from "./viewer";

export const TYPING_MS = 250;
export const PAGE_SIZE = 25;

export type Parameters = Record<string, string | number | null | undefined>;

function merged(base: URLSearchParams, changes: Parameters) {
  const next = new URLSearchParams(base);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null || value === undefined || value === "") next.delete(name);
    else next.set(name, String(value));
  }
  return next;
}

export function useAddress() {
  const [parameters, setParameters] = useSearchParams();
  return {
    get: (name: string) => parameters.get(name),
    /** The value if it is one of these. Anybody can type an address. */
    oneOf: <T extends string>(name: string, values: readonly T[]) =>
      values.find((value) => value === parameters.get(name)),
    /** Goes back to the first page of the list, unless the changes name another. */
    set: (changes: Parameters, options?: { replace: boolean }) =>
      setParameters((now) => merged(now, { after: null, before: null, ...changes }), options),
  };
}

/** Makes addresses in the console. They keep the chosen owner, unless `owner` is given. */
export function useHref() {
  const owner = useViewer().owner?.key;
  return (path: string, parameters: Parameters = {}) => {
    const query = merged(new URLSearchParams(), { owner, ...parameters }).toString();
    return query ? `${path}?${query}` : path;
  };
}

export interface Cursors {
  after?: string | null;
  before?: string | null;
}

export const pageVariables = ({ after, before }: Cursors) =>
  before ? { last: PAGE_SIZE, before } : { first: PAGE_SIZE, after };

/** The paging arguments of the view's one paged list. */
export function usePageVariables() {
  const address = useAddress();
  return pageVariables({ after: address.get("after"), before: address.get("before") });
}

const PATHS: Record<string, string> = {
  Pool: "/subscriptions",
  Product: "/products",
  Repository: "/repositories",
  Consumer: "/hosts",
  ActivationKey: "/hosts/keys",
};

/** Where an object is shown, if it has a page of its own. */
export const pathOf = (type: string, id: string) => PATHS[type] && `${PATHS[type]}/${id}`;
