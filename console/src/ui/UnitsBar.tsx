import { Box, ColorSwatch, Flex, Group, Text } from "@mantine/core";

import type { UnitsFragment } from "../api/generated";
import { units } from "./words";

const PARTS = ["consumed", "delegated", "available"] as const;

/** Where a pool's units are. An unlimited pool's bar fades out, and a shortfall is red. */
export function UnitsBar({ pool, height = 8 }: { pool: UnitsFragment; height?: number }) {
  const used = pool.consumed + pool.delegated;
  const sizes = { ...pool, available: pool.available ?? Math.max(used * 3, 1) };
  const words = PARTS.map((part) => `${units(pool[part])} ${part}`).join(", ");
  const label = pool.shortfall ? `${words}, ${units(pool.shortfall)} short` : words;
  const total = used + sizes.available || 1;
  const maskImage =
    pool.granted === null ? "linear-gradient(to right, #000 60%, transparent)" : undefined;
  return (
    <Flex
      role="img"
      aria-label={label}
      title={label}
      h={height}
      miw={64}
      bg="var(--units-available)"
      pos="relative"
      style={{ borderRadius: 4, overflow: "hidden", maskImage }}
    >
      {(["consumed", "delegated"] as const).map((part) => (
        <Box
          key={part}
          w={`${(100 * pool[part]) / total}%`}
          miw={pool[part] ? 3 : 0}
          bg={`var(--units-${part})`}
        />
      ))}
      {pool.shortfall > 0 && (
        <Box
          pos="absolute"
          right={0}
          h="100%"
          w={`${(100 * pool.shortfall) / total}%`}
          miw={3}
          bg="var(--bad)"
        />
      )}
    </Flex>
  );
}

export function UnitsLegend() {
  return (
    <Group gap="md">
      {PARTS.map((part) => (
        <Group key={part} gap={6}>
          <ColorSwatch color={`var(--units-${part})`} size={10} radius={3} withShadow={false} />
          <Text size="xs" c="dimmed" tt="capitalize">
            {part}
          </Text>
        </Group>
      ))}
    </Group>
  );
}
