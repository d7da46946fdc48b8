import { request } from "../../api/client";
import { HostPoolsToChooseDocument } from "../../api/generated";
import { SearchSelect, type SearchSelectProps } from "../../ui/SearchSelect";
import { day, units } from "../../ui/words";

type PoolSelectProps = Omit<SearchSelectProps, "source" | "find"> & { ownerKey: string };

/** A searchable select of an owner's active pools. Its value is the pool's id. */
export function PoolSelect({ ownerKey, ...rest }: PoolSelectProps) {
  async function find(search: string) {
    const { owner } = await request(HostPoolsToChooseDocument, { key: ownerKey, search });
    return (owner?.pools.nodes ?? []).map((pool) => ({
      value: pool.id,
      label: pool.product.name,
      detail: `${units(pool.available)} available, until ${day(pool.endDate)}`,
    }));
  }
  return <SearchSelect source={["active pools", ownerKey]} find={find} required {...rest} />;
}
