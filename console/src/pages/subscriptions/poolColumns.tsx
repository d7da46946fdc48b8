import { Box, Group, Text } from "@mantine/core";

import type { PoolRowFragment } from "../../api/generated";
import type { Column } from "../../ui/List";
import { AppLink, Named } from "../../ui/text";
import { UnitsBar, UnitsLegend } from "../../ui/UnitsBar";
import { day, units } from "../../ui/words";
import { ORIGINS, PoolMarks } from "./PoolMarks";

export const POOL_COLUMNS: Column<PoolRowFragment>[] = [
  {
    title: "Product",
    sort: "PRODUCT_NAME",
    cell: (pool) => (
      <Named
        detail={`${pool.owner.displayName} · ${ORIGINS[pool.origin]} · ${pool.product.productId}`}
      >
        <Group gap={6}>
          <AppLink to={`/subscriptions/${pool.id}`}>{pool.product.name}</AppLink>
          <PoolMarks pool={pool} />
        </Group>
        <Box hiddenFrom="md" my={4}>
          <UnitsBar pool={pool} height={6} />
        </Box>
      </Named>
    ),
  },
  {
    title: "Units",
    heading: <UnitsLegend />,
    isMinor: true,
    width: 290,
    cell: (pool) => <UnitsBar pool={pool} height={10} />,
  },
  {
    title: "Granted",
    sort: "GRANTED",
    isNumber: true,
    isMinor: true,
    width: 100,
    cell: (pool) => units(pool.granted),
  },
  {
    title: "Available",
    sort: "AVAILABLE",
    isNumber: true,
    width: 100,
    cell: (pool) => units(pool.available),
  },
  {
    title: "Ends",
    sort: "END_DATE",
    isMinor: true,
    width: 120,
    cell: (pool) => (
      <Text inherit textWrap="nowrap">
        {day(pool.endDate)}
      </Text>
    ),
  },
];
