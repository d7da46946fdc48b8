import { TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { CreateOwnerDocument } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { OwnerSelect } from "../../ui/OwnerSelect";
import { useViewer } from "../../ui/viewer";

const KEY_LENGTH = 64;

/** Suggests a key for a name: "Acme Zürich" becomes "acme-zurich". */
const keyFor = (name: string) =>
  (
    name
      .toLowerCase()
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[a-z0-9]+/g) ?? []
  )
    .join("-")
    .slice(0, KEY_LENGTH);

interface CreateOwnerProps {
  /** The key of the new owner's parent. */
  parent?: string;
  parentName?: string;
}

export function CreateOwner({ parent, parentName }: CreateOwnerProps) {
  const { owner, homeKey } = useViewer();
  const change = useChange(CreateOwnerDocument);
  const form = useForm({
    initialValues: { displayName: "", key: "", parentKey: parent ?? homeKey },
  });
  const { displayName, key, parentKey } = form.values;

  function rename(name: string) {
    // The key follows the name until it is changed by hand.
    if (key === keyFor(displayName)) form.setFieldValue("key", keyFor(name));
    form.setFieldValue("displayName", name);
  }

  return (
    <ChangeDialog
      title={parent ? "Create a sub-owner" : "Create an owner"}
      verb="Create"
      change={change}
      form={form}
      input={() => ({ key, displayName: displayName || null, parentKey })}
      onDone={(payload) => `${payload.owner?.displayName} was created.`}
    >
      <TextInput
        label="Name"
        placeholder="A company, a department or a team"
        data-autofocus
        {...form.getInputProps("displayName")}
        onChange={({ target }) => rename(target.value)}
      />
      <TextInput
        label="Key"
        description="For commands and addresses. It never changes."
        required
        {...form.getInputProps("key")}
      />
      {owner && (
        <OwnerSelect
          label="Parent"
          placeholder="None: it starts a tree of its own"
          clearable={!homeKey}
          valueLabel={
            (parentKey === parent && parentName) ||
            (parentKey === owner.key ? owner.displayName : undefined)
          }
          {...form.getInputProps("parentKey")}
        />
      )}
    </ChangeDialog>
  );
}
