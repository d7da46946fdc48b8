import type { TreePoolFragment } from "../../api/generated";
import { DeletePool } from "./DeletePool";
import { RenewPool } from "./RenewPool";
import { ResizePool } from "./ResizePool";

/**
 * The items of a pool's menu. An imported pool has none, as its manifest maintains it. A sub-pool
 * cannot be renewed, as it has its parent's dates.
 */
export const poolActions = (pool: TreePoolFragment, isOpenPage: boolean) => [
  pool.origin !== "IMPORTED" && { label: "Resize", dialog: <ResizePool pool={pool} /> },
  pool.origin === "CUSTOM" && { label: "Renew", dialog: <RenewPool pool={pool} /> },
  pool.origin !== "IMPORTED" && {
    label: "Delete",
    dialog: <DeletePool pool={pool} isOpenPage={isOpenPage} />,
    isDestructive: true,
  },
];
