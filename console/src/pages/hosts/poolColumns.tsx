import { Badge, Stack, Text } from "@mantine/core";

import type { HostPoolFragment } from "../../api/generated";
import type { Column } from "../../ui/List";
import { AppLink, Named } from "../../ui/text";
import { UnitsBar } from "../../ui/UnitsBar";
import { day, number, sentence, units } from "../../ui/words";

/** The columns for a host's entitlements, and for an activation key's pools. */
export const POOL_COLUMNS: Column<{ quantity: number; pool: HostPoolFragment }>[] = [
  {
    title: "Pool",
    cell: ({ pool }) => (
      <Named detail={`Until ${day(pool.endDate)}`}>
        <AppLink to={`/subscriptions/${pool.id}`}>{pool.product.name}</AppLink>{" "}
        {pool.state !== "ACTIVE" && <Badge color="orange">{sentence(pool.state)}</Badge>}
      </Named>
    ),
  },
  {
    title: "Left in the pool",
    isMinor: true,
    width: "35%",
    cell: ({ pool }) => (
      <Stack gap={4}>
        <UnitsBar pool={pool} />
        <Text size="xs" c="dimmed">
          {units(pool.available)} available
        </Text>
      </Stack>
    ),
  },
  { title: "Units", isNumber: true, width: 100, cell: ({ quantity }) => number(quantity) },
];
