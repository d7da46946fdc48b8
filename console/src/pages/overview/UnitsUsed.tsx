import { Divider, Group, RingProgress, Stack, Text } from "@mantine/core";

import type { OverviewOwnerFragment, OverviewUnitsFragment } from "../../api/generated";
import { Card } from "../../ui/layout";
import { AppLink } from "../../ui/text";
import { UnitsBar } from "../../ui/UnitsBar";
import { counted, number } from "../../ui/words";

/** Over a whole subtree, nothing is delegated. */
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
      <Stack>
        <Group wrap="nowrap">
          <RingProgress
            size={124}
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
        {children.nodes.map(({ key, displayName, usage: its }) => (
          <Stack key={key} gap={4}>
            <Group justify="space-between" wrap="nowrap" align="baseline">
              <AppLink to="/" parameters={{ owner: key }} truncate>
                {displayName}
              </AppLink>
              <Text size="xs" c="dimmed" flex="none">
                {number(its.unitsConsumed)} of {number(its.unitsGranted)}
              </Text>
            </Group>
            <UnitsBar pool={asPool(its)} />
          </Stack>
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
