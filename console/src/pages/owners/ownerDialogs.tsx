// The dialogs that change one thing about an owner.

import { Radio, Stack, Text, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { MoveOwnerDocument, type OwnerRowFragment, UpdateOwnerDocument } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { OwnerSelect } from "../../ui/OwnerSelect";
import { useViewer } from "../../ui/viewer";

interface Props {
  owner: OwnerRowFragment;
}

export function RenameOwner({ owner }: Props) {
  const form = useForm({ initialValues: { displayName: owner.displayName } });
  return (
    <ChangeDialog
      title={`Rename ${owner.displayName}`}
      verb="Rename"
      change={useChange(UpdateOwnerDocument)}
      form={form}
      input={() => ({ key: owner.key, ...form.values })}
    >
      <TextInput
        label="Name"
        description={`Its key stays ${owner.key}.`}
        data-autofocus
        {...form.getInputProps("displayName")}
      />
    </ChangeDialog>
  );
}

export function ChooseContentAccess({ owner }: Props) {
  const form = useForm({ initialValues: { contentAccess: owner.contentAccess } });
  return (
    <ChangeDialog
      title={`Content access of ${owner.displayName}`}
      verb="Save"
      change={useChange(UpdateOwnerDocument)}
      form={form}
      input={() => ({ key: owner.key, ...form.values })}
      onDone={() => "The content access was saved."}
    >
      <Radio.Group
        label="What its hosts may download"
        description="Each sub-owner has its own setting."
        {...form.getInputProps("contentAccess")}
      >
        <Stack mt="sm" gap="sm">
          <Radio
            value="ENTITLEMENTS"
            label="By entitlement"
            description="A host gets the content of the pools whose units it holds."
          />
          <Radio
            value="POOLS"
            label="Simple content access"
            description="A host gets the content of all the owner's active pools, and needs no units."
          />
        </Stack>
      </Radio.Group>
    </ChangeDialog>
  );
}

export function MoveOwner({ owner }: Props) {
  const { homeKey } = useViewer();
  const oldKey = owner.parent?.key ?? null;
  const form = useForm({ initialValues: { parentKey: oldKey } });
  const isUnmoved = form.values.parentKey === oldKey;
  return (
    <ChangeDialog
      title={`Move ${owner.displayName}`}
      verb="Move"
      change={useChange(MoveOwnerDocument)}
      form={form}
      input={() => ({ key: owner.key, ...form.values })}
      isDisabled={isUnmoved}
      onDone={() => `${owner.displayName} was moved.`}
    >
      <Text>It takes all below it along. The admins above its new place can then act for it.</Text>
      <OwnerSelect
        label="Parent"
        placeholder="None: it starts a tree of its own"
        clearable={!homeKey}
        valueLabel={isUnmoved ? owner.parent?.displayName : undefined}
        {...form.getInputProps("parentKey")}
      />
    </ChangeDialog>
  );
}
