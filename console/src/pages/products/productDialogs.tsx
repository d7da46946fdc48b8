import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useLocation } from "wouter";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  CreateProductDocument,
  DeleteProductDocument,
  type HeldProductFragment,
  ProductNowDocument,
  UpdateProductDocument,
} from "../../api/generated";
import { useHref } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";
import { OtherChange } from "./OtherChange";
import { ProductFields } from "./ProductFields";
import {
  describeProduct,
  mergeProduct,
  NEW_PRODUCT,
  productInput,
  productValues,
} from "./productValues";
import { savedNotice, SaveForecast } from "./sharing";
import { useEdit } from "./useEdit";

export function CreateProduct() {
  const owner = useOwner();
  const [, navigate] = useLocation();
  const href = useHref();
  const form = useForm({ initialValues: NEW_PRODUCT });
  return (
    <ChangeDialog
      title="Create a product"
      size="lg"
      verb="Create"
      form={form}
      change={useChange(CreateProductDocument)}
      input={() => productInput(owner.key, form.getValues())}
      onDone={(payload) => {
        if (payload.product) navigate(href(`/products/${payload.product.id}`));
        return savedNotice(payload);
      }}
    >
      <ProductFields form={form} isNew />
      <Text size="xs" c="dimmed">
        You can add its content sets next.
      </Text>
    </ChangeDialog>
  );
}

export function EditProduct({ product }: { product: HeldProductFragment }) {
  const {
    owner: { key },
    productId,
  } = product;
  const form = useForm({ initialValues: productValues(product) });
  const { held, conflict, change } = useEdit({
    start: product,
    form,
    change: useChange(UpdateProductDocument),
    valuesOf: productValues,
    readAgain: async () => (await request(ProductNowDocument, { key, productId })).owner?.product,
    merge: mergeProduct,
  });
  return (
    <ChangeDialog
      title={`Edit ${product.name}`}
      size="lg"
      verb="Save"
      form={form}
      change={change}
      input={() => ({
        ...productInput(key, form.getValues()),
        expectedFingerprint: held.fingerprint,
      })}
      onDone={savedNotice}
    >
      {conflict && (
        <OtherChange
          conflict={conflict}
          describe={describeProduct}
          otherwise="They changed its content sets, which this form leaves as they are."
        />
      )}
      <ProductFields form={form} />
      <SaveForecast held={held} />
    </ChangeDialog>
  );
}

export function DeleteProduct({
  product,
  onDeleted,
}: {
  product: HeldProductFragment;
  onDeleted?: () => void;
}) {
  const { owner, productId, name, poolCount, contentCount } = product;
  const isUsed = poolCount.totalCount > 0;
  return (
    <ChangeDialog
      title={`Delete ${name}?`}
      verb="Delete"
      isDestructive
      isDisabled={isUsed}
      change={useChange(DeleteProductDocument)}
      input={() => ({ ownerKey: owner.key, productId })}
      onDone={() => {
        onDeleted?.();
        return `${name} is deleted.`;
      }}
    >
      <Text>
        {isUsed
          ? `It cannot be deleted while it is in ${counted(poolCount.totalCount, "pool")}.`
          : `${owner.displayName} loses the product and its attributes. Other owners keep theirs.`}
        {!isUsed && contentCount.totalCount > 0 && " Its content sets are not deleted."}
      </Text>
    </ChangeDialog>
  );
}
