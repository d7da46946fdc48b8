import { request } from "../api/client";
import { OwnersToChooseDocument, SubOwnersToChooseDocument } from "../api/generated";
import { SearchSelect, type SearchSelectProps } from "./SearchSelect";

interface OwnerSelectProps extends Omit<SearchSelectProps, "source" | "find"> {
  /** Offer only the owners below the one with this key. */
  below?: string;
}

/** A searchable select of owners. Its value is the owner's key. */
export function OwnerSelect({ below, ...rest }: OwnerSelectProps) {
  async function find(search: string) {
    const owners = below
      ? (await request(SubOwnersToChooseDocument, { key: below, search })).owner?.descendants
      : (await request(OwnersToChooseDocument, { search })).owners;
    return (owners?.nodes ?? []).map(({ key, displayName }) => ({
      value: key,
      label: displayName,
      detail: key,
    }));
  }
  return <SearchSelect source={["owners", below]} find={find} {...rest} />;
}
