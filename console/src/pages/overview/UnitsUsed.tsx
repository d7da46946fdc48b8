import { Divider, Group, RingProgress, SimpleGrid, Stack, Text } from "@mantine/core";
import type { PropsWithChildren } from "react";

import type {
  OverviewOwnerFragment,
  OverviewUnitsFragment,
  UnitsFragment,
} from "../../api/generated";
import { Card } from "../../ui/layout";
import { AppLink } from "../../ui/text";
import { UnitsBar, UnitsLegend } from "../../ui/UnitsBar";
import { counted, number } from "../../ui/words";

/** A subtree's usage in the shape of a pool. No units are delegated out of a subtree. */
const asPool = ({ unitsGranted, unitsConsumed, shortfall }: OverviewUnitsFragment) => ({
  granted: unitsGranted,
  consumed: unitsConsumed,
  delegated: 0,
  available: Math.max(unitsGranted - unitsConsumed, 0),
  shortfall,
});

export function UnitsUsed({ owner: { usage, children } }: { owner: OverviewOwnerFragment }) {
  const { unitsGranted: granted, unitsConsumed: consumed, shortfall } = usage;
  const percent = consumed && (100 * consumed) / (granted || consumed);
  const unlisted = children.totalCount - children.nodes.length;
  return (
    <Card title="Units used">
      <Stack gap="sm">
        <Group wrap="nowrap">
          <RingProgress
            size={112}
            thickness={12}
            flex="none"
            rootColor="var(--units-available)"
            sections={[{ value: Math.min(percent, 100), color: "var(--units-consumed)" }]}
            label={
              <Text ta="center" fw={650} size="xl">
                {percent > 0 && percent < 1 ? "<1" : Math.floor(percent)}%
              </Text>
            }
          />
          <Stack gap={2} miw={0}>
            <Text fz={26} fw={650} lh={1.2}>
              {number(consumed)}
            </Text>{" "}
            <Text>of {counted(granted, "unit")}</Text>
            {shortfall > 0 && <Text c="var(--bad)">{number(shortfall)} short</Text>}
            <Text size="xs" c="dimmed">
              In active pools that have a limit.
            </Text>
          </Stack>
        </Group>
        {children.totalCount > 0 && <Divider color="var(--line)" />}
        {children.nodes.map(({ key, displayName, usage: childUsage }) => (
          <Bar
            key={key}
            pool={asPool(childUsage)}
            note={
              childUsage.unitsGranted || childUsage.unitsConsumed
                ? `${number(childUsage.unitsConsumed)} of ${number(childUsage.unitsGranted)}`
                : "No limited pool"
            }
          >
            <AppLink to="/" parameters={{ owner: key }} truncate>
              {displayName}
            </AppLink>
          </Bar>
        ))}
        {unlisted > 0 && (
          <AppLink to="/owners" size="xs">
            {counted(unlisted, "more sub-owner")}
          </AppLink>
        )}
      </Stack>
    </Card>
  );
}

export function LargestPools({ owner: { largest } }: { owner: OverviewOwnerFragment }) {
  if (largest.nodes.length === 0) return null;
  return (
    <Card
      title="Largest pools"
      tools={<UnitsLegend withShortfall={largest.nodes.some((pool) => pool.shortfall > 0)} />}
    >
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="xl" verticalSpacing="md">
        {largest.nodes.map((pool) => (
          <Bar
            key={pool.id}
            pool={pool}
            note={pool.available === null ? "Unlimited" : `${number(pool.available)} available`}
          >
            <AppLink to={`/subscriptions/${pool.id}`} truncate>
              <span title={pool.product.name}>{pool.product.name}</span>
            </AppLink>
            <Text size="xs" c="dimmed" truncate flex="none" maw="30%">
              {pool.owner.displayName}
            </Text>
          </Bar>
        ))}
      </SimpleGrid>
    </Card>
  );
}

function Bar({ pool, note, children }: PropsWithChildren<{ pool: UnitsFragment; note: string }>) {
  return (
    <Stack gap={4} miw={0}>
      <Group gap="xs" wrap="nowrap" align="baseline">
        {children}
        <Text size="xs" c="dimmed" flex="none" ml="auto" pl="xs">
          {note}
        </Text>
      </Group>
      <UnitsBar pool={pool} />
    </Stack>
  );
}
