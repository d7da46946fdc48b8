import { keepPreviousData, QueryClient, useQuery } from "@tanstack/react-query";

import { type Operation, request, Unreachable } from "./client";
import { token } from "./session";

const RETRY_MS = 2000;

export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      retry: (_, error) => error instanceof Unreachable,
      retryDelay: RETRY_MS,
      // The browser calls itself offline without a network, though a local server still answers.
      networkMode: "always",
    },
  },
});
token.subscribe(() => queryClient.clear());

/** Fetches every query on the screen again. */
export const refresh = () => queryClient.invalidateQueries();

export interface Read<Data> {
  data: Data | undefined;
  error: Error | null;
  /** `data` is still the answer to earlier variables. */
  isOutdated: boolean;
  retry: () => void;
  operation: Operation<Data, never>;
  variables: object;
}

export function useRead<Data, Variables extends object>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  options: { enabled?: boolean; refetchInterval?: number | false } = {},
): Read<Data> {
  const [definition] = operation.definitions;
  const name = definition && "name" in definition ? definition.name?.value : undefined;
  const query = useQuery({
    queryKey: [name, variables],
    queryFn: () => request(operation, variables),
    placeholderData: keepPreviousData,
    ...options,
  });
  return {
    data: query.data,
    error: query.error,
    isOutdated: query.isPlaceholderData,
    retry: () => void query.refetch(),
    operation,
    variables,
  };
}
