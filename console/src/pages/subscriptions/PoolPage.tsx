import { Alert, Group, SimpleGrid, Text } from "@mantine/core";
import { Scale, Split, TriangleAlert } from "lucide-react";

import { PoolAndTreeDocument, type WholePoolFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { usePageVariables } from "../../ui/address";
import { Stat } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Loaded, NotFound } from "../../ui/states";
import { AppLink } from "../../ui/text";
import { counted, day, number, units } from "../../ui/words";
import { poolActions } from "./poolActions";
import { PoolHosts, PoolTerms } from "./PoolDetails";
import { ORIGINS, PoolMarks } from "./PoolMarks";
import { PoolTree } from "./PoolTree";
import { ReconcilePool } from "./ReconcilePool";
import { SplitPool } from "./SplitPool";

interface Props {
  pool: WholePoolFragment;
}

export function PoolPage({ id }: { id: string }) {
  const read = useRead(PoolAndTreeDocument, { id, ...usePageVariables() });
  return (
    <Loaded read={read}>
      {({ node: pool }) =>
        pool?.__typename !== "Pool" ? (
          <NotFound what="pool" />
        ) : (
          <Page
            title={pool.product.name}
            marks={<PoolMarks pool={pool} />}
            subtitle={<Source pool={pool} />}
            up={{ name: "Subscriptions", to: "/subscriptions" }}
            read={read}
            actions={
              <>
                {pool.available !== 0 && (
                  <Action label="Split" icon={Split} dialog={<SplitPool pool={pool} />} isPrimary />
                )}
                <ActionMenu of="this pool" items={poolActions(pool, true)} isLarge />
              </>
            }
          >
            {pool.shortfall > 0 && <Shortfall pool={pool} />}
            <Totals pool={pool} />
            <PoolTree pool={pool} />
            <SimpleGrid cols={{ base: 1, md: 2 }} style={{ alignItems: "start" }}>
              <PoolTerms pool={pool} />
              <PoolHosts pool={pool} />
            </SimpleGrid>
          </Page>
        )
      }
    </Loaded>
  );
}

function Source({ pool: { origin, owner, parent, endDate } }: Props) {
  return (
    <>
      {origin === "SPLIT" ? "Sub-pool" : `${ORIGINS[origin]} pool`} of {owner.displayName}
      {parent && (
        <>
          , split from{" "}
          <AppLink to={`/subscriptions/${parent.id}`} underline="always">
            the pool of {parent.owner.displayName}
          </AppLink>
        </>
      )}
      {` · until ${day(endDate)}`}
    </>
  );
}

function Shortfall({ pool }: Props) {
  return (
    <Alert color="red" icon={<TriangleAlert />} title="More units are in use than are granted">
      <Group justify="space-between">
        <Text flex="1 1 260px">
          The pool is {counted(pool.shortfall, "unit")} short. Hosts keep what they hold until it
          grows or is reconciled.
        </Text>
        <Action label="Reconcile" icon={Scale} dialog={<ReconcilePool pool={pool} />} />
      </Group>
    </Alert>
  );
}

function Totals({ pool }: Props) {
  return (
    <SimpleGrid cols={{ base: 2, md: 4 }}>
      <Stat label="Granted" value={units(pool.granted)} note="To this pool" />
      <Stat
        label="Consumed in the tree"
        value={number(pool.consumedWithSubPools)}
        note="By hosts, at any depth"
        isBad={pool.shortfall > 0}
      />
      <Stat label="Delegated" value={number(pool.delegated)} note="To sub-pools" />
      <Stat label="Available" value={units(pool.available)} note="To consume or to split" />
    </SimpleGrid>
  );
}
