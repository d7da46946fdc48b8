import type { TreePoolFragment } from "../../api/generated";
import { DeletePool } from "./DeletePool";
import { RenewPool } from "./RenewPool";
import { ResizePool } from "./ResizePool";

/** A manifest maintains an imported pool, and a sub-pool has the dates of its parent. */
export const poolActions = (pool: TreePoolFragment, isShown: boolean) => [
  pool.origin !== "IMPORTED" && { label: "Resize", dialog: <ResizePool pool={pool} /> },
  pool.origin === "CUSTOM" && { label: "Renew", dialog: <RenewPool pool={pool} /> },
  pool.origin !== "IMPORTED" && {
    label: "Delete",
    dialog: <DeletePool pool={pool} isShown={isShown} />,
    isDestructive: true,
  },
];
