// Editing and deleting, which work alike for a product and a content set.

import { Text } from "@mantine/core";
import { useForm, type UseFormReturnType } from "@mantine/form";
import type { PropsWithChildren, ReactNode } from "react";

import type { Change } from "../../api/change";
import type { Sharing } from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { OtherChange } from "./OtherChange";
import { type CatalogueItem, savedNotice, SaveForecast } from "./sharing";
import { type EditOptions, useEdit } from "./useEdit";

interface EditItemProps<Item, Values, Input> extends Pick<
  EditOptions<Item, Values, unknown, unknown>,
  "valuesOf" | "readAgain" | "merge"
> {
  item: Item;
  change: Change<NoInfer<Input>, { sharing: Sharing | null }>;
  inputOf: (ownerKey: string, values: Values) => Input;
  /** Gives each value as text under its label, to show what somebody else changed. */
  describe: (values: Values) => Record<string, string>;
  /** Explains a change by somebody else that touches no value of the form. */
  unseenChange: string;
  /** Renders the inputs. `latest` is the item as it was last read from the server. */
  children: (form: UseFormReturnType<Values>, latest: Item) => ReactNode;
}

export function EditItem<Item extends CatalogueItem, Values extends object, Input>(
  props: EditItemProps<Item, Values, Input>,
) {
  const { item, valuesOf, inputOf, describe, unseenChange, children } = props;
  const form = useForm({ initialValues: valuesOf(item) });
  const { latest, conflict, change } = useEdit({ ...props, form });
  return (
    <ChangeDialog
      title={`Edit ${item.name}`}
      size="lg"
      verb="Save"
      form={form}
      change={change}
      input={() => ({
        ...inputOf(item.owner.key, form.getValues()),
        expectedFingerprint: latest.fingerprint,
      })}
      onDone={savedNotice}
    >
      {conflict && <OtherChange conflict={conflict} describe={describe} otherwise={unseenChange} />}
      {children(form, latest)}
      <SaveForecast item={latest} />
    </ChangeDialog>
  );
}

interface DeleteItemProps<Input> extends PropsWithChildren {
  name: string;
  change: Change<Input, object>;
  input: NoInfer<Input>;
  /** What keeps the item from being deleted, such as "2 pools". */
  usedIn: string | false;
  onDeleted?: () => void;
}

/** `children` say what is lost, and show only if the item can be deleted. */
export function DeleteItem<Input>(props: DeleteItemProps<Input>) {
  const { name, change, input, usedIn, onDeleted, children } = props;
  return (
    <ChangeDialog
      title={`Delete ${name}?`}
      verb="Delete"
      isDestructive
      isDisabled={!!usedIn}
      change={change}
      input={() => input}
      onDone={() => {
        onDeleted?.();
        return `${name} is deleted.`;
      }}
    >
      <Text>{usedIn ? `It cannot be deleted while it is in ${usedIn}.` : children}</Text>
    </ChangeDialog>
  );
}
