import { Text } from "@mantine/core";
import { useLocation } from "wouter";

import { useChange } from "../../api/change";
import { DeletePoolDocument, PoolLossesDocument, type TreePoolFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { useHref } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { Loaded } from "../../ui/states";
import { counted } from "../../ui/words";

interface DeletePoolProps {
  pool: TreePoolFragment;
  /** The open page is this pool's, so the dialog leaves it after deleting. */
  isOpenPage: boolean;
}

export function DeletePool({ pool, isOpenPage }: DeletePoolProps) {
  const [, navigate] = useLocation();
  const href = useHref();
  const losses = useRead(PoolLossesDocument, { id: pool.id });
  return (
    <ChangeDialog
      title={`Delete the pool of ${pool.owner.displayName}?`}
      verb="Delete"
      isDestructive
      isDisabled={!losses.data}
      change={useChange(DeletePoolDocument)}
      input={() => ({ id: pool.id })}
      onDone={() => {
        if (isOpenPage) navigate(href("/subscriptions"));
        return "The pool was deleted.";
      }}
    >
      <Loaded read={losses}>
        {({ node }) =>
          node?.__typename === "Pool" && (
            <Text>
              This also deletes <b>{counted(node.descendants.totalCount, "sub-pool")}</b>, and hosts
              lose <b>{counted(node.consumedWithSubPools, "unit")}</b>.
            </Text>
          )
        }
      </Loaded>
      {pool.origin === "SPLIT" && (
        <Text>
          The pool of {pool.parent?.owner.displayName ?? "the owner above"} gets{" "}
          {counted(pool.granted ?? 0, "unit")} back.
        </Text>
      )}
    </ChangeDialog>
  );
}
