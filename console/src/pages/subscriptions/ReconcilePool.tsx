import { Box, Paper, Text } from "@mantine/core";
import { useEffect, useEffectEvent, useState } from "react";

import { useChange } from "../../api/change";
import {
  ReconcilePoolDocument,
  type RevokedUnitsFragment,
  type TreePoolFragment,
} from "../../api/generated";
import { ChangeDialog, Problems } from "../../ui/ChangeDialog";
import { type Column, List } from "../../ui/List";
import { Loading } from "../../ui/states";
import { Named } from "../../ui/text";
import { counted, number } from "../../ui/words";

const COLUMNS: Column<RevokedUnitsFragment>[] = [
  {
    title: "Host",
    cell: ({ consumer, pool }) => <Named detail={pool.owner.displayName}>{consumer.name}</Named>,
  },
  { title: "Units lost", isNumber: true, cell: ({ quantity }) => number(quantity) },
];

export function ReconcilePool({ pool }: { pool: TreePoolFragment }) {
  const dryRun = useChange(ReconcilePoolDocument);
  const [planned, setPlanned] = useState<RevokedUnitsFragment[]>();
  const plan = useEffectEvent(async () => {
    setPlanned((await dryRun.send({ poolId: pool.id, dryRun: true }))?.revocations);
  });
  useEffect(() => void plan(), []);
  return (
    <ChangeDialog
      title="Reconcile the pool?"
      verb="Revoke"
      isDestructive
      isDisabled={!planned}
      change={useChange(ReconcilePoolDocument)}
      input={() => ({ poolId: pool.id, dryRun: false })}
      onDone={({ revocations }) =>
        `Units were revoked from ${counted(revocations.length, "entitlement")}.`
      }
    >
      <Text>
        This takes <b>{counted(pool.shortfall, "unit")}</b> from these hosts, newest entitlement
        first. Sub-pools shrink by what they lose.
      </Text>
      <Problems problems={dryRun.problems} />
      {dryRun.isPending && <Loading />}
      {planned && (
        <Paper withBorder>
          <Box mah={320} style={{ overflowY: "auto" }}>
            <List
              label="Dry run"
              rows={{ nodes: planned }}
              columns={COLUMNS}
              empty={<Text p="md">No host would lose any.</Text>}
            />
          </Box>
        </Paper>
      )}
    </ChangeDialog>
  );
}
