import { NumberInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { Network, Plus } from "lucide-react";
import { useState } from "react";

import { useChange } from "../../api/change";
import { SplitPoolDocument, type TreePoolFragment } from "../../api/generated";
import { Action } from "../../ui/actions";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { Dialog } from "../../ui/dialogs";
import { OwnerSelect } from "../../ui/OwnerSelect";
import { Empty } from "../../ui/states";
import { counted, number } from "../../ui/words";
import { CreateOwner } from "../owners/CreateOwner";
import { afterDelegating, afterGranting, Preview } from "./Preview";

export function SplitPool({ pool }: { pool: TreePoolFragment }) {
  const { owner, available } = pool;
  const change = useChange(SplitPoolDocument);
  const form = useForm({ initialValues: { ownerKey: "", quantity: "" } });
  const [recipient, setRecipient] = useState("The new sub-pool");
  const quantity = Number(form.values.quantity);
  const fits = available === null || quantity <= available;
  const title = `Split the pool of ${owner.displayName}`;

  if (owner.subOwners.totalCount === 0) {
    const create = <CreateOwner parent={owner.key} parentName={owner.displayName} />;
    return (
      <Dialog title={title}>
        <Empty
          title={`${owner.displayName} has no sub-owners`}
          icon={Network}
          action={<Action label="Create sub-owner" icon={Plus} dialog={create} isPrimary />}
        >
          A split hands units to an owner below.
        </Empty>
      </Dialog>
    );
  }
  return (
    <ChangeDialog
      title={title}
      verb="Split"
      change={change}
      form={form}
      input={() => ({ poolId: pool.id, ownerKey: form.values.ownerKey, quantity })}
      isDisabled={!form.values.ownerKey || !quantity}
      onDone={() => `${counted(quantity, "unit")} went to ${recipient}.`}
    >
      <OwnerSelect
        label="To"
        below={owner.key}
        required
        {...form.getInputProps("ownerKey")}
        onChange={(key, choice) => {
          form.setFieldValue("ownerKey", key ?? "");
          if (choice) setRecipient(choice.label);
        }}
      />
      <NumberInput
        label="Units"
        description={available !== null && `Up to ${number(available)}`}
        required
        min={1}
        {...form.getInputProps("quantity")}
      />
      {fits ? (
        <Preview
          pools={[
            { name: owner.displayName, before: pool, after: afterDelegating(pool, quantity) },
            { name: recipient, after: afterGranting(quantity) },
          ]}
        />
      ) : (
        <Text c="var(--bad)">That is {number(quantity - available)} more than the pool has.</Text>
      )}
    </ChangeDialog>
  );
}
