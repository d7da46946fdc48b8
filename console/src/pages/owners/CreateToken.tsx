import { Button, Radio, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { CreateTokenDocument, type OwnerNameFragment, type Role } from "../../api/generated";
import { serverUrl } from "../../api/server";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { Dialog, useDialogs } from "../../ui/dialogs";
import { OwnerSelect } from "../../ui/OwnerSelect";
import { Copyable } from "../../ui/text";
import { useViewer } from "../../ui/viewer";

export function CreateToken({ owner }: { owner: OwnerNameFragment }) {
  const viewer = useViewer();
  const { open } = useDialogs();
  const form = useForm({
    initialValues: { name: "", role: "READER" as Role, ownerKey: owner.key, expiresAt: "" },
  });
  const { name, role, ownerKey, expiresAt } = form.values;
  const isForAll = role === "SUPERADMIN";
  return (
    <ChangeDialog
      title="Create a token"
      verb="Create"
      change={useChange(CreateTokenDocument)}
      form={form}
      input={() => ({
        name,
        role,
        ownerKey: isForAll ? null : ownerKey,
        expiresAt: expiresAt ? `${expiresAt}T00:00:00Z` : null,
      })}
      onDone={({ secret }) => open(<Secret secret={secret ?? ""} />)}
    >
      <TextInput
        label="Name"
        placeholder="Who or what it is for"
        required
        data-autofocus
        {...form.getInputProps("name")}
      />
      <Radio.Group label="Role" {...form.getInputProps("role")}>
        <Stack mt={6} gap="xs">
          <Radio value="READER" label="Reader" description="Reads one owner and all below it." />
          <Radio value="ADMIN" label="Admin" description="Changes them too." />
          {viewer.role === "SUPERADMIN" && (
            <Radio
              value="SUPERADMIN"
              label="Superadmin"
              description="Reads and changes everything on the server."
            />
          )}
        </Stack>
      </Radio.Group>
      {!isForAll && (
        <OwnerSelect
          label="Owner"
          valueLabel={ownerKey === owner.key ? owner.displayName : undefined}
          {...form.getInputProps("ownerKey")}
        />
      )}
      <TextInput
        type="date"
        label="Expires"
        description="Without a date, it lasts as long as your own token."
        max="9999-12-31"
        {...form.getInputProps("expiresAt")}
      />
    </ChangeDialog>
  );
}

function Secret({ secret }: { secret: string }) {
  const { close } = useDialogs();
  return (
    <Dialog title="Copy the token now" size="lg">
      <Text>The server keeps only a hash of it, so it cannot be shown again.</Text>
      <Copyable label="Token" text={secret} />
      <Copyable label="Link that signs in with it" text={serverUrl(`console/#token=${secret}`)} />
      <Button ml="auto" onClick={close}>
        Done
      </Button>
    </Dialog>
  );
}
