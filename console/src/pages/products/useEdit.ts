// An edit that survives a STALE save: the other change is merged into the form, and shown.

import type { UseFormReturnType } from "@mantine/form";
import { useEffect, useEffectEvent, useMemo, useState } from "react";

import type { Change, Problem } from "../../api/change";

/** The values from which the edit began, those in the form, and those that somebody else saved. */
export interface Versions<Values> {
  base: Values;
  mine: Values;
  theirs: Values;
}

/** My value if I changed it, and otherwise theirs. */
export const mergeValue = <T>({ base, mine, theirs }: Versions<T>) =>
  JSON.stringify(mine) === JSON.stringify(base) ? theirs : mine;

export function mergeFields<Values extends object>({ base, mine, theirs }: Versions<Values>) {
  const merged = { ...mine };
  for (const name in merged)
    merged[name] = mergeValue({ base: base[name], mine: mine[name], theirs: theirs[name] });
  return merged;
}

interface EditOptions<Held, Values, Input, Payload> {
  start: Held;
  form: Pick<UseFormReturnType<Values>, "getValues" | "setValues">;
  change: Change<Input, Payload>;
  valuesOf: (held: Held) => Values;
  readAgain: () => Promise<Held | null | undefined>;
  merge: (versions: Versions<Values>) => Values;
}

const isStale = (problem: Problem) => problem.code === "STALE";

export function useEdit<Held, Values extends object, Input, Payload>(
  options: EditOptions<Held, Values, Input, Payload>,
) {
  const { start, form, change, valuesOf, readAgain, merge } = options;
  const [held, setHeld] = useState(start);
  const [conflict, setConflict] = useState<Versions<Values>>();
  const [merged, setMerged] = useState<Problem[]>();

  const takeIn = useEffectEvent((latest: Held, refusal: Problem[]) => {
    const versions = { base: valuesOf(held), mine: form.getValues(), theirs: valuesOf(latest) };
    form.setValues(merge(versions));
    setHeld(latest);
    setConflict(versions);
    setMerged(refusal);
  });
  const read = useEffectEvent(readAgain);

  useEffect(() => {
    if (!change.problems.some(isStale)) return;
    // If the read fails, the refusal stays on show, and the next save tries again.
    read().then(
      (latest) => latest && takeIn(latest, change.problems),
      () => {},
    );
  }, [change.problems]);

  const problems = useMemo(
    () => change.problems.filter((problem) => change.problems !== merged || !isStale(problem)),
    [change.problems, merged],
  );
  return { held, conflict, change: { ...change, problems } };
}
