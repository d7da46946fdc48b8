import { Text } from "@mantine/core";
import { useForm } from "@mantine/form";
import { useLocation } from "wouter";

import { useChange } from "../../api/change";
import { request } from "../../api/client";
import {
  CreateProductDocument,
  DeleteProductDocument,
  type OwnedProductFragment,
  ProductNowDocument,
  UpdateProductDocument,
} from "../../api/generated";
import { useHref } from "../../ui/address";
import { ChangeDialog } from "../../ui/ChangeDialog";
import { useOwner } from "../../ui/viewer";
import { counted } from "../../ui/words";
import { DeleteItem, EditItem } from "./itemDialogs";
import { ProductFields } from "./ProductFields";
import {
  describeProduct,
  mergeProduct,
  NEW_PRODUCT,
  productInput,
  productValues,
} from "./productValues";
import { savedNotice } from "./sharing";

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

export function EditProduct({ product }: { product: OwnedProductFragment }) {
  const {
    owner: { key },
    productId,
  } = product;
  return (
    <EditItem
      item={product}
      change={useChange(UpdateProductDocument)}
      valuesOf={productValues}
      inputOf={productInput}
      readAgain={async () => (await request(ProductNowDocument, { key, productId })).owner?.product}
      merge={mergeProduct}
      describe={describeProduct}
      unseenChange="They changed its content sets, which this form leaves as they are."
    >
      {(form) => <ProductFields form={form} />}
    </EditItem>
  );
}

export function DeleteProduct({
  product,
  onDeleted,
}: {
  product: OwnedProductFragment;
  onDeleted?: () => void;
}) {
  const { owner, productId, name, poolCount, contentCount } = product;
  return (
    <DeleteItem
      name={name}
      change={useChange(DeleteProductDocument)}
      input={{ ownerKey: owner.key, productId }}
      usedIn={poolCount.totalCount > 0 && counted(poolCount.totalCount, "pool")}
      onDeleted={onDeleted}
    >
      {owner.displayName} loses the product and its attributes. Other owners keep theirs.
      {contentCount.totalCount > 0 && " Its content sets are not deleted."}
    </DeleteItem>
  );
}
