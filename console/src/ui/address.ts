// A view's state is in its address, so that links and Back work.

import { useSearchParams } from "wouter";

import { useViewer } from "./viewer";

export const DEBOUNCE_MS = 250;
export const PAGE_SIZE = 25;

export type UrlParameters = Record<string, string | number | null | undefined>;

function merged(base: URLSearchParams, changes: UrlParameters) {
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
    /** The parameter if it is one of `values`, and otherwise undefined. */
    oneOf: <T extends string>(name: string, values: readonly T[]) =>
      values.find((value) => value === parameters.get(name)),
    /** Changes parameters. The list returns to its first page, unless `changes` has a cursor. */
    set: (changes: UrlParameters, options?: { replace: boolean }) =>
      setParameters((now) => merged(now, { after: null, before: null, ...changes }), options),
  };
}

/** Makes addresses in the console. They keep the chosen owner, unless `owner` is given. */
export function useHref() {
  const owner = useViewer().owner?.key;
  return (path: string, parameters: UrlParameters = {}) => {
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

/** The path of an object's own page, or undefined if its type has none. */
export const pathOf = (type: string, id: string) => PATHS[type] && `${PATHS[type]}/${id}`;
