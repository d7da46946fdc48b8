// Inputs that several dialogs have.

import { NativeSelect, SimpleGrid, TagsInput, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";

import { request } from "../../api/client";
import {
  ContentSetsToServeDocument,
  type DistributionAccess,
  RepositoriesToChooseDocument,
  type RepositoryFormat,
} from "../../api/generated";
import { SearchSelect, type SearchSelectProps } from "../../ui/SearchSelect";
import { ACCESS, FORMATS } from "./repository";

/** Of a form, whatever its values are. */
export type InputProps = (path: string) => ReturnType<UseFormReturnType<object>["getInputProps"]>;

export const options = (labels: Record<string, string>) =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const NO_SUITE = { name: "", components: [] as string[], architectures: [] as string[] };

export function SuiteFields({
  inputProps,
  path,
  isRequired,
}: {
  inputProps: InputProps;
  path: string;
  isRequired?: boolean;
}) {
  const any = isRequired ? "All" : undefined;
  return (
    <SimpleGrid cols={{ base: 1, xs: 3 }} spacing="xs">
      <TextInput
        label="Suite"
        placeholder="bookworm"
        required={isRequired}
        {...inputProps(`${path}.name`)}
      />
      <TagsInput label="Components" placeholder={any} {...inputProps(`${path}.components`)} />
      <TagsInput label="Architectures" placeholder={any} {...inputProps(`${path}.architectures`)} />
    </SimpleGrid>
  );
}

interface RepositorySelectProps extends Omit<SearchSelectProps, "source" | "find"> {
  ownerKey: string;
  /** Offer only others of this one's format. */
  like?: { id: string; format: RepositoryFormat };
}

export function RepositorySelect({ ownerKey, like, ...rest }: RepositorySelectProps) {
  async function find(search: string) {
    const { owner } = await request(RepositoriesToChooseDocument, { key: ownerKey, search });
    return (owner?.repositories.nodes ?? [])
      .filter(({ id, format }) => !like || (format === like.format && id !== like.id))
      .map(({ id, name, format }) => ({ value: id, label: name, detail: FORMATS[format] }));
  }
  return <SearchSelect source={["repositories", ownerKey, like?.id]} find={find} {...rest} />;
}

export async function findContentSets(key: string, search: string) {
  const { owner } = await request(ContentSetsToServeDocument, { key, search });
  return (owner?.contentSets.nodes ?? []).map(({ contentId, name }) => ({
    value: contentId,
    label: name,
    detail: contentId,
  }));
}

export interface Access {
  access: DistributionAccess;
  contentId: string;
}

export const accessInput = ({ access, contentId }: Access) => ({
  access,
  contentId: (access === "ENTITLED" && contentId) || null,
});

export function AccessFields({
  ownerKey,
  inputProps,
}: {
  ownerKey: string;
  inputProps: InputProps;
}) {
  const access = inputProps("access");
  return (
    <>
      <NativeSelect label="Who may download" data={options(ACCESS)} {...access} />
      {access.value === "ENTITLED" && (
        <SearchSelect
          label="Content set"
          description="Hosts must be entitled to it."
          source={["content sets to serve", ownerKey]}
          find={(search) => findContentSets(ownerKey, search)}
          {...inputProps("contentId")}
        />
      )}
    </>
  );
}
