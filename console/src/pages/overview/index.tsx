import { Grid, SimpleGrid } from "@mantine/core";

import { OverviewDocument, type OverviewOwnerFragment } from "../../api/generated";
import { useRead } from "../../api/read";
import { useOwner } from "../../shell/viewer";
import { Stat } from "../../ui/layout";
import { Page } from "../../ui/Page";
import { Loaded } from "../../ui/states";
import { AppLink } from "../../ui/text";
import { bytes, daysFromToday, number } from "../../ui/words";
import { silentSince } from "../hosts/silence";
import { Attention, ENDING_DAYS } from "./Attention";
import { FirstSteps } from "./FirstSteps";
import { UnitsUsed } from "./UnitsUsed";

export default function Overview() {
  const { key, displayName } = useOwner();
  const read = useRead(OverviewDocument, {
    key,
    endsBefore: daysFromToday(ENDING_DAYS),
    silentSince: silentSince(),
  });
  return (
    <Page title="Overview" subtitle={`${displayName} and all below it.`} read={read}>
      <Loaded read={read}>{({ owner }) => owner && <Summary owner={owner} />}</Loaded>
    </Page>
  );
}

function Summary({ owner }: { owner: OverviewOwnerFragment }) {
  const { pools, repositories, consumers, owners, storedBytes } = owner.usage;
  if (!pools && !repositories && !consumers)
    return (
      <>
        <FirstSteps />
        {owner.failed.totalCount > 0 && <Attention owner={owner} />}
      </>
    );
  const link = (to: string, text: string) => (
    <AppLink to={to} inherit>
      {text}
    </AppLink>
  );
  return (
    <>
      <SimpleGrid cols={{ base: 2, sm: 4 }}>
        <Stat label="Pools" value={number(pools)} note={link("/subscriptions", "See the pools")} />
        <Stat label="Hosts" value={number(consumers)} note={link("/hosts", "See the hosts")} />
        <Stat
          label="Repositories"
          value={number(repositories)}
          note={link("/repositories", `${bytes(storedBytes)} stored`)}
        />
        <Stat
          label="Sub-owners"
          value={number(owners - 1)}
          note={link("/owners", "See the tree")}
        />
      </SimpleGrid>
      <Grid>
        <Grid.Col span={{ base: 12, md: 7 }}>
          <Attention owner={owner} />
        </Grid.Col>
        <Grid.Col span={{ base: 12, md: 5 }}>
          <UnitsUsed owner={owner} />
        </Grid.Col>
      </Grid>
    </>
  );
}
