import { Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { RenewPoolDocument, type TreePoolFragment } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { day } from "../../ui/words";

/** A year after the pool's end or today, whichever is later, as YYYY-MM-DD. */
function suggestedEnd(end: string) {
  const date = new Date(Math.max(Date.parse(end), Date.now()));
  date.setUTCFullYear(date.getUTCFullYear() + 1);
  return date.toISOString().slice(0, 10);
}

export function RenewPool({ pool }: { pool: TreePoolFragment }) {
  const form = useForm({ initialValues: { endDate: suggestedEnd(pool.endDate) } });
  const endDate = `${form.values.endDate}T23:59:59Z`;
  return (
    <ChangeDialog
      title="Renew the pool"
      verb="Renew"
      change={useChange(RenewPoolDocument)}
      form={form}
      input={() => ({ poolId: pool.id, endDate })}
      onDone={() => `The pool now runs until ${day(endDate)}.`}
    >
      <Text>Its last day is now {day(pool.endDate)}. Its sub-pools are renewed with it.</Text>
      <TextInput
        type="date"
        label="New last day"
        required
        max="9999-12-31"
        data-autofocus
        {...form.getInputProps("endDate")}
      />
    </ChangeDialog>
  );
}
