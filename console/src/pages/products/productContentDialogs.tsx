// Dialogs that change a product's content sets. Each sends only the one content set that it
// changes, so it cannot undo somebody else's edit.

import { Checkbox, Text } from "@mantine/core";
import { useForm } from "@mantine/form";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  ContentSetsForProductDocument,
  type ProductDetailsFragment,
  UpdateProductDocument,
} from "../../api/generated";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { SearchSelect } from "../../ui/SearchSelect";
import { savedNotice, SaveForecast } from "./sharing";

interface ContentProps {
  product: ProductDetailsFragment;
  content: ProductDetailsFragment["contents"]["nodes"][number];
}

const named = ({ owner, productId }: ProductDetailsFragment) => ({
  ownerKey: owner.key,
  productId,
});

export function AddContent({ product }: Pick<ContentProps, "product">) {
  const { key } = product.owner;
  // The content id is kept as `addContents`, the input's name for it, so that errors show at it.
  const form = useForm({ initialValues: { addContents: "", enabled: true } });
  const { addContents: contentId, enabled } = form.getValues();

  async function find(search: string) {
    const { owner } = await request(ContentSetsForProductDocument, { key, search });
    return (owner?.contentSets.nodes ?? []).map((one) => ({
      value: one.contentId,
      label: one.name,
      detail: one.label,
    }));
  }
  return (
    <ChangeDialog
      title={`Add a content set to ${product.name}`}
      verb="Add"
      form={form}
      isDisabled={!contentId}
      change={useChange(UpdateProductDocument)}
      input={() => ({ ...named(product), addContents: [{ contentId, enabled }] })}
      onDone={savedNotice}
    >
      <SearchSelect
        label="Content set"
        source={["content sets", key]}
        find={find}
        {...form.getInputProps("addContents")}
      />
      <Checkbox
        label="Hosts turn it on by default"
        {...form.getInputProps("enabled", { type: "checkbox" })}
      />
      <SaveForecast item={product} />
    </ChangeDialog>
  );
}

export function SwitchContent({ product, content: { contentSet, enabled } }: ContentProps) {
  const state = enabled ? "off" : "on";
  return (
    <ChangeDialog
      title={`Turn ${contentSet.name} ${state} by default?`}
      verb={`Turn ${state}`}
      change={useChange(UpdateProductDocument)}
      input={() => ({
        ...named(product),
        addContents: [{ contentId: contentSet.contentId, enabled: !enabled }],
      })}
      onDone={savedNotice}
    >
      <Text>
        Hosts with {product.name} will have this repository turned {state}, unless they choose
        otherwise.
      </Text>
      <SaveForecast item={product} />
    </ChangeDialog>
  );
}

export function RemoveContent({ product, content: { contentSet } }: ContentProps) {
  return (
    <ChangeDialog
      title={`Remove ${contentSet.name}?`}
      verb="Remove"
      isDestructive
      change={useChange(UpdateProductDocument)}
      input={() => ({ ...named(product), removeContentIds: [contentSet.contentId] })}
      onDone={savedNotice}
    >
      <Text>{product.name} will no longer give hosts access to it.</Text>
      <SaveForecast item={product} />
    </ChangeDialog>
  );
}
