import { useRef, useState } from "react";

import { type Operation, request, Unreachable } from "./client";
import type { ProblemFragment } from "./generated";
import { refresh } from "./read";

export type Problem = ProblemFragment;

export interface Change<Input, Payload> {
  /** Resolves to the payload, or to null if the mutation failed or another is still pending. */
  send: (input: Input) => Promise<Payload | null>;
  isPending: boolean;
  problems: Problem[];
}

/** Sends a mutation. It must have one variable, `$input`, and one field, with `userErrors`. */
export function useChange<Data extends Record<keyof Data, { userErrors: Problem[] }>, Input>(
  operation: Operation<Data, { input: Input }>,
): Change<Input, Data[keyof Data]> {
  const [isPending, setPending] = useState(false);
  const [problems, setProblems] = useState<Problem[]>([]);
  // The second click of a double click can come before React has drawn the new state.
  const isSending = useRef(false);

  async function send(input: Input) {
    if (isSending.current) return null;
    isSending.current = true;
    setPending(true);
    try {
      const data = await request(operation, { input });
      const [payload] = Object.values(data) as [Data[keyof Data]];
      setProblems(payload.userErrors);
      return payload.userErrors.length ? null : payload;
    } catch (error) {
      setProblems([problemOf(error)]);
      return null;
    } finally {
      isSending.current = false;
      setPending(false);
      void refresh();
    }
  }
  return { send, isPending, problems };
}

function problemOf(error: unknown): Problem {
  const advice = error instanceof Unreachable ? " The change may or may not have been made." : "";
  return { code: "INTERNAL", field: null, message: (error as Error).message + advice };
}
