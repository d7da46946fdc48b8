import { Checkbox, NumberInput, TextInput } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useLocation } from "wouter";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import { CreatePoolDocument, ProductsForPoolDocument } from "../../api/generated";
import { useHref } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { SearchSelect } from "../../ui/SearchSelect";
import { useOwner } from "../../ui/viewer";

export function CreatePool() {
  const { key, displayName } = useOwner();
  const [, navigate] = useLocation();
  const href = useHref();
  const form = useForm({
    initialValues: { productId: "", quantity: "", unlimited: false, endDate: "" },
  });
  const { productId, quantity, unlimited, endDate } = form.values;

  async function find(search: string) {
    const { owner } = await request(ProductsForPoolDocument, { key, search });
    return (owner?.products.nodes ?? []).map((one) => ({
      value: one.productId,
      label: one.name,
      detail: one.productId,
    }));
  }

  return (
    <ChangeDialog
      title={`Create a pool for ${displayName}`}
      verb="Create"
      change={useChange(CreatePoolDocument)}
      form={form}
      input={() => ({
        ownerKey: key,
        productId,
        unlimited,
        quantity: unlimited ? null : Number(quantity),
        endDate: endDate ? `${endDate}T23:59:59Z` : null,
      })}
      onDone={({ pool }) => navigate(href(`/subscriptions/${pool?.id}`))}
    >
      <SearchSelect
        label="Product"
        required
        source={["products for a pool", key]}
        find={find}
        {...form.getInputProps("productId")}
      />
      <NumberInput
        label="Quantity"
        description="It is multiplied by the product's multipliers."
        required={!unlimited}
        disabled={unlimited}
        {...form.getInputProps("quantity")}
      />
      <Checkbox label="Unlimited" {...form.getInputProps("unlimited", { type: "checkbox" })} />
      <TextInput
        type="date"
        label="Last day"
        description="Without a date, it runs for a year."
        max="9999-12-31"
        {...form.getInputProps("endDate")}
      />
    </ChangeDialog>
  );
}
