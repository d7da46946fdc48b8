import { List, Text, TextInput } from "@mantine/core";
import { useState } from "react";

import { useChange } from "../../api/change";
import {
  DeleteOwnerDocument,
  OwnerAncestorsDocument,
  type OwnerRowFragment,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { useAddress } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";

export function DeleteOwner({ owner }: { owner: OwnerRowFragment }) {
  const { key, displayName, usage, parent } = owner;
  const [typed, setTyped] = useState("");
  const address = useAddress();
  const chosen = useOwner();
  const above = useRead(OwnerAncestorsDocument, { key: chosen.key }).data?.owner?.ancestors ?? [];
  const deletesChosenOwner = [chosen, ...above].some((one) => one.key === key);
  const losses = [
    usage.owners > 1 && counted(usage.owners - 1, "sub-owner"),
    usage.pools > 0 && counted(usage.pools, "pool"),
    usage.consumers > 0 && counted(usage.consumers, "host"),
    usage.repositories > 0 && counted(usage.repositories, "repository", "repositories"),
  ].filter((loss) => loss !== false);
  const cascade = losses.length > 0;
  return (
    <ChangeDialog
      title={`Delete ${displayName}?`}
      verb="Delete"
      isDestructive
      isDisabled={cascade && typed !== key}
      change={useChange(DeleteOwnerDocument)}
      input={() => ({ key, cascade })}
      onDone={() => {
        if (deletesChosenOwner) address.set({ owner: parent?.key }, { replace: true });
        return `${displayName} was deleted.`;
      }}
    >
      <Text>This cannot be undone. These go with it:</Text>
      <List>
        {losses.map((loss) => (
          <List.Item key={loss} fw={600}>
            {loss}
          </List.Item>
        ))}
        <List.Item>Any products, activation keys and tokens</List.Item>
      </List>
      {parent && usage.pools > 0 && <Text>Units that were split to it return to their pools.</Text>}
      {cascade && (
        <TextInput
          label={`Type ${key} to confirm`}
          data-autofocus
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      )}
    </ChangeDialog>
  );
}
