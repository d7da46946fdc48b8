import { List, NumberInput, Text } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import {
  DeleteHostDocument,
  EntitleHostDocument,
  type HostEntitlementFragment,
  type HostNameFragment,
  RevokeFromHostDocument,
} from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { counted } from "../../ui/words";
import { PoolSelect } from "./PoolSelect";

interface HostProps {
  host: HostNameFragment;
}

const unitsOf = ({ quantity, pool }: HostEntitlementFragment) =>
  `${counted(quantity, "unit")} of ${pool.product.name}`;

export function EntitleHost({ host }: HostProps) {
  const form = useForm({ initialValues: { poolId: "", quantity: 1 } });
  const { poolId, quantity } = form.values;
  return (
    <ChangeDialog
      title={`Entitle ${host.name}`}
      verb="Entitle"
      change={useChange(EntitleHostDocument)}
      form={form}
      input={() => ({ consumerId: host.id, poolId, quantity })}
      isDisabled={!poolId}
      onDone={() => `${host.name} took ${counted(quantity, "unit")}.`}
    >
      <PoolSelect
        label="Pool"
        description={`An active pool of ${host.owner.displayName}.`}
        ownerKey={host.owner.key}
        {...form.getInputProps("poolId")}
      />
      <NumberInput label="Units" required min={1} {...form.getInputProps("quantity")} />
    </ChangeDialog>
  );
}

export function Revoke({
  host,
  entitlement,
}: HostProps & { entitlement: HostEntitlementFragment }) {
  return (
    <ChangeDialog
      title={`Revoke ${unitsOf(entitlement)}?`}
      verb="Revoke"
      isDestructive
      change={useChange(RevokeFromHostDocument)}
      input={() => ({ id: entitlement.id })}
      onDone={() => `${host.name} gave back ${unitsOf(entitlement)}.`}
    >
      <Text>
        The units go back to their pool, and {host.name} loses the content that only they gave it.
      </Text>
    </ChangeDialog>
  );
}

export function DeleteHost({ host, onDeleted }: HostProps & { onDeleted?: () => void }) {
  const { nodes, totalCount } = host.entitlements;
  return (
    <ChangeDialog
      title={`Delete ${host.name}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteHostDocument)}
      input={() => ({ id: host.id })}
      onDone={() => {
        onDeleted?.();
        return `${host.name} was deleted.`;
      }}
    >
      <Text>
        Its access ends at once, and its facts and its list of packages go with it.
        {totalCount > 0 && " These go back to their pools:"}
      </Text>
      {totalCount > 0 && (
        <List>
          {nodes.map((entitlement) => (
            <List.Item key={entitlement.id}>{unitsOf(entitlement)}</List.Item>
          ))}
          {totalCount > nodes.length && (
            <List.Item>{counted(totalCount - nodes.length, "more entitlement")}</List.Item>
          )}
        </List>
      )}
    </ChangeDialog>
  );
}
