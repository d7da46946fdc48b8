// GraphQL subscriptions, over one WebSocket.

import { useThrottledCallback } from "@mantine/hooks";
import { print } from "graphql";
import { createClient } from "graphql-ws";
import { useEffect, useEffectEvent, useState } from "react";

import type { Operation } from "./client";
import {
  FollowJobDocument,
  type JobFragment,
  JobNowDocument,
  OwnerEventsDocument,
} from "./generated";
import { refresh, useRead } from "./read";
import { serverUrl } from "./server";
import { authorization, token } from "./session";
import { Store, useStore } from "./store";

const RETRY_MS = 2000;
const REFRESH_THROTTLE_MS = 1500;
const NORMAL_CLOSE = 1000;

const isSocketLost = new Store(false);
// When the socket closes, a refresh shows why, such as a revoked token. When it reconnects, a
// refresh fetches the changes that were missed.
isSocketLost.subscribe(() => void (token.get() && refresh()));

const socket = createClient({
  url: serverUrl("graphql").replace(/^http/, "ws"),
  connectionParams: authorization,
  retryAttempts: Infinity,
  retryWait: () => new Promise((resolve) => setTimeout(resolve, RETRY_MS)),
  shouldRetry: () => true,
  on: {
    connected: () => isSocketLost.set(false),
    closed: (event) => isSocketLost.set((event as CloseEvent).code !== NORMAL_CLOSE),
  },
});

/** Calls `onData` with each result. It does not subscribe while `variables` is null. */
function useSubscription<Data, Variables extends object>(
  operation: Operation<Data, Variables>,
  variables: Variables | null,
  onData: (data: Data) => void,
) {
  const receive = useEffectEvent(onData);
  const json = variables && JSON.stringify(variables);
  useEffect(() => {
    if (!json) return;
    return socket.subscribe<Data>(
      { query: print(operation), variables: JSON.parse(json) as Record<string, unknown> },
      {
        next: ({ data }) => data && receive(data),
        error: () => void refresh(),
        complete: () => {},
      },
    );
  }, [operation, json]);
}

/** Keeps the screen up to date with what anybody changes in this owner. */
export function useLiveOwner(key: string | undefined) {
  const refreshSoon = useThrottledCallback(() => void refresh(), REFRESH_THROTTLE_MS);
  useSubscription(OwnerEventsDocument, key ? { key } : null, refreshSoon);
}

/** The job as it is now, or undefined until that is known. */
export function useJob(id: string | undefined): JobFragment | undefined {
  const [pushed, setPushed] = useState<JobFragment>();
  useSubscription(FollowJobDocument, id ? { id } : null, ({ jobProgress }) =>
    setPushed(jobProgress),
  );
  // Without the socket, poll instead. Some proxies do not pass WebSockets on.
  const enabled = useStore(isSocketLost) && !!id;
  const polled = useRead(JobNowDocument, { id: id ?? "" }, { enabled, refetchInterval: RETRY_MS });
  const known = [enabled ? polled.data?.job : null, pushed].find((job) => job && job.id === id);
  const endedAt = known?.finishedAt;
  useEffect(() => void (endedAt && refresh()), [endedAt]);
  return known ?? undefined;
}
