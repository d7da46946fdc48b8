// A content set as its form holds it.

import type { OwnedContentSetFragment } from "../../api/generated";

export const NEW_CONTENT_SET = {
  contentId: "",
  name: "",
  label: "",
  type: "yum",
  vendor: "",
  contentUrl: "",
  gpgUrl: "",
  releaseVersion: "",
  arches: [] as string[],
  requiredTags: [] as string[],
  modifiedProductIds: [] as string[],
  metadataExpiration: "" as number | string,
};

export type ContentSetValues = typeof NEW_CONTENT_SET;

export const LABELS: Record<keyof ContentSetValues, string> = {
  contentId: "Content id",
  name: "Name",
  label: "Label",
  type: "Type",
  vendor: "Vendor",
  contentUrl: "Path",
  gpgUrl: "GPG key URL",
  releaseVersion: "Release",
  arches: "Architectures",
  requiredTags: "Required tags",
  modifiedProductIds: "Adds to products",
  metadataExpiration: "Metadata expiry (seconds)",
};

const FIELDS = Object.keys(LABELS) as (keyof ContentSetValues)[];

export const contentSetValues = (contentSet: OwnedContentSetFragment) =>
  Object.fromEntries(FIELDS.map((field) => [field, contentSet[field] ?? ""])) as ContentSetValues;

export const contentSetInput = (ownerKey: string, values: ContentSetValues) => ({
  ...values,
  ownerKey,
  contentUrl: values.contentUrl || null,
  gpgUrl: values.gpgUrl || null,
  releaseVersion: values.releaseVersion || null,
  metadataExpiration: values.metadataExpiration === "" ? null : Number(values.metadataExpiration),
});

export const describeContentSet = (values: ContentSetValues) =>
  Object.fromEntries(FIELDS.map((field) => [LABELS[field], [values[field]].flat().join(", ")]));
