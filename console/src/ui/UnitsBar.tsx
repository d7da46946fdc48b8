import { Box, ColorSwatch, Flex, Group, Text } from "@mantine/core";

import type { UnitsFragment } from "../api/generated";
import { units } from "./words";

const PARTS = ["consumed", "delegated", "available"] as const;

interface UnitsBarProps {
  pool: UnitsFragment;
  height?: number;
  minWidth?: number;
}

/**
 * A bar of a pool's consumed, delegated and available units. An unlimited pool's bar fades out, and
 * a shortfall is red.
 */
export function UnitsBar({ pool, height = 8, minWidth = 64 }: UnitsBarProps) {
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
      miw={minWidth}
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

export function UnitsLegend({ withShortfall }: { withShortfall?: boolean }) {
  const parts = withShortfall ? [...PARTS, "shortfall"] : PARTS;
  return (
    <Group gap="md">
      {parts.map((part) => (
        <Group key={part} gap={6}>
          <ColorSwatch
            color={`var(--units-${part}, var(--bad))`}
            size={10}
            radius={3}
            withShadow={false}
          />
          <Text size="xs" c="dimmed" tt="capitalize">
            {part}
          </Text>
        </Group>
      ))}
    </Group>
  );
}
