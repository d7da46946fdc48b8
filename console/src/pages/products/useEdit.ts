// When a save is refused as STALE, this merges the other person's change into the form.

import type { UseFormReturnType } from "@mantine/form";
import { useEffect, useEffectEvent, useMemo, useState } from "react";

import type { Change, Problem } from "../../api/change";

/** The values from which the edit began, those in the form, and those that somebody else saved. */
export interface Conflict<Values> {
  base: Values;
  mine: Values;
  theirs: Values;
}

/** My value if I changed it, and otherwise theirs. */
export const mergeValue = <T>({ base, mine, theirs }: Conflict<T>) =>
  JSON.stringify(mine) === JSON.stringify(base) ? theirs : mine;

export function mergeFields<Values extends object>({ base, mine, theirs }: Conflict<Values>) {
  const merged = { ...mine };
  for (const name in merged)
    merged[name] = mergeValue({ base: base[name], mine: mine[name], theirs: theirs[name] });
  return merged;
}

export interface EditOptions<Item, Values, Input, Payload> {
  item: Item;
  form: Pick<UseFormReturnType<Values>, "getValues" | "setValues">;
  change: Change<Input, Payload>;
  valuesOf: (item: Item) => Values;
  readAgain: () => Promise<Item | null | undefined>;
  merge: (conflict: Conflict<Values>) => Values;
}

const isStale = (problem: Problem) => problem.code === "STALE";

export function useEdit<Item, Values extends object, Input, Payload>(
  options: EditOptions<Item, Values, Input, Payload>,
) {
  const { item, form, change, valuesOf, readAgain, merge } = options;
  const [latest, setLatest] = useState(item);
  const [conflict, setConflict] = useState<Conflict<Values>>();
  const [mergedRefusal, setMergedRefusal] = useState<Problem[]>();

  const mergeIntoForm = useEffectEvent((saved: Item, refusal: Problem[]) => {
    const sides = { base: valuesOf(latest), mine: form.getValues(), theirs: valuesOf(saved) };
    form.setValues(merge(sides));
    setLatest(saved);
    setConflict(sides);
    setMergedRefusal(refusal);
  });
  const read = useEffectEvent(readAgain);

  useEffect(() => {
    if (!change.problems.some(isStale)) return;
    // If the read fails, the refusal stays on show, and the next save tries again.
    read().then(
      (saved) => saved && mergeIntoForm(saved, change.problems),
      () => {},
    );
  }, [change.problems]);

  // Once the other change is merged and shown, the STALE error has nothing to add.
  const problems = useMemo(
    () =>
      change.problems.filter((problem) => change.problems !== mergedRefusal || !isStale(problem)),
    [change.problems, mergedRefusal],
  );
  return { latest, conflict, change: { ...change, problems } };
}
