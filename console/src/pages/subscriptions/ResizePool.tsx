import { NumberInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { ResizePoolDocument, type TreePoolFragment } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { counted, number } from "../../ui/words";
import { afterDelegating, afterGranting, Preview } from "./Preview";

/** The most units that the pool can be granted, or null for no limit. */
function maxGranted({ origin, granted, parent }: TreePoolFragment) {
  if (origin !== "SPLIT") return null;
  // Only an admin who sees the parent pool may take more from it.
  if (!parent) return granted;
  return parent.available === null ? null : (granted ?? 0) + parent.available;
}

export function ResizePool({ pool }: { pool: TreePoolFragment }) {
  const { owner, parent } = pool;
  const form = useForm({ initialValues: { granted: pool.granted ?? "" } });
  const granted = Number(form.values.granted);
  const [least, most] = [pool.consumed + pool.delegated, maxGranted(pool)];
  const isGiven = form.values.granted !== "";
  const outcomes = [{ name: owner.displayName, before: pool, after: afterGranting(granted, pool) }];
  const source = parent && {
    name: parent.owner.displayName,
    before: parent,
    after: afterDelegating(parent, granted - (pool.granted ?? 0)),
  };
  return (
    <ChangeDialog
      title={`Resize the pool of ${owner.displayName}`}
      verb="Resize"
      change={useChange(ResizePoolDocument)}
      form={form}
      input={() => ({ poolId: pool.id, granted })}
      isDisabled={!isGiven}
      onDone={() => `The pool now has ${counted(granted, "unit")}.`}
    >
      <NumberInput
        label="Units granted"
        description={
          most === null ? `At least ${number(least)}` : `From ${number(least)} to ${number(most)}`
        }
        data-autofocus
        {...form.getInputProps("granted")}
      />
      {isGiven && granted >= least && granted <= (most ?? Infinity) && (
        <Preview pools={source ? [source, ...outcomes] : outcomes} />
      )}
    </ChangeDialog>
  );
}
