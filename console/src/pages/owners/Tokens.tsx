import { Badge, Text } from "@mantine/core";
import { KeyRound, Plus } from "lucide-react";

import { useChange } from "../../api/change";
import {
  DeleteTokenDocument,
  OwnerTokensDocument,
  type TokenRowFragment,
} from "../../api/generated";
import { useRead } from "../../api/read";
import { Action, ActionMenu } from "../../ui/actions";
import { usePageVariables } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { Card } from "../../ui/layout";
import { type Column, List } from "../../ui/List";
import { Empty, Loaded } from "../../ui/states";
import { Named, When } from "../../ui/text";
import { useOwner } from "../../ui/viewer";
import { sentence } from "../../ui/words";
import { CreateToken } from "./CreateToken";
import { OwnersPage } from "./OwnersPage";

const COLOURS = { SUPERADMIN: "orange", ADMIN: "blue", READER: "gray" };

const COLUMNS: Column<TokenRowFragment>[] = [
  {
    title: "Token",
    cell: ({ name, owner }) => (
      <Named detail={`For ${owner?.displayName ?? "the whole server"}`}>{name}</Named>
    ),
  },
  {
    title: "Role",
    cell: ({ role }) => (
      <Badge color={COLOURS[role]} miw="max-content">
        {sentence(role)}
      </Badge>
    ),
  },
  { title: "Created", isMinor: true, cell: (token) => <When time={token.createdAt} /> },
  { title: "Expires", isMinor: true, cell: (token) => <When time={token.expiresAt} /> },
  {
    cell: (token) => (
      <ActionMenu
        of={token.name}
        items={[{ label: "Delete", dialog: <DeleteToken token={token} />, isDestructive: true }]}
      />
    ),
  },
];

export function Tokens() {
  const read = useRead(OwnerTokensDocument, usePageVariables());
  const create = <CreateToken owner={useOwner()} />;
  const empty = (
    <Empty title="No tokens to manage" icon={KeyRound}>
      A token lets a person or a script act for one owner and all below it. Admins create them.
    </Empty>
  );
  return (
    <OwnersPage
      tab="Tokens"
      read={read}
      actions={<Action label="Create token" icon={Plus} dialog={create} isPrimary />}
    >
      <Card flush>
        <Loaded read={read}>
          {({ tokens }) => <List label="Tokens" rows={tokens} columns={COLUMNS} empty={empty} />}
        </Loaded>
      </Card>
    </OwnersPage>
  );
}

function DeleteToken({ token }: { token: TokenRowFragment }) {
  return (
    <ChangeDialog
      title={`Delete the token ${token.name}?`}
      verb="Delete"
      isDestructive
      change={useChange(DeleteTokenDocument)}
      input={() => ({ id: token.id })}
      onDone={() => "The token was deleted."}
    >
      <Text>It stops working at once. Whoever is signed in with it is signed out.</Text>
    </ChangeDialog>
  );
}
