// Who may download from a distribution: the form's inputs, and their values for the API.

import { NativeSelect } from "@mantine/core";

import { request } from "../../../api/client";
import { ContentSetsToServeDocument, type DistributionAccess } from "../../../api/generated";
import { SearchSelect } from "../../../ui/SearchSelect";
import { type InputProps, options } from "../fields";

export const ACCESS = {
  PUBLIC: "Anybody",
  OWNER: "The owner's tokens",
  ENTITLED: "Entitled hosts",
};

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
