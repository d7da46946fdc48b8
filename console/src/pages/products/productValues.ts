// A product as its form holds it.

import type { AttributeInput, OwnedProductFragment } from "../../api/generated";
import { type Conflict, mergeFields, mergeValue } from "./useEdit";

export interface ProductValues {
  productId: string;
  name: string;
  multiplier: number | string;
  dependentProductIds: string[];
  attributes: AttributeInput[];
}

export const NEW_PRODUCT: ProductValues = {
  productId: "",
  name: "",
  multiplier: 1,
  dependentProductIds: [],
  attributes: [],
};

export function productValues(product: OwnedProductFragment): ProductValues {
  const { productId, name, multiplier, dependentProductIds, attributes } = product;
  return { productId, name, multiplier, dependentProductIds, attributes };
}

export const productInput = (ownerKey: string, values: ProductValues) => ({
  ...values,
  ownerKey,
  multiplier: Number(values.multiplier),
});

export const describeProduct = (values: ProductValues) => ({
  Name: values.name,
  Multiplier: String(values.multiplier),
  "Needs products": values.dependentProductIds.join(", "),
  ...Object.fromEntries(
    values.attributes.map(({ name, value }) => [`Attribute ${name}`, value || "(empty)"]),
  ),
});

/** Attributes merge one by one, so two people can each change their own. */
export function mergeProduct(conflict: Conflict<ProductValues>): ProductValues {
  const { base, mine, theirs } = conflict;
  const named = (values: ProductValues, name: string) =>
    values.attributes.filter((one) => one.name === name);
  const names = new Set([...mine.attributes, ...theirs.attributes].map((one) => one.name));
  const attributes = [...names].flatMap((name) =>
    mergeValue({ base: named(base, name), mine: named(mine, name), theirs: named(theirs, name) }),
  );
  return { ...mergeFields(conflict), attributes };
}
