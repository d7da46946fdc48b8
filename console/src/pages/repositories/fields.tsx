// Inputs that several dialogs have.

import { SimpleGrid, TagsInput, TextInput } from "@mantine/core";
import type { UseFormReturnType } from "@mantine/form";

import { request } from "../../api/client";
import { RepositoriesToChooseDocument, type RepositoryFormat } from "../../api/generated";
import { SearchSelect, type SearchSelectProps } from "../../ui/SearchSelect";
import { FORMATS } from "./formats";

/** A form's `getInputProps`, typed so that any form fits. */
export type InputProps = (path: string) => ReturnType<UseFormReturnType<object>["getInputProps"]>;

export const options = (labels: Record<string, string>) =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const MASS_REMOVAL = "Go ahead even if more than half would be removed";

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
  /** Offer only repositories of this one's format, and not this one itself. */
  like?: { id: string; format: RepositoryFormat };
}

export function RepositorySelect({ ownerKey, like, ...rest }: RepositorySelectProps) {
  async function find(search: string) {
    const { owner } = await request(RepositoriesToChooseDocument, { key: ownerKey, search });
    return (owner?.repositories.nodes ?? [])
      .filter(({ id, format }) => !like || (format === like.format && id !== like.id))
      .map(({ id, name, format }) => ({ value: id, label: name, detail: FORMATS[format].name }));
  }
  return <SearchSelect source={["repositories", ownerKey, like?.id]} find={find} {...rest} />;
}
