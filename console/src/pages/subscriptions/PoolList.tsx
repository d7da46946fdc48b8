import { SimpleGrid } from "@mantine/core";
import { Plus, Ticket, Upload } from "lucide-react";

import { PoolListDocument, type PoolListQuery } from "../../api/generated";
import { useRead } from "../../api/read";
import { Action } from "../../ui/actions";
import { useAddress, usePageVariables } from "../../ui/address";
import { useDialogs } from "../../ui/dialogs";
import { ChoiceFilter, FlagFilter, SearchFilter } from "../../ui/filters";
import { Card, Stat } from "../../ui/layout";
import { List, useOrder } from "../../ui/List";
import { Page } from "../../ui/Page";
import { Empty, Loaded, NoMatch } from "../../ui/states";
import { useMayWrite, useOwner } from "../../ui/viewer";
import { daysFromToday, fromNow, number } from "../../ui/words";
import { CreatePool } from "./CreatePool";
import { ImportManifest } from "./ImportManifest";
import { POOL_COLUMNS } from "./poolColumns";
import { SOON_DAYS } from "./PoolMarks";
import { useDroppedFile } from "./useDroppedFile";

type Owner = NonNullable<PoolListQuery["owner"]>;

const STATES = { "": "Any state", ACTIVE: "Active", FUTURE: "Not started", EXPIRED: "Expired" };
const ENDINGS = ["30", String(SOON_DAYS), "90", "365"];
const ENDING_CHOICES = {
  "": "Any end",
  ...Object.fromEntries(ENDINGS.map((days) => [days, `Ends within ${days} days`])),
};

function usePools() {
  const address = useAddress();
  const ending = address.oneOf("ending", ENDINGS);
  const state = address.oneOf("state", ["ACTIVE", "FUTURE", "EXPIRED"] as const);
  return useRead(PoolListDocument, {
    key: useOwner().key,
    search: address.get("search"),
    // "Ends within" leaves out pools that have already ended, unless a state is chosen.
    state: state ?? (ending ? "ACTIVE" : null),
    filter: ending ? { endsBefore: daysFromToday(Number(ending)) } : null,
    outOfCompliance: address.get("short") ? true : null,
    withSubOwners: !address.get("own"),
    orderBy: useOrder(["PRODUCT_NAME", "END_DATE", "GRANTED", "AVAILABLE"] as const),
    ...usePageVariables(),
  });
}

export function PoolList() {
  const { displayName } = useOwner();
  const { open } = useDialogs();
  const read = usePools();
  const owner = read.data?.owner;
  const mayImport = useMayWrite() && !!owner?.isTopLevel;
  useDroppedFile(mayImport, (file) =>
    open(<ImportManifest key={`${file.name} ${file.lastModified}`} dropped={file} />),
  );
  const manifest = owner?.manifest;
  return (
    <Page
      title="Subscriptions"
      subtitle={`The pools of ${displayName} and all below it.${manifest ? ` Its manifest was imported ${fromNow(manifest.importedAt)}.` : ""}`}
      read={read}
      actions={
        <>
          <Action label="Create pool" icon={Plus} dialog={<CreatePool />} />
          {mayImport && (
            <Action label="Import manifest" icon={Upload} dialog={<ImportManifest />} isPrimary />
          )}
        </>
      }
    >
      <Loaded read={read}>
        {({ owner }) =>
          owner && (owner.usage.pools ? <Pools owner={owner} /> : <NoPools mayImport={mayImport} />)
        }
      </Loaded>
    </Page>
  );
}

function Pools({ owner: { usage, pools } }: { owner: Owner }) {
  return (
    <>
      <SimpleGrid cols={{ base: 2, md: 4 }}>
        <Stat label="Pools" value={number(usage.pools)} note="Sub-pools included" />
        <Stat
          label="Units granted"
          value={number(usage.unitsGranted)}
          note="In active, limited pools"
        />
        <Stat label="Units consumed" value={number(usage.unitsConsumed)} note="Held by hosts" />
        <Stat
          label="Shortfall"
          value={number(usage.shortfall)}
          note="Held beyond the grant"
          isBad={usage.shortfall > 0}
        />
      </SimpleGrid>
      <Card
        flush
        tools={
          <>
            <SearchFilter label="Search pools" />
            <ChoiceFilter name="state" label="State" choices={STATES} />
            <ChoiceFilter name="ending" label="End" choices={ENDING_CHOICES} />
            <FlagFilter name="short" label="With a shortfall" />
            <FlagFilter name="own" label="Hide sub-owners" />
          </>
        }
      >
        <List label="Pools" rows={pools} columns={POOL_COLUMNS} empty={<NoMatch />} />
      </Card>
    </>
  );
}

function NoPools({ mayImport }: { mayImport: boolean }) {
  return (
    <Card>
      <Empty title="No pools yet" icon={Ticket}>
        {mayImport
          ? "Drop your vendor's manifest on this page, or create a pool of one of your own products."
          : "Pools come from a manifest, from an owner above, or from the owner's own products."}
      </Empty>
    </Card>
  );
}
