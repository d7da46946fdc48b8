import { Badge } from "@mantine/core";

import type { PoolRowFragment } from "../../api/generated";
import { daysFromToday, fromNow, number } from "../../ui/words";

export const SOON_DAYS = 60;
export const ORIGINS = { IMPORTED: "Imported", CUSTOM: "Custom", SPLIT: "Sub-pool" };

/** A badge for each thing about the pool that needs attention. */
export function PoolMarks({ pool }: { pool: PoolRowFragment }) {
  const endsSoon = Date.parse(pool.endDate) < Date.parse(daysFromToday(SOON_DAYS));
  return (
    <>
      {pool.shortfall > 0 && <Badge color="red">{number(pool.shortfall)} short</Badge>}
      {pool.state === "EXPIRED" && <Badge color="gray">Expired</Badge>}
      {pool.state === "FUTURE" && <Badge>Starts {fromNow(pool.startDate)}</Badge>}
      {pool.state === "ACTIVE" && endsSoon && (
        <Badge color="orange">Ends {fromNow(pool.endDate)}</Badge>
      )}
    </>
  );
}
