import { Group, Paper, Stack, Text } from "@mantine/core";

import type { UnitsFragment } from "../../api/generated";
import { UnitsBar, UnitsLegend } from "../../ui/UnitsBar";
import { units } from "../../ui/words";

interface Outcome {
  name: string;
  before?: UnitsFragment;
  after: UnitsFragment;
}

/** The pool if it delegated this many more units. */
export const afterDelegating = (pool: UnitsFragment, more: number): UnitsFragment => ({
  ...pool,
  delegated: pool.delegated + more,
  available: pool.available === null ? null : pool.available - more,
});

/** The pool if it were granted this many units. */
export const afterGranting = (
  granted: number,
  { consumed, delegated } = { consumed: 0, delegated: 0 },
): UnitsFragment => ({
  granted,
  consumed,
  delegated,
  available: granted - consumed - delegated,
  shortfall: 0,
});

/** Pools as they will be after a change. */
export function Preview({ pools }: { pools: Outcome[] }) {
  return (
    <Paper withBorder p="md" bg="var(--canvas)" role="group" aria-label="Result">
      <Stack gap="sm">
        {pools.map(({ name, before, after }, index) => (
          <div key={index}>
            <Group justify="space-between" gap="xs" mb={4} wrap="nowrap">
              <Text fw={600} truncate>
                {name}
              </Text>
              <Text textWrap="nowrap">
                {before && before.available !== after.available && `${units(before.available)} → `}
                <b>{units(after.available)}</b> available
              </Text>
            </Group>
            <UnitsBar pool={after} height={14} />
          </div>
        ))}
        <UnitsLegend />
      </Stack>
    </Paper>
  );
}
