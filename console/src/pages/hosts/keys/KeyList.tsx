import { KeyRound } from "lucide-react";

import { ActivationKeyListDocument, type KeyRowFragment } from "../../../api/generated";
import { useRead } from "../../../api/read";
import { ActionMenu } from "../../../ui/actions";
import { usePageVariables } from "../../../ui/address";
import { Card } from "../../../ui/layout";
import { type Column, List } from "../../../ui/List";
import { Empty, Loaded } from "../../../ui/states";
import { AppLink, Named } from "../../../ui/text";
import { useOwner } from "../../../ui/viewer";
import { counted, number } from "../../../ui/words";
import { HostsFrame } from "../HostsFrame";
import { DeleteKey, EditKey, ResetKey } from "./KeyDialogs";

export const hostCountText = ({ used, maxConsumers }: KeyRowFragment) =>
  number(used.totalCount) + (maxConsumers === null ? "" : ` of ${number(maxConsumers)}`);

function KeyUnits({ pools: { nodes, totalCount } }: Pick<KeyRowFragment, "pools">) {
  const [first] = nodes;
  return (
    <Named detail={totalCount > 1 && `and ${counted(totalCount - 1, "more pool")}`}>
      {first ? `${number(first.quantity)} × ${first.pool.product.name}` : "No units"}
    </Named>
  );
}

const COLUMNS: Column<KeyRowFragment>[] = [
  {
    title: "Key",
    cell: (key) => (
      <Named detail={key.description}>
        <AppLink to={`/hosts/keys/${key.id}`}>{key.name}</AppLink>
      </Named>
    ),
  },
  { title: "Each host gets", isMinor: true, cell: (key) => <KeyUnits pools={key.pools} /> },
  { title: "Environment", isMinor: true, cell: (key) => key.environment?.name },
  { title: "Hosts", isNumber: true, cell: hostCountText },
  {
    cell: (key) => (
      <ActionMenu
        of={key.name}
        items={[
          { label: "Get a new command", dialog: <ResetKey activationKey={key} /> },
          { label: "Edit", dialog: <EditKey activationKey={key} /> },
          { label: "Delete", dialog: <DeleteKey activationKey={key} />, isDestructive: true },
        ]}
      />
    ),
  },
];

export function KeyList() {
  const { key, displayName } = useOwner();
  const read = useRead(ActivationKeyListDocument, { key, ...usePageVariables() });
  return (
    <HostsFrame
      tab="Activation keys"
      subtitle={`The keys with which hosts register in ${displayName}.`}
      read={read}
    >
      <Loaded read={read}>
        {({ owner }) => (
          <Card flush>
            <List
              label="Activation keys"
              rows={owner?.activationKeys ?? { nodes: [] }}
              columns={COLUMNS}
              empty={
                <Empty title={`${displayName} has no activation key`} icon={KeyRound}>
                  A key registers hosts with one command, and gives each its units. To see the keys
                  of a sub-owner, choose that owner.
                </Empty>
              }
            />
          </Card>
        )}
      </Loaded>
    </HostsFrame>
  );
}
